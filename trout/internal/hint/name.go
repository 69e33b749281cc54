package hint

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"example.com/foil/internal/diag"
)

// Name returns the hint for a variable that has no value, given the reserved words and the names
// that have one. If the program assigns the variable elsewhere, it is no word from another language.
func Name(name string, assignedElsewhere bool, reserved []string, defined ...iter.Seq[string]) string {
	switch {
	case name == "_":
		return ""
	case assignedElsewhere:
		return cmp.Or(diag.Suggest(name, defined...), "a variable starts with no value; give it one first, as in "+diag.Clip(name)+" = 0")
	}
	return foreignWords().Suggest(name, append(defined, slices.Values(reserved))...)
}

// Condition returns the hint for an expression that stands where a boolean is needed.
func Condition(text string) string {
	if strings.EqualFold(text, "true") || strings.EqualFold(text, "false") {
		return foreignWords().Suggest(text)
	}
	return "compare it with something, as in x != 0"
}
