package plot

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A grapher computes the curves of one run.
type grapher struct {
	m    *machine
	x, y *function // nil for one that is n
	n    []float64
	t    axis

	plan    *plan // nil if every point takes the plain path
	hoisted [][]float64
	main    *worker
}

// curveSize is what a curve is charged beside its points.
const curveSize = 64

// coordinates returns the functions x and y, either of which may be nil.
func (g *globals) coordinates(file foil.Pos) (x, y *function, _ *foil.Error) {
	x, _ = g.funcs.Get("x")
	y, _ = g.funcs.Get("y")
	if x == nil && y == nil {
		err := diag.At(file, "").Errorf(foil.ErrName, "there is no graph: the script defines neither x nor y")
		return nil, nil, diag.Hint(err, "add a function such as def y = n^2")
	}
	for _, fn := range [...]*function{x, y} {
		if fn != nil && !fn.takes(0, 0) {
			err := fn.at.Errorf(foil.ErrType, "%s gives a coordinate, so it cannot take arguments", fn.name)
			return nil, nil, diag.Hint(err, "write it in terms of n and t, as in def y = n^2")
		}
	}
	return x, y, nil
}

// newGrapher works out the ranges, and pays for the values of n and for one
// curve or, with all, for every curve.
func newGrapher(m *machine, x, y *function, all bool) (*grapher, *foil.Error) {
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
		if curves = int64(g.t.count); g.t.count > n.count {
			larger = tRange
		}
	}
	if err = m.budget.AllocItems(int64(n.count), 8); err == nil {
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
	g.makePlan()
	g.main = g.newWorker(m)
	return g, nil
}

func (g *grapher) makePlan() {
	if g.m.trace != nil || len(g.n) == 0 || g.t.count == 0 {
		return
	}
	p := newPlan(g)
	if p == nil || g.m.budget.Alloc(8*(int64(p.temps*lanes)+int64(p.hoisted)*int64(len(g.n)))) != nil {
		return
	}
	g.plan, g.hoisted = p, make([][]float64, p.hoisted)
	for i := range g.hoisted {
		g.hoisted[i] = make([]float64, len(g.n))
	}
}

func (g *grapher) newWorker(m *machine) *worker {
	w := &worker{grapher: g, m: m}
	if g.plan != nil {
		w.scalars, w.temps = g.plan.scalars, make([]float64, g.plan.temps*lanes)
		if g.main != nil {
			w.scalars = slices.Clone(w.scalars)
		}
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
	if w.plan == nil {
		return c, w.m.try(func() { w.byPoints(c) })
	}
	err := w.m.try(func() {
		if i == 0 {
			w.prepare()
		}
		w.byColumns(c)
	})
	if err != nil && !err.Is(foil.ErrCanceled) && w.m.budget.StepsLeft() > 0 {
		// Columns meet errors in another order than points do, and inlined calls
		// leave no backtrace. The plain path finds the error to report.
		if first := w.m.try(func() { w.byPoints(c) }); first != nil {
			err = first
		}
	}
	return c, err
}

// all computes every curve, and returns those before the first that failed.
func (g *grapher) all(shared *sharing) ([]Curve, *foil.Error) {
	curves := make([]Curve, g.t.count)
	var ahead []outcome
	for i := range curves {
		var err *foil.Error
		before := g.m.budget.Steps()
		if i < len(ahead) && ahead[i].usable(g.m.budget.StepsLeft()) {
			if err = g.m.budget.Spend(ahead[i].steps); err != nil {
				err = g.blame().Place(err)
			} else {
				err = ahead[i].err
			}
		} else {
			curves[i], err = g.main.curve(i, g.room(1))
		}
		if err != nil {
			return slices.Clone(curves[:i]), err
		}
		if i == 0 {
			ahead = g.spread(curves, g.m.budget.Steps()-before, shared)
		}
	}
	return curves, nil
}
