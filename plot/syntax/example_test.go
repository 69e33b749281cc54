package syntax_test

import (
	"fmt"

	"example.com/foil"
	"example.com/foil/plot/syntax"
)

func ExampleParse() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: "def f(k)=con a=2k->a+1"})
	fmt.Print(file)
	// Output:
	// def f(k) =
	//   con a = 2 k
	//   -> a + 1
}

func ExampleCall() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: "def y = max(sin(n), t)"})
	foil.Walk(file, func(n foil.Node) bool {
		if n, ok := n.(*syntax.Call); ok {
			fmt.Println(n.At, n.Name, n.Args)
		}
		return true
	})
	// Output:
	// demo:1:9 max [sin(n) t]
	// demo:1:13 sin [n]
}

func ExampleParseExpr() {
	x, _ := syntax.ParseExpr(&foil.Source{Text: "1/2n"})
	for _, link := range x.(*syntax.Chain).Links {
		fmt.Printf("%q %v\n", link.Op, link.X)
	}
	// Output:
	// "/" 2
	// "" n
}
