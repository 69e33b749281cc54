package render_test

import (
	"bytes"
	"context"
	"fmt"
	"image/gif"
	"image/png"
	"os"

	"example.com/foil/plot"
	"example.com/foil/plot/render"
)

func ExamplePNG() {
	ctx := context.Background()
	var in plot.Interpreter
	program, _ := plot.Parse("def y = tan(n + t)")
	graph, _ := in.Eval(ctx, program)
	var file bytes.Buffer
	err := render.PNG(ctx, &file, graph, render.Options{Title: "Two phases", T: []float64{0, 1}, Point: in.Point})
	picture, _ := png.Decode(&file)
	fmt.Println(picture.Bounds(), err)
	// Output: (0,0)-(800,560) <nil>
}

func ExampleGIF() {
	ctx := context.Background()
	graph, _ := plot.Eval(ctx, "con tstop = 0.3 def y = sin(n - t)")
	var file bytes.Buffer
	_ = render.GIF(ctx, &file, graph, render.Options{Width: 320, Height: 200, FPS: 10})
	animation, _ := gif.DecodeAll(&file)
	fmt.Println(animation.Delay)
	// Output: [10 10 10 10]
}

func ExampleCSV() {
	ctx := context.Background()
	graph, _ := plot.Eval(ctx, "con nstep = 10 def y = t/n")
	_ = render.CSV(ctx, os.Stdout, graph, render.Options{T: []float64{5}})
	// Output:
	// t,n,x,y
	// 5,-10,-10,-0.5
	// 5,0,0,
	// 5,10,10,0.5
}

func ExampleSeries() {
	ctx := context.Background()
	var script plot.Interpreter
	program, _ := plot.Parse("con nstep = 10 con tstop = 0 con a = 3")
	_ = script.Load(ctx, program)
	var options render.Options
	for _, y := range []string{"a n", "n^2"} {
		in := script.Clone()
		graph, _ := in.EvalY(ctx, y)
		options.Series = append(options.Series, render.Series{Label: y, Graph: graph, Curve: in.Curve})
	}
	_ = render.CSV(ctx, os.Stdout, nil, options)
	// Output:
	// t,n,x,a n,n^2
	// 0,-10,-10,-30,100
	// 0,0,0,0,0
	// 0,10,10,30,100
}
