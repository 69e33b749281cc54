package plot_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
)

func roundTrip(t *testing.T, src string) {
	t.Helper()
	RoundTrip(t, src, Trees(plot.Parse))
}

// agree compares the columns with the plain path, which a traced run takes,
// and with the reference. The script's own ranges hold unless n is given.
func agree(t *testing.T, src string, n plot.Range) bool {
	t.Helper()
	p, err := plot.Parse(src)
	if err == nil {
		err = new(plot.Interpreter).Check(p)
	}
	WellFormed(t, err)
	if err != nil {
		return false
	}
	limits := foil.Limits{Steps: 300_000, Memory: 1 << 20, Depth: referenceDepth}
	eval := func(trace func(plot.Step) error) (*plot.Graph, bool, error) {
		in := plot.Interpreter{Limits: limits, Trace: trace}
		if n.Step > 0 {
			WantError(t, in.Define("n", n), nil, "", "")
			WantError(t, in.Define("t", plot.Range{Start: -1, Stop: 1, Step: 1}), nil, "", "")
		}
		g, err := in.Eval(t.Context(), p)
		WellFormed(t, err)
		return g, err == nil || g.Steps < limits.Steps && !strings.Contains(err.Error(), "memory"), err
	}
	got, finished, err := eval(nil)
	plain, plainFinished, plainErr := eval(func(plot.Step) error { return nil })
	if !finished || !plainFinished {
		return false
	}
	Equal(t, "graph on the plain path for "+src, plain, got)
	Equal(t, "report on the plain path for "+src, foil.Report(plainErr), foil.Report(err))
	if n.Step == 0 {
		return false
	}
	var library plot.Interpreter
	curves, errs, ok := runReference(p.Syntax(), slices.Collect(n.All()), []float64{-1, 0, 1}, func(name string, args []float64) (float64, error) {
		return library.Call(t.Context(), name, args...)
	})
	if ok {
		Equal(t, "curves of "+src, append([]plot.Curve(nil), got.Curves...), curves)
		Equal(t, "errors of "+src, Summary(Errors(err)...), Summary(errs...))
	}
	return ok
}

func randomExpr(d Dice, depth int, leaves, calls []string) string {
	if depth == 0 || d.IntN(5) == 0 {
		return d.Pick(append([]string{"0", "1", "2", "0.5", "3"}, leaves...)...)
	}
	return d.Expand(func() string { return randomExpr(d, depth-1, leaves, calls) }, append([]string{
		"@ + @", "(@ - @)", "@ * @", "(@) (@)", "@ / @", "(@)/(@) (@)/(@)", "(@ ; @)", "((@)/(@ < @) ; (@)/(@) ; @)", "(@)^2", "(@)^5", "(@)^(@)", "(-@)", "(!@)",
		"(@ <= @)", "(@ > @)", "(@ == @ != @)", "(@ & @ | @)", "sin(@)", "sqrt(@)", "abs(@)", "ln(@) {* note *}", "max(@, @)", "mod(@, @)",
	}, slices.Repeat(calls, 3)...)...)
}

func randomProgram(d Dice) string {
	var src strings.Builder
	var calls []string
	add := func(form, leaves string, local ...string) {
		src.WriteString(d.Expand(func() string { return randomExpr(d, 2, strings.Fields(leaves), append(local, calls...)) }, form) + "\n")
	}
	add("con c = @", "pi")
	add("def f(a, b) = @", "a a b b c")
	calls = append(calls, "f(@, @)")
	add("def g(a) = con c = @ def h(b) = b + a c con c = @ -> h(@)", "a a c")
	add("def r(a) = (@)/(a <= 0) ; r(a - 1) + @", "a")
	add("def s(a, b) = (s(a - 1, @) + 1)/(a > 0) ; b", "a b n")
	add("def twice[k<1 0>](a) = k(k(@))", "a t", "k(@)")
	calls = append(calls, "g(@)", "r(@)", "s(3, @)", "s(@, @)", "twice[g](@)", "twice[cos](@)")
	add("def m(b) = def inner(a) = a b + n def down(a) = b/(a < 0) ; down(a - 1) -> twice[inner](@) + down(@)", "b t")
	calls = append(calls, "m(@)")
	add(d.Pick("def x = @", "", "def x = @ ; @"), "n n t t c")
	add(d.Pick("def y = @", "def y = @ / (@)", "def early = con p = q con q = 1 -> p def y = @ ; early"), "n n t t c")
	return src.String()
}

func TestGeneratedPrograms(t *testing.T) {
	Generate(t, 1500, func(d Dice) bool {
		src, n := randomProgram(d), plot.Range{Start: -2, Stop: 2, Step: 0.5}
		if d.IntN(25) == 0 {
			roundTrip(t, src)
			n.Step = 1.0 / 64 // one more point than a column holds
		}
		return agree(t, src, n)
	})
}

func FuzzParse(f *testing.F) {
	AddSeeds(f, "..", "plot")
	f.Fuzz(roundTrip)
}

func FuzzEval(f *testing.F) {
	AddSeeds(f, "..", "plot")
	f.Fuzz(func(t *testing.T, src string) {
		agree(t, src, plot.Range{})
		if _, rest, ok := strings.Cut(src, "\n"); ok && !strings.Contains(rest, "start") && !strings.Contains(rest, "stop") && !strings.Contains(rest, "step") {
			agree(t, rest, plot.Range{Start: -1, Stop: 2, Step: 1})
		}
	})
}
