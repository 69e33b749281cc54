package diag

import (
	"fmt"
	"iter"
	"strings"
)

// MaxHints is how many errors of one run or check get a suggestion, since each
// looks at every name.
const MaxHints = 20

// Suggest returns a hint for an unknown name: the plain character for a
// typographic one, else the closest candidate, else nothing.
func Suggest(name string, candidates ...iter.Seq[string]) string {
	if hint := Lookalike(name); hint != "" {
		return hint
	}
	if len(name) > MaxQuoted {
		return ""
	}
	want := []rune(strings.ToLower(name))
	best, bestDistance := "", (len(want)+1)/3
	for _, names := range candidates {
		for candidate := range names {
			if candidate == name || len(candidate) > 2*MaxQuoted {
				continue
			}
			d := distance(want, []rune(strings.ToLower(candidate)))
			// Ties go to the first in sort order, since maps yield in any order.
			if d < bestDistance || d == bestDistance && (best == "" || candidate < best) {
				best, bestDistance = candidate, d
			}
		}
	}
	if best == "" {
		return ""
	}
	return "did you mean " + Quote(best) + "?"
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	var rows [3][2*MaxQuoted + 1]uint8
	older, prev, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		prev[j] = uint8(j)
	}
	for i := range a {
		row[0] = uint8(i + 1)
		for j := range b {
			replace := prev[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, prev[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, prev, row = prev, row, older
	}
	return int(prev[len(b)])
}

// Lookalike returns a hint if text holds a character that a word processor or
// a terminal is likely to have put there.
func Lookalike(text string) string {
	for _, r := range text {
		switch r {
		case '“', '”', '„':
			return fmt.Sprintf(`%c is a curly quote; type a straight quote (") instead`, r)
		case '‘', '’':
			return fmt.Sprintf("%c is a curly quote; type a straight quote (') instead", r)
		case '−', '–', '—':
			return fmt.Sprintf("%c is a typographic minus or dash; type - instead", r)
		case '×', '·':
			return fmt.Sprintf("%c is a typographic multiplication sign; type * instead", r)
		case '\x1b':
			return "this is a terminal colour code; save the text without colours"
		case '÷':
			return "÷ is a typographic division sign; type / instead"
		}
	}
	return ""
}
