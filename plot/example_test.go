package plot_test

import (
	"context"
	"fmt"
	"maps"
	"math"

	"example.com/foil/plot"
)

func ExampleEval() {
	graph, _ := plot.Eval(context.Background(), "con nstep = 10 con tstep = 10 def y = t + 100/n")
	fmt.Println(graph.N)
	for _, curve := range graph.Curves {
		fmt.Println(curve.T, curve.Y)
	}
	// Output:
	// [-10 0 10]
	// 0 [-10 NaN 10]
	// 10 [0 NaN 20]
}

func ExampleParse() {
	ctx := context.Background()
	program, _ := plot.Parse("def x=2n def y=n^2+t")
	fmt.Print(program)
	var in plot.Interpreter
	_ = in.Load(ctx, program)
	fmt.Println(in.Point(ctx, 3, 0.5))
	// Output:
	// def x = 2 n
	// def y = n^2 + t
	// 6 9.5 <nil>
}

func ExampleInterpreter_Define() {
	var in plot.Interpreter
	_ = in.Define("hypot", math.Hypot)
	_ = in.Define("side", 4) // overrides the script's value
	_ = in.Define("n", plot.Range{Start: 0, Stop: 3, Step: 3})
	program, _ := plot.Parse("con side = 1 def y = hypot(n, side)")
	graph, _ := in.Eval(context.Background(), program)
	fmt.Println(graph.Curves[0].Y)
	fmt.Println(in.Lookup("nstop"))
	// Output:
	// [4 5]
	// 3 true
}

func ExampleInterpreter_Curves() {
	program, _ := plot.Parse("con nstep = 10 con tstop = 1000000 con tstep = 1 def y = n t")
	for curve, err := range new(plot.Interpreter).Curves(context.Background(), program) {
		if err != nil || curve.T > 2 {
			break
		}
		fmt.Println(curve.XY(2))
	}
	// Output:
	// 10 0
	// 10 10
	// 10 20
}

func ExampleInterpreter_Call() {
	ctx := context.Background()
	program, _ := plot.Parse("def fact(k) = 1/(k <= 0) ; k fact(k - 1)  def twice[f<1 0>](k) = f(f(k))")
	var in plot.Interpreter
	_ = in.Load(ctx, program)
	fmt.Println(in.Call(ctx, "fact", 5))
	fmt.Println(in.Value(ctx, "twice[fact](n)", 3, 0))
	// Output:
	// 120 <nil>
	// 720 <nil>
}

func ExampleStep() {
	ctx := context.Background()
	program, _ := plot.Parse("def f(k) = con half = k/2 -> half + t")
	in := plot.Interpreter{Trace: func(s plot.Step) error {
		fmt.Println(s.Node, maps.Collect(s.Vars()))
		return nil
	}}
	_ = in.Load(ctx, program)
	_, _ = in.Value(ctx, "f(n)", 6, 1)
	// Output:
	// f(n) map[n:6 t:1]
	// con half = k / 2 map[k:6 n:6 t:1]
	// k / 2 map[k:6]
	// half + t map[half:3 k:6 n:6 t:1]
}
