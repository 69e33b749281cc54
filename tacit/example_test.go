package tacit_test

import (
	"context"
	"fmt"
	"math"
	"strings"

	"example.com/foil/tacit"
)

func ExampleEval() {
	result, err := tacit.Eval(context.Background(), `: square dup * ; [1 2 3] (square) map "done" .`)
	fmt.Printf("%v %q %v\n", result.Stack, result.Output, err)
	// Output: [[1 4 9]] "done\n" <nil>
}

func ExampleParse() {
	program, _ := tacit.Parse(":half 2 /;half // of the host's value")
	fmt.Print(program)
	var in tacit.Interpreter
	in.Push(tacit.Number(5))
	result, _ := in.Eval(context.Background(), program)
	fmt.Println(result.Stack[0].Number())
	// Output:
	// : half 2 / ; half // of the host's value
	// 2.5 true
}

func ExampleInterpreter_Define() {
	var in tacit.Interpreter
	_ = in.Define("hypot", math.Hypot)
	_ = in.Define("fields", strings.Fields)
	_ = in.Define("limit", 10)
	program, _ := tacit.Parse(`3 4 hypot limit < "a b" fields`)
	result, _ := in.Eval(context.Background(), program)
	fmt.Println(result.Stack)
	// Output: [1 ["a" "b"]]
}

func ExampleInterpreter_Call() {
	ctx := context.Background()
	var in tacit.Interpreter
	program, _ := tacit.Parse(": min-max over over & rot rot | ;")
	_, _ = in.Eval(ctx, program)
	word, _ := in.Lookup("min-max")
	fmt.Println(in.Call(ctx, word, tacit.Number(7), tacit.Number(2)))
	// Output: [2 7] <nil>
}

func ExampleValue_Decode() {
	v, _ := tacit.ValueOf([][]float64{{1, 2}, {3, 4.5}})
	var rows [][]int
	fmt.Println(v, v.Decode(&rows))
	// Output: [[1 2] [3 4.5]] value[1][1]: 4.5 does not fit in a Go int
}

func ExampleStep() {
	program, _ := tacit.Parse("3 (dup *) eval")
	in := tacit.Interpreter{Trace: func(s tacit.Step) error {
		fmt.Println(s.Depth, s.Node, s.Stack)
		return nil
	}}
	_, _ = in.Eval(context.Background(), program)
	// Output:
	// 0 3 []
	// 0 (dup *) [3]
	// 0 eval [3 (dup *)]
	// 1 dup [3]
	// 1 * [3 3]
}
