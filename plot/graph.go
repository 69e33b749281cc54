package plot

import (
	"cmp"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/column"
	"example.com/foil/plot/internal/hint"
)

// A grapher computes the curves of one run.
type grapher struct {
	m    *machine
	x, y *code.Function // nil for one that is n
	n    []float64
	t    axis

	plan *column.Plan // nil if every point takes the plain path
	main *worker
}

// A worker computes curves on one goroutine.
type worker struct {
	*grapher
	m       *machine
	columns *column.Worker // nil without a plan
}

// blame returns the place for an error that no one expression caused.
func (g *grapher) blame() diag.Span { return cmp.Or(g.y, g.x).At }

// curveSize is what a curve is charged beside its points.
const curveSize = 64

// coordinates returns the functions x and y, either of which may be nil.
func (g *globals) coordinates(file foil.Pos) (x, y *code.Function, _ *foil.Error) {
	x, _ = g.funcs.Get("x")
	y, _ = g.funcs.Get("y")
	if x == nil && y == nil {
		err := diag.At(file, "").Errorf(foil.ErrName, "there is no graph: the script defines neither x nor y")
		return nil, nil, diag.Hint(err, g.missingGraphHint())
	}
	for _, fn := range [...]*code.Function{x, y} {
		if fn != nil && !fn.Takes(0, 0) {
			err := fn.At.Errorf(foil.ErrType, "%s gives a coordinate, so it cannot take arguments", fn.Name)
			return nil, nil, diag.Hint(err, hint.Arguments(diag.At(fn.At.Pos, fn.Name)))
		}
	}
	return x, y, nil
}

// newGrapher works out the ranges, and pays for the values of n and for one
// curve or, with all, for every curve.
func newGrapher(m *machine, x, y *code.Function, all bool) (*grapher, *foil.Error) {
	g := &grapher{m: m, x: x, y: y}
	n, err := axisOf(m.cells, nRange)
	if err == nil {
		g.t, err = axisOf(m.cells, tRange)
	}
	if err != nil {
		return nil, g.blame().Place(err)
	}
	curves, larger := int64(1), nRange
	if all {
		curves = int64(g.t.count)
	}
	if curves > int64(n.count) {
		larger = tRange
	}
	err = m.budget.AllocItems(int64(n.count), 8)
	if err == nil {
		err = m.budget.AllocItems(curves, curveSize+16*int64(n.count))
	}
	if err != nil {
		err.Msg = "a grid of " + diag.Count(n.count, "value") + " of n by " + diag.Count(g.t.count, "value") + " of t is too large: " + err.Msg
		return nil, g.blame().Place(blameRange(m.cells, larger, stepPart).Place(err))
	}
	if work := int64(n.count) * n.steps; work > m.budget.StepsLeft() {
		return nil, g.blame().Place(m.budget.Spend(work))
	}
	g.n = make([]float64, n.count)
	for i := range g.n {
		if err := m.budget.Spend(n.steps); err != nil {
			return nil, g.blame().Place(err)
		}
		g.n[i] = n.at(i)
	}
	if len(g.n) > 0 && g.t.count > 0 {
		g.makePlan(len(g.n), g.t.count > 1)
	}
	g.main = g.newWorker(m)
	return g, nil
}

func (g *grapher) makePlan(points int, sameN bool) {
	if !testmode.Shortcuts || g.m.trace != nil {
		return
	}
	plan := column.NewPlan(&g.m.budget, g.m, g.x, g.y, points, sameN)
	if plan != nil && g.m.budget.Alloc(plan.Size()) == nil {
		g.plan = plan
	}
}

func (g *grapher) newWorker(m *machine) *worker {
	w := &worker{grapher: g, m: m}
	switch {
	case g.plan == nil:
	case g.main == nil:
		w.columns = g.plan.NewWorker(&m.budget, m)
	default:
		w.columns = g.main.columns.Fork(&m.budget, m)
	}
	return w
}

// room allocates the points of count curves.
func (g *grapher) room(count int) []float64 { return make([]float64, 2*len(g.n)*count) }

// curve computes curve i at the start of room. Curve 0 must come first, on the
// main worker.
func (w *worker) curve(i int, room []float64) (Curve, *foil.Error) {
	if err := w.m.budget.Spend(w.t.steps); err != nil {
		return Curve{}, w.blame().Place(err)
	}
	count := len(w.n)
	c := Curve{T: w.t.at(i), X: room[:count:count], Y: room[count : 2*count : 2*count]}
	return c, w.fill(c, w.n, i == 0)
}

// fill computes the points of c, which are at the given values of n. The first call
// does what all curves share.
func (w *worker) fill(c Curve, ns []float64, first bool) *foil.Error {
	byPoints := func() {
		for i, n := range ns {
			w.m.n, w.m.t = n, c.T
			c.X[i] = w.m.point(w.x)
			c.Y[i] = w.m.point(w.y)
		}
	}
	if w.columns == nil {
		return w.m.try(byPoints)
	}
	err := w.m.try(func() {
		if first {
			w.columns.Prepare(ns)
		}
		w.columns.Curve(ns, c.T, c.X, c.Y)
	})
	if err == nil {
		return nil
	}
	if !err.Is(foil.ErrCanceled) && w.m.budget.StepsLeft() > 0 {
		// Columns meet errors in another order than points do, and inlined calls
		// leave no backtrace. The plain path finds the error to report.
		err = cmp.Or(w.m.try(byPoints), err)
	}
	return w.blame().Place(err)
}

// all computes every curve, and returns those before the first that failed.
func (g *grapher) all(shared *sharing) ([]Curve, *foil.Error) {
	curves := make([]Curve, g.t.count)
	var ahead []outcome
	var room []float64
	for i := range curves {
		var err *foil.Error
		before := g.m.budget.Steps()
		if i < len(ahead) && ahead[i].usable(g.m.budget.StepsLeft()) {
			err = ahead[i].err
			if failure := g.m.budget.Spend(ahead[i].steps); failure != nil {
				err = g.blame().Place(failure)
			}
		} else {
			if len(room) == 0 {
				room = g.room(min(g.batchSize(1), len(curves)-i))
			}
			curves[i], err = g.main.curve(i, room)
			room = room[2*len(g.n):]
		}
		if err != nil {
			return slices.Clone(curves[:i]), err
		}
		if testmode.Shortcuts && i == 0 {
			ahead = g.spread(curves, g.m.budget.Steps()-before, shared)
		}
	}
	return curves, nil
}
