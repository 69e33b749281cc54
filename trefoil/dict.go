package trefoil

import (
	"iter"
	"math/bits"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// An entry is a node of a dict, which is a search tree that never changes. It is
// balanced by weight, so put copies a few nodes, and the keys are always in order.
type entry struct {
	key         string
	value       Value
	left, right *entry
	size        int // of the tree
}

const entrySize = 64

func (e *entry) len() int {
	if e == nil {
		return 0
	}
	return e.size
}

func (e *entry) get(key string) (Value, bool) {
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
func (e *entry) at(i int) *entry {
	for before := e.left.len(); i != before; before = e.left.len() {
		if i < before {
			e = e.left
		} else {
			e, i = e.right, i-before-1
		}
	}
	return e
}

func (e *entry) all() iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for i := range e.len() {
			if !yield(e.at(i)) {
				return
			}
		}
	}
}

// between returns a copy of e with other trees on its sides.
func (e *entry) between(left, right *entry) *entry {
	return &entry{e.key, e.value, left, right, left.len() + 1 + right.len()}
}

// with returns the tree in which key has value.
func (e *entry) with(key string, value Value) *entry {
	switch {
	case e == nil:
		return &entry{key: key, value: value, size: 1}
	case key < e.key:
		return e.balanced(e.left.with(key, value), e.right)
	case key > e.key:
		return e.balanced(e.left, e.right.with(key, value))
	}
	return &entry{key, value, e.left, e.right, e.size}
}

// balanced is between, with a rotation if one side weighs over three times the other.
func (e *entry) balanced(left, right *entry) *entry {
	weight := func(e *entry) int { return e.len() + 1 }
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
func sortedDict(keys []string, values []Value) *entry {
	if len(keys) == 0 {
		return nil
	}
	i := len(keys) / 2
	return &entry{keys[i], values[i], sortedDict(keys[:i], values[:i]), sortedDict(keys[i+1:], values[i+1:]), len(keys)}
}

// payForSearch charges for finding key in e, and returns about how many nodes that takes.
func (h *heap) payForSearch(e *entry, key string) (int64, *foil.Error) {
	levels := int64(bits.Len(uint(e.len())))
	return levels, h.budget.Spend(levels * int64(1+len(key)/budget.BytesPerStep))
}

func needsKey(name string, key Value) *foil.Error {
	return diag.New(foil.ErrType, "%s needs text for a key, but got %s", name, key.brief())
}
