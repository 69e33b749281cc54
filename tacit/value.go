package tacit

import (
	"slices"

	"example.com/foil/internal/budget"
)

// A Value is a number, a string, a vector or a block. The zero Value is the
// number 0. Values are immutable, and may be shared among goroutines and
// interpreters. Compare them with Equal.
type Value struct {
	obj *object // nil for a number
	// For a string, num tells most unequal ones apart: it holds the whole of a short
	// one, and otherwise minus the length in bytes. For a vector or a block it is 0.
	num float64
}

// Number returns the number f.
func Number(f float64) Value { return Value{num: f} }

// String returns the string s.
func String(s string) Value { return keptString(s) }

// Vector returns a vector of the items.
func Vector(items ...Value) Value { return vector(slices.Clone(items)) }

func flag(b bool) float64 {
	var n int
	if b {
		n = 1
	}
	return flags[n]
}

// flags is never written. Reading it is quicker than converting an integer.
var flags = [2]float64{0, 1}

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
func (v Value) Kind() Kind {
	switch {
	case v.obj == nil:
		return KindNumber
	case v.is(codeBlock):
		return KindBlock
	case v.is(anyString):
		return KindString
	}
	return KindVector
}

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

// brief shows v in a message.
func (v Value) brief() string { return budget.Brief(v.format) }
