package trefoil_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

var dialects = []trefoil.Dialect{trefoil.V2, trefoil.Extended, trefoil.Rules}

func roundTrip(t *testing.T, src string, d trefoil.Dialect) {
	t.Helper()
	RoundTrip(t, src, Trees(d.Parse))
}

// agree compares the tuned code with the traced code and with the reference.
func agree(t *testing.T, src string, d trefoil.Dialect) bool {
	t.Helper()
	return agreeUnder(t, src, d, foil.Limits{Steps: 20_000, Memory: 1 << 20, Depth: 200})
}

// agreeUnder is agree under the given limits.
func agreeUnder(t *testing.T, src string, d trefoil.Dialect, limits foil.Limits) bool {
	t.Helper()
	p, _ := d.Parse(src)
	if p == nil {
		return false
	}
	got, err := (&trefoil.Interpreter{Limits: limits}).Eval(t.Context(), p)
	WellFormed(t, err)
	traced, tracedErr := (&trefoil.Interpreter{Limits: limits, Trace: func(s trefoil.Step) error {
		for range s.Vars() {
			continue
		}
		return nil
	}}).Eval(t.Context(), p)
	if errors.Is(err, foil.ErrLimit) || errors.Is(tracedErr, foil.ErrLimit) || len(Errors(err)) > 900 {
		return false
	}
	same := func(what, got, want string) {
		t.Helper()
		if got != want {
			t.Errorf("%s in dialect %d of\n%s\ngot  %.1500s\nwant %.1500s\n%s", what, d, src, got, want, foil.Report(err))
		}
	}
	summary := func(errs []*foil.Error) string { return strings.Join(Summary(errs...), "; ") }
	output, errs, ok := runReference(p.Syntax(), d, 3*int(limits.Steps))
	if ok {
		if len(errs) == 1 && errs[0].Pos == anywhere && err != nil {
			errs[0].Pos = Errors(err)[0].Pos
		}
		same("output", got.Output, output)
		same("errors", summary(Errors(err)), summary(errs))
	}
	same("traced output", traced.Output, got.Output)
	same("traced errors", summary(Errors(tracedErr)), summary(Errors(err)))
	same("traced steps", fmt.Sprint(traced.Steps), fmt.Sprint(got.Steps))
	return ok
}

func addSeeds(f *testing.F) {
	for i, language := range []string{"trefoil", "trefoil-extended", "trefoil-rules"} {
		for _, seed := range Seeds(f, "..", language) {
			f.Add(seed.Source, uint8(i))
		}
	}
}

func dialectOf(n uint8) trefoil.Dialect { return dialects[int(n)%len(dialects)] }

func FuzzParse(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, src string, d uint8) { roundTrip(t, src, dialectOf(d)) })
}

func FuzzEval(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, src string, d uint8) { agree(t, src, dialectOf(d)) })
}
