package trefoilv1_test

import (
	"context"
	"fmt"

	trefoilv1 "example.com/foil/trefoil/v1"
)

func ExampleEval() {
	result, err := trefoilv1.Eval(context.Background(), "1 2 + 4 5 .")
	fmt.Printf("%v %q %v\n", result.Stack, result.Output, err)
	// Output: [3 4] "5\n" <nil>
}

func ExampleParse() {
	program, _ := trefoilv1.Parse("2   3 * ;six")
	fmt.Print(program)
	_, err := trefoilv1.Parse("2 3 /")
	fmt.Println(err)
	// Output:
	// 2 3 * ;six
	// <script>:1:5: unknown word "/"
}

func ExampleInterpreter() {
	program, _ := trefoilv1.Parse("2 *")
	in := trefoilv1.Interpreter{Trace: func(s trefoilv1.Step) error {
		fmt.Println(s.Node, "on", s.Stack)
		return nil
	}}
	in.Push(21)
	result, _ := in.Eval(context.Background(), program)
	fmt.Println(result.Stack, "in", result.Steps, "steps")
	// Output:
	// 2 on [21]
	// * on [21 2]
	// [42] in 2 steps
}
