package rule_test

import (
	"errors"
	"slices"
	"testing"

	"example.com/foil"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

func TestDefinitionsThatIgnoreTheInputAreEvaluatedOnce(t *testing.T) {
	calls := 0
	r, err := rule.Compile[struct{ N int }, []int](`
		(define base (tick))
		(define (early) (late))
		(define keep (lambda () (early)))
		(define (late) input.N)
		(define through (+ (tick) (keep)))
		(list base through (keep))`, &rule.Options{Define: map[string]any{"tick": func() int { calls++; return 100 * calls }}})
	if err != nil {
		t.Fatal(err)
	}
	for n, want := range [][]int{{100, 200, 0}, {100, 301, 1}} {
		if got, err := r.Run(t.Context(), struct{ N int }{n}); err != nil || !slices.Equal(got, want) {
			t.Errorf("run %d gave %v and %v, want %v", n, got, err, want)
		}
	}
}

func TestAnAnswerOutlivesItsRun(t *testing.T) {
	type input struct{ Inner struct{ N int } }
	r, err := rule.Compile[input, trefoil.Value](`(list input.Inner (lambda () input))`, nil)
	if err != nil {
		t.Fatal(err)
	}
	var x input
	x.Inner.N = 1
	first, _ := r.Run(t.Context(), x)
	x.Inner.N = 2
	if _, err := r.Run(t.Context(), x); err != nil {
		t.Fatal(err)
	}
	inner, rest, _ := first.Pair()
	if got := inner.String(); got != "(dict 'N 1)" {
		t.Errorf("the first answer has become %s", got)
	}
	fn, _, _ := rest.Pair()
	if _, err := new(trefoil.Interpreter).Call(t.Context(), fn); !errors.Is(err, foil.ErrName) {
		t.Errorf("reading the input outside a run gave %v", err)
	}
}
