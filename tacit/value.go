package tacit

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/stack"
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

// comparesByNum reports whether x and y are equal exactly if their num is.
func comparesByNum(x, y Value) bool {
	return x.obj == y.obj && (x.obj == nil || x.obj == &oneCharacter) || x.num != y.num
}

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

// Equal reports whether v and w have the same contents. NaN equals NaN, and
// blocks are equal if they are written alike.
func (v Value) Equal(w Value) bool {
	same, _ := equal(budget.Standalone(-1), v, w)
	return same
}

func equal(b *budget.Budget, v, w Value) (bool, *foil.Error) {
	// Vectors that share their parts can be exponentially large as trees. Past
	// a size that ordinary values stay under, pairs already met are skipped.
	const ordinary, entrySize = 1 << 12, 64
	type remainder struct{ v, w []Value }
	var pending stack.Stack[remainder]
	var seen map[[2]*object]bool
	defer func() { b.Free(entrySize * int64(len(seen))) }()
	for rest, count := (remainder{}), 0; ; count++ {
		if same, err := alike(b, v, w); !same || err != nil {
			return false, err
		}
		if both := [2]*object{v.obj, w.obj}; v.obj != w.obj && len(v.obj.items) > 0 && !seen[both] {
			if count > ordinary {
				if err := b.Alloc(entrySize); err != nil {
					return false, err
				} else if seen == nil {
					seen = map[[2]*object]bool{}
				}
				seen[both] = true
			}
			if len(rest.v) > 0 {
				pending.Push(rest)
			}
			rest = remainder{v.obj.items, w.obj.items}
		}
		if len(rest.v) == 0 {
			var more bool
			rest, more = pending.Pop()
			if !more {
				return true, nil
			}
		}
		v, w, rest = rest.v[0], rest.w[0], remainder{rest.v[1:], rest.w[1:]}
	}
}

// alike compares v and w without looking at their items.
func alike(b *budget.Budget, v, w Value) (bool, *foil.Error) {
	switch kind := v.Kind(); {
	case kind != w.Kind():
		return false, nil
	case kind == KindNumber:
		return v.num == w.num || math.IsNaN(v.num) && math.IsNaN(w.num), b.Spend(1)
	case v.num != w.num:
		return false, nil
	case kind == KindVector, v.obj == w.obj:
		return len(v.obj.items) == len(w.obj.items), b.Spend(1)
	case kind == KindString:
		order, err := b.Compare(v.text(), w.text())
		return order == 0, cmp.Or(err, b.Spend(1))
	}
	first, second := v.obj.block.body.String(), w.obj.block.body.String()
	return first == second, b.Spend(int64(len(first) + len(second)))
}
