package column

import (
	"math"
	"slices"

	"example.com/foil/internal/budget"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/kernel"
)

// A Worker carries out a plan on one goroutine. A term costs a step for each value that
// it has. The methods panic with a *foil.Error, which may have no position.
type Worker struct {
	plan   *Plan
	budget *budget.Budget
	plain  Points
	caller caller

	scalars []float64
	temps   []float64
	hoisted [][]float64
	args    []float64 // of a call for one point

	n, x, y       []float64 // of the current curve
	offset, count int       // of the current column in them
}

// NewWorker returns the first worker, which must Prepare before anything else.
func (p *Plan) NewWorker(b *budget.Budget, plain Points) *Worker {
	first := Worker{plan: p, scalars: p.scalars, hoisted: make([][]float64, p.hoisted)}
	for i := range first.hoisted {
		first.hoisted[i] = make([]float64, p.points)
	}
	return first.Fork(b, plain)
}

// Fork returns a worker for another goroutine, which shares what w has prepared.
func (w *Worker) Fork(b *budget.Budget, plain Points) *Worker {
	return &Worker{
		plan: w.plan, budget: b, plain: plain, caller: caller{budget: b, plain: plain},
		scalars: slices.Clone(w.scalars), temps: make([]float64, w.plan.temps*lanes), hoisted: w.hoisted,
	}
}

// Prepare computes what does not vary with t.
func (w *Worker) Prepare(n []float64) {
	w.n = n
	w.run(0)
	if len(w.plan.stages[code.OnN]) > 0 {
		w.columns(code.OnN, func() {})
	}
}

// Curve fills x and y with the points at t and each n.
func (w *Worker) Curve(n []float64, t float64, x, y []float64) {
	w.n, w.x, w.y, w.scalars[tScalar] = n, x, y, t
	w.run(code.OnT)
	w.columns(code.OnBoth, func() {
		if w.plan.x.place.area != inX {
			store(w.current(x), w.values(w.plan.x))
		}
		if w.plan.y.place.area != inY {
			store(w.current(y), w.values(w.plan.y))
		}
	})
}

// store copies a column, or one value for all its lanes.
func store(out, values []float64) {
	if len(values) == 1 {
		kernel.Fill(out, values[0])
	} else {
		copy(out, values)
	}
}

func (w *Worker) current(all []float64) []float64 { return all[w.offset:][:w.count] }

// values returns the column of t, or its one value if it does not vary with n.
func (w *Worker) values(t *term) []float64 {
	switch i := t.place.index; t.place.area {
	case inScalars:
		return w.scalars[i : i+1]
	case inTemps:
		return w.temps[i*lanes:][:w.count]
	case inHoisted:
		return w.current(w.hoisted[i])
	case inX:
		return w.current(w.x)
	case inY:
		return w.current(w.y)
	}
	return w.current(w.n)
}

// columns runs a stage over all values of n, and calls done after each column.
func (w *Worker) columns(stage code.Inputs, done func()) {
	for w.offset = 0; w.offset < len(w.n); w.offset += lanes {
		w.count = min(lanes, len(w.n)-w.offset)
		w.spend(int64(w.count))
		w.run(stage)
		done()
	}
	w.offset = 0
}

func (w *Worker) spend(steps int64) {
	if err := w.budget.Spend(steps); err != nil {
		panic(err)
	}
}

func (w *Worker) run(stage code.Inputs) {
	for _, t := range w.plan.stages[stage] {
		out := w.values(t)
		w.spend(int64(len(out)))
		switch {
		case t.kind == callTerm:
			w.call(t, out)
		case t.guard != nil:
			guarded(t.op, out, w.values(t.a), w.values(t.b), w.values(t.guard))
		default:
			t.op.Run(out, w.values(t.a), w.values(t.b))
		}
	}
}

// guarded skips the lanes at either end in which guard is not positive. Nothing uses
// what they hold. This saves a graph of five costly pieces a sixth of its instructions.
func guarded(op kernel.Op, out, a, b, guard []float64) {
	start, end := 0, len(guard)
	for start < end && !(guard[start] > 0) {
		start++
	}
	for start < end && !(guard[end-1] > 0) {
		end--
	}
	switch {
	case start == end:
	case len(guard) == 1:
		op.Run(out, a, b)
	default:
		op.Run(out[start:end], part(a, start, end), part(b, start, end))
	}
}

// part returns some lanes of a column, or the one value that stands for all.
func part(values []float64, start, end int) []float64 {
	if len(values) == 1 {
		return values
	}
	return values[start:end]
}

// call computes a callTerm on as many lanes at once as there is memory for. What cannot be
// done on columns, and whatever fails, it leaves to the plain path.
func (w *Worker) call(t *term, out []float64) {
	const fewest = 4
	for start, width := 0, len(out); start < len(out); {
		end := min(start+width, len(out))
		result := gaveUp
		if end-start >= fewest {
			result = w.callOnColumns(t, out, start, end)
		}
		if result == outOfRoom {
			width /= 4
			continue
		}
		for i := start; i < end && result == gaveUp; i++ {
			out[i] = w.callOnPoint(t, i)
		}
		start, width = end, max(width, 1)
	}
}

func (w *Worker) callOnColumns(t *term, out []float64, start, end int) outcome {
	c := &w.caller
	c.t = w.scalars[tScalar]
	column := func(of *term) []float64 { return part(w.values(of), start, end) }
	result := c.try(t, w.current(w.n)[start:end], column, out[start:end])
	if result == done {
		w.spend(c.steps)
	}
	return result
}

func (w *Worker) callOnPoint(t *term, i int) float64 {
	lane := func(values []float64) float64 { return part(values, i, i+1)[0] }
	if t.guard != nil && !(lane(w.values(t.guard)) > 0) {
		return math.NaN()
	}
	w.args = w.args[:0]
	for _, arg := range t.args {
		w.args = append(w.args, lane(w.values(arg)))
	}
	return w.plain.Call(t.call, w.args, w.n[w.offset+i], w.scalars[tScalar])
}
