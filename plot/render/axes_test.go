package render_test

import (
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot/render"
)

func TestRefiningRunsToTheStop(t *testing.T) {
	o := render.Options{Refine: true}
	circle := lines(draw(t, render.SVG, "con nstart = 0 con nstop = 2pi con tstop = 0 def x = cos(n) def y = sin(n)", o, false))[0]
	Equal(t, "the end of a circle", circle[len(circle)-1], circle[0])

	o.Series = seriesOf(t, "con tstop = 0", "n")
	g := o.Series[0].Graph
	g.N, g.Curves[0].X, g.Curves[0].Y = g.N[:51], g.Curves[0].X[:51], g.Curves[0].Y[:51]
	labels := submatches(`text-anchor="middle">([^<]*)<`, drawSeries(t, render.SVG, o))
	Equal(t, "the end of a graph that the host has cut short", labels[len(labels)-1], "-5.0")
	o.Series = nil

	const period = "con nstart = 0 con nstop = 0.02 con tstop = 0.2 "
	s := readSheet(t, period+"def y = 325 sin(2pi 50 n)", o)
	for n := 0.0; n <= 0.02; n += 0.0001 {
		if off := s.off(n, 325*math.Sin(100*math.Pi*n)); off > 0.6 {
			t.Fatalf("at %v the line is %v pixels off", n, off)
		}
	}
	Equal(t, "frames of a wave whose one sample keeps still", len(lines(draw(t, render.AnimatedSVG, period+"def y = t sin(2pi 50 n)", o, false))), 3)
}

func TestLogTicks(t *testing.T) {
	for view, want := range map[render.Interval]string{
		{Min: 1, Max: 1e5}:        "1 10 100 1000 10000 1e5",
		{Min: 0.1, Max: 20}:       "0.1 0.2 0.5 1 2 5 10 20",
		{Min: 1e-40, Max: 1e20}:   "1e-40 1e-30 1e-20 1e-10 1 1e10 1e20",
		{Min: 100, Max: 104}:      "100 101 102 103 104",
		{Min: 2e-5, Max: 1.2e-3}:  "2e-5 5e-5 1e-4 2e-4 5e-4 0.001",
		{Min: 1e-290, Max: 1e300}: "1e-200 1e-100 1 1e100 1e200 1e300",
	} {
		svg := draw(t, render.SVG, "con tstop = 0 def y = n", render.Options{LogY: true, Y: view, Height: 360}, true)
		Equal(t, "labels", strings.Join(submatches(`text-anchor="end">([^<]*)<`, svg), " "), want)
	}
	err := render.SVG(t.Context(), io.Discard, nil, render.Options{LogX: true, X: render.Interval{Min: 0, Max: 5}})
	WantError(t, err, foil.ErrRange, "", "positive")
}

func TestLogAxes(t *testing.T) {
	for _, refine := range []bool{false, true} {
		o := render.Options{LogY: true, Refine: refine}
		Equal(t, "arches of a sine", len(lines(draw(t, render.SVG, "con tstop = 0 def y = sin(n)", o, false))), 4)
	}
	// The first step holds all but the last two powers of ten, and a wave for each.
	o := render.Options{LogX: true, Refine: true, X: render.Interval{Min: 1e-16, Max: 10}, Y: render.Interval{Min: -1, Max: 1}}
	s := sheet{lines: lines(draw(t, render.SVG, "con nstart = 0 con nstop = 10 con tstop = 0 def y = 0.9sin(2pi log(10, n))", o, false)), pixel: [2]float64{1, 1}}
	Equal(t, "lines", len(s.lines), 1)
	left, width := s.lines[0][0][0], extent(s.lines[0], 0)
	for share := 0.0; share <= 1; share += 0.001 {
		if off := s.off(left+share*width, 272-256*0.9*math.Sin(2*math.Pi*17*share)); off > 0.6 {
			t.Fatalf("%v of the way across, the line is %v pixels off", share, off)
		}
	}
	svg := draw(t, render.SVG, "con tstop = 0 def y = n^2", render.Options{LogX: true, LogY: true, Refine: true}, false)
	Equal(t, "a power law", submatches(`text-anchor="end">([^<]*)<`, svg), strings.Fields("0.01 0.1 1 10 100"))
	o = render.Options{LogX: true, LogY: true, Refine: true, X: render.Interval{Min: 0.001, Max: 10}}
	svg = draw(t, render.SVG, "con tstop = 0 def y = 1/n", o, false)
	Equal(t, "a pole at 0 cuts nothing off", submatches(`text-anchor="end">([^<]*)<`, svg), strings.Fields("0.1 1 10 100 1000"))
}

func TestAnOpenEndIsFitted(t *testing.T) {
	s := readSheet(t, "con tstop = 0 def y = n^2 + 50", render.Options{X: render.Interval{Min: math.Inf(-1), Max: -5}, Y: render.Interval{Min: 0, Max: math.Inf(1)}})
	Equal(t, "the ends of y", []float64{math.Round(s.bottom), math.Round(s.top)}, []float64{0, 156})
	Equal(t, "the last x", math.Round(s.lines[0][len(s.lines[0])-1][0]), -5)
	for _, bad := range []render.Interval{{Min: math.Inf(1), Max: math.Inf(1)}, {Min: math.NaN(), Max: 1}, {Min: -1e308, Max: 0}} {
		WantError(t, render.SVG(t.Context(), io.Discard, nil, render.Options{X: bad}), foil.ErrRange, "", "cannot show")
	}
}

func TestAFittedAxisHoldsTheLineUpToTheEdges(t *testing.T) {
	for _, c := range []struct {
		src       string
		o         render.Options
		low, high float64 // of the line within the view
	}{
		{"def y = n", render.Options{X: render.Interval{Min: 1, Max: 4}, Refine: true}, 1, 4},
		{"def y = 100/n^2", render.Options{X: render.Interval{Min: 0.53, Max: 9}, Refine: true}, 1.23, 356},
		{"con nstep = 5 def y = n^2", render.Options{X: render.Interval{Min: 1, Max: 9}}, 5, 85},
		{"con nstep = 5 def y = n^2", render.Options{X: render.Interval{Min: 1, Max: 4}}, 5, 20},
		{"def y = n + 1000(n > 4.07)", render.Options{X: render.Interval{Min: 1, Max: 4.05}}, 1, 4},
		{"def y = n + 1000(n > 4.07)", render.Options{X: render.Interval{Min: 1, Max: 4.05}, Refine: true}, 1, 4.05},
	} {
		s := readSheet(t, "con tstop = 0 "+c.src, c.o)
		span := c.high - c.low
		if math.Abs(s.bottom-(c.low-0.04*span)) > span/100 || math.Abs(s.top-(c.high+0.04*span)) > span/100 {
			t.Errorf("%s: y runs from %v to %v, want a little more than %v to %v", c.src, s.bottom, s.top, c.low, c.high)
		}
	}
}

func TestDotsAlone(t *testing.T) {
	s := readSheet(t, "con tstop = 0 con nstep = 2 def y = n^2", render.Options{NoLines: true, Refine: true})
	Equal(t, "lines and dots", []int{len(s.lines), s.dots}, []int{0, 11})
}

func TestAdvice(t *testing.T) {
	far := render.Interval{Min: 20, Max: 100}
	for _, c := range []struct {
		src  string
		o    render.Options
		says string
	}{
		{"def x = cos(t) def y = sin(t)", render.Options{Refine: true}, "a curve runs along n"},
		{"def x = cos(t) def y = sin(t)", render.Options{T: []float64{0, 0.1}}, ""},
		{"def x = t cos(n) def y = t sin(n)", render.Options{}, "one dot at t = 0"},
		{"con nstart = 0 con nstop = 0.02 def y = n", render.Options{}, "smaller nstep"},
		{"con nstop = nstart def y = n", render.Options{}, ""},
		{"def y = 1/(n == 5)", render.Options{}, ""},
		{"def y = sqrt(n)", render.Options{X: far, Refine: true}, "its x runs from 0 to 10"},
		{"def y = sqrt(n)", render.Options{Y: far}, "outside the view"},
		{"con nstep = 20 def y = 100n", render.Options{Y: far}, ""},
		{"def y = -n^2", render.Options{LogY: true}, "positive"},
		{"def y = n", render.Options{Series: seriesOf(t, "con tstop = 0.1", "sqrt(-1)")}, `"sqrt(-1)" has no defined points`},
	} {
		var warnings []string
		c.o.Warn = func(w *foil.Error) { warnings = append(warnings, w.Msg) }
		draw(t, render.SVG, "con tstop = 0.1 "+c.src, c.o, false)
		if len(warnings) != min(len(c.says), 1) || slices.ContainsFunc(warnings, func(w string) bool { return !strings.Contains(w, c.says) }) {
			t.Errorf("%s warns %q, want %q", c.src, warnings, c.says)
		}
	}
}
