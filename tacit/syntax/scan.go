package syntax

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// punctuation holds the characters that are tokens by themselves.
const punctuation = "(){}[]:;"

type scanner struct {
	source.Cursor
	comments []foil.Comment
}

// next returns the next token as it was written, or no text at the end.
func (s *scanner) next() diag.Span {
	for s.SkipSpace(); strings.HasPrefix(s.Rest, "//"); s.SkipSpace() {
		s.comments = append(s.comments, s.LineComment())
	}
	var token diag.Span
	switch {
	case s.Rest == "":
		return s.Token(0)
	case s.Rest[0] == '"':
		token = s.quoted()
	default:
		token.Pos = s.Pos
		token.Text = s.Word(punctuation)
		if token.Text == "" {
			return s.Token(1)
		}
	}
	if err := source.CheckEncoding(token); err != nil {
		panic(err)
	}
	return token
}

// The character after a backslash, and at the same index what the two stand for.
const (
	escapeCodes = `nrt\"`
	escaped     = "\n\r\t\\\""
)

func (s *scanner) quoted() diag.Span {
	for i := 1; i < len(s.Rest); i++ {
		switch {
		case s.Rest[i] == '"':
			return s.Token(i + 1)
		case s.Rest[i] != '\\' || i+1 == len(s.Rest):
		case strings.IndexByte(escapeCodes, s.Rest[i+1]) >= 0:
			i++
		default:
			s.Take(i)
			sequence := string([]rune(diag.Clip(s.Rest))[:2])
			err := diag.At(s.Pos, sequence).Errorf(foil.ErrSyntax, "unknown escape %s in a string", sequence)
			panic(diag.Hint(err, `the escapes are \n \r \t \\ and \"`))
		}
	}
	err := diag.At(s.Pos, `"`).Errorf(foil.ErrIncomplete, `unclosed string: this " has no matching "`)
	line, _, _ := strings.Cut(s.Rest, "\n")
	panic(diag.Hint(err, diag.Lookalike(line)))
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

func isNumber(token string) bool {
	digits := source.Unsigned(token)
	whole := source.Digits(digits)
	return whole > 0 && (whole == len(digits) || digits[whole] == '.' && source.IsDigits(digits[whole+1:]))
}
