package trefoilv1

import (
	"slices"

	"example.com/foil"
)

// operators is never written.
var operators = [...]foil.Builtin{
	{Name: "+", Usage: "a b +", Doc: "Adds two integers.", Example: "5 3 +", Result: "8"},
	{Name: "-", Usage: "a b -", Doc: "Subtracts b from a.", Example: "5 3 -", Result: "2"},
	{Name: "*", Usage: "a b *", Doc: "Multiplies two integers.", Example: "5 3 *", Result: "15"},
	{Name: ".", Usage: "a .", Doc: "Removes the top integer and prints it on a line.", Example: "5 .", Result: "5"},
}

// Builtins describes the operators, in the order of the manual.
func Builtins() []foil.Builtin { return slices.Clone(operators[:]) }

func isOperator(word string) bool {
	for i := range operators {
		if operators[i].Name == word {
			return true
		}
	}
	return false
}
