package scripttest

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/lang"
)

// A Seed is a conformance case.
type Seed struct{ Source, Input string }

// Seeds returns the cases of a language. The root is that of the repository.
func Seeds(t testing.TB, root, language string) (seeds []Seed) {
	t.Helper()
	files := readArchive(t, filepath.Join(root, "internal", "conformance", "testdata", language+".txtar"))
	for _, name := range []string{"data.txtar", "input.txtar"} {
		files = append(files, readArchive(t, filepath.Join(root, "cmd", "internal", "cli", "testdata", name))...)
	}
	wanted := false
	for _, f := range files {
		l, isScript := lang.OfFile(f.name)
		if isScript {
			wanted = l.Name == language
		}
		if wanted && isScript {
			seeds = append(seeds, Seed{Source: f.text})
		} else if wanted && strings.HasSuffix(f.name, ".in") {
			seeds[len(seeds)-1].Input = f.text
		}
	}
	return seeds
}

// AddSeeds gives f the scripts that Seeds returns.
func AddSeeds(f *testing.F, root, language string) {
	f.Helper()
	for _, seed := range Seeds(f, root, language) {
		f.Add(seed.Source)
	}
}

// Trees turns a language's Parse into the function that RoundTrip takes.
func Trees[P interface{ Syntax() N }, N foil.Node](parse func(string) (P, error)) func(string) (foil.Node, error) {
	return func(src string) (foil.Node, error) {
		p, err := parse(src)
		if err != nil {
			return nil, err
		}
		return p.Syntax(), nil
	}
}

// Errors returns the script errors in err.
func Errors(err error) []*foil.Error { return diag.Errors(err) }

// Summary gives the kind and place of each error, for comparing two evaluators.
func Summary(errs ...*foil.Error) (summary []string) {
	for _, e := range errs {
		summary = append(summary, e.Kind.Error()+" at "+Place(e.Pos))
	}
	return summary
}

// WellFormed checks that err is nil, or is made of errors that have a documented
// kind and a place, with a report that is short and safe for a terminal.
func WellFormed(t testing.TB, err error) {
	t.Helper()
	kinds := []error{
		foil.ErrSyntax, foil.ErrIncomplete, foil.ErrName, foil.ErrType, foil.ErrUnderflow, foil.ErrDivide, foil.ErrIndex,
		foil.ErrOverflow, foil.ErrTest, foil.ErrMatch, foil.ErrRange, foil.ErrInput, foil.ErrLimit, foil.ErrCanceled,
	}
	errs, report := Errors(err), foil.Report(err)
	if err != nil && errs == nil {
		t.Fatalf("not a script error: %v", err)
	}
	for _, e := range errs {
		if !slices.Contains(kinds, e.Kind) || !e.Pos.IsValid() || e.Pos.Col < 1 {
			t.Fatalf("kind %v at %v:\n%s", e.Kind, e.Pos, report)
		}
	}
	control := func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }
	if len(report) > 4000*min(len(errs), 12) || strings.ContainsFunc(report, control) {
		t.Fatalf("the report is long, or has a control character: %.5000q", report)
	}
}

// RoundTrip checks that src, if it parses, prints as source for the same tree,
// and that walking the tree meets the nodes in source order.
func RoundTrip(t testing.TB, src string, parse func(string) (foil.Node, error)) {
	t.Helper()
	tree, err := parse(src)
	WellFormed(t, err)
	if err != nil {
		return
	}
	var last foil.Pos
	foil.Walk(tree, func(n foil.Node) bool {
		if !n.Pos().IsValid() || source.Before(n.Pos(), last) {
			t.Fatalf("%T at %v comes after a node at %v in %q", n, n.Pos(), last, src)
		}
		last = n.Pos()
		return true
	})
	printed := tree.String()
	if strings.Contains(printed, "\x00") || strings.HasPrefix(printed, "\ufeff") {
		return // moved to the start of a file, these would be signs of an encoding
	}
	again, err := parse(printed)
	if err != nil {
		t.Fatalf("%q prints as %q, which fails:\n%s", src, printed, foil.Report(err))
	}
	if diff := cmp.Diff(tree, again, cmpopts.IgnoreTypes(foil.Pos{}), cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("%q prints as %q, which is another tree:\n%s", src, printed, diff)
	}
}

// A Dice makes the choices for a random program.
type Dice struct{ *rand.Rand }

// Generate calls check with count seeded dice. At least a third of the programs
// must be ones that check could use, which it says by reporting true.
func Generate(t *testing.T, count int, check func(Dice) bool) {
	t.Helper()
	used := 0
	for seed := range count {
		if check(Dice{rand.New(rand.NewPCG(uint64(seed), 1))}) {
			used++
		}
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
	if used < count/3 {
		t.Errorf("only %d of %d programs could be checked", used, count)
	}
}

// Pick returns one of the choices.
func (d Dice) Pick(choices ...string) string { return choices[d.IntN(len(choices))] }

// Several joins between least and most results of item.
func (d Dice) Several(least, most int, separator string, item func() string) string {
	items := make([]string, least+d.IntN(most-least+1))
	for i := range items {
		items[i] = item()
	}
	return strings.Join(items, separator)
}

// Expand picks one of the forms, and replaces each @ in it with a result of hole.
func (d Dice) Expand(hole func() string, forms ...string) string {
	parts := strings.Split(d.Pick(forms...), "@")
	for i := 1; i < len(parts); i++ {
		parts[i] = hole() + parts[i]
	}
	return strings.Join(parts, "")
}
