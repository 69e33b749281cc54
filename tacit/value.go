package tacit

import (
	"slices"

	"example.com/foil/internal/budget"
	"example.com/foil/tacit/internal/value"
)

// A Value is a number, a string, a vector or a block. The zero Value is the
// number 0. Values are immutable, and may be shared among goroutines and
// interpreters. Compare them with Equal.
type Value value.Value

// Number returns the number f.
func Number(f float64) Value { return Value(value.Number(f)) }

// String returns the string s.
func String(s string) Value { return Value(value.String(s)) }

// Vector returns a vector of the items.
func Vector(items ...Value) Value { return Value(value.Vector(value.Unwrap(slices.Clone(items)))) }

// A Kind is the type of a Value, under the name that messages use for it.
type Kind string

// The kinds of Value.
const (
	KindNumber Kind = "number"
	KindString Kind = "string"
	KindVector Kind = "vector"
	KindBlock  Kind = "block"
)

// Kind returns the type of v.
func (v Value) Kind() Kind { return Kind(value.Value(v).Kind().String()) }

// Number returns v as a float64. It reports false if v is no number.
func (v Value) Number() (float64, bool) {
	if !value.Value(v).IsNumber() {
		return 0, false
	}
	return value.Value(v).AsNumber(), true
}

// Text returns the contents of the string v. It reports false if v is no string.
func (v Value) Text() (string, bool) {
	if !value.Value(v).Is(value.KindString) {
		return "", false
	}
	return value.Value(v).AsText(), true
}

// Items returns a copy of the items of v. It reports false if v is no vector.
func (v Value) Items() ([]Value, bool) {
	if !value.Value(v).Is(value.KindVector) {
		return nil, false
	}
	items := value.Value(v).Object().AllItems()
	return value.Wrap[Value](slices.Clone(items)), true
}

// String returns v as Tacit shows it on the stack. Of a text longer than
// 64 MiB it returns only the start, followed by "…".
func (v Value) String() string { return budget.String(value.Value(v).Format) }

// Equal reports whether v and w have the same contents. NaN equals NaN, and
// blocks are equal if they are written alike.
func (v Value) Equal(w Value) bool {
	same, _ := value.Equal(budget.Standalone(-1), value.Value(v), value.Value(w))
	return same
}
