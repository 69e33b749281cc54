package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil/internal/source"
)

// Trout is the [Scanner] of Trout. Two things depend on the grammar, and are left to the
// parser. The >= of <0>=1 is one token, though its > closes a slot. And 1.5 is three,
// since in a condition the period can stand between two comparisons.
func Trout(c *source.Cursor) (Kind, string) {
	switch c.Rest[:min(2, len(c.Rest))] {
	case "//":
		return Comment, takeLine(c)
	case "/*":
		return blockComment(c, "/*", "*/")
	case "&&", "||", "+=", "-=", "*=", "/=": // in Trout, no such pair can stand side by side
		return BadOperator, takeASCII(c, 2)
	}
	switch c.Rest[0] {
	case '=', '!', '<', '>':
		return Punctuation, takeComparison(c)
	case '+', '-', '*', '/', ',', '&', '.', '|', '#', '(', ')', '[', ']', '{', '}':
		return Punctuation, takeASCII(c, 1)
	}
	word := c.Rest
	if end := strings.IndexFunc(word, EndsTroutWord); end >= 0 {
		word = word[:end]
	}
	switch {
	case word == "":
		return BadCharacter, takeCharacter(c)
	case source.IsDigits(word):
		return Number, takeASCII(c, len(word))
	case word == "_", StartsTroutName(word) && !strings.Contains(word, "_"):
		return Word, c.Take(len(word))
	}
	return BadName, c.Take(len(word))
}

// EndsTroutWord reports whether r is no letter, ASCII digit or underscore.
func EndsTroutWord(r rune) bool { return !unicode.IsLetter(r) && (r < '0' || r > '9') && r != '_' }

// StartsTroutName reports whether text starts with a letter of any alphabet.
func StartsTroutName(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(r)
}
