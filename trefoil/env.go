package trefoil

import (
	"iter"
	"strings"

	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// An Env is an immutable set of bindings. The zero Env is empty.
type Env struct{ bindings code.Env }

// Len returns the number of names.
func (e Env) Len() int { return e.bindings.Len() }

// Lookup returns the value of name, and whether it has one.
func (e Env) Lookup(name string) (Value, bool) {
	cell, ok := e.bindings.Get(name)
	if !ok {
		return Value{}, false
	}
	return Value(cell.Value()), true
}

// All yields each name once, in the order of their latest definitions.
func (e Env) All() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		e.bindings.All()(func(name string, cell *value.Cell) bool { return yield(name, Value(cell.Value())) })
	}
}

// Equal reports whether e and other bind the same names to equal values.
func (e Env) Equal(other Env) bool {
	return e.bindings.Equal(other.bindings, func(a, b *value.Cell) bool { return a.Value().Equal(b.Value()) })
}

// String returns a line "name = value" for each binding.
func (e Env) String() string {
	var b strings.Builder
	for name, v := range e.All() {
		b.WriteString(name + " = " + v.String() + "\n")
	}
	return b.String()
}
