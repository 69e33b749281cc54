// Package lang is the table of languages. For each it gives the names it goes
// by, and how to check a script or run it as the command does.
package lang

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/trefoil"
)

// A Language is one row of the table.
type Language struct {
	Name    string
	Endings []string
	Summary string
	// Streams says that Run buffers and flushes its own output.
	Streams bool

	// Check parses and resolves a script, and runs nothing.
	Check func(name string, src []byte) error
	// Run runs a script, and prints its output and then its final state.
	Run func(ctx context.Context, job Job) error
}

// A Job is a script and all that a run of it needs.
type Job struct {
	Name      string
	Source    []byte
	Input     io.Reader
	Output    io.Writer
	Limits    foil.Limits
	SkipLines int
	Trace     func(Step) error // or nil
}

// All returns the languages.
func All() []Language {
	return []Language{
		{Name: "trefoil1", Endings: []string{".trefoil1"}, Summary: "Trefoil v1, an RPN calculator", Check: checkTrefoil1, Run: runTrefoil1},
		trefoilDialect(trefoil.V2, "trefoil", ".trefoil", "Trefoil v2, a small Lisp"),
		trefoilDialect(trefoil.Extended, "trefoil-extended", ".trefoilx", "Trefoil with functions, structs and patterns"),
		{Name: "tacit", Endings: []string{".tacit"}, Summary: "Tacit, a stack language", Check: checkTacit, Run: runTacit},
		{Name: "trout", Endings: []string{".trt", ".spl"}, Summary: "Trout, for streams of integers", Streams: true, Check: checkTrout, Run: runTrout},
		{Name: "plot", Endings: []string{".plot", ".graph"}, Summary: "Plot, for parametric graphs", Check: checkPlot, Run: runPlot},
	}
}

// Named returns the language with the given name, in any letter case.
func Named(name string) (Language, bool) {
	return find(func(l Language) bool { return strings.EqualFold(l.Name, name) })
}

// OfFile returns the language that the ending of path stands for, in any letter case.
func OfFile(path string) (Language, bool) {
	ending := strings.ToLower(filepath.Ext(path))
	return find(func(l Language) bool { return slices.Contains(l.Endings, ending) })
}

func find(matches func(Language) bool) (Language, bool) {
	for _, l := range All() {
		if matches(l) {
			return l, true
		}
	}
	return Language{}, false
}
