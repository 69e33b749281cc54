package scan

import (
	"strings"

	"example.com/foil/internal/source"
)

// Plot is the [Scanner] of Plot. A number ends where a name starts, as in 2n, and #lib is
// punctuation.
func Plot(c *source.Cursor) (Kind, string) {
	rest := c.Rest
	switch {
	case StartsPlotName(rest):
		return Word, takeASCII(c, PlotWordLength(rest))
	case StartsPlotNumber(rest):
		return Number, takeASCII(c, plotNumberLength(rest))
	case strings.HasPrefix(rest, "{*"):
		return blockComment(c, "{*", "*}")
	case strings.HasPrefix(rest, "->"):
		return Punctuation, takeASCII(c, len("->"))
	case strings.HasPrefix(rest, "#lib") && PlotWordLength(rest[1:]) == len("lib"):
		return Punctuation, takeASCII(c, len("#lib"))
	}
	switch rest[0] {
	case '=', '!', '<', '>':
		return Punctuation, takeComparison(c)
	case '+', '-', '*', '/', '^', '&', '|', ';', '(', ')', '[', ']', ',':
		return Punctuation, takeASCII(c, 1)
	}
	return BadCharacter, takeCharacter(c)
}

// StartsPlotName reports whether text starts with an ASCII letter.
func StartsPlotName(text string) bool { return text != "" && isASCIILetter(text[0]) }

// StartsPlotNumber reports whether text starts with a digit, or with a point and a digit.
func StartsPlotNumber(text string) bool {
	return source.Digits(strings.TrimPrefix(text[:min(2, len(text))], ".")) > 0
}

// PlotWordLength returns how many ASCII letters, digits and underscores text starts with.
func PlotWordLength(text string) int {
	n := 0
	for n < len(text) && (isASCIILetter(text[n]) || text[n] == '_' || '0' <= text[n] && text[n] <= '9') {
		n++
	}
	return n
}

func plotNumberLength(text string) int {
	n := source.Digits(text)
	if strings.HasPrefix(text[n:], ".") {
		n += 1 + source.Digits(text[n+1:])
	}
	return n
}

func isASCIILetter(c byte) bool {
	const lowerCaseBit = 'a' - 'A'
	lower := c | lowerCaseBit
	return 'a' <= lower && lower <= 'z'
}
