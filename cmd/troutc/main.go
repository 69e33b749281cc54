// Troutc runs a Trout script from standard input to standard output.
//
// Usage:
//
//	troutc [flags] FILE
//
// It is the same as foil run --lang trout, and takes the same flags.
package main

import (
	"os"

	"example.com/foil/cmd/internal/cli"
)

func main() { os.Exit(cli.Main(append([]string{"run", "--lang", "trout"}, os.Args[1:]...))) }
