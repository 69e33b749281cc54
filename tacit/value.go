package tacit

import (
	"slices"
	"unicode/utf8"

	"example.com/foil/internal/budget"
)

// A Value is a number, a string, a vector or a block. The zero Value is the
// number 0. Values are immutable, and may be shared among goroutines and
// interpreters. Compare them with Equal.
type Value struct {
	obj *object // nil for a number
	// For a string, num tells most unequal ones apart: it is the code point of a single
	// character, plus 1, and otherwise minus the length in bytes.
	num float64
}

// An object is a string, a vector or a block.
type object struct {
	items []Value
	text  string
	chars int // in text, or notText
	block *block
	store *store // that items or text are part of, or nil
}

const notText = -1

// oneCharacter is the object of every string of one character. It is never written.
var oneCharacter = object{chars: 1}

// What values are charged, in bytes. They are the same on every machine.
const (
	valueSize  = 16
	objectSize = 64
)

// Number returns the number f.
func Number(f float64) Value { return Value{num: f} }

// String returns the string s.
func String(s string) Value { return stringOf(s, utf8.RuneCountInString(s)) }

func stringOf(s string, chars int) Value {
	if r, _ := utf8.DecodeRuneInString(s); chars == 1 && r != utf8.RuneError {
		return character(r)
	}
	return Value{&object{text: s, chars: chars}, -float64(len(s))}
}

func character(r rune) Value { return Value{&oneCharacter, float64(r + 1)} }

// text returns the contents of the string v.
func (v Value) text() string {
	if v.obj == &oneCharacter {
		return string(rune(v.num - 1))
	}
	return v.obj.text
}

// size returns the number of items or characters in a vector or string.
func (o *object) size() int { return max(o.chars, len(o.items)) }

// Vector returns a vector of the items.
func Vector(items ...Value) Value { return vector(slices.Clone(items)) }

// vector returns a vector that keeps items.
func vector(items []Value) Value { return Value{obj: &object{items: items, chars: notText}} }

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
	case v.obj.block != nil:
		return KindBlock
	case v.obj.chars >= 0:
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
	return slices.Clone(v.obj.items), true
}

// String returns v as Tacit shows it on the stack. Of a text longer than
// 64 MiB it returns only the start, followed by "…".
func (v Value) String() string { return budget.String(v.format) }

// brief shows v in a message.
func (v Value) brief() string { return budget.Brief(v.format) }
