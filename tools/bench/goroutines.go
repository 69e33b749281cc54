package main

import (
	"fmt"
	"slices"
	"sync"

	"example.com/foil/trefoil/rule"
)

// goroutines compares two goroutines that share a rule with one. The ratio can depend on where
// the rule and its machines lie in memory, so each trial compiles it again.
func (b *bench) goroutines() {
	const trials, runs = 40, 400_000
	b.table("on two goroutines, against one", "median", "worst tenth", "worst")
	sample := samplePurchase()
	for _, r := range benchRules()[:2] { // which only compare fields
		if !b.wants("goroutines", r.name) {
			continue
		}
		var ratios []float64
		for range trials {
			compiled := must(rule.Compile[*purchase, bool](r.rules, nil))
			sharedBy := func(goroutines int) float64 {
				return timed(func() { b.runShared(compiled, sample, goroutines, runs/goroutines) }, 1)
			}
			var rounds [3]float64
			for i := range rounds {
				rounds[i] = sharedBy(1) / sharedBy(2)
			}
			ratios = append(ratios, median(rounds[:]))
		}
		slices.Sort(ratios)
		b.row(r.name, fmt.Sprintf("%.3g×", median(ratios)), fmt.Sprintf("%.3g×", ratios[trials/10]), fmt.Sprintf("%.3g×", ratios[0]))
	}
}

// runShared has each of so many goroutines run r, which must hold of sample.
func (b *bench) runShared(r *rule.Rule[*purchase, bool], sample *purchase, goroutines, runs int) {
	var group sync.WaitGroup
	for range goroutines {
		group.Go(func() {
			for range runs {
				if !must(r.Run(b.ctx, sample)) {
					panic("a shared rule gave false")
				}
			}
		})
	}
	group.Wait()
}
