package format

import (
	"errors"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
	"example.com/foil/plot"
)

// These tests reach the guards with faulty layouts and small limits, which no script can choose.

func TestGuardRefusesOtherCharacters(t *testing.T) {
	for name, damage := range map[string]func(*token){
		"respelled": func(last *token) { last.text = "1" },
		"shortened": func(last *token) { last.text = "0" },
		"extended":  func(last *token) { last.text = "012" },
	} {
		faulty := language{treeOf(plot.ParseFile), scan.Plot, func(p *page) {
			layOutPlot(p)
			damage(&p.tokens[len(p.tokens)-1])
		}}
		got, err := faulty.format(name, []byte("def y = 01"))
		if got != nil || err == nil || !strings.Contains(err.Error(), "cannot be formatted") {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestSavingComparesCharacters(t *testing.T) {
	for text, want := range map[string]bool{"a b\n": true, "a c\n": false, "a\n": false, "a b c\n": false} {
		if _, got := saveLike([]byte(" ab"), []byte(text)); got != want {
			t.Errorf("%q: got %t", text, got)
		}
	}
}

func TestGuardRefusesOtherTrees(t *testing.T) {
	l := language{parse: treeOf(plot.ParseFile)}
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"def y = 2n {* a *}", "\ndef y=2 n{* a *}", true},
		{"def y = f(a)", "def y = f (a)", false},
		{"def y = 1 2 3", "def y = 1 23", false},
		{"def y = 1 23", "def y = 12 3", false},
		{"def y = 1 {* a *}", "def y = 1 {*a*}", false},
		{"#lib def y", "def y = 1", false},
		{"def y = 1", "defy = 1", false},
	} {
		tree, err := l.parse(source.Unnamed, []byte(c.a))
		if err != nil || l.parsesTo(tree, []byte(c.b)) != c.same {
			t.Errorf("%q and %q: want %t, and got the error %v", c.a, c.b, c.same, err)
		}
	}
}

func TestSizeOfTheResult(t *testing.T) {
	const src, want = "def y=1\r\n", "def y = 1\r\n"
	l := language{treeOf(plot.ParseFile), scan.Plot, layOutPlot}
	if got, err := l.formatWithin(len(want), "fits", []byte(src)); string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
	for maxSize := range len(want) {
		if got, err := l.formatWithin(maxSize, "too large", []byte(src)); !errors.Is(err, foil.ErrLimit) {
			t.Errorf("within %d bytes: got %q, %v", maxSize, got, err)
		}
	}
}
