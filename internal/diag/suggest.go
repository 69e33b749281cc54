package diag

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
)

// MaxHints is how many errors of one run or check get a suggestion, since each
// looks at every name.
const MaxHints = 20

// Habits maps the words that people bring from other languages, in lower case, to
// the hint for each.
type Habits map[string]string

// Suggest is like the function [Suggest], but a known habit comes before any spelling.
// Only a candidate that differs from name in nothing but letter case beats it.
func (h Habits) Suggest(name string, candidates ...iter.Seq[string]) string {
	hint, known := h[strings.ToLower(name)]
	if !known {
		return Suggest(name, candidates...)
	}
	if best, distance := Closest(name, candidates...); best != "" && distance == 0 {
		return DidYouMean(best)
	}
	return hint
}

// DidYouMean returns the hint that offers name.
func DidYouMean(name string) string { return "did you mean " + Quote(name) + "?" }

// Suggest returns a hint for an unknown name: the plain character for a
// typographic one, else a candidate that is close, else nothing.
func Suggest(name string, candidates ...iter.Seq[string]) string {
	if hint := Lookalike(name); hint != "" {
		return hint
	}
	if best, _ := Closest(name, candidates...); best != "" {
		return DidYouMean(best)
	}
	return ""
}

// Closest returns the candidate that name is likeliest to be a slip for, or "", and how many
// edits part the two.
func Closest(name string, candidates ...iter.Seq[string]) (best string, bestDistance int) {
	if len(name) > MaxQuoted {
		return "", 0
	}
	want := []rune(strings.ToLower(name))
	for _, names := range candidates {
		for candidate := range names {
			if candidate == name || len(candidate) > 2*MaxQuoted {
				continue
			}
			have := []rune(strings.ToLower(candidate))
			d := distance(want, have)
			// Ties go to the first in sort order, since maps yield in any order.
			better := best == "" || d < bestDistance || d == bestDistance && candidate < best
			if better && isSlip(want, have, d) {
				best, bestDistance = candidate, d
			}
		}
	}
	return best, bestDistance
}

// isSlip reports whether a is probably a mistyped b, given their distance. A wrong
// suggestion is worse than none, and short words that differ in one place are mostly
// different words: == and !=, sqrt and sort, min and max. So a short word counts
// only if a letter was left out, added or swapped with its neighbour.
func isSlip(a, b []rune, distance int) bool {
	switch shorter, longer := min(len(a), len(b)), max(len(a), len(b)); {
	case distance == 0:
		return true
	case !slices.ContainsFunc(a, unicode.IsLetter), longer < 3:
		return false
	case distance == 1:
		return shorter > 4 || shorter < longer || sameLetters(a, b)
	default:
		return distance <= shorter/4 && distance <= 3
	}
}

func sameLetters(a, b []rune) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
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
