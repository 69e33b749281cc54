package value

import (
	"iter"
	"math/bits"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// An Entry is a node of a dict, which is a search tree that never changes. It is
// balanced by weight, so put copies a few nodes, and the keys are always in order.
type Entry struct {
	key         string
	value       Value
	left, right *Entry
	size        int // of the tree
}

const EntrySize = 64

func (e *Entry) Len() int {
	if e == nil {
		return 0
	}
	return e.size
}

func (e *Entry) get(key string) (Value, bool) {
	for e != nil {
		switch strings.Compare(key, e.key) {
		case 0:
			return e.value, true
		case -1:
			e = e.left
		default:
			e = e.right
		}
	}
	return Value{}, false
}

// at returns the entry with index i in the order of the keys.
func (e *Entry) at(i int) *Entry {
	for before := e.left.Len(); i != before; before = e.left.Len() {
		if i < before {
			e = e.left
		} else {
			e, i = e.right, i-before-1
		}
	}
	return e
}

func (e *Entry) all() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for i := range e.Len() {
			if !yield(e.at(i)) {
				return
			}
		}
	}
}

// between returns a copy of e with other trees on its sides.
func (e *Entry) between(left, right *Entry) *Entry {
	return &Entry{e.key, e.value, left, right, left.Len() + 1 + right.Len()}
}

// With returns the tree in which key has value.
func (e *Entry) With(key string, v Value) *Entry {
	switch {
	case e == nil:
		return &Entry{key: key, value: v, size: 1}
	case key < e.key:
		return e.balanced(e.left.With(key, v), e.right)
	case key > e.key:
		return e.balanced(e.left, e.right.With(key, v))
	}
	return &Entry{key, v, e.left, e.right, e.size}
}

// balanced is between, with a rotation if one side weighs over three times the other.
func (e *Entry) balanced(left, right *Entry) *Entry {
	weight := func(e *Entry) int { return e.Len() + 1 }
	switch {
	case weight(right) > 3*weight(left):
		inner := right.left
		if weight(inner) < 2*weight(right.right) {
			return right.between(e.between(left, inner), right.right)
		}
		return inner.between(e.between(left, inner.left), right.between(inner.right, right.right))
	case weight(left) > 3*weight(right):
		inner := left.right
		if weight(inner) < 2*weight(left.left) {
			return left.between(left.left, e.between(inner, right))
		}
		return inner.between(left.between(left.left, inner.left), e.between(inner.right, right))
	}
	return e.between(left, right)
}

// sortedDict returns the tree of keys that are in order.
func sortedDict(keys []string, values []Value) *Entry {
	if len(keys) == 0 {
		return nil
	}
	i := len(keys) / 2
	return &Entry{keys[i], values[i], sortedDict(keys[:i], values[:i]), sortedDict(keys[i+1:], values[i+1:]), len(keys)}
}

// PayForSearch charges for finding key in e, and returns about how many nodes that takes.
func (h *Heap) PayForSearch(e *Entry, key string) (int64, *foil.Error) {
	levels := int64(bits.Len(uint(e.Len())))
	return levels, h.Budget.Spend(levels * int64(1+len(key)/budget.BytesPerStep))
}

func NeedsKey(name string, key Value) *foil.Error {
	return diag.New(foil.ErrType, "%s needs text for a key, but got %s", name, key.Brief())
}
