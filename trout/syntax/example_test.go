package syntax_test

import (
	"fmt"

	"example.com/foil"
	"example.com/foil/trout/syntax"
)

func ExampleParse() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: "0&IN{<0>=[0]*2}"})
	fmt.Print(file)
	// Output:
	// 0 & IN {
	//   <0> = [0] * 2
	// }
}

func ExampleChain() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: "1 + 2 * 3 - 4"})
	foil.Walk(file, func(n foil.Node) bool {
		if n, ok := n.(*syntax.Chain); ok {
			fmt.Println(n.First, n.Links[0].Op, len(n.Links))
		}
		return true
	})
	// Output:
	// 1 + 2
	// 2 * 1
}

func ExampleIsBoolean() {
	file, _ := syntax.Parse(&foil.Source{Text: "if (a < b) a"})
	condition := file.Body[0].(*syntax.If).Cond.(*syntax.Chain)
	fmt.Println(syntax.IsBoolean(condition), syntax.IsBoolean(condition.First))
	// Output: true false
}
