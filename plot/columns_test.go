package plot_test

import (
	"context"
	"math"
	"testing"
	"time"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
)

// Each of these leaves a call to the recursion on columns, which must match the plain path.
func TestRecursionOnColumns(t *testing.T) {
	const ranges = "con nstart = -3 con nstop = 3 con nstep = 0.02 con tstop = 1 con tstep = 0.5\n"
	const sum = "def s(k) = 0/(k <= 0) ; sin(k n + t)/k + s(k - 1) "
	for name, c := range map[string]struct {
		src    string
		limits foil.Limits
		kind   error
	}{
		"a long series":         {src: sum + "def y = s(600)"},
		"in narrower columns":   {src: sum + "def y = s(600)", limits: foil.Limits{Memory: 5 << 20}},
		"in too little room":    {src: sum + "def y = s(600)", limits: foil.Limits{Memory: 2 << 20}},
		"an escape count":       {src: "def f(a, b, k) = k/(k >= 50 | a^2 + b^2 > 4) ; f(a^2 - b^2 + n/2, 2a b + t, k + 1) def y = f(0, 0, 0)"},
		"an argument as result": {src: "def same(v) = v def f(k, a) = same(a + k) same(a)/(k < 0) ; same(f(k - 1, a k + t)) - k def y = f(n, 1)"},
		"a tree":                {src: "def fib(k) = k/(k < 2) ; fib(k - 1) + fib(k - 2) def y = fib(floor(3n + t))"},
		"closures":              {src: "def go[g<1 0>](k) = g(k)/(k < 0) ; go[g](k - 0.3) def f(a) = con c = 2a def h(v) = v a + c -> go[h](a) def y = f(n) + f(-n)"},
		"a host function":       {src: "def f(k) = hypot(k, t)/(k < 0) ; f(k - 1) def y = f(n)"},
		"too deep":              {src: sum + "def y = s(10n t)", limits: foil.Limits{Depth: 20}, kind: foil.ErrLimit},
		"a constant too soon":   {src: "def f(k) = def g = con p = q con q = 1 -> p -> g/(k == 1 & t > 0) ; f(k - 1)/(k > 0) def y = f(n)", kind: foil.ErrName},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := eval(t, withHost(t, c.limits), ranges+c.src)
			WantError(t, err, c.kind, "", "")
			plain := withHost(t, c.limits)
			plain.Trace = func(plot.Step) error { return nil }
			want, wantErr := eval(t, plain, ranges+c.src)
			Equal(t, "graph", got, want)
			Equal(t, "report", foil.Report(err), foil.Report(wantErr))
		})
	}
}

func TestRecursionOnColumnsStops(t *testing.T) {
	const endless = "def f(k) = k/(k < 2) ; f(k - 1) + f(k - 2) def y = f(60 + n t)"
	_, err := eval(t, &plot.Interpreter{Limits: foil.Limits{Steps: 1_000_000}}, endless)
	WantError(t, err, foil.ErrLimit, "", "steps")
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, err = plot.Eval(ctx, endless)
	WantError(t, err, context.DeadlineExceeded, "", "")
}

func TestFunctionsAtTheEndsOfTheRange(t *testing.T) {
	for expr, want := range map[string]float64{
		"ln(exp(-720 + n))": -720, "exp(709.5 + n)": 1.3549863193146328e308, "cosh(710 + n)": 1.1169973830808555e308,
		"log(2, 2^(n - 1074))": -1074, "(2^(n - 1072))^0.25": 0x1p-268, "atan2(n - 10^-300, -10^300)": -math.Pi,
	} {
		got := Must(plot.Eval(t.Context(), "con nstart = 0 con nstop = 0 con tstop = 0 def y = "+expr)).Curves[0].Y[0]
		if !(math.Abs(got/want-1) < 1e-12) {
			t.Errorf("%s is %v, want %v", expr, got, want)
		}
	}
}

func TestCurveGivesWhatPointDoes(t *testing.T) {
	in := withHost(t, foil.Limits{})
	ns := []float64{2.5, -1, 0, 7, 0.25, 3, 1e9}
	for _, src := range []string{"con k = 2 def f(a) = a/(a < 1 | a > 9) ; f(a - 1) def y = k f(n) + sin(t) + hypot(n, k)", "con k = 3", "def x = 1/n"} {
		WantError(t, in.Load(t.Context(), Must(plot.Parse(src))), nil, "", "")
		for _, at := range []float64{0.5, 4} {
			want := plot.Curve{T: at}
			for _, n := range ns {
				x, y, err := in.Point(t.Context(), n, at)
				want.X, want.Y = append(want.X, Must(x, err)), append(want.Y, y)
			}
			Equal(t, "after "+src, Must(in.Curve(t.Context(), ns, at)), want)
			WantError(t, in.Define("k", at), nil, "", "")
		}
	}
	in.Limits.Steps = 10
	_, err := in.Curve(t.Context(), ns, 0)
	WantError(t, err, foil.ErrLimit, "", "10 steps")
}
