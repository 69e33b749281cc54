package render_test

import (
	"context"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
	"example.com/foil/plot/render"
)

// A sheet is a still SVG, read back into the units of the graph by its grid and labels.
type sheet struct {
	lines       [][][2]float64
	dots        int
	pixel       [2]float64 // in units
	bottom, top float64
	yLabels     []string
}

func readSheet(t *testing.T, src string, o render.Options) (s sheet) {
	t.Helper()
	svg := draw(t, render.SVG, src, o, false)
	number := func(text string) float64 { return Must(strconv.ParseFloat(text, 64)) }
	var toUnits [2]func(float64) float64
	for axis, anchor := range [...]string{"middle", "end"} {
		ticks := regexp.MustCompile(`<text x="(\S*)" y="(\S*)" .* text-anchor="`+anchor+`">(.*)<`).FindAllStringSubmatch(svg, -1)
		first, last := ticks[0], ticks[len(ticks)-1]
		s.pixel[axis] = (number(last[3]) - number(first[3])) / (number(last[1+axis]) - number(first[1+axis]))
		toUnits[axis] = func(at float64) float64 {
			return number(first[3]) + (at+4.5*float64(axis)-number(first[1+axis]))*s.pixel[axis]
		}
	}
	s.lines, s.dots, s.yLabels = lines(svg), strings.Count(svg, "<circle"), submatches(`text-anchor="end">([^<]*)<`, svg)
	s.bottom, s.top = toUnits[1](528), toUnits[1](16)
	for _, line := range s.lines {
		for i, p := range line {
			line[i] = [2]float64{toUnits[0](p[0]), toUnits[1](p[1])}
		}
	}
	return s
}

// off returns the pixels from a point to the nearest line.
func (s sheet) off(x, y float64) float64 {
	nearest := math.Inf(1)
	for _, line := range s.lines {
		for i := 1; i < len(line); i++ {
			px, py := (x-line[i-1][0])/s.pixel[0], (y-line[i-1][1])/s.pixel[1]
			dx, dy := (line[i][0]-line[i-1][0])/s.pixel[0], (line[i][1]-line[i-1][1])/s.pixel[1]
			share := max(0, min((px*dx+py*dy)/(dx*dx+dy*dy+1e-9), 1))
			nearest = min(nearest, math.Hypot(px-share*dx, py-share*dy))
		}
	}
	return nearest
}

func TestRefinedLinesFollowTheGraph(t *testing.T) {
	for y, c := range map[string]struct {
		lines     int
		low, high float64 // must be in view; an infinity says that the lines run off there
	}{
		"sin(n)^2 + cos(n)^2": {1, 1, 1}, "tanh(3n)": {1, -1, 1}, "sin(31.4n)": {1, -1, 1}, "sin(20pi n)": {1, -1, 1}, "exp(-900(n - 0.05)^2)": {1, 0, 1},
		"sqrt(2 - n^2)": {1, 0, 1.41}, "10^300 n": {1, -1e301, 1e301}, "(1 - cos(n))/n^2": {2, 0, 0.5}, "n + floor(n)/1000": {1, -10, 10},
		"mod(n + 0.03, 7)": {4, 0, 7}, "tan(n)": {7, math.Inf(-1), math.Inf(1)}, "ln(n)": {1, math.Inf(-1), 2.3},
		"ln(abs(n - 0.03))": {2, math.Inf(-1), 2.3}, "1/(n - 0.05)^2": {2, 0.01, math.Inf(1)},
	} {
		src := "con tstop = 0 def y = " + y
		s := readSheet(t, src, render.Options{Refine: true})
		Equal(t, "lines and dots of "+y, [2]int{len(s.lines), s.dots}, [2]int{c.lines, 0})
		low, high := math.Inf(1), math.Inf(-1)
		for _, p := range slices.Concat(s.lines...) {
			low, high = min(low, p[1]), max(high, p[1])
		}
		near := func(got, want, edge float64) bool {
			if math.IsInf(want, 0) {
				return math.Abs(got-edge) < math.Abs(s.pixel[1])
			}
			return math.Abs(got-want) < 2*math.Abs(s.pixel[1])
		}
		if !near(low, c.low, s.bottom) || !near(high, c.high, s.top) {
			t.Errorf("%s is drawn from %v to %v, in a view from %v to %v", y, low, high, s.bottom, s.top)
		}
		dense := Must(plot.Eval(t.Context(), "con nstep = 0.00731 "+src)).Curves[0]
		for i, x := range dense.X {
			// The file rounds both lines and labels to a tenth of a pixel.
			if y := dense.Y[i]; s.bottom < y && y < s.top && s.off(x, y) > 0.6 {
				t.Fatalf("%s: the line is %.2f pixels from (%v, %v)", src, s.off(x, y), x, y)
			}
		}
	}
}

func TestEveryBranchOfTanRunsOff(t *testing.T) {
	s := readSheet(t, "def y = tan(n)", render.Options{Refine: true})
	for _, line := range s.lines[1:6] {
		if math.Abs(extent(line, 1)/(s.top-s.bottom)-1) > 0.001 {
			t.Errorf("the branch from %v stops at %v", line[0], line[len(line)-1])
		}
	}
}

func TestSamplesAsTheyAre(t *testing.T) {
	const factorials = "con nstart = 1 con nstop = 12 con nstep = 1 def f(k) = 1/(k <= 0) ; k f(k - 1) def y = f(n)"
	for src, want := range map[string]int{
		factorials: 12, "con nstart = 0 con nstop = tau con nstep = tau/5 def x = cos(n) def y = sin(n)": 6,
		"def y = sin(n)^2 + cos(n)^2": 201, "def y = tanh(3n)": 201, "def y = n + (n > 0.05)/10^6": 201,
	} {
		s := readSheet(t, src, render.Options{})
		Equal(t, "lines, corners and dots of "+src, [3]int{len(s.lines), len(s.lines[0]), s.dots}, [3]int{1, want, 0})
	}
	for _, refine := range []bool{false, true} {
		Equal(t, "marks", readSheet(t, "con nstep = 2 def y = n^2", render.Options{Points: true, Refine: refine}).dots, 11)
	}
	Equal(t, "marks in text", strings.Count(draw(t, render.Text, factorials, render.Options{Points: true}, false), "●"), 12)
	Equal(t, "labels", readSheet(t, "def y = 1700000000 + 10n", render.Options{}).yLabels[:2], []string{"1699999900", "1699999920"})
}

func TestRefiningIsBounded(t *testing.T) {
	for _, y := range []string{"sin(1/n)", "mod(sin(12.9898n) 43758.5453, 1)", "tan(1000n)"} {
		in := new(plot.Interpreter)
		g, points := Must(in.Eval(t.Context(), Must(plot.Parse("def y = "+y)))), 0
		o := render.Options{Refine: true, Point: func(ctx context.Context, n, t float64) (x, y float64, err error) {
			points++
			return in.Point(ctx, n, t)
		}}
		WantError(t, render.SVG(t.Context(), io.Discard, g, o), nil, "", "")
		if points < 1000 || points > 360_000 {
			t.Errorf("%s took %d points", y, points)
		}
	}
}

func TestWarnings(t *testing.T) {
	const costlyBetween = "def f(k) = 0/(k <= 0) ; f(k - 1) def y = floor(n) + f(3000 (abs(10n - round(10n)) > 0.001))"
	for _, c := range []struct {
		src  string
		o    render.Options
		says string
	}{
		{costlyBetween, render.Options{Limits: foil.Limits{Steps: 200_000}}, "limit on steps was reached between the samples"},
		{costlyBetween, render.Options{Limits: foil.Limits{Steps: 200_000}, Refine: true}, "limit on steps was reached between the samples"},
		{"con nstep = 1 def f(k) = 0/(k == 0) ; f(k - 1) def y = n + f(abs(n))", render.Options{Refine: true}, "too deep"},
		{"def y = n", render.Options{Title: "πя 漢字"}, "no '漢'"},
		{"def y = n", render.Options{XLabel: "漢"}, "the label of x shows a box"},
		{"def y = n", render.Options{YLabel: "漢"}, "the label of y shows a box"},
		{"def y = n", render.Options{Series: seriesOf(t, "", "n/2 {* 漢 *}")}, "the legend shows a box"},
		{"def y = n", render.Options{Title: "πя é", Refine: true}, ""},
	} {
		var warnings []string
		c.o.Warn = func(w *foil.Error) { warnings = append(warnings, w.Msg) }
		Equal(t, "the picture of "+c.src, shown(t, "PNG", draw(t, render.PNG, c.src, c.o, false)), "slanted")
		if len(warnings) != min(len(c.says), 1) || !strings.Contains(strings.Join(warnings, ""), c.says) {
			t.Errorf("%s warns %q, want %q", c.src, warnings, c.says)
		}
	}
	var warning string
	o := render.Options{Limits: foil.Limits{Memory: 64 << 10}, Refine: true, Warn: func(w *foil.Error) { warning = w.Msg }}
	Equal(t, "corners with little memory", len(readSheet(t, "def y = sin(n)", o).lines[0]), 201)
	Equal(t, "warning", warning, "only the samples are drawn, since to refine them the run needs more than the memory limit of 64 KiB")
	WantError(t, render.SVG(t.Context(), io.Discard, nil, render.Options{Refine: true}), foil.ErrType, "", "Options.Curve")
}

// A line is simplified 128 gaps at a time, and these end exactly where such a stretch does.
func TestARefinedLineEndsOnce(t *testing.T) {
	for _, stop := range []string{"128", "256"} {
		s := readSheet(t, "con nstart = 0 con nstep = 1 con nstop = "+stop+" def y = n", render.Options{Refine: true})
		line := s.lines[0]
		Equal(t, "distinct corners up to "+stop, len(slices.Compact(slices.Clone(line))), len(line))
	}
}
