package trefoil_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

// The tests of sort on lists, of group, and of put on a list.

func TestGeneratedSortsOfLists(t *testing.T) {
	Generate(t, 400, func(d Dice) bool {
		number := func() string { return d.Pick("1", "1", "1.5", "18446744073709551616") }
		key := func() string {
			if d.IntN(30) == 0 {
				return d.Pick("1", "(list true)", "(cons 1 2)", `(list "a")`, "(list 1 null)")
			}
			return d.Expand(number, "(list)", "(list @)", `(list @ "é")`, `(cons @ (list "z" (list @ @)))`, `(list @ "z" (cons @ null))`)
		}
		return agree(t, "(print (sort (list "+d.Several(0, 9, " ", key)+")))", trefoil.Rules)
	})
}

func TestSortOfDeepLists(t *testing.T) {
	const nested = "(define (nested n v) (if (= n 0) v (nested (- n 1) (list v)))) (define a (list (nested 200000 2) 1)) (define b (list (nested 200000 1) 2)) "
	const doubled = "(define (doubled n v) (if (= n 0) v (doubled (- n 1) (list v v)))) "
	Run(t, "trefoil-rules", nil,
		Prints("the innermost items decide", nested+"(map last (sort (list a b)))", "[2,1]"),
		Fails("the stack counts as memory", nested+"\n(sort (list a b))", foil.ErrLimit, "2:2", "memory").Under(foil.Limits{Memory: 16 << 20}),
		Fails("shared parts cost steps", doubled+"\n(sort (list (doubled 50 1) (doubled 50 1)))", foil.ErrLimit, "2:2", "steps").Under(foil.Limits{Steps: 100_000}),
		Prints("the stack is given back", "(count (lambda (k) (null? (sort (list (list k) (list 1))))) (range 2000))", "0").Under(foil.Limits{Memory: 128 << 10}),
	)
}

func TestSortOfAGoSliceThatHoldsItself(t *testing.T) {
	circle := []any{nil}
	circle[0] = circle
	in := new(trefoil.Interpreter)
	define(t, in, "circle", trefoil.View(circle))
	_, err := in.Eval(t.Context(), Must(trefoil.Rules.Parse("(sort (list circle circle))")))
	WantError(t, err, foil.ErrLimit, "1:2", "deep")
}

func TestGroupHoldsLittleMoreThanItsResult(t *testing.T) {
	small := foil.Limits{Memory: 256 << 10}
	Run(t, "trefoil-rules", nil,
		Prints("its tables are given back", "(sum (map (lambda (k) (length (group text (range 100)))) (range 200)))", "20000").Under(small),
		Fails("its results count", "(map (lambda (k) (group (lambda (n) \"a\") (range 1000))) (range 200))", foil.ErrLimit, "", "memory").Under(small),
		Prints("it is linear", "(length (group (lambda (k) (text (mod k 5000))) (range 10000)))", "5000").Under(foil.Limits{Steps: 200_000}),
	)
}

func TestArrangingViewsKeepsTheirItems(t *testing.T) {
	type line struct {
		Tax  string
		Rank []int
	}
	lines := []*line{{"high", []int{2, 1}}, {"low", []int{1, 5}}, {"high", []int{1}}}
	in := new(trefoil.Interpreter)
	define(t, in, "lines", trefoil.View(lines))
	for src, want := range map[string][]int{
		"(sort lines (lambda (l) l.rank))":              {2, 1, 0},
		`(get (group (lambda (l) l.tax) lines) "high")`: {0, 2},
		"(put lines 1 lines.2)":                         {0, 2, 2},
		"(put (cons lines.1 (cdr lines)) 2 lines.0)":    {1, 1, 0},
	} {
		var got []*line
		WantError(t, Must(in.Eval(t.Context(), Must(trefoil.Rules.Parse(src)))).Value.Decode(&got), nil, "", "")
		Equal(t, src+": length", len(got), len(want))
		for i := range min(len(got), len(want)) {
			Equal(t, src+": the same pointer", got[i] == lines[want[i]], true)
		}
	}
}

// Without a limit, each of these calls would go on for hours.
func TestLongArrangingAndReplacingCanBeCancelled(t *testing.T) {
	for _, call := range []string{
		"(sort (list (doubled 50 1) (begin (cancel) (doubled 50 1))))",
		`(replace-matches long "a*b|a" (begin (cancel) ""))`,
	} {
		ctx, cancel := context.WithCancel(t.Context())
		in := new(trefoil.Interpreter)
		define(t, in, "cancel", func() { go cancel() })
		define(t, in, "long", strings.Repeat("a", 1<<20))
		_, err := in.Eval(ctx, Must(trefoil.Rules.Parse("(define (doubled n v) (if (= n 0) v (doubled (- n 1) (list v v)))) "+call)))
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, want a cancellation", call, err)
		}
	}
}
