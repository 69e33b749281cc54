package plot_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot"
)

// Each script has exactly so many calls in progress at its deepest, below y or a constant.
func TestDepthIsExact(t *testing.T) {
	const down = "con nstart = 0 con nstop = 30 con nstep = 1 con tstop = 0.1 def f(k) = t/(k <= 1) ; 1 + f(k - 1) "
	for src, calls := range map[string]int{
		down + "def y = f(n)":                                     30, // on columns
		down + "def y = f(12)":                                    12, // unrolled
		down + "def g(k) = f(k) def y = g(n)":                     31, // from within an inlined call
		down + "def y = f(1000 (n == 3))":                         1000,
		down + "def y = con c = 2 -> f(n) + sin(c)":               30,
		"def a = n def b = a def c = b def y = c":                 3,
		"def a = n def b = a def y = a + b":                       2, // the same call, at two depths
		"def a = n def b[g<0 0>]() = g def y = b[a]()":            2,
		"def f(k) = 0/(k <= 1) ; f(k - 1) con c = f(9) def y = c": 9,
	} {
		for _, trace := range []func(plot.Step) error{nil, func(plot.Step) error { return nil }} {
			if _, err := eval(t, &plot.Interpreter{Limits: foil.Limits{Depth: calls}, Trace: trace}, src); err != nil {
				t.Errorf("%s does not fit a depth of %d: %v", src, calls, err)
			}
			if _, err := eval(t, &plot.Interpreter{Limits: foil.Limits{Depth: calls - 1}, Trace: trace}, src); !errors.Is(err, foil.ErrLimit) {
				t.Errorf("%s under a depth of %d gives %v", src, calls-1, err)
			}
		}
	}
}

// held returns the bytes that Go's heap and stacks really hold.
func held() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc + stats.StackInuse)
}

// The heap is measured at the bottom of a recursion, and again with the graph in hand. A
// Go stack doubles when it grows, and the race detector makes its frames larger.
func TestTheHeapStaysNearTheMemoryLimit(t *testing.T) {
	const memory, factor = 1 << 20, 3
	var fitted, refused int
	Generate(t, 40, func(d Dice) bool {
		recursion := d.Pick(
			"probe(n)/(k <= 0) ; 1 + deep(k - 1)",
			"con a = k con b = 2a -> probe(n)/(k <= 0) ; a + b (sin(n) + cos(t) (n + deep(k - 1)))",
			"def again(j) = deep(j) -> probe(n)/(k <= 0) ; twice[abs](again(k - 1))",
		)
		depth, points, curves := 1<<d.IntN(16), 1<<d.IntN(12), 1<<d.IntN(8)
		p := Must(plot.Parse(randomProgram(d) + fmt.Sprintf("def deep(k) = %s def was = y def y = deep(%d + n) + was", recursion, depth)))
		in := plot.Interpreter{Limits: foil.Limits{Memory: memory, Steps: 400_000}}
		var first sync.Once
		var atBottom int64
		WantError(t, errors.Join(
			in.Define("n", plot.Range{Stop: 1, Step: 1 / float64(points)}),
			in.Define("t", plot.Range{Stop: 1, Step: 1 / float64(curves)}),
			in.Define("probe", func(v float64) float64 {
				first.Do(func() { atBottom = held() })
				return v
			}),
		), nil, "", "")
		before := held()
		var g *plot.Graph
		var err error
		var run sync.WaitGroup // on a new stack, since an earlier test may have left this one large
		run.Go(func() { g, err = in.Eval(t.Context(), p) })
		run.Wait()
		if most := max(atBottom, held()) - before; most > factor*memory {
			t.Errorf("%d bytes are held under a limit of %d, by %d points and %d curves of\n%s", most, memory, points, curves, p)
		}
		runtime.KeepAlive(g)
		if atBottom > 0 {
			fitted++
		} else if errors.Is(err, foil.ErrLimit) {
			refused++
		}
		return atBottom > 0 || errors.Is(err, foil.ErrLimit)
	})
	if fitted < 8 || refused < 8 {
		t.Errorf("%d programs reached the bottom and %d were refused, which tests too little", fitted, refused)
	}
}

func TestPointsArePaidFor(t *testing.T) {
	const points, room = 100_000, 4 << 10
	under := func(memory int64) *plot.Interpreter {
		in := &plot.Interpreter{Limits: foil.Limits{Memory: memory}}
		WantError(t, in.Load(t.Context(), Must(plot.Parse("con nstart = 1 con nstop = 10000 con nstep = 1 con tstop = 0.9 def y = t"))), nil, "", "")
		return in
	}
	const graph = 16*points + 8*10_000 // x and y, and the values of n
	Must(eval(t, under(graph+room), ""))
	_, err := eval(t, under(graph), "")
	WantError(t, err, foil.ErrLimit, "", "memory")

	n := make([]float64, points)
	Must(under(16*points+room).Curve(t.Context(), n, 0))
	_, err = under(16*points-1).Curve(t.Context(), n, 0)
	WantError(t, err, foil.ErrLimit, "", "memory")
}

// This holds everywhere, but is meant for WebAssembly, where the inliner and the columns
// must move to a new stack as the plain path does.
func TestDeepRecursionAndInlining(t *testing.T) {
	var chain strings.Builder
	chain.WriteString("def f0(v) = v\n")
	for i := range 3000 {
		fmt.Fprintf(&chain, "def f%d(v) = f%d(v) + 1\n", i+1, i)
	}
	nested := strings.Repeat("(0 + ", 25) + "f(k - 1)" + strings.Repeat(")", 25)
	for src, want := range map[string]float64{
		chain.String() + "def y = f3000(n)":                              2990,
		"def f(k) = n/(k <= 0) ; 1 + " + nested + " def y = f(250)":      240,
		"def f(k) = 0/(k <= 0) ; 1 + " + nested + " def y = f(1000 + n)": 990,
	} {
		Equal(t, "y", Must(plot.Eval(t.Context(), "con tstop = 0 con nstep = 2 "+src)).Curves[0].Y[0], want)
	}
}
