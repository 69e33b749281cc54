package scripttest

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/foil"
	"example.com/foil/internal/source"
)

// A Formatter is a language's formatter, with what it takes to test it.
type Formatter struct {
	Format   func(name string, src []byte) ([]byte, error)
	Parse    func(src string) (foil.Node, error)
	Comments []string // each with the line break that ends it, if it needs one
}

// Scatter returns src with white space and comments thrown in, mostly between tokens.
// It tries a few times for a script that parses, with less thrown in each time. That
// script need not mean what src did.
func (f Formatter) Scatter(d Dice, src string) string {
	pieces := regexp.MustCompile(`"(\\.|[^"\\])*"|//.*\n?|; note\n|\{\*.*?\*\}|->|[<>=!]=|-?[\w.'?#-]+|(?s:.)`).FindAllString(src, -1)
	for rarity := 2 + d.IntN(6); rarity < 500; rarity *= 3 {
		var b strings.Builder
		for _, piece := range pieces {
			if d.IntN(rarity) > 0 {
				b.WriteString(piece)
				continue
			}
			b.WriteString(strings.TrimPrefix(piece, " "))
			b.WriteString(d.Several(0, 3, "", func() string {
				return d.Pick(" ", "   ", "\t", "\u00a0", "\n", "\n", "\n  ", " \n\n\n", d.Pick(f.Comments...), " "+d.Pick(f.Comments...))
			}))
		}
		if _, err := f.Parse(b.String()); err == nil {
			return b.String()
		}
	}
	return src
}

// Check formats src, and reports whether it parses. If it does, the result must have
// the same tree and the same characters on each line, apart from white space, and a
// second pass must change nothing. If not, the error must be the parser's.
func (f Formatter) Check(t testing.TB, src string) bool {
	t.Helper()
	tree, parseErr := f.Parse(src)
	formatted, err := f.Format(source.Unnamed, []byte(src))
	Equal(t, "error for "+src, foil.Report(err), foil.Report(parseErr))
	if err != nil || parseErr != nil {
		return false
	}
	got := string(formatted)
	again, err := f.Parse(got)
	if err != nil {
		t.Fatalf("%q is formatted as %q, which fails:\n%s", src, got, foil.Report(err))
	}
	if diff := cmp.Diff(tree, again, cmpopts.IgnoreTypes(foil.Pos{})); diff != "" {
		t.Fatalf("%q is formatted as %q, which is another tree:\n%s", src, got, diff)
	}
	Equal(t, "lines without white space of "+src, squeezedLines(got), squeezedLines(src))
	Equal(t, "second pass over "+src, string(Must(f.Format(source.Unnamed, formatted))), got)
	return true
}

// CheckScattered is like Check on what Scatter makes of src, and also wants no white
// space left over. No string or comment may hold a tab, a blank line or a space at the
// end of a line.
func (f Formatter) CheckScattered(t testing.TB, d Dice, src string) bool {
	t.Helper()
	scattered := f.Scatter(d, src)
	if !f.Check(t, scattered) {
		return false
	}
	got := string(Must(f.Format(source.Unnamed, []byte(scattered))))
	if regexp.MustCompile(`^\s|\t|\x{a0}| \n|\n\n\n|\n\n$|[^\n]$`).MatchString(got) {
		t.Errorf("%q is formatted as %q, which has stray white space", scattered, got)
	}
	return scattered != src
}

// squeezedLines returns the lines of a script without their white space, and with one
// empty line for each run of blank lines between others.
func squeezedLines(raw string) []string {
	src, _ := source.Decode(source.Unnamed, raw)
	var lines []string
	for line := range strings.SplitSeq(strings.TrimSpace(src.Text), "\n") {
		line = strings.Join(strings.Fields(line), "")
		if line != "" || len(lines) > 0 && lines[len(lines)-1] != "" {
			lines = append(lines, line)
		}
	}
	return lines
}
