package scan

import (
	"strings"
	"unicode/utf8"

	"example.com/foil/internal/source"
)

var tacitStops = spaceAnd("(){}[]:;")

// Tacit is the [Scanner] of Tacit. A quote or a // counts only at the start of a token.
func Tacit(c *source.Cursor) (Kind, string) {
	switch first := c.Rest[0]; {
	case first < utf8.RuneSelf && tacitStops[first]:
		return Punctuation, takeASCII(c, 1)
	case first == '"':
		return tacitString(c)
	case strings.HasPrefix(c.Rest, "//"):
		return Comment, takeLine(c)
	}
	word := takeWord(c, tacitStops)
	if isNumber(source.Unsigned(word), true) {
		return Number, word
	}
	return Word, word
}

// tacitString scans a string, which may span lines if it is closed. Its escapes are for the
// parser to judge.
func tacitString(c *source.Cursor) (Kind, string) {
	rest := c.Rest
	for i := 1; i < len(rest); i++ {
		switch rest[i] {
		case '"':
			return Quoted, c.Take(i + 1)
		case '\\':
			i++
		}
	}
	return UnclosedQuoted, takeLine(c)
}
