// Foil runs, checks and draws scripts in Trefoil, Tacit, Trout and Plot, and
// gives each language a prompt.
//
// Usage:
//
//	foil run [flags] FILE | -e SOURCE | -
//	foil check FILE...
//	foil plot [flags] [-o OUT] FILE
//	foil repl --lang L
//	foil help [COMMAND]
//	foil version
package main

import (
	"os"

	"example.com/foil/cmd/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
