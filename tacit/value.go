package tacit

import (
	"slices"

	"example.com/foil/internal/budget"
)

// String returns the string s.
func String(s string) Value { return keptString(s) }

// Vector returns a vector of the items.
func Vector(items ...Value) Value { return vector(slices.Clone(items)) }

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
func (v Value) Kind() Kind { return Kind(v.kind().String()) }

// Number returns v as a float64. It reports false if v is no number.
func (v Value) Number() (float64, bool) {
	if v.obj != nil {
		return 0, false
	}
	return v.num, true
}

// Text returns the contents of the string v. It reports false if v is no string.
func (v Value) Text() (string, bool) {
	if v.Kind() != KindString {
		return "", false
	}
	return v.text(), true
}

// Items returns a copy of the items of v. It reports false if v is no vector.
func (v Value) Items() ([]Value, bool) {
	if v.Kind() != KindVector {
		return nil, false
	}
	return slices.Clone(v.obj.allItems()), true
}

// String returns v as Tacit shows it on the stack. Of a text longer than
// 64 MiB it returns only the start, followed by "…".
func (v Value) String() string { return budget.String(v.format) }

// Equal reports whether v and w have the same contents. NaN equals NaN, and
// blocks are equal if they are written alike.
func (v Value) Equal(w Value) bool {
	same, _ := equal(budget.Standalone(-1), v, w)
	return same
}
