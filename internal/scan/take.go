package scan

import (
	"strings"
	"unicode/utf8"

	"example.com/foil/internal/source"
)

// This file passes the shapes of token that several languages have.

// takeASCII is a faster Take, for n ASCII characters of which none is a line break.
func takeASCII(c *source.Cursor, n int) string {
	text := c.Rest[:n]
	c.Rest = c.Rest[n:]
	c.Pos.Col += n
	return text
}

func takeCharacter(c *source.Cursor) string {
	_, size := utf8.DecodeRuneInString(c.Rest)
	return c.Take(size)
}

// takeLine passes the rest of the line, but not its end.
func takeLine(c *source.Cursor) string {
	line, _, _ := strings.Cut(c.Rest, "\n")
	return c.Take(len(line))
}

// takeComparison passes one of = ! < >, with the = that may follow it.
func takeComparison(c *source.Cursor) string {
	if strings.HasPrefix(c.Rest[1:], "=") {
		return takeASCII(c, 2)
	}
	return takeASCII(c, 1)
}

// blockComment scans a comment that starts here with open.
func blockComment(c *source.Cursor, open, closing string) (Kind, string) {
	inside := strings.Index(c.Rest[len(open):], closing)
	if inside < 0 {
		return UnclosedComment, c.Take(len(c.Rest))
	}
	return Comment, c.Take(len(open) + inside + len(closing))
}

// A stopSet holds the characters that end a word. It has an entry for each that is ASCII.
type stopSet [utf8.RuneSelf]bool

// spaceAnd returns the set of white space and the given ASCII characters.
func spaceAnd(characters string) *stopSet {
	var stops stopSet
	for r := range rune(len(stops)) {
		stops[r] = source.IsSpace(r) || strings.ContainsRune(characters, r)
	}
	return &stops
}

func (s *stopSet) has(r rune) bool {
	if r < utf8.RuneSelf {
		return s[r]
	}
	return source.IsSpace(r)
}

// takeWord passes the text up to one of stops.
func takeWord(c *source.Cursor, stops *stopSet) string {
	word, width := c.Rest, 0
	for i, r := range word {
		if stops.has(r) {
			word = word[:i]
			break
		}
		width++
	}
	c.Rest = c.Rest[len(word):]
	c.Pos.Col += width
	return word
}

// isNumber reports whether word is digits. If hasFractions is set, a point may stand between them.
func isNumber(word string, hasFractions bool) bool {
	whole := source.Digits(word)
	if whole == 0 || whole == len(word) {
		return whole > 0
	}
	return hasFractions && word[whole] == '.' && source.IsDigits(word[whole+1:])
}
