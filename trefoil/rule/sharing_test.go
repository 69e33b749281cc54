package rule_test

import (
	"fmt"
	"sync"
	"testing"

	"example.com/foil"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// Each run takes many censuses while it holds slices that the other runs hold too.
func TestRunsThatShareSlicesLeaveThemWhole(t *testing.T) {
	const work = `(define (work t k) (begin (fold (lambda (a i) (length (reverse (range 2000)))) k (range 100)) t))`
	type holder struct{ Slices trefoil.Value }
	for _, whole := range []string{`(join (range 1000) ",")`, `(reverse (range 1000))`} {
		slices := fmt.Sprintf(`(let ((s %s)) (map (lambda (k) (slice s (+ k 1) (+ k 900))) (range 50)))`, whole)
		for way, src := range map[string]string{
			"definition":  `(define t ` + slices + `) (define t (work t input)) t`,
			"field":       `(work input.Slices 0)`,
			"host result": `(work (shared) 0)`,
		} {
			made, err := trefoil.Rules.Eval(t.Context(), slices)
			if err != nil {
				t.Fatal(err)
			}
			want, options := made.Value.String(), &rule.Options{Limits: foil.Limits{Memory: 1 << 20}}
			options.Define = map[string]any{"shared": func() trefoil.Value { return made.Value }}
			r, err := rule.Compile[holder, trefoil.Value](work+src, options)
			if err != nil {
				t.Fatal(err)
			}
			var group sync.WaitGroup
			for range 4 {
				group.Go(func() {
					for range 3 {
						if got, err := r.Run(t.Context(), holder{made.Value}); err != nil || got.String() != want {
							t.Errorf("slices of %s in a %s become %.60v, with the error %v", whole, way, got.String(), err)
						}
					}
				})
			}
			group.Wait()
		}
	}
}
