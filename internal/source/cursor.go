package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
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

// CutAtLine cuts the source of pos, which must have one, at the start of its line.
func CutAtLine(pos foil.Pos) (above, rest string) {
	rest = pos.Source.Text
	for range pos.Line - 1 {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return pos.Source.Text[:len(pos.Source.Text)-len(rest)], rest
}

// IsSpace reports whether r is whitespace, which no-break spaces are.
func IsSpace(r rune) bool { return unicode.IsSpace(r) }
