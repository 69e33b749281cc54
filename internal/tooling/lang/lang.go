// Package lang is the table of languages. For each it gives the names it goes
// by, and how to check, run, format and outline a script, and measure its coverage.
package lang

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/tooling/outline"
	"example.com/foil/trefoil"
)

// A Language is one row of the table.
type Language struct {
	Name    string
	Endings []string
	Summary string
	// Streams says that Run buffers and flushes its own output.
	Streams bool
	// Defines and PrintsJSON say that Run heeds Job.Definitions and Job.JSON.
	Defines, PrintsJSON bool
	// PrintsFloats says that the output is CSV whose last digits differ between processors.
	PrintsFloats bool
	// Input is the name under which a script gets the JSON file of a test case, if it can have one.
	Input string
	// Explains says that Run heeds Job.Explain.
	Explains bool
	// Builtins describes the predefined words, keywords and operators.
	Builtins func() []foil.Builtin
	// Predefined returns the words that have a meaning before any is defined.
	Predefined func() []string

	// Check parses and resolves a script, and runs nothing. What fails only if a run
	// gets to it is a warning.
	Check func(Job) error
	// Run runs a script, and prints its output and then its final state.
	Run func(ctx context.Context, job Job) error
	// Format returns a script with its white space set, in the encoding that it had.
	Format func(name string, src []byte) ([]byte, error)
	// Outline finds the names in decoded text, which need not parse.
	Outline func(text string) *outline.Outline
	// Coverage says which parts of a script count when its coverage is measured.
	Coverage Measure
}

// BuiltinsNamed returns the descriptions of a predefined word or operator. A bracket also
// finds the pair that it belongs to, such as [].
func (l Language) BuiltinsNamed(word string) []foil.Builtin {
	return slices.DeleteFunc(l.Builtins(), func(b foil.Builtin) bool {
		isPair := slices.Contains([]string{"()", "[]", "{}", "<>"}, b.Name)
		inPair := isPair && (word == b.Name[:1] || word == b.Name[1:])
		return b.Name != word && !inPair
	})
}

// All returns the languages.
func All() []Language {
	return []Language{
		trefoil1Row(),
		trefoilRow(trefoil.V2, outline.Trefoil, "trefoil", ".trefoil", "Trefoil v2, a small Lisp"),
		trefoilRow(trefoil.Extended, outline.Extended, "trefoil-extended", ".trefoilx", "Trefoil with functions, patterns, text and data"),
		trefoilRow(trefoil.Rules, outline.Rules, "trefoil-rules", ".trefoilr", "Trefoil for rules on JSON data"),
		tacitRow(),
		troutRow(),
		plotRow(),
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
