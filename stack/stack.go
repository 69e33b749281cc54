// Package stack provides a last-in, first-out stack of any type.
//
// It is the stack that Trefoil v1, Tacit and the sexpr reader run on. Slots
// are cleared as they are popped, so a stack never keeps garbage alive.
package stack

import (
	"iter"
	"slices"
)

// A Stack holds items of type T. The zero value is an empty stack. A Stack
// must not be copied after first use, and is not safe for concurrent use.
type Stack[T any] struct {
	items []T
}

// Len returns the number of items.
func (s *Stack[T]) Len() int { return len(s.items) }

// Push puts item on top.
func (s *Stack[T]) Push(item T) { s.items = append(s.items, item) }

// Pop removes and returns the top item. It reports false if the stack is empty.
func (s *Stack[T]) Pop() (T, bool) {
	var zero T
	last := len(s.items) - 1
	if last < 0 {
		return zero, false
	}
	item := s.items[last]
	s.items[last] = zero
	s.items = s.items[:last]
	return item, true
}

// Peek returns the top item. It reports false if the stack is empty.
func (s *Stack[T]) Peek() (T, bool) {
	if len(s.items) == 0 {
		var zero T
		return zero, false
	}
	return s.items[len(s.items)-1], true
}

// Top returns the top n items, bottom first, or nil if there are fewer. The
// slice is the stack's own memory: writing to it changes the items in place,
// and it is valid only until the stack next grows or shrinks.
func (s *Stack[T]) Top(n int) []T {
	size := len(s.items)
	if uint(n) > uint(size) {
		return nil
	}
	return s.items[size-n : size : size]
}

// Drop removes the top n items, or all of them if there are fewer.
func (s *Stack[T]) Drop(n int) {
	keep := len(s.items) - min(max(n, 0), len(s.items))
	clear(s.items[keep:])
	s.items = s.items[:keep]
}

// Grow makes room for n more items, so that pushing them does not allocate.
func (s *Stack[T]) Grow(n int) { s.items = slices.Grow(s.items, max(n, 0)) }

// Edit lends the items, bottom first, to f, and takes the slice that f returns
// as the new items. It suits an inner loop that would rather index a slice than
// call methods. f may use the slice's spare capacity, and must not use s.
func (s *Stack[T]) Edit(f func(items []T) []T) {
	before := len(s.items)
	s.items = f(s.items)
	if n := len(s.items); n < before {
		clear(s.items[n:min(before, cap(s.items))])
	}
}

// All yields the items, bottom first.
func (s *Stack[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := 0; i < len(s.items); i++ {
			if !yield(s.items[i]) {
				return
			}
		}
	}
}

// Slice returns a copy of the items, bottom first, or nil if there are none.
func (s *Stack[T]) Slice() []T { return append([]T(nil), s.items...) }
