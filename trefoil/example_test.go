package trefoil_test

import (
	"context"
	"encoding/json"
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

func ExampleText() {
	var in trefoil.Interpreter
	_ = in.Define("city", trefoil.Text("Den Haag"))
	program, _ := trefoil.Rules.Parse("(upper city)")
	result, _ := in.Eval(context.Background(), program)
	fmt.Println(result.Value.Text())
	// Output: DEN HAAG true
}

func ExampleValue_Text() {
	for _, v := range []trefoil.Value{trefoil.Text("5"), trefoil.Int(5)} {
		text, ok := v.Text()
		fmt.Printf("%q %v\n", text, ok)
	}
	// Output:
	// "5" true
	// "" false
}

func ExampleView() {
	type Order struct {
		UnitPrice float64
		Count     int
		Done      chan bool // which has no form in a script, and is never read
	}
	ctx := context.Background()
	result, _ := trefoil.Rules.Eval(ctx, "(lambda (order) (* order.unit-price order.count))")
	var in trefoil.Interpreter
	fmt.Println(in.Call(ctx, result.Value, trefoil.View(&Order{UnitPrice: 19.99, Count: 3})))
	// Output: 59.97 <nil>
}

func ExampleValue_MarshalJSON() {
	result, _ := trefoil.Rules.Eval(context.Background(), `(dict "total" (+ 0.1 0.2) "tags" (list) "note" null)`)
	data, err := json.Marshal(result.Value)
	fmt.Println(string(data), err)
	// Output: {"note":null,"tags":[],"total":0.3} <nil>
}

func ExampleValue_UnmarshalJSON() {
	var order trefoil.Value
	_ = json.Unmarshal([]byte(`{"id": 12345678901234567890}`), &order)
	var in trefoil.Interpreter
	_ = in.Define("order", order)
	program, _ := trefoil.Rules.Parse("(+ order.id 1)")
	result, _ := in.Eval(context.Background(), program)
	fmt.Println(result.Value)
	// Output: 12345678901234567891
}

func ExampleInterpreter_Check() {
	type Order struct{ Total int }
	var in trefoil.Interpreter
	_ = in.Define("order", Order{})
	program, _ := trefoil.Extended.Parse("(> order.totl limit)")
	fmt.Println(in.Check(program))
	// Output:
	// <script>:1:4: order has no field "totl"
	// <script>:1:15: unbound variable "limit"
}

func ExampleInterpreter_Clone() {
	ctx := context.Background()
	var base trefoil.Interpreter
	_ = base.Define("rate", 2)
	library, _ := trefoil.Extended.Parse("(define (scale k) (* k rate))")
	_, _ = base.Eval(ctx, library)

	// The clone's rate is seen by new code, but not by base, nor by functions loaded before.
	in := base.Clone()
	_ = in.Define("rate", 10)
	program, _ := trefoil.Extended.Parse("(+ rate (scale 1))")
	result, _ := in.Eval(ctx, program)
	fmt.Println(result.Value)
	fmt.Println(base.Lookup("rate"))
	// Output:
	// 12
	// 2 true
}

func ExampleCaller() {
	var base trefoil.Interpreter
	// One host function serves all clones, and calls back into the one that called it.
	_ = base.Define("with-user", func(ctx context.Context, f trefoil.Value) (trefoil.Value, error) {
		return trefoil.Caller(ctx).Call(ctx, f, trefoil.Text("guest"))
	})
	program, _ := trefoil.Extended.Parse("(with-user (lambda (name) (length name)))")
	result, err := base.Clone().Eval(context.Background(), program)
	fmt.Println(result.Value, err)
	// Output: 5 <nil>
}

func ExampleValue_Keys() {
	result, err := trefoil.Rules.Eval(context.Background(), `(dict "sizes" (list 38 40) "colours" (list "red"))`)
	if err != nil {
		fmt.Println(err)
	}
	keys, _ := result.Value.Keys()
	for _, key := range keys {
		list, _ := result.Value.Get(key)
		items, _ := list.Items()
		fmt.Println(key, len(items), items[0])
	}
	// Output:
	// colours 1 'red
	// sizes 2 38
}
