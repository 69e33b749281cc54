package compile

import (
	"iter"

	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/hint"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

// Hint returns what to do about an unbound name, given the other names in scope.
func Hint(env code.Env, name string, d value.Dialect, inScope ...iter.Seq[string]) string {
	_, defined := env.Get(name)
	switch role := library.Of(d).Role(name); {
	case defined:
		return "it was defined after this function, which sees only a later function, not a later variable"
	case role == library.Keyword, role == library.Form:
		return name + " is an operator, not a value: it works only at the head of a list"
	case d.HasData() && name[0] == '"':
		return `text ends on its line, before a space or a bracket, and has the escapes of JSON, such as \n and \\`
	}
	return hint.ForName(name, d, append(inScope, env.Names())...)
}
