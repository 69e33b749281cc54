package main

import (
	"context"
	"log"
	"strings"
)

func Example() {
	if err := run(context.Background(), strings.NewReader("3 4 hypot\n2 divmod\n0.5 divmod\ndrop drop 3 + (dup *) slope")); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [5]
	// [2 1]
	// entry:1:5: divmod: argument 2: 0.5 does not fit in a Go int64
	// [10]
}
