package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/source"
)

// A token is a piece of a script whose text is kept as it is.
type token struct {
	text     string
	comment  bool
	attached bool  // nothing stood between it and the token before
	breaks   uint8 // line breaks before it: 0, 1, or 2 for a blank line
	column   int32 // where it stood, counted from 1
	spaces   int32 // what the layout puts before it, which at the start of a line is indentation
}

// A scanner passes the token at the cursor, and returns its text and whether it is a comment.
type scanner func(*source.Cursor) (text string, comment bool)

// tokens splits src. The first token counts as following a line break.
func (scan scanner) tokens(src *foil.Source) []token {
	var tokens []token
	c := source.NewCursor(src)
	for {
		end := c.Pos
		c.SkipSpace()
		if c.Rest == "" {
			return tokens
		}
		t := token{attached: c.Pos == end, breaks: uint8(min(c.Pos.Line-end.Line, 2)), column: int32(c.Pos.Col)}
		if len(tokens) == 0 {
			t.attached, t.breaks = false, 1
		}
		t.text, t.comment = scan(&c)
		if len(tokens) == cap(tokens) {
			tokens = slices.Grow(tokens, len(tokens)) // less garbage than append leaves
		}
		tokens = append(tokens, t)
	}
}

// lineComment passes the rest of the line, and returns it without the white space at its end.
func lineComment(c *source.Cursor) string {
	line, _, _ := strings.Cut(c.Rest, "\n")
	if utf8.ValidString(line) {
		return c.LineComment().Text
	}
	// In another encoding, the bytes of a no-break space can be a letter.
	return strings.TrimRight(c.Take(len(line)), " \t")
}

// blockComment passes a comment whose delimiters are two bytes each.
func blockComment(c *source.Cursor, closing string) string {
	return c.BlockComment(c.Rest[:2], closing).Text
}

// wordOrCharacter passes the text up to white space or one of stops. If the cursor is
// at one of stops, it passes that.
func wordOrCharacter(c *source.Cursor, stops string) string {
	if word := c.Word(stops); word != "" {
		return word
	}
	return c.Take(1)
}

// columnAfter returns the column at the end of text that starts at the given column.
func columnAfter(column int, text string) int {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		column, text = 0, text[last+1:]
	}
	return column + utf8.RuneCountInString(text)
}
