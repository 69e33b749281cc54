package trefoil_test

import (
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/trefoil"
)

func TestHintsForANewcomer(t *testing.T) {
	for src, want := range map[string]string{
		`(contains? (dict "a" 1) "a")`:          "(has? d key)",
		`(define f (x y) (+ x y))`:              "(define (f x y) (+ x y))",
		`(> 1e3 2)`:                             "without an exponent",
		`(> -2.5E-4 2)`:                         "without an exponent",
		`(car (list (dict "a" 1))).a`:           `(get v "a")`,
		`(sort (list 1 2) >)`:                   "the key of one item",
		`(sort (list 1 2) (lambda (a b) true))`: "the key of one item",
	} {
		for _, dialect := range []trefoil.Dialect{trefoil.Extended, trefoil.Rules} {
			if _, err := dialect.Eval(t.Context(), src); !strings.Contains(foil.Report(err), want) {
				t.Errorf("%v: %s gave %s, want %q", dialect, src, foil.Report(err), want)
			}
		}
	}
}
