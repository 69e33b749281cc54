package foil_test

import (
	"context"
	"errors"
	"fmt"

	"example.com/foil"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	"example.com/foil/trout"
)

func Example() {
	ctx := context.Background()
	stack, _ := tacit.Eval(ctx, "[1 2 3] (dup *) map")
	lisp, _ := trefoil.Eval(ctx, "(cons (+ 1 2) nil)")
	stream, _ := trout.Eval(ctx, "IN { [0] + [1] }", []trout.Frame{{1, 2}, {3, 4}})
	fmt.Println(stack.Stack[0], lisp.Value, stream.Frames)
	// Output: [1 4 9] (cons 3 nil) [3 7]
}

func ExampleReport() {
	_, err := tacit.Eval(context.Background(), ": mean 0 (+) fold 0 / ;\n[1 2] mean")
	fmt.Println(foil.Report(err))
	// Output:
	// <script>:1:21: division by zero in 3 0 /
	//   1 | : mean 0 (+) fold 0 / ;
	//     |                     ^
	//   in mean, called at <script>:2:7
}

func ExampleError() {
	_, err := trefoil.Eval(context.Background(), "(define total 1)\n(+ totl 1)")
	if e, ok := errors.AsType[*foil.Error](err); ok {
		fmt.Println(errors.Is(err, foil.ErrName), e.Pos.Line, e.Pos.Col, e.Hint)
	}
	// Output: true 2 4 did you mean "total"?
}

func ExampleLimits() {
	program, _ := tacit.Parse("(1) () while")
	in := tacit.Interpreter{Limits: foil.Limits{Steps: 1000}}
	result, err := in.Eval(context.Background(), program)
	fmt.Println(errors.Is(err, foil.ErrLimit), result.Steps)
	// Output: true 1000
}

func ExampleWalk() {
	program, _ := trout.Parse("IN { [0] * 2 }")
	foil.Walk(program.Syntax(), func(n foil.Node) bool {
		if len(n.Children()) == 0 {
			fmt.Printf("%v %T %v\n", n.Pos(), n, n)
		}
		return true
	})
	// Output:
	// <script>:1:1 *syntax.Name IN
	// <script>:1:7 *syntax.Int 0
	// <script>:1:12 *syntax.Int 2
}
