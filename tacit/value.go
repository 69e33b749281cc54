package tacit

import (
	"math"
	"slices"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
	"example.com/foil/stack"
	"example.com/foil/tacit/syntax"
)

// A Value is a number, a string, a vector or a block. The zero Value is the
// number 0. Values are immutable, and may be shared among goroutines and
// interpreters. Compare them with Equal.
type Value struct {
	obj *object // nil for a number
	num float64
}

// An object is a string, a vector or a block.
type object struct {
	entry *instr // a block's first instruction
	block *block
	items []Value
	text  string
	chars int // in text; negative if the object is no string
}

// A block is what messages and printing need to know of some code.
type block struct {
	name   string // of the word, if it is one
	body   *syntax.Block
	host   *host.Func
	kernel *kernel // if it is the body of a times, and has one
}

// What values are charged, in bytes. They are the same on every machine.
const (
	valueSize  = 16
	objectSize = 64
)

// Number returns the number f.
func Number(f float64) Value { return Value{num: f} }

// String returns the string s.
func String(s string) Value { return Value{obj: &object{text: s, chars: utf8.RuneCountInString(s)}} }

// Vector returns a vector of the items.
func Vector(items ...Value) Value { return vector(slices.Clone(items)) }

// vector returns a vector that keeps items.
func vector(items []Value) Value { return Value{obj: &object{items: items, chars: -1}} }

func truth(b bool) Value {
	if b {
		return Number(1)
	}
	return Number(0)
}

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
func (v Value) Number() (float64, bool) { return v.num, v.obj == nil }

// Text returns the contents of the string v. It reports false if v is no string.
func (v Value) Text() (string, bool) {
	if v.Kind() != KindString {
		return "", false
	}
	return v.obj.text, true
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
			if rest, more = pending.Pop(); !more {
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
	case kind == KindVector, v.obj == w.obj:
		return len(v.obj.items) == len(w.obj.items), b.Spend(1)
	case kind == KindString:
		return sameText(b, v.obj.text, w.obj.text)
	}
	first, second := v.obj.block.body.String(), w.obj.block.body.String()
	return first == second, b.Spend(int64(len(first) + len(second)))
}

// Long strings are worked on a piece at a time, so that a cancellation is seen.
const textPiece, bytesPerStep = 1 << 18, 64

func sameText(b *budget.Budget, first, second string) (bool, *foil.Error) {
	for len(first) == len(second) {
		n := min(len(first), textPiece)
		if err := b.Spend(int64(1 + n/bytesPerStep)); err != nil || first[:n] != second[:n] {
			return false, err
		}
		if first, second = first[n:], second[n:]; first == "" {
			return true, nil
		}
	}
	return false, nil
}
