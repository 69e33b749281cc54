package compile

import (
	"iter"
	"slices"
	"strings"

	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
)

// Hint returns what to do about an unbound name, given the other names in scope.
func Hint(env code.Env, name string, extended bool, inScope ...iter.Seq[string]) string {
	_, defined := env.Get(name)
	switch {
	case defined:
		return "it was defined after this function, which sees only a later function, not a later variable"
	case library.IsOneOf(name, library.Keywords), extended && library.IsOneOf(name, library.ExtendedKeywords+" "+library.Forms):
		return name + " is an operator, not a value: it works only at the head of a list"
	case extended && name[0] == '"':
		return `text ends on its line, before a space or a bracket, and has the escapes of JSON, such as \n and \\`
	}
	predefined := strings.Fields("true false nil")
	if extended {
		predefined = library.PredefinedWords(true)
	}
	return diag.Suggest(name, append(inScope, env.Names(), slices.Values(predefined))...)
}
