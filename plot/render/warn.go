package render

import (
	"cmp"
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/plot"
)

// This file warns of pictures that are right, but are unlikely to be what was meant.
// Its passes over the frames are no longer than those that have been paid for.

// warn notes a warning, unless the same has been noted.
func (j *job) warn(kind error, format string, args ...any) {
	w := diag.New(kind, format, args...)
	if !slices.ContainsFunc(j.warnings, func(old *foil.Error) bool { return old.Msg == w.Msg }) {
		j.warnings = append(j.warnings, w)
	}
}

// warnOfPicture warns of each layer that shows nothing in area, or only a dot.
func (j *job) warnOfPicture(area box) {
	for _, l := range j.layers {
		name, frames := "the graph", j.framesOf(l)
		if j.hasLegend() {
			name = diag.Quote(l.Label)
		}
		all := extent(frames)
		switch isEmpty := all.x.Min > all.x.Max; {
		case isEmpty && (j.LogX || j.LogY) && slices.ContainsFunc(l.Graph.Curves, isDefinedSomewhere):
			j.warn(foil.ErrRange, "%s has no point that a log axis can show, since that takes a positive value", name)
		case isEmpty && !j.empty:
			j.warn(foil.ErrRange, "%s has no defined points", name)
		case isEmpty:
		case !j.isFitted() && !slices.ContainsFunc(frames, area.shows):
			x, y := fromAxis(all.x, j.LogX), fromAxis(all.y, j.LogY)
			j.warn(foil.ErrRange, "%s lies outside the view: its x runs from %.4g to %.4g, and its y from %.4g to %.4g; to draw more of it, set nstart and nstop",
				name, x.Min, x.Max, y.Min, y.Max)
		case len(frames) == 1 && all.x.span() == 0 && all.y.span() == 0:
			j.warnOfDot(name, frames[0])
		}
	}
}

// warnOfDot says why the only frame of a layer is a single point.
func (j *job) warnOfDot(name string, f *frame) {
	g := f.layer.Graph
	switch {
	case len(g.N) == 1 && len(f.layer.knots()) > 1:
		j.warn(foil.ErrRange, "%s is one dot, since nstep is longer than the range of n; set a smaller nstep", name)
	case len(g.N) < 2 || !keepsToOnePoint(f.samples.X, f.samples.Y):
	case slices.ContainsFunc(g.Curves, func(c plot.Curve) bool { return !keepsToOnePoint(c.X, c.Y) }):
		j.warn(foil.ErrRange, "%s is one dot at t = %v; choose another value of t to see a curve", name, f.T)
	default:
		j.warn(foil.ErrRange, "%s is one dot, since x and y do not change with n; a curve runs along n, and t only moves it, so write x and y in terms of n", name)
	}
}

// keepsToOnePoint reports whether x and y are each the same throughout, or undefined throughout.
func keepsToOnePoint(x, y []float64) bool {
	isConstant := func(values []float64) bool {
		return !slices.ContainsFunc(values, func(v float64) bool { return cmp.Compare(v, values[0]) != 0 })
	}
	return isConstant(x) && isConstant(y)
}

// extent returns the least view that holds the frames. Without a point, each Min is above its Max.
func extent(frames []*frame) view {
	v := view{nowhere(), nowhere()}
	for _, f := range frames {
		for i, x := range f.X {
			// The largest float stands for a pole, and is no point of the graph.
			if max(math.Abs(x), math.Abs(f.Y[i])) < math.MaxFloat64 {
				v = view{v.x.with(x), v.y.with(f.Y[i])}
			}
		}
	}
	return v
}

func fromAxis(i Interval, log bool) Interval {
	if log {
		return Interval{math.Pow(10, i.Min), math.Pow(10, i.Max)}
	}
	return i
}

// shows reports whether any of f is in b.
func (b box) shows(f *frame) (shown bool) {
	f.pieces(func(start, end int) {
		for i := start; i < end && !shown; i++ {
			next := min(i+1, end-1)
			_, _, shown = b.clip(b.place(f.X[i], f.Y[i]), b.place(f.X[next], f.Y[next]))
		}
	})
	return shown
}
