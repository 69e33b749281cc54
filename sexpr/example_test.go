package sexpr_test

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/foil/sexpr"
)

func ExampleParse() {
	trees, err := sexpr.Parse("(port   8080) ; the default\n(hosts a b)")
	fmt.Println(trees, err)
	// Output: [(port 8080) (hosts a b)] <nil>
}

func ExampleNode_Head() {
	trees, _ := sexpr.ParseFile("config", []byte("(hosts a\n  (b 81))"))
	fmt.Println(trees[0].Head())
	for _, arg := range trees[0].Args() {
		fmt.Println(arg.At, arg.IsList(), arg)
	}
	// Output:
	// hosts
	// config:1:8 false a
	// config:2:3 true (b 81)
}

func ExampleReader() {
	r := sexpr.NewReader("feed", strings.NewReader("(a 1) ) (b 2)"))
	for {
		tree, err := r.Next()
		switch {
		case errors.Is(err, io.EOF):
			return
		case err != nil:
			fmt.Println(err)
		default:
			fmt.Println(tree)
		}
	}
	// Output:
	// (a 1)
	// feed:1:7: unexpected ): there is no ( to close
	// (b 2)
}
