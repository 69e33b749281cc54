package trefoil_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

// A patternPair is one pattern, written with list and with cons, and a Go value that is close to fitting it.
type patternPair struct {
	withList, withCons string
	near               any
}

func newPatternPair(d Dice, depth int, names *[]string) patternPair {
	switch d.IntN(3 + 3*min(depth, 1)) {
	case 0:
		name := fmt.Sprint("v", len(*names))
		*names = append(*names, name)
		return patternPair{name, name, d.IntN(9)}
	case 1:
		return patternPair{"1", "1", min(d.IntN(6), 1)}
	case 2:
		return patternPair{"_", "_", []any{nil, "a", []int{1, 1}, []string{}}[d.IntN(4)]}
	}
	pair, near, count := patternPair{withList: "(list"}, []any{}, d.IntN(4)
	for range count {
		item := newPatternPair(d, depth-1, names)
		pair.withList += " " + item.withList
		pair.withCons += "(cons " + item.withCons + " "
		near = append(near, item.near)
	}
	pair.withList += ")"
	pair.withCons += "nil" + strings.Repeat(")", count)
	pair.near = []any{near, near, near, near, near, near[count/2:], append(near, 1), []int{1, 1}, "ab", nil}[d.IntN(10)]
	return pair
}

func TestGeneratedListPatternsAreNestedConsPatterns(t *testing.T) {
	fits, misses := 0, 0
	Generate(t, 300, func(d Dice) bool {
		var names []string
		pair := newPatternPair(d, 3, &names)
		for _, subject := range []trefoil.Value{trefoil.View(pair.near), Must(trefoil.ValueOf(pair.near))} {
			answer := func(pattern string) string {
				in := new(trefoil.Interpreter)
				define(t, in, "x", trefoil.List(subject))
				const script = `(define (pairs l) (if (cons? l) (cons (pairs (car l)) (pairs (cdr l))) l))
					(define (f v) (match v (%s (list %s)) (_ false)))
					(list (f x) (f (pairs x)))`
				p := Must(trefoil.Rules.Parse(fmt.Sprintf(script, "(cons "+pattern+" nil)", strings.Join(names, " "))))
				return Must(in.Eval(t.Context(), p)).Value.String()
			}
			got := answer(pair.withList)
			Equal(t, fmt.Sprintf("%s on %v", pair.withList, subject), got, answer(pair.withCons))
			if got == trefoil.List(trefoil.Bool(false), trefoil.Bool(false)).String() {
				misses++
			} else {
				fits++
			}
		}
		return true
	})
	if min(fits, misses) < (fits+misses)/10 {
		t.Errorf("%d patterns fit and %d did not", fits, misses)
	}
}

func TestAnEarlierScriptsStructNamedListKeepsItsPattern(t *testing.T) {
	var warnings []*foil.Error
	plain := &trefoil.Interpreter{Warn: func(w *foil.Error) { warnings = append(warnings, w) }}
	declared := plain.Clone()
	Must(declared.Eval(t.Context(), Must(trefoil.Rules.Parse("(struct list item)"))))
	p := Must(trefoil.Rules.Parse(`(define (f v) (match v ((list a) a) (_ 0))) (+ (f (list 1)) (f (cons 10 nil)))`))
	for range 2 { // the code that one interpreter has compiled must not serve the other
		Equal(t, "without the struct", Must(plain.Eval(t.Context(), p)).Value.String(), "11")
		Equal(t, "with the struct", Must(declared.Eval(t.Context(), p)).Value.String(), "1")
	}
	Equal(t, "warnings", Summary(warnings...), nil)
}
