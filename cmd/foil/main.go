// Foil runs, checks, tests, formats and draws scripts in Trefoil, Tacit, Trout and
// Plot, and gives each language a prompt and a language server.
//
// Usage:
//
//	foil run [flags] FILE | -e SOURCE | -
//	foil check FILE...
//	foil test [flags] PATH...
//	foil fmt [-w | -l] PATH... | -
//	foil plot [flags] [-o OUT] FILE
//	foil repl --lang L
//	foil lsp
//	foil help [COMMAND]
//	foil version
package main

import (
	"os"

	"example.com/foil/cmd/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
