package plot_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"runtime"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
)

func eval(t *testing.T, in *plot.Interpreter, src string) (*plot.Graph, error) {
	t.Helper()
	return in.Eval(t.Context(), Must(plot.Parse(src)))
}

func withHost(t *testing.T, limits foil.Limits) *plot.Interpreter {
	t.Helper()
	in := &plot.Interpreter{Limits: limits}
	WantError(t, errors.Join(
		in.Define("hypot", math.Hypot),
		in.Define("odd", func(k int) bool { return k%2 != 0 }),
		in.Define("crash", func(float64) float64 { panic("oops") }),
		in.Define("below", func(v, limit float64) (float64, error) {
			if v >= limit {
				return 0, fs.ErrInvalid
			}
			return v, nil
		}),
		in.Define("back", func(ctx context.Context, v float64) (float64, error) { return in.Call(ctx, "f", v) }),
	), nil, "", "")
	return in
}

func TestSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const recursion = "def f(k) = 0/(k <= 0) ; 1 + f(k - 1) "
	for _, c := range []struct {
		src    string
		limits foil.Limits
		kind   error
	}{
		{src: "def x = sin(3n + t) cos(n) def y = hypot(n, t)/(n < t) ; n t"},
		{src: "def y = n t + n/t + n^t", limits: foil.Limits{Steps: 100_000}, kind: foil.ErrLimit},
		{src: "def f(k) = hypot(k, t)/(k < 0) ; f(k - 1) def y = f(n + 20)", limits: foil.Limits{Steps: 300_000}, kind: foil.ErrLimit},
		{src: "def x = n t + n/t def y = below(n + t, 15)", kind: fs.ErrInvalid},
		{src: recursion + "def x = n t + n/t def y = f(n + t)", limits: foil.Limits{Depth: 17}, kind: foil.ErrLimit},
		{src: recursion + "def x = n t + n/t def y = f(20000)/(t == 7 & n == 0)"},
		{src: "def f(k) = 2k def x = n t + n/t def y = back(n)/(t > 5)"},
	} {
		var first *plot.Graph
		var firstReport string
		for _, cores := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(cores)
			g, err := eval(t, withHost(t, c.limits), c.src)
			WantError(t, err, c.kind, "", "")
			if first == nil {
				first, firstReport = g, foil.Report(err)
			}
			if !g.Equal(first) || g.Steps != first.Steps || foil.Report(err) != firstReport || len(g.Curves) < 2 {
				t.Errorf("%s on %d cores: %d curves, %d steps, %v; on one: %d, %d, %s", c.src, cores, len(g.Curves), g.Steps, err, len(first.Curves), first.Steps, firstReport)
			}
		}
	}
}

func TestSharedWorkIsDoneOnce(t *testing.T) {
	const points = 201 * 101
	g := Must(plot.Eval(t.Context(), "def f(k) = sin(k)^3 + k^2 + cos(2k) def x = f(n) + f(t) def y = (f(n) + f(t))/(x > 0) ; 0"))
	if g.Steps > 6*points {
		t.Errorf("%d steps for %d points", g.Steps, points)
	}
}

func TestHostFunctions(t *testing.T) {
	in := withHost(t, foil.Limits{Depth: 3000})
	Must(eval(t, in, "#lib def hypot(a, b) def ap[g<2 0>](k) = g(k, 4) def f(k) = k + 1 def y = n"))
	for expr, want := range map[string]float64{"ap[hypot](n)": 5, "odd(n)": 1, "back(n)": 4, "crash(1/0) ; 7": 7, "1 ; crash(1)": 1} {
		Equal(t, expr, Must(in.Value(t.Context(), expr, 3, 0)), want)
	}
	for src, want := range map[string][2]any{
		"def y = odd(n)":                    {foil.ErrType, "odd: argument 1: -9.9 does not fit in a Go int"},
		"def y = crash(n)":                  {foil.ErrHost, "crash panicked: oops"},
		"def y = hypot(n)":                  {foil.ErrType, "hypot takes 2 arguments"},
		"def f(k) = back(k) def y = f(n t)": {foil.ErrLimit, "too deep"},
	} {
		_, err := eval(t, in, src)
		WantError(t, err, want[0].(error), "", want[1].(string))
		g := Must(eval(t, in, ""))
		Equal(t, "the graph after "+src, g.Curves[0].Y, g.N)
	}
	WantError(t, in.Define("t", 1), foil.ErrName, "", "")
	WantError(t, in.Define("k", plot.Range{}), foil.ErrName, "", "")
	WantError(t, in.Define("k", func() {}), foil.ErrType, "", "")
	WantError(t, in.Define("k", "text"), foil.ErrType, "", "")
}

func TestStateBetweenRuns(t *testing.T) {
	var in plot.Interpreter
	_, err := eval(t, &in, "con a = 2 con tstop = 0 def f(k) = a k def moving = n")
	WantError(t, err, foil.ErrName, "", "no graph")
	Equal(t, "a function of a script with no graph", Must(in.Call(t.Context(), "f", 4)), 8)
	_, err = in.Call(t.Context(), "moving")
	WantError(t, err, foil.ErrName, "1:53", "depends on n")
	_, err = in.Call(t.Context(), "f")
	WantError(t, err, foil.ErrType, "", "")

	_, err = eval(t, &in, "con a = 100 con nstep = 0 def f(k) = 0 def y = 1")
	WantError(t, err, foil.ErrRange, "", "")
	g := Must(eval(t, &in, "con a = a + 1 def y = f(n)"))
	Equal(t, "a failed program leaves nothing", fmt.Sprint(len(g.Curves), len(g.N), g.Curves[0].Y[0]), "1 201 -30")

	WantError(t, errors.Join(in.Define("a", 5), in.Define("nstart", 9), in.Define("b", 1)), nil, "", "")
	var curves []plot.Curve
	for c, err := range in.Curves(t.Context(), Must(plot.Parse("con nstart = 0 con nstep = 10 def x = b"))) {
		curves = append(curves, Must(c, err))
	}
	Equal(t, "the host's values", curves, []plot.Curve{{X: []float64{1, 1, 1}, Y: []float64{45, 95, 145}}})
	n, _ := in.Ranges()
	Equal(t, "range", n, plot.Range{Start: 9, Stop: 29, Step: 10})
	Equal(t, "names", in.Names(), []string{"a", "b", "f", "moving", "nstart", "nstep", "tstop", "x", "y"})
	in.Reset()
	_, _, err = in.Point(t.Context(), 0, 0)
	WantError(t, err, foil.ErrName, "", "no graph")
}

func TestCurvesNeedLittleMemory(t *testing.T) {
	p, in := Must(plot.Parse("con tstep = 0.01 def y = n t")), plot.Interpreter{Limits: foil.Limits{Memory: 16 << 10}}
	_, err := in.Eval(t.Context(), p)
	WantError(t, err, foil.ErrLimit, "1:5", "201 values of n by 1001 values of t")
	count := 0
	for c, err := range in.Curves(t.Context(), p) {
		count += Must(c, err).Len()
	}
	Equal(t, "points", count, 201*1001)
}

func TestEvalY(t *testing.T) {
	var in plot.Interpreter
	WantError(t, in.Load(t.Context(), Must(plot.Parse("con nstart = 1 con nstop = 2.5 con nstep = 1 con tstop = 0 con a = 10 def x = -n def y = n^2"))), nil, "", "")
	clone := in.Clone()
	g := Must(clone.EvalY(t.Context(), "y + a"))
	Equal(t, "curves", g.Curves, []plot.Curve{{X: []float64{-1, -2}, Y: []float64{11, 14}}})
	Equal(t, "range", g.NRange, plot.Range{Start: 1, Stop: 2.5, Step: 1})
	for expr, kind := range map[string]error{"b": foil.ErrName, "1 def x = 2": foil.ErrSyntax, "": foil.ErrIncomplete} {
		g, err := clone.EvalY(t.Context(), expr)
		WantError(t, err, kind, "", "<expression>:1:")
		Equal(t, "curves after an error", len(g.Curves), 0)
	}
	Equal(t, "y in the clone", Must(clone.Value(t.Context(), "y", 3, 0)), 19)
	Equal(t, "y in the original", Must(in.Value(t.Context(), "y", 3, 0)), 9)
}

func TestOneProgramServesDifferentHosts(t *testing.T) {
	p := Must(plot.Parse("con nstart = 2 con nstop = 2 con tstop = 0 con b = 2a def y = b + f(n) + sin(0)"))
	hosts := []struct {
		defined map[string]any
		loaded  string
		want    float64
	}{
		{map[string]any{"a": 1, "f": math.Abs}, "", 4},
		{map[string]any{"a": 10, "f": func(v float64) float64 { return -v }}, "", 18},
		{map[string]any{"pad": 0, "a": 1, "b": 100, "f": math.Abs, "nstart": -7, "nstep": 20}, "", 107},
		{map[string]any{"a": 1, "f": math.Abs, "sin": math.Cos}, "", 5},
		{nil, "def a = 3 def f(v) = v^3", 14},
	}
	for range 2 {
		for _, h := range hosts {
			var in plot.Interpreter
			for name, value := range h.defined {
				WantError(t, in.Define(name, value), nil, "", "")
			}
			WantError(t, in.Load(t.Context(), Must(plot.Parse(h.loaded))), nil, "", "")
			Equal(t, fmt.Sprint("y with ", h.defined, h.loaded), Must(in.Eval(t.Context(), p)).Curves[0].Y, []float64{h.want})
		}
		_, err := new(plot.Interpreter).Eval(t.Context(), p)
		WantError(t, err, foil.ErrName, "", `"a"`)
	}
}
