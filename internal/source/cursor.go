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

// Token passes the next n bytes and returns them with their position.
func (c *Cursor) Token(n int) diag.Span {
	pos := c.Pos
	return diag.At(pos, c.Take(n))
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

// Word passes the text up to whitespace or one of the ASCII characters in stops,
// and returns it.
func (c *Cursor) Word(stops string) string {
	word, width := c.Rest, 0
	for i, r := range word {
		// No language stops a word at a digit or a letter.
		plain := '0' <= r && r <= '9' || 'a' <= r && r <= 'z'
		if !plain && (r == ' ' || r < utf8.RuneSelf && strings.IndexByte(stops, byte(r)) >= 0 || IsSpace(r)) {
			word = word[:i]
			break
		}
		width++
	}
	c.Rest = c.Rest[len(word):]
	c.Pos.Col += width
	return word
}

// LineComment passes the rest of the line, but not its end.
func (c *Cursor) LineComment() foil.Comment {
	line, _, _ := strings.Cut(c.Rest, "\n")
	pos := c.Pos
	return foil.Comment{At: pos, Text: strings.TrimRightFunc(c.Take(len(line)), IsSpace)}
}

// BlockComment passes a comment that starts here with open. It panics with a
// *foil.Error if closing never comes.
func (c *Cursor) BlockComment(open, closing string) foil.Comment {
	pos := c.Pos
	inside := strings.Index(c.Rest[len(open):], closing)
	if inside < 0 {
		panic(diag.At(pos, open).Errorf(foil.ErrIncomplete, "unclosed comment: %s has no matching %s", open, closing))
	}
	return foil.Comment{At: pos, Text: c.Take(len(open) + inside + len(closing))}
}

// Unexpected returns the error for a character that starts no token.
func (c *Cursor) Unexpected() *foil.Error {
	_, size := utf8.DecodeRuneInString(c.Rest)
	char := diag.At(c.Pos, c.Rest[:size])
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
			bad := c.Token(1)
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
