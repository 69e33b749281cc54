package main

import (
	"context"
	"log"
	"strings"
)

func Example() {
	const script = ": square dup * ;\n3 square\nsquare"
	const commands = "next\nnext\nnext\nbreak 1\ncontinue\nstep\ncontinue\n"
	if err := debug(context.Background(), "demo", []byte(script), strings.NewReader(commands)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// demo:1:1: : square dup * ; with []
	// demo:2:1: 3 with []
	// demo:2:3: square with [3]
	// demo:3:1: square with [9]
	// demo:1:10: dup with [9]
	// demo:1:14: * with [9 9]
	// ended after 10 steps with [81]
}
