package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// A token is a piece of a script whose text is kept as it is.
type token struct {
	text     string
	kind     scan.Kind
	attached bool  // nothing stood between it and the token before
	breaks   uint8 // line breaks before it: 0, 1, or 2 for a blank line
	column   int32 // where it stood, counted from 1
	spaces   int32 // what the layout puts before it, which at the start of a line is indentation
}

func (t token) isComment() bool { return t.kind == scan.Comment }

func (t token) followsBreak() bool { return t.breaks > 0 }

func (t token) followsBlankLine() bool { return t.breaks > 1 }

// tokensOf splits src. The first token counts as following a line break.
func tokensOf(src *foil.Source, scanner scan.Scanner) []token {
	var tokens []token
	end := 0
	for scanned := range scan.Tokens(src, scanner) {
		gap := src.Text[end:scanned.Offset]
		end = scanned.End()
		if len(tokens) == 0 {
			gap = "\n"
		}
		t := token{
			text:     scanned.Text,
			kind:     scanned.Kind,
			attached: gap == "",
			breaks:   uint8(min(strings.Count(gap, "\n"), 2)),
			column:   int32(scanned.Pos.Col),
		}
		if t.isComment() {
			t.text = trimComment(t.text)
		}
		if len(tokens) == cap(tokens) {
			tokens = slices.Grow(tokens, len(tokens)) // less garbage than append leaves
		}
		tokens = append(tokens, t)
	}
	return tokens
}

// trimComment returns a comment without the white space at its end.
func trimComment(text string) string {
	if utf8.ValidString(text) {
		return strings.TrimRightFunc(text, source.IsSpace)
	}
	// In another encoding, the bytes of a no-break space can be a letter.
	return strings.TrimRight(text, " \t")
}

// columnAfter returns the column at the end of text that starts at the given column.
func columnAfter(column int, text string) int {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		column, text = 0, text[last+1:]
	}
	return column + utf8.RuneCountInString(text)
}
