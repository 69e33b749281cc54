package scan

import (
	"strings"
	"unicode/utf8"

	"example.com/foil/internal/source"
)

var trefoilStops = spaceAnd("();")

// Trefoil is the [Scanner] of Trefoil v2 and of symbol trees. No token is malformed.
func Trefoil(c *source.Cursor) (Kind, string) { return TrefoilDialect(c, false) }

// Extended is the [Scanner] of the Extended and Rules dialects of Trefoil, which add
// quoted text and decimals. A quote that starts no sound text is a character of a word.
func Extended(c *source.Cursor) (Kind, string) { return TrefoilDialect(c, true) }

// TrefoilDialect scans as [Extended] does if extended is set, and otherwise as [Trefoil].
func TrefoilDialect(c *source.Cursor, extended bool) (Kind, string) {
	switch c.Rest[0] {
	case '(', ')':
		return Punctuation, takeASCII(c, 1)
	case ';':
		return Comment, takeLine(c)
	case '"':
		if !extended {
			break
		}
		if size := source.QuotedLength(c.Rest); isTrefoilText(c.Rest[:size], c.Rest[size:]) {
			return Quoted, c.Take(size)
		}
	}
	word := takeWord(c, trefoilStops)
	if isNumber(strings.TrimPrefix(word, "-"), extended) {
		return Number, word
	}
	return Word, word
}

// isTrefoilText reports whether quoted has sound escapes, and is not followed by more of a
// word. Its encoding is for the parser to judge.
func isTrefoilText(quoted, after string) bool {
	_, isSound := source.Unquote(strings.ToValidUTF8(quoted, "?"))
	next, _ := utf8.DecodeRuneInString(after)
	return isSound && (after == "" || trefoilStops.has(next))
}

// The rest of this file is for a script that arrives in pieces.

// IsUndecidedQuote reports whether piece starts with a quote, and ends too early to tell
// whether that starts quoted text.
func IsUndecidedQuote(piece string) bool {
	if piece[0] != '"' {
		return false
	}
	size := source.QuotedLength(piece)
	return size == len(piece) || size == 0 && !strings.Contains(piece, "\n")
}

// ResumeTrefoil passes and returns what the piece at the cursor adds to the word, number
// or comment with which the piece before it ended.
func ResumeTrefoil(c *source.Cursor, kind Kind) string {
	if kind == Comment {
		return takeLine(c)
	}
	return takeWord(c, trefoilStops)
}
