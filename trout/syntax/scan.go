package syntax

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// A token has no text at the end of the script.
type token struct {
	diag.Span
	newline bool // a line break stands before it
	wrapped bool // one does, if only inside a comment
}

// A scanner keeps the comments aside, and panics with a *foil.Error at a malformed token.
type scanner struct {
	source.Cursor
	comments    []foil.Comment
	inCondition bool // where 1.5 can be the end of one comparison and the start of the next
}

func (s *scanner) scan() token {
	end, newline := s.Pos, false
	for {
		line := s.Pos.Line
		s.SkipSpace()
		pos := s.Pos
		newline = newline || pos.Line > line
		wrapped := pos.Line > end.Line
		if s.Rest == "" {
			return token{diag.Span{Pos: end}, newline, wrapped}
		}
		kind, text := scan.Trout(&s.Cursor)
		switch kind {
		case scan.Comment:
			s.comments = append(s.comments, source.Comment(pos, text))
			continue
		case scan.Word, scan.Punctuation:
		case scan.Number:
			if strings.HasPrefix(s.Rest, ".") && !s.inCondition {
				s.refuseFraction(diag.At(pos, text))
			}
		default:
			panic(malformed(kind, diag.At(pos, text)))
		}
		return token{diag.Span{Pos: pos, Text: text}, newline, wrapped}
	}
}

// refuseFraction panics if digits follow the period at the cursor, which follows whole.
func (s *scanner) refuseFraction(whole diag.Span) {
	if digits := source.Digits(s.Rest[1:]); digits > 0 {
		number := diag.At(whole.Pos, whole.Text+s.Rest[:1+digits])
		panic(number.Errorf(foil.ErrSyntax, "%s is not an integer, and Trout has only integers", diag.Clip(number.Text)))
	}
}

// malformed returns the error for a token of the given kind.
func malformed(kind scan.Kind, t diag.Span) *foil.Error {
	switch kind {
	case scan.UnclosedComment:
		return source.UnclosedComment(t.Pos, "/*", "*/")
	case scan.BadOperator:
		return t.Errorf(foil.ErrSyntax, "Trout has no %s", t.Text)
	case scan.BadName:
		return t.Errorf(foil.ErrSyntax, "%s is not a name: a name is letters and digits, and starts with a letter", diag.Quote(t.Text))
	}
	return source.Unexpected(t)
}
