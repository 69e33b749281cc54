package main

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"example.com/foil/trefoil/rule"
)

// goroutines compares two goroutines that share a rule with one. The ratio can depend on where the
// rule and its machines lie in memory, so each trial compiles it again.
//
// Two cores of a virtual machine are at times two threads of one real core. So each trial also
// times a loop that shares nothing, and counts only if that gains as it should.
func (b *bench) goroutines() {
	const trials, runs, leastForLoop = 60, 200_000, 1.8
	b.table("on two goroutines, against one", "trials that count", "median", "worst tenth", "worst")
	sample := samplePurchase()
	for _, r := range benchRules()[:2] { // which only compare fields
		if !b.wants("goroutines", r.name) {
			continue
		}
		var ratios []float64
		for range trials {
			compiled := must(rule.Compile[*purchase, bool](r.rules, nil))
			var ofRule, ofLoop [5]float64
			for i := range ofRule {
				ofRule[i] = gainOnTwo(runs, func(count int) { b.runOften(compiled, sample, count) })
				ofLoop[i] = gainOnTwo(40*runs, busyLoop)
			}
			if median(ofLoop[:]) >= leastForLoop {
				ratios = append(ratios, median(ofRule[:]))
			}
		}
		cells := []string{r.name, fmt.Sprint(len(ratios), " of ", trials)}
		if len(ratios) > 0 {
			slices.Sort(ratios)
			for _, ratio := range []float64{median(ratios), ratios[len(ratios)/10], ratios[0]} {
				cells = append(cells, fmt.Sprintf("%.3g×", ratio))
			}
		}
		b.row(cells...)
	}
}

// gainOnTwo returns how many times as fast two goroutines do so many rounds of work as one does.
func gainOnTwo(rounds int, work func(count int)) float64 {
	sharedBy := func(goroutines int) float64 {
		return timed(func() {
			var group sync.WaitGroup
			for range goroutines {
				group.Go(func() { work(rounds / goroutines) })
			}
			group.Wait()
		}, 1)
	}
	return sharedBy(1) / sharedBy(2)
}

// runOften runs r, which must hold of sample, so many times.
func (b *bench) runOften(r *rule.Rule[*purchase, bool], sample *purchase, count int) {
	for range count {
		if !must(r.Run(b.ctx, sample)) {
			panic("a shared rule gave false")
		}
	}
}

// busyLoop keeps all of a core busy, as an interpreter does, with sums that do not wait for each other.
func busyLoop(count int) {
	var a, b, c, d, e, f int
	for i := range count {
		a, b, c = a^i, b+i, c-i
		d, e, f = d+(i^5), e|i&9, f+i&77
	}
	sink.Add(int64(a + b + c + d + e + f))
}

// sink keeps the compiler from dropping busyLoop.
var sink atomic.Int64
