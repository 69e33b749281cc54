package plot_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/plotcsv"
	"example.com/foil/plot"
)

func TestReference(t *testing.T) {
	Reference(t, "../docs/plot.md", plot.Builtins(), func(example string) (string, error) {
		g, err := plot.Eval(t.Context(), example)
		if err != nil {
			return "", err
		}
		return plotcsv.Number(g.Curves[0].Y[0]), nil
	})
}

// meanings says what each function of the prelude is, without the code under test.
func meanings() map[string]func(a, b float64) float64 {
	where := func(defined bool, value float64) float64 {
		if !defined {
			return math.NaN()
		}
		return value
	}
	all := map[string]func(a, b float64) float64{
		"min": math.Min, "max": math.Max,
		"mod":   func(a, b float64) float64 { return where(b != 0, a-b*math.Floor(a/b)) },
		"log":   func(a, b float64) float64 { return where(a > 0 && a != 1 && b > 0, math.Log2(b)/math.Log2(a)) },
		"atan2": func(a, b float64) float64 { return where(a != 0 || b != 0, math.Atan2(a, b)) },
	}
	for name, f := range map[string]func(float64) float64{
		"abs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "round": math.Round, "sqrt": math.Sqrt, "exp": math.Exp,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh,
		"sgn":  func(v float64) float64 { return v / max(math.Abs(v), 1e-300) },
		"cbrt": func(v float64) float64 { return math.Copysign(math.Pow(math.Abs(v), 1.0/3), v) },
		"ln":   func(v float64) float64 { return where(v > 0, math.Log(v)) },
		"cot":  func(v float64) float64 { return where(v != 0, math.Cos(v)/math.Sin(v)) },
		"sec":  func(v float64) float64 { return 1 / math.Cos(v) },
		"csc":  func(v float64) float64 { return where(v != 0, 1/math.Sin(v)) },
	} {
		all[name] = func(a, _ float64) float64 { return f(a) }
	}
	for alias, name := range map[string]string{"loge": "ln", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctan2": "atan2"} {
		all[alias] = all[name]
	}
	for op := range strings.FieldsSeq("^ * + - < > <= >= == != & |") {
		all[op] = func(a, b float64) float64 { return apply(op, a, b) }
	}
	all["/"] = func(a, b float64) float64 { return where(b != 0, a/b) }
	all["!"] = func(a, _ float64) float64 { return apply("==", a, 0) }
	all[";"] = func(a, _ float64) float64 { return a }
	return all
}

// Every operator and function of the table is tried, so a new one needs a meaning above.
func TestEachBuiltinMeansWhatItShould(t *testing.T) {
	const grid = "con nstart = -3 con nstop = 3 con nstep = 0.25 con tstart = -2 con tstop = 2 con tstep = 0.5 "
	all, meanings := plot.Builtins(), meanings()
	for _, b := range all[slices.IndexFunc(all, func(b foil.Builtin) bool { return b.Name == "^" }):] {
		var form string
		switch {
		case b.Usage == b.Name:
			continue // a constant, which its example gives in full
		case strings.HasPrefix(b.Usage, b.Name) && strings.Contains(b.Usage, ","):
			form = b.Name + "(@1, @2)"
		case strings.HasPrefix(b.Usage, b.Name):
			form = b.Name + "(@1)"
		default:
			form = "(@1) " + b.Name + " (@2)"
		}
		meaning := meanings[b.Name]
		if meaning == nil {
			t.Fatalf("%s has no meaning to be tested against", b.Name)
		}
		script := func(a, b string) string {
			return grid + "def y = " + strings.NewReplacer("@1", a, "@2", b).Replace(form)
		}
		for _, trace := range []func(plot.Step) error{nil, func(plot.Step) error { return nil }} {
			in := &plot.Interpreter{Trace: trace}
			compare(t, form, Must(eval(t, in, script("n", "t"))), meaning)
			undefined := func(float64, float64) float64 { return math.NaN() }
			if b.Name == ";" {
				undefined = func(_, b float64) float64 { return b }
			}
			compare(t, form+" of an undefined value", Must(eval(t, in, script("n/0", "t"))), undefined)
		}
	}
}

func compare(t *testing.T, what string, g *plot.Graph, meaning func(n, t float64) float64) {
	t.Helper()
	for _, c := range g.Curves {
		for i, got := range c.Y {
			want := meaning(g.N[i], c.T)
			if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-13*math.Abs(want) {
				t.Fatalf("%s at %v and %v is %v, want %v", what, g.N[i], c.T, got, want)
			}
		}
	}
}
