package syntax_test

import (
	"fmt"

	"example.com/foil"
	"example.com/foil/trefoil/syntax"
)

func ExampleParse() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: "(define x   (+ 1 2)) ; three"})
	fmt.Print(file)
	// Output:
	// (define x (+ 1 2)) ; three
}

func ExampleBad() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: "1 (+ 1) 2"})
	foil.Walk(file, func(n foil.Node) bool {
		if n, ok := n.(*syntax.Bad); ok {
			fmt.Println(n.At, n.Err.Msg)
		}
		return true
	})
	// Output:
	// demo:1:3 + takes 2 arguments, but got 1
}

func ExampleParseExtended() {
	file, _ := syntax.ParseExtended(&foil.Source{Text: "(define (area w h) (* w h))"})
	function := file.Bindings[0].(*syntax.Function)
	fmt.Println(function.Name, function.Params, function.Body)
	// Output: area [w h] (* w h)
}
