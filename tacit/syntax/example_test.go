package syntax_test

import (
	"fmt"

	"example.com/foil"
	"example.com/foil/tacit/syntax"
)

func ExampleParse() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: ":sq dup *;[ 3 sq ]"})
	fmt.Print(file)
	// Output:
	// : sq dup * ; [3 sq]
}

func ExampleDefinition() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: ": one 1 ;\n: two one one + ;"})
	foil.Walk(file, func(n foil.Node) bool {
		if n, ok := n.(*syntax.Definition); ok {
			fmt.Println(n.At, n.Name, n.Items)
		}
		return true
	})
	// Output:
	// demo:1:1 one [1]
	// demo:2:1 two [one one +]
}

func ExampleFile() {
	file, _ := syntax.Parse(&foil.Source{Name: "demo", Text: `"a\tb" // a tab`})
	fmt.Printf("%q %v %s\n", file.Items[0].(*syntax.String).Value, file.Comments[0].At, file.Comments[0].Text)
	// Output: "a\tb" demo:1:8 // a tab
}
