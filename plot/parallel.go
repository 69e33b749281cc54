package plot

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"example.com/foil"
)

// sharing tells a host function that calls back whether the run is on one
// goroutine. A call back needs that, to share the run's budget and stack.
type sharing struct {
	parallel   atomic.Bool
	calledBack atomic.Bool
}

// An outcome is what became of a curve that was computed ahead.
type outcome struct {
	done  bool
	steps int64
	err   *foil.Error // only the host's, which another try might not repeat
}

func (o outcome) usable(stepsLeft int64) bool { return o.done && o.steps <= stepsLeft }

// spread computes the curves after the first on all cores, given what the first
// cost. It only runs ahead: at any trouble it stops, and the caller goes through
// the curves in order and computes those that are missing. Results, errors and
// step counts are therefore the same on any number of cores.
func (g *grapher) spread(curves []Curve, firstCost int64, shared *sharing) []outcome {
	const (
		worthwhile   = 1 << 16 // steps
		workerMemory = 4 << 20 // for recursion; a curve that needs more is left to the caller
	)
	b := &g.m.budget
	count := int(min(int64(runtime.GOMAXPROCS(0)), int64(len(curves)-1), b.MemoryLeft()/(2*workerMemory)))
	if count < 2 || firstCost < worthwhile/int64(len(curves)) || g.m.trace != nil || shared.calledBack.Load() {
		return nil
	}
	ctx, stop := context.WithCancel(b.Context())
	defer stop()
	shared.parallel.Store(true)
	defer shared.parallel.Store(false)

	outcomes := make([]outcome, len(curves))
	var claimed atomic.Int64
	var group sync.WaitGroup
	for range count {
		w := g.newWorker(&machine{budget: b.Fork(ctx, workerMemory), limits: g.m.limits})
		group.Go(func() {
			for i := int(claimed.Add(1)); i < len(curves); i = int(claimed.Add(1)) {
				before := w.m.budget.Steps()
				c, err := w.curve(i)
				if !shared.calledBack.Load() && (err == nil || err.Is(foil.ErrHost)) {
					curves[i], outcomes[i] = c, outcome{true, w.m.budget.Steps() - before, err}
				}
				if err != nil || !outcomes[i].done {
					stop()
					return
				}
			}
		})
	}
	group.Wait()
	return outcomes
}
