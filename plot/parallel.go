package plot

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"example.com/foil"
	"example.com/foil/internal/host/gofunc"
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
		worthwhile  = 1 << 16 // steps
		leastMemory = 4 << 20 // of a worker, for recursion; a curve that needs more is left to the caller
	)
	b := &g.m.budget
	count := int(min(int64(runtime.GOMAXPROCS(0)), int64(len(curves)-1), b.MemoryLeft()/(2*leastMemory)))
	isCheap := firstCost < worthwhile/int64(len(curves))
	needsOneGoroutine := g.m.trace != nil || shared.calledBack.Load()
	if count < 2 || isCheap || needsOneGoroutine {
		return nil
	}
	ctx, stop := context.WithCancel(b.Context())
	defer stop()
	shared.parallel.Store(true)
	defer shared.parallel.Store(false)

	outcomes := make([]outcome, len(curves))
	size := g.batchSize(count)
	batches := make(chan batch, len(curves)/size+1)
	var group sync.WaitGroup
	for k := range count {
		memory := b.MemoryLeft() / int64(2*count)
		w := g.newWorker(&machine{budget: b.Fork(ctx, memory), cells: g.m.cells, guard: gofunc.Guard{Caller: g.m.guard.Caller}})
		group.Go(func() {
			if k == count-1 { // the last to be started is the first to run
				g.deal(ctx, size, batches)
			}
			for batch := range batches {
				for i := batch.start; i < batch.end; i++ {
					before := w.m.budget.Steps()
					c, err := w.curve(i, batch.room[2*len(g.n)*(i-batch.start):])
					if !shared.calledBack.Load() && (err == nil || err.Is(foil.ErrHost)) {
						curves[i], outcomes[i] = c, outcome{true, w.m.budget.Steps() - before, err}
					}
					if err != nil || !outcomes[i].done {
						stop()
						return
					}
				}
			}
		})
	}
	group.Wait()
	return outcomes
}

// A batch is a run of curves for one worker, with room for their points.
type batch struct {
	start, end int
	room       []float64
}

// batchSize makes batches large enough to be worth handing over, but leaves
// each worker several, so that the workers end together.
func (g *grapher) batchSize(workers int) int {
	const points, perWorker = 1 << 16, 16
	return max(1, min(points/max(len(g.n), 1), g.t.count/(workers*perWorker)))
}

// deal sends the curves after the first in batches. One worker allocates them
// all before it joins the others, because two that allocate at once contend for
// the heap, and lose about a sixth of their speed.
func (g *grapher) deal(ctx context.Context, size int, batches chan<- batch) {
	defer close(batches)
	for start := 1; start < g.t.count && ctx.Err() == nil; {
		count := min(size, g.t.count-start)
		batches <- batch{start, start + count, g.room(count)}
		start += count
	}
}
