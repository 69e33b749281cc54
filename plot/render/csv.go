package render

import (
	"context"
	"io"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/plotcsv"
	"example.com/foil/plot"
)

// CSV writes the header t,n,x,y and a row for each point, with t outermost and
// an undefined coordinate empty. Of the options it uses only T and Series. It writes as
// it goes, so an error may leave part of the text in w.
//
// Each series adds a column of y under its label, and must have the same values of n as
// the first graph. If its x differs, a column for that comes first.
func CSV(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error {
	return diag.Err(diag.Try(func() {
		j := newJob(ctx, g, Options{T: o.T, Series: o.Series})
		times := j.chosen()
		if len(o.T) == 0 {
			times = indices(len(j.times()))
		}
		table := plotcsv.Table{N: j.layers[0].Graph.N}
		for _, i := range times {
			table.T = append(table.T, j.times()[i].T)
		}
		for _, l := range j.layers {
			table.Columns = append(table.Columns, j.columns(l, times)...)
		}
		j.check(table.Write(ctx, w))
	}))
}

// columns returns those that a layer adds, for the curves with the given indices.
func (j *job) columns(l *layer, times []int) []plotcsv.Column {
	g, first := l.Graph, j.layers[0].Graph
	x := plotcsv.Column{Name: "x", At: func(i int) []float64 { return g.Curves[times[i]].X }}
	y := plotcsv.Column{Name: heading(l.Label), At: func(i int) []float64 { return g.Curves[times[i]].Y }}
	sameX := func(a, b plot.Curve) bool { return samePoints(plot.Curve{X: a.X}, plot.Curve{X: b.X}) }
	switch {
	case slices.ContainsFunc(times, func(i int) bool { return g.Curves[i].Len() != len(g.N) }):
		panic(diag.New(foil.ErrType, "the graph has no values of n for its points"))
	case l.index == 0:
	case !slices.Equal(g.N, first.N):
		panic(diag.New(foil.ErrType, "the series %s does not have the same values of n as %s", diag.Quote(l.Label), diag.Quote(j.layers[0].Label)))
	case slices.EqualFunc(g.Curves, first.Curves, sameX):
		return []plotcsv.Column{y}
	default:
		x.Name = "x of " + l.Label
	}
	return []plotcsv.Column{x, y}
}

// heading keeps a label from being taken for another column, or by a spreadsheet for a formula.
func heading(label string) string {
	label = strings.TrimSpace(label)
	if label == "t" || label == "n" || label == "x" || strings.IndexAny(label, "=+-@") == 0 {
		return "y = " + label
	}
	return label
}
