package tacit

import (
	"slices"

	"example.com/foil"
	"example.com/foil/tacit/internal/library"
)

// Builtins describes the built-in words, in the order of the manual.
func Builtins() []foil.Builtin {
	list := make([]foil.Builtin, len(library.Words))
	for i := range library.Words {
		list[i] = library.Words[i].Describe()
	}
	return list
}

// Predefined returns, sorted, the built-in words.
func Predefined() []string { return slices.Sorted(library.Names()) }
