package render

import (
	"context"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/plot"
)

// A Series is one of several graphs in a picture. It gets a colour of its own, and
// an entry in the legend. [plot.Interpreter.EvalY] makes the graph of an expression.
type Series struct {
	Label string
	Graph *plot.Graph
	// Curve is to Graph what Options.Curve is to the main graph. Without it, the
	// samples are drawn as they are.
	Curve func(ctx context.Context, n []float64, t float64) (plot.Curve, error)
}

// A layer is the main graph or a Series, while it is being drawn.
type layer struct {
	Series
	index   int
	point   func(ctx context.Context, n, t float64) (x, y float64, err error) // or nil
	refines bool
	blind   bool // the graph is not to be evaluated any more
}

func (l *layer) canEvaluate() bool { return l.Curve != nil || l.point != nil }

// knots returns the values of n that refining starts from. They are those of the samples,
// and then the stop of the range if the last step falls short of it.
func (l *layer) knots() []float64 {
	n, whole := l.Graph.N, l.Graph.NRange
	if len(n) == 0 {
		return nil
	}
	if rest := whole.Stop - n[len(n)-1]; 0 < rest && rest < whole.Step {
		return append(slices.Clip(n), whole.Stop)
	}
	return n
}

// addLayers checks the graphs, and finds whether any of them moves.
func (j *job) addLayers(g *plot.Graph) {
	if g != nil || len(j.Series) == 0 {
		j.addLayer(&layer{Series: Series{Label: "y", Graph: g, Curve: j.Curve}, point: j.Point})
	}
	for _, s := range j.Series {
		j.addLayer(&layer{Series: s})
	}
	if j.Refine && !slices.ContainsFunc(j.layers, (*layer).canEvaluate) {
		panic(diag.New(foil.ErrType, "Options.Refine needs Options.Curve or Options.Point, to evaluate the graph with"))
	}
	j.Refine = slices.ContainsFunc(j.layers, func(l *layer) bool { return l.refines })
}

func (j *job) addLayer(l *layer) {
	if l.Graph == nil {
		l.Graph = new(plot.Graph)
	}
	g := l.Graph
	l.index = len(j.layers)
	j.layers = append(j.layers, l)
	sameT := func(a, b plot.Curve) bool { return a.T == b.T }
	if l.index > 0 && !slices.EqualFunc(g.Curves, j.times(), sameT) {
		panic(diag.New(foil.ErrType, "the series %s does not have the same values of t as %s", diag.Quote(l.Label), diag.Quote(j.layers[0].Label)))
	}
	for _, c := range g.Curves {
		if len(c.X) != len(c.Y) || len(g.N) > 0 && len(c.X) != len(g.N) {
			panic(diag.New(foil.ErrType, "the curve at t = %v does not have one x and one y for each n", c.T))
		}
		if !j.moves {
			j.spend(c.Len() / 8)
			j.moves = !samePoints(c, g.Curves[0])
		}
	}
	l.refines = j.Refine && !j.NoLines && l.canEvaluate() && len(l.knots()) > 1
}

func samePoints(a, b plot.Curve) bool {
	a.T = b.T
	return a.Equal(b)
}

// times returns a curve for each value of t, which all layers share.
func (j *job) times() []plot.Curve { return j.layers[0].Graph.Curves }

// hasLegend reports whether the layers are to be named.
func (j *job) hasLegend() bool { return len(j.Series) > 0 }

// movesBetweenSamples reports whether a graph with very few samples, all of which keep
// still, changes with t elsewhere. A standing wave that is sampled at its nodes does.
func (j *job) movesBetweenSamples(l *layer) bool {
	const few, probes, times = 8, 8, 12
	if !l.refines || len(l.Graph.N) > few || len(j.times()) < 2 {
		return false
	}
	knots, n := l.knots(), make([]float64, probes)
	for k := range n {
		n[k] = knots[0] + (0.5+irregular(k))*(knots[len(knots)-1]-knots[0])
	}
	first, _ := j.evaluate(l, n, j.times()[0].T)
	return slices.ContainsFunc(evenly(j.times()[1:], times), func(at plot.Curve) bool {
		c, ok := j.evaluate(l, n, at.T)
		return ok && !samePoints(c, first)
	})
}
