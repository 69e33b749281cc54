package trefoil_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"

	"example.com/foil/trefoil"
)

func ExampleEval() {
	result, err := trefoil.Eval(context.Background(), "(define x 6) (car x) (* x 7)")
	fmt.Println(result.Value)
	fmt.Print(result.Env)
	fmt.Println(err)
	// Output:
	// 42
	// x = 6
	// <script>:1:15: car needs a pair, but got 6
}

func ExampleParse() {
	program, _ := trefoil.Parse("(* price   count)")
	fmt.Print(program)
	var in trefoil.Interpreter
	_ = in.Define("price", 25)
	_ = in.Define("count", trefoil.Int(4))
	result, _ := in.Eval(context.Background(), program)
	fmt.Println(result.Value.Int())
	// Output:
	// (* price count)
	// 100 true
}

func ExampleDialect_Eval() {
	result, _ := trefoil.Extended.Eval(context.Background(), `
		(define (sum items) (match items (nil 0) ((cons first rest) (+ first (sum rest)))))
		(sum (list 1 2 3))`)
	fmt.Println(result.Value)
	// Output: 6
}

func ExampleValueOf() {
	type LineItem struct {
		Name      string
		UnitPrice float64
	}
	fmt.Println(trefoil.ValueOf([]LineItem{{"green tea", 3.25}}))
	_, err := trefoil.ValueOf([]LineItem{{"tea", 3}, {"bun", math.NaN()}})
	fmt.Println(err)
	// Output:
	// (cons (line-item "green tea" 3.25) nil) <nil>
	// value[1].UnitPrice: NaN is not a number that Trefoil has
}

func ExampleValue_Decode() {
	result, _ := trefoil.Extended.Eval(context.Background(), "(struct point x y) (list (point 1 2) (point 3 400))")
	var points []struct{ X, Y int }
	fmt.Println(result.Value.Decode(&points), points)
	var small []struct{ X, Y int8 }
	fmt.Println(result.Value.Decode(&small))
	// Output:
	// <nil> [{1 2} {3 400}]
	// value[1].Y: 400 does not fit in a Go int8
}

func ExampleInterpreter_Define() {
	errNegative := errors.New("negative")
	var in trefoil.Interpreter
	_ = in.Define("even?", func(n int64) (bool, error) {
		if n < 0 {
			return false, errNegative
		}
		return n%2 == 0, nil
	})
	program, _ := trefoil.Extended.Parse("(even? 4) (even? -1)")
	result, err := in.Eval(context.Background(), program)
	fmt.Println(result.Value, errors.Is(err, errNegative), err)
	// Output: true true <script>:1:12: even?: negative
}

func ExampleInterpreter_Call() {
	ctx := context.Background()
	var in trefoil.Interpreter
	// A host function can call what the script hands it.
	_ = in.Define("twice", func(ctx context.Context, f, v trefoil.Value) (trefoil.Value, error) {
		once, err := in.Call(ctx, f, v)
		if err != nil {
			return once, err
		}
		return in.Call(ctx, f, once)
	})
	program, _ := trefoil.Extended.Parse("(define (fourth k) (twice (lambda (v) (* v v)) k))")
	_, _ = in.Eval(ctx, program)
	fourth, _ := in.Lookup("fourth")
	fmt.Println(in.Call(ctx, fourth, trefoil.Int(3)))
	// Output: 81 <nil>
}

func ExampleStep() {
	program, _ := trefoil.Parse("(let ((a 2)) (- a 1))")
	in := trefoil.Interpreter{Trace: func(s trefoil.Step) error {
		fmt.Println(s.Pos.Col, s.Node, maps.Collect(s.Vars()))
		return nil
	}}
	_, _ = in.Eval(context.Background(), program)
	// Output:
	// 1 (let ((a 2)) (- a 1)) map[]
	// 10 2 map[]
	// 14 (- a 1) map[a:2]
	// 17 a map[a:2]
	// 19 1 map[a:2]
}
