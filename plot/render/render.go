// Package render draws the graphs that package plot computes.
//
// [SVG], [PNG] and [Text] draw one value of t, or several overlaid. [GIF] and
// [AnimatedSVG] play through them, [HTML] is a page for exploring them, and
// [CSV] lists the points. All are [Format] functions, and all give a good
// picture with the zero [Options]: axes, a grid, the value of t, and one view
// for all frames that is not thrown off by poles. Each can show several graphs
// together, given as [Series].
//
// The functions are safe for concurrent use, and do not modify the graph.
package render

import (
	"context"
	"io"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/plot"
)

// A Format writes a graph to w. An error is a [*foil.Error]. The picture
// formats write nothing unless the drawing succeeds.
type Format func(ctx context.Context, w io.Writer, g *plot.Graph, o Options) error

// Options adjusts a picture. A zero field means its default.
type Options struct {
	// Width and Height are in pixels, by default 800 by 560. For Text they are
	// in characters, by default 80 by 24.
	Width, Height int

	// X and Y are the parts of the axes to show. By default they fit the data.
	X, Y Interval
	// Scale says whether a unit is as long on both axes.
	Scale Scale
	// LogX and LogY make an axis logarithmic. The line breaks where that
	// coordinate is not positive.
	LogX, LogY bool

	// Series are drawn with the main graph, which may then be nil, and is otherwise
	// labelled y. All must have the same values of t, and they move together.
	Series []Series

	// T picks the curves to draw: for each value, the one whose t is nearest.
	// By default a still picture has the first curve with a defined point, and
	// an animation has them all, or every so many if that keeps it under 4 MB.
	T []float64
	// Animate makes HTML play through the curves that T picks, where it would overlay them.
	Animate bool

	Title          string  // above the plot
	XLabel, YLabel string  // along the axes
	FPS            float64 // frames a second, from 0.01 to 50; by default 20

	// Point evaluates the graph between its samples, as the method of a
	// plot.Interpreter does. It tells a jump or a pole, where the line breaks,
	// from a steep slope. Without it, only poles break the line, and they are
	// recognized by the shape of the samples.
	Point func(ctx context.Context, n, t float64) (x, y float64, err error)
	// Curve is like Point for many values of n, and is much faster for Refine.
	Curve func(ctx context.Context, n []float64, t float64) (plot.Curve, error)

	// Refine adds points between the samples until the line is within half a
	// pixel of the graph, and fits the view to those too. It goes on past the last
	// sample to the stop of the graph's NRange. It needs Curve or Point.
	Refine bool
	// Points marks each sample with a dot.
	Points bool
	// NoLines draws those dots alone.
	NoLines bool

	// Limits bounds the drawing. Points and pixels count as steps, and images
	// and encoded text as memory. All calls of an interpreter's Point and Curve
	// together may take as many steps again; after that, what is known is drawn.
	Limits foil.Limits
	// Progress is called after each frame.
	Progress func(done, total int)
	// Warn is told how a picture falls short, or why it shows nothing or only a dot,
	// once it has been drawn.
	Warn func(*foil.Error)
}

// An Interval is part of an axis. The zero Interval means to fit the data. So does an
// infinite end, for that end alone: Interval{0, math.Inf(1)} starts at 0.
type Interval struct{ Min, Max float64 }

// A Scale relates the units of the two axes.
type Scale int

// The scales.
const (
	// AutoScale makes the units equal for a figure such as a circle, and lets
	// the graph of a function fill the picture.
	AutoScale  Scale = iota
	EqualScale       // widens one axis until the units are equal
	FreeScale        // scales each axis by itself
)

// A job is one call of a Format. Its methods panic with a *foil.Error.
type job struct {
	Options
	budget   budget.Budget
	layers   []*layer
	frames   []*frame // those of all layers for one t, then for the next
	moments  []moment // the same frames, for each t
	asked    view     // X and Y in the units of the axes, infinite where they are to be fitted
	moves    bool     // the curves are not all alike
	empty    bool     // the frames have no point to draw
	probes   int      // calls of Point so far
	warnings []*foil.Error
	decimals int // in a label of t
}

// run draws with the given function, and writes the result to w.
func run(ctx context.Context, w io.Writer, g *plot.Graph, o Options, draw func(*job) []byte) error {
	var j *job
	var data []byte
	attempt := func() {
		j = newJob(ctx, g, o)
		data = draw(j)
	}
	err := diag.Try(attempt)
	if o.Refine && err != nil && err.Is(foil.ErrLimit) {
		tooMuch := err
		o.Refine = false
		err = diag.Try(attempt)
		if err == nil {
			j.warn(foil.ErrLimit, "only the samples are drawn, since to refine them %s", tooMuch.Msg)
		}
	}
	if err == nil {
		err = budget.Write(w, data)
	}
	for i := 0; err == nil && o.Warn != nil && i < len(j.warnings); i++ {
		o.Warn(j.warnings[i])
	}
	return diag.Err(err)
}

func newJob(ctx context.Context, g *plot.Graph, o Options) *job {
	if ctx == nil {
		panic(diag.NoContext())
	}
	j := &job{Options: o}
	if o.Limits.Steps > 0 && budget.AllowanceOf(ctx) == nil {
		ctx = budget.WithAllowance(ctx, o.Limits.Steps)
	}
	j.budget.Start(ctx, o.Limits)
	j.spend(1)
	j.addLayers(g)
	j.asked = view{askedFor(o.X, o.LogX), askedFor(o.Y, o.LogY)}
	j.Points = o.Points || o.NoLines
	if j.FPS == 0 {
		j.FPS = 20
	} else if valid := 0.01 <= j.FPS && j.FPS <= 50; !valid {
		panic(diag.New(foil.ErrRange, "the frame rate must be from 0.01 to 50, but it is %v", j.FPS))
	}
	return j
}

func (j *job) check(err *foil.Error) {
	if err != nil {
		panic(err)
	}
}

func (j *job) spend(steps int) { j.check(j.budget.Spend(int64(steps))) }

func (j *job) progress(done, total int) {
	j.check(j.budget.Check())
	if j.Progress != nil {
		j.Progress(done, total)
	}
}

// size settles Width and Height, given their defaults and least values.
func (j *job) size(width, height, minWidth, minHeight int) {
	const largest = 16384
	if j.Width == 0 {
		j.Width = width
	}
	if j.Height == 0 {
		j.Height = height
	}
	if j.Width < minWidth || j.Height < minHeight {
		panic(diag.New(foil.ErrRange, "a size of %d by %d is too small: the least is %d by %d", j.Width, j.Height, minWidth, minHeight))
	}
	if max(j.Width, j.Height) > largest {
		panic(diag.New(foil.ErrLimit, "a size of %d by %d passes the limit of %d on a side", j.Width, j.Height, largest))
	}
}
