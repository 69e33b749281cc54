package plot

import (
	"math"
	"slices"

	"example.com/foil/internal/plotcsv"
)

// A Graph is what a run computed. After an error it holds the curves that were
// finished by then.
type Graph struct {
	N      []float64 // the values of n
	Curves []Curve   // one for each value of t, in order
	Steps  int64     // the work done, as Limits.Steps counts it
	NRange Range     // what N was taken from; its Stop may lie beyond the last of N
}

// Equal reports whether g and h have the same points, whatever their Steps and NRange.
func (g *Graph) Equal(h *Graph) bool {
	if g == nil || h == nil {
		return g == h
	}
	return slices.Equal(g.N, h.N) && slices.EqualFunc(g.Curves, h.Curves, Curve.Equal)
}

// table returns the points of g under the header t,n,x,y.
func (g *Graph) table() plotcsv.Table {
	table := plotcsv.Table{N: g.N, T: make([]float64, len(g.Curves)), Columns: []plotcsv.Column{
		{Name: "x", At: func(i int) []float64 { return g.Curves[i].X }},
		{Name: "y", At: func(i int) []float64 { return g.Curves[i].Y }},
	}}
	for i, c := range g.Curves {
		table.T[i] = c.T
	}
	return table
}

// A Curve is the points of a graph at one value of t. X[i] and Y[i] belong to
// the value of n with index i, and are NaN where they are undefined.
type Curve struct {
	T    float64
	X, Y []float64
}

// Len returns the number of points. With XY, it makes a Curve a plotter.XYer
// for gonum.org/v1/plot.
func (c Curve) Len() int { return len(c.X) }

// XY returns point i.
func (c Curve) XY(i int) (x, y float64) { return c.X[i], c.Y[i] }

// Equal reports whether c and d have the same points, and the same undefined ones.
func (c Curve) Equal(d Curve) bool {
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	return c.T == d.T && slices.EqualFunc(c.X, d.X, same) && slices.EqualFunc(c.Y, d.Y, same)
}
