package trout_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"strings"

	"example.com/foil/trout"
)

func ExampleEval() {
	result, _ := trout.Eval(context.Background(), "total = 0\nIN { total = total + [0]\ntotal }", []trout.Frame{{5}, {-2}, {10}})
	total, _ := result.Vars.Lookup("total")
	fmt.Println(result.Frames, total)
	// Output: [5 3 13] 13
}

func ExampleParse() {
	program, _ := trout.Parse("IN{if([0]>0)<0>=[0]}")
	fmt.Print(program)
	// Output:
	// IN {
	//   if ([0] > 0) <0> = [0]
	// }
}

func ExampleInterpreter_Run() {
	program, _ := trout.Parse("IN { [0] * [1] }")
	in := trout.Interpreter{SkipLines: 1}
	fmt.Println(in.Run(context.Background(), program, strings.NewReader("price,count\n3,4\n2.5,2\n"), os.Stdout))
	// Output:
	// 12
	// <script>:1:1: input line 3: "2.5" is a decimal number, not an integer
}

func ExampleInterpreter_Stream() {
	naturals := func(yield func(trout.Frame) bool) {
		for n := int64(1); yield(trout.Frame{n}); n++ {
		}
	}
	program, _ := trout.Parse("IN { [0], [0] * [0] }")
	for frame, err := range new(trout.Interpreter).Stream(context.Background(), program, naturals) {
		if err != nil || frame[0] > 3 {
			break
		}
		fmt.Println(frame)
	}
	// Output:
	// 1 1
	// 2 4
	// 3 9
}

func ExampleInterpreter_Define() {
	var in trout.Interpreter
	_ = in.Define("weights", []trout.Frame{{1, 2}, {3, 4}})
	program, _ := trout.Parse("sums = weights { <0> = [0] + [1] }")
	_, _ = in.Eval(context.Background(), program, nil)
	fmt.Println(in.Lookup("sums"))
	// Output: 3 & 7 true
}

func ExampleStep() {
	program, _ := trout.Parse("IN { last = [0] }")
	in := trout.Interpreter{Trace: func(s trout.Step) error {
		if s.Depth > 0 {
			fmt.Println(s.Node, "on", s.Frame, maps.Collect(s.Vars()))
		}
		return nil
	}}
	_, _ = in.Eval(context.Background(), program, []trout.Frame{{4}, {5}})
	// Output:
	// last = [0] on 4 map[]
	// last = [0] on 5 map[last:4]
}
