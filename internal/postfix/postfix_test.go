package postfix

import (
	"strings"
	"testing"
)

func TestCode(t *testing.T) {
	// The mistake is at the word after the mark.
	for src, want := range map[string]string{
		"2 @+ 3": "2 3 +", "@2+3": "2 3 +", "@5-3": "5 3 -", "@2*-3.5": "2 -3.5 *", "9 . 2 @+ 3 * 4 .": "2 3 4 * +", "8 @- 2 - 1": "8 2 - 1 -",
		"@(1 + 2) * 3": "1 2 + 3 *", "2 @^ 3 ^ 2": "2 3 2 ^ ^", "@(+ 1 (* 2 3))": "1 2 3 * +", "@+ 1 2 3": "1 2 + 3 +",
		"@+": "", "2 @+": "", "@(7)": "", "2 @+ x": "", "6 @/ 2": "", "@x 2 + 3": "", "@(1 + 2": "", "@é+1": "",
	} {
		before, _, _ := strings.Cut(src, "@")
		if got := Code(strings.Fields(strings.Replace(src, "@", "", 1)), len(strings.Fields(before)), "+-*^"); got != want {
			t.Errorf("%s: got %q, want %q", src, got, want)
		}
	}
}

func TestCodeReachesTwelveWordsEachWay(t *testing.T) {
	words := strings.Fields("1 + 2 + 3 + 4 + 5 + 6 + 7 + 8")
	for at, want := range map[int]string{
		0:  "1 2 + 3 + 4 + 5 + 6 + 7 +",
		14: "2 3 + 4 + 5 + 6 + 7 + 8 +",
	} {
		if got := Code(words, at, "+"); got != want {
			t.Errorf("at word %d: got %q, want %q", at, got, want)
		}
	}
}
