package console

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/plot"
	"example.com/foil/plot/render"
)

// FormatOf returns the format that the ending of path stands for, and Text for
// no path. An SVG is animated unless still is set.
func FormatOf(path string, still bool) (render.Format, error) {
	ending := strings.ToLower(filepath.Ext(path))
	format := map[string]render.Format{
		".svg": render.AnimatedSVG, ".png": render.PNG, ".gif": render.GIF, ".html": render.HTML, ".htm": render.HTML, ".csv": render.CSV,
	}[ending]
	switch {
	case path == "":
		return render.Text, nil
	case format == nil:
		return nil, fmt.Errorf("cannot tell the format of %s; end the name in .svg, .png, .gif, .html or .csv", path)
	case ending == ".svg" && still:
		return render.SVG, nil
	}
	return format, nil
}

// ChoseStep reports whether the step of n has been set, so that the samples are meant as they are.
func ChoseStep(in *plot.Interpreter) bool { return slices.Contains(in.Names(), "nstep") }

// Draw writes g, which in has computed, to the file at path, which it replaces only on
// success, or for no path to c.Out. With o.Series, g may be nil.
func (c Console) Draw(ctx context.Context, path string, format render.Format, in *plot.Interpreter, g *plot.Graph, o render.Options) error {
	var warnings []*foil.Error
	o.Limits, o.Warn = in.Limits, func(w *foil.Error) { warnings = append(warnings, w) }
	var seen watcher
	if g != nil {
		o.Point, o.Curve = in.Point, seen.watch(g, in.Curve)
	}
	o.Series = slices.Clone(o.Series)
	for i, s := range o.Series {
		o.Series[i].Curve = seen.watch(s.Graph, s.Curve)
	}
	if in.Limits.Steps > 0 {
		ctx = budget.WithAllowance(ctx, in.Limits.Steps-seen.steps)
	}
	defer func() {
		for _, w := range warnings {
			c.Notef("foil: warning: %s", w.Msg)
		}
	}()
	if path == "" {
		if columns, rows := c.Size(); o.Width == 0 {
			o.Width, o.Height = max(30, min(columns, 120)), max(8, min(rows-2, 32))
		}
		return format(ctx, c.Out, g, o)
	}
	bar := progressBar{w: c.Err, due: time.Now().Add(300 * time.Millisecond)}
	if _, ok := Terminal(c.Err); ok && os.Getenv("TERM") != "dumb" {
		o.Progress = bar.show
	}
	err := replaceFile(ctx, path, func(w io.Writer) error { return format(ctx, w, g, o) })
	bar.clear()
	if err == nil && !seen.point {
		c.Notef("foil: the graph has no defined points, so %s shows none", path)
	}
	return err
}

// A watcher sums up the graphs of a picture, and what is evaluated between their samples.
type watcher struct {
	steps int64
	point bool // one is defined
}

type curveFunc = func(ctx context.Context, n []float64, t float64) (plot.Curve, error)

// watch takes note of g, and returns a function that also does so for each result of curve.
func (w *watcher) watch(g *plot.Graph, curve curveFunc) curveFunc {
	w.steps += g.Steps
	w.point = w.point || slices.ContainsFunc(g.Curves, hasPoint)
	return func(ctx context.Context, n []float64, t float64) (plot.Curve, error) {
		c, err := curve(ctx, n, t)
		w.point = w.point || hasPoint(c)
		return c, err
	}
}

func hasPoint(c plot.Curve) bool {
	for i := range c.X {
		if max(math.Abs(c.X[i]), math.Abs(c.Y[i])) <= math.MaxFloat64 {
			return true
		}
	}
	return false
}

// A progressBar appears only once the work has taken a while. Failing to draw
// it is no reason to stop.
type progressBar struct {
	w     io.Writer
	due   time.Time
	shown bool
}

func (b *progressBar) show(done, total int) {
	const width = 24
	if now := time.Now(); now.After(b.due) || b.shown && done == total {
		b.due, b.shown = now.Add(100*time.Millisecond), true
		_, _ = fmt.Fprintf(b.w, "\r\x1b[K[%-*s] frame %d of %d", width, strings.Repeat("=", width*done/total), done, total)
	}
}

func (b *progressBar) clear() {
	if b.shown {
		_, _ = io.WriteString(b.w, "\r\x1b[K")
	}
}
