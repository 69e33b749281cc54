package diag

import (
	"slices"
	"strings"
	"testing"
)

func TestSuggest(t *testing.T) {
	names := slices.Values(strings.Fields("!= = sort all? total length swap dup min starts-with? Count x site"))
	habits := Habits{"len": DidYouMean("length"), "count": "use length"}
	for name, want := range map[string]string{
		"totl": "total", "legnth": "length", "swpa": "swap", "du": "dup", "dupe": "dup", "stie": "site", "X": "x",
		"tatal": "total", "startswith": "starts-with?", "LEN": "length", "count": "Count",
		"==": "", "sqrt": "", "null?": "", "max": "", "y": "", "sin": "", "any?": "",
	} {
		if want != "" {
			want = DidYouMean(want)
		}
		if got := habits.Suggest(name, names); got != want {
			t.Errorf("Suggest(%q) = %q, want %q", name, got, want)
		}
	}
}
