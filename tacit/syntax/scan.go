package syntax

import (
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// A scanner keeps the comments aside, and panics with a *foil.Error at a malformed token.
type scanner struct {
	source.Cursor
	comments []foil.Comment
}

// next returns the next token as it was written, and its kind. The end of the script is
// punctuation with no text.
func (s *scanner) next() (diag.Span, scan.Kind) {
	for s.SkipSpace(); s.Rest != ""; s.SkipSpace() {
		pos, rest := s.Pos, s.Rest
		kind, text := scan.Tacit(&s.Cursor)
		switch kind {
		case scan.Comment:
			s.comments = append(s.comments, source.Comment(pos, text))
			continue
		case scan.UnclosedQuoted:
			checkEscapes(pos, rest) // an unknown escape comes first, even in a string that is never closed
			err := diag.At(pos, `"`).Errorf(foil.ErrIncomplete, `unclosed string: this " has no matching "`)
			panic(diag.Hint(err, diag.Lookalike(text)))
		case scan.Quoted:
			checkEscapes(pos, text)
		}
		if (kind == scan.Word || kind == scan.Quoted) && !utf8.ValidString(text) {
			panic(source.CheckEncoding(diag.At(pos, text)))
		}
		return diag.Span{Pos: pos, Text: text}, kind
	}
	return diag.Span{Pos: s.Pos}, scan.Punctuation
}

// The character after a backslash, and at the same index what the two stand for.
const (
	escapeCodes = `nrt\"`
	escaped     = "\n\r\t\\\""
)

// checkEscapes panics at the first unknown escape in the string that starts at pos.
func checkEscapes(pos foil.Pos, text string) {
	for i := 1; i+1 < len(text); i++ {
		if text[i] != '\\' {
			continue
		}
		if strings.IndexByte(escapeCodes, text[i+1]) < 0 {
			c := source.Cursor{Rest: text, Pos: pos}
			c.Take(i)
			sequence := string([]rune(diag.Clip(c.Rest))[:2])
			err := diag.At(c.Pos, sequence).Errorf(foil.ErrSyntax, "unknown escape %s in a string", sequence)
			panic(diag.Hint(err, `the escapes are \n \r \t \\ and \"`))
		}
		i++
	}
}

// unquote returns the value of a string token.
func unquote(token string) string {
	rest := token[1 : len(token)-1]
	if !strings.Contains(rest, `\`) {
		return rest
	}
	var b strings.Builder
	for i := 0; i < len(rest); i++ {
		c := rest[i]
		if c == '\\' {
			i++
			c = escaped[strings.IndexByte(escapeCodes, rest[i])]
		}
		b.WriteByte(c)
	}
	return b.String()
}
