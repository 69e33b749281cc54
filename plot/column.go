package plot

import "example.com/foil/internal/diag"

// A worker carries out a plan on one goroutine. Its methods panic with a
// *foil.Error.
type worker struct {
	*grapher
	m       *machine
	scalars []float64
	temps   []float64
	spread  [3][lanes]float64 // scalar operands, repeated to make columns

	current       Curve
	offset, count int // of the current column, among the values of n
}

// values returns the column of t, or its one value if it does not vary with n.
func (w *worker) values(t *term) []float64 {
	switch i := t.place.index; t.place.area {
	case inScalars:
		return w.scalars[i : i+1]
	case inTemps:
		return w.temps[i*lanes:][:w.count]
	case inHoisted:
		return w.hoisted[i][w.offset:][:w.count]
	case inX:
		return w.current.X[w.offset:][:w.count]
	case inY:
		return w.current.Y[w.offset:][:w.count]
	}
	return w.n[w.offset:][:w.count]
}

// column returns count values of t, using w.spread[spare] if it has only one.
func (w *worker) column(t *term, count, spare int) []float64 {
	values := w.values(t)
	if len(values) == count {
		return values
	}
	return fill(w.spread[spare][:count], values[0])
}

// columns runs a stage over all values of n, and calls done after each column.
func (w *worker) columns(stage inputs, done func()) {
	for w.offset = 0; w.offset < len(w.n); w.offset += lanes {
		w.count = min(lanes, len(w.n)-w.offset)
		w.spend(w.count)
		w.run(stage)
		done()
	}
}

func (w *worker) spend(steps int) {
	if err := w.m.budget.Spend(int64(steps)); err != nil {
		w.m.fail(w.blame(), err)
	}
}

func (w *worker) run(stage inputs) {
	for _, t := range w.plan.stages[stage] {
		out := w.values(t)
		w.spend(len(out))
		switch {
		case t.kind == callTerm:
			w.calls(t, out)
		case t.guard != nil:
			guarded(t, out, w.column(t.a, len(out), 0), w.column(t.b, len(out), 1), w.column(t.guard, len(out), 2))
		case t.kind == nativeTerm:
			native(t.fn, out, w.column(t.a, len(out), 0), w.column(t.b, len(out), 1))
		case !withScalar(t.op, out, w.values(t.a), w.values(t.b)):
			elementwise(t.op, out, w.column(t.a, len(out), 0), w.column(t.b, len(out), 1))
		}
	}
}

// calls hands a call to the plain path, once for each point that needs it.
func (w *worker) calls(t *term, out []float64) {
	m := w.m
	lane := func(of *term, i int) float64 {
		values := w.values(of)
		return values[min(i, len(values)-1)]
	}
	for i := range out {
		if t.guard != nil && !(lane(t.guard, i) > 0) {
			out[i] = undefined()
			continue
		}
		if m.t = w.scalars[tScalar]; t.inputs&onN != 0 {
			m.n = w.n[w.offset+i]
		}
		for _, arg := range t.args {
			m.values = append(m.values, lane(arg, i))
		}
		for _, fn := range t.funcs {
			m.closures = append(m.closures, closure{fn: fn})
		}
		out[i] = m.invoke(t.site, closure{fn: t.fn}, len(t.args))
	}
}

// prepare computes what does not vary with t.
func (w *worker) prepare() {
	w.run(0)
	if len(w.plan.stages[onN]) > 0 {
		w.columns(onN, func() {})
	}
}

// byColumns fills c by the plan.
func (w *worker) byColumns(c Curve) {
	w.current, w.scalars[tScalar] = c, c.T
	w.run(onT)
	w.columns(onBoth, func() {
		if w.plan.x.place.area != inX {
			copy(c.X[w.offset:], w.column(w.plan.x, w.count, 0))
		}
		if w.plan.y.place.area != inY {
			copy(c.Y[w.offset:], w.column(w.plan.y, w.count, 0))
		}
	})
}

// byPoints fills c by the plain path.
func (w *worker) byPoints(c Curve) {
	for i, n := range w.n {
		w.m.n, w.m.t = n, c.T
		c.X[i] = w.m.point(w.x)
		c.Y[i] = w.m.point(w.y)
	}
}

// blame returns the place for an error that no one expression caused.
func (g *grapher) blame() diag.Span {
	if g.y != nil {
		return g.y.at
	}
	return g.x.at
}
