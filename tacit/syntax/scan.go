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
		case scan.BadEscape, scan.UnclosedQuoted:
			panic(stringError(source.Cursor{Rest: rest, Pos: pos}))
		case scan.Word, scan.Quoted:
			if !utf8.ValidString(text) {
				panic(source.CheckEncoding(diag.At(pos, text)))
			}
		}
		return diag.Span{Pos: pos, Text: text}, kind
	}
	return diag.Span{Pos: s.Pos}, scan.Punctuation
}

// stringError returns the error for the malformed string at c. An unknown escape comes
// first, even in a string that is never closed.
func stringError(c source.Cursor) *foil.Error {
	for i := 1; i+1 < len(c.Rest); i++ {
		if c.Rest[i] != '\\' {
			continue
		}
		if strings.IndexByte(scan.TacitEscapes, c.Rest[i+1]) < 0 {
			c.Take(i)
			sequence := string([]rune(diag.Clip(c.Rest))[:2])
			err := diag.At(c.Pos, sequence).Errorf(foil.ErrSyntax, "unknown escape %s in a string", sequence)
			return diag.Hint(err, `the escapes are \n \r \t \\ and \"`)
		}
		i++
	}
	err := diag.At(c.Pos, `"`).Errorf(foil.ErrIncomplete, `unclosed string: this " has no matching "`)
	line, _, _ := strings.Cut(c.Rest, "\n")
	return diag.Hint(err, diag.Lookalike(line))
}

// escaped holds what each of scan.TacitEscapes stands for, at the same index.
const escaped = "\n\r\t\\\""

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
			c = escaped[strings.IndexByte(scan.TacitEscapes, rest[i])]
		}
		b.WriteByte(c)
	}
	return b.String()
}
