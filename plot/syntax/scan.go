package syntax

import (
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// A token has no text at the end of the script.
type token struct {
	diag.Span
	attached bool // nothing stands between it and the token before
}

// A scanner keeps the comments aside, and panics with a *foil.Error at a malformed token.
type scanner struct {
	source.Cursor
	comments []foil.Comment
}

func (s *scanner) scan() token {
	end := s.Pos
	for s.SkipSpace(); s.Rest != ""; s.SkipSpace() {
		pos := s.Pos
		switch kind, text := scan.Plot(&s.Cursor); kind {
		case scan.Comment:
			s.comments = append(s.comments, source.Comment(pos, text))
		case scan.UnclosedComment:
			panic(source.UnclosedComment(pos, "{*", "*}"))
		case scan.BadCharacter:
			panic(unexpected(diag.At(pos, text)))
		default:
			return token{diag.Span{Pos: pos, Text: text}, pos == end}
		}
	}
	return token{Span: diag.At(end, "")}
}

// unexpected returns the error for a character that starts no token.
func unexpected(char diag.Span) *foil.Error {
	err := source.Unexpected(char)
	if r, _ := utf8.DecodeRuneInString(char.Text); r == '{' || r == '#' {
		err.Hint = "a comment is written {* like this *}"
	} else if unicode.IsLetter(r) {
		err.Hint = "a name may use only the letters A to Z, digits and _"
	}
	return err
}

func isIdentifier(text string) bool {
	return scan.StartsPlotName(text) && text != "def" && text != "con" && text != "n" && text != "t"
}
