package source

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A Cursor moves through decoded text and keeps its line and column. Copying
// one saves its place.
type Cursor struct {
	Rest string // the text not yet passed
	Pos  foil.Pos
}

// NewCursor returns a cursor at the start of src.
func NewCursor(src *foil.Source) Cursor {
	return Cursor{Rest: src.Text, Pos: foil.Pos{Source: src, Line: 1, Col: 1}}
}

// Take passes the next n bytes and returns them.
func (c *Cursor) Take(n int) string {
	text := c.Rest[:n]
	c.Rest = c.Rest[n:]
	for _, r := range text {
		c.Pos.Col++
		if r == '\n' {
			c.Pos.Line++
			c.Pos.Col = 1
		}
	}
	return text
}

// SkipSpace passes whitespace, line breaks included.
func (c *Cursor) SkipSpace() {
	for c.Rest != "" {
		switch b := c.Rest[0]; {
		case b == ' ':
			c.Rest = c.Rest[1:]
			c.Pos.Col++
		case b > ' ' && b < utf8.RuneSelf:
			return
		default:
			r, size := utf8.DecodeRuneInString(c.Rest)
			if !IsSpace(r) {
				return
			}
			c.Take(size)
		}
	}
}

// Comment returns the comment whose token is text, as a syntax tree keeps it.
func Comment(pos foil.Pos, text string) foil.Comment {
	return foil.Comment{At: pos, Text: strings.TrimRightFunc(text, IsSpace)}
}

// UnclosedComment is the error for a comment that starts at pos with open, and never ends.
func UnclosedComment(pos foil.Pos, open, closing string) *foil.Error {
	return diag.At(pos, open).Errorf(foil.ErrIncomplete, "unclosed comment: %s has no matching %s", open, closing)
}

// Unexpected is the error for a character that starts no token.
func Unexpected(char diag.Span) *foil.Error {
	if err := CheckEncoding(char); err != nil {
		return err
	}
	return diag.Hint(char.Errorf(foil.ErrSyntax, "unexpected character %s", diag.Quote(char.Text)), diag.Lookalike(char.Text))
}

// IsSpace reports whether r is whitespace, which no-break spaces are.
func IsSpace(r rune) bool { return unicode.IsSpace(r) }

// Digits returns how many ASCII digits s starts with.
func Digits(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// IsDigits reports whether s is one or more ASCII digits.
func IsDigits(s string) bool { return s != "" && Digits(s) == len(s) }

// Unsigned returns s without its leading + or -.
func Unsigned(s string) string {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:]
	}
	return s
}

// Int64 returns the value of token, which is digits with an optional sign.
func Int64(token diag.Span) (int64, *foil.Error) {
	n, err := strconv.ParseInt(token.Text, 10, 64)
	if err != nil {
		return 0, token.Errorf(foil.ErrOverflow, "overflow: %s does not fit in a 64-bit integer", diag.Clip(token.Text))
	}
	return n, nil
}

// CheckEncoding returns an error at the first byte of token that is not UTF-8.
func CheckEncoding(token diag.Span) *foil.Error {
	if utf8.ValidString(token.Text) {
		return nil
	}
	c := Cursor{Rest: token.Text, Pos: token.Pos}
	for {
		r, size := utf8.DecodeRuneInString(c.Rest)
		if r == utf8.RuneError && size == 1 {
			bad := diag.At(c.Pos, c.Rest[:1])
			return bad.Errorf(foil.ErrSyntax,
				"byte 0x%02X is not UTF-8: the file has another encoding, such as a legacy code page; save it as UTF-8",
				bad.Text[0])
		}
		c.Take(size)
	}
}

// TooDeep is the error for the token that passes MaxNesting.
func TooDeep(token diag.Span) *foil.Error {
	return token.Errorf(foil.ErrLimit, "the source is nested deeper than the limit of %d levels", MaxNesting)
}
