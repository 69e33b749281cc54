package scan

import "example.com/foil/internal/source"

var trefoil1Stops = spaceAnd("")

// Trefoil1 is the [Scanner] of Trefoil v1, where only white space parts tokens, and a
// comment is one word.
func Trefoil1(c *source.Cursor) (Kind, string) {
	word := takeWord(c, trefoil1Stops)
	switch {
	case word[0] == ';':
		return Comment, word
	case source.IsDigits(source.Unsigned(word)):
		return Number, word
	}
	return Word, word
}
