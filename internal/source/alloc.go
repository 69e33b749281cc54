package source

import "slices"

// This file lets a parser make a tree with few allocations and little garbage.

// A Spare is values that were allocated together, to be handed out singly.
type Spare[T any] []T

// Take returns room for one value. If s is used up, it first allocates a batch of so many.
func (s *Spare[T]) Take(batch int) []T {
	if len(*s) == 0 {
		*s = make([]T, batch)
	}
	one := (*s)[:1:1]
	*s = (*s)[1:]
	return one
}

// New returns a pointer to a copy of value, in room from Take.
func (s *Spare[T]) New(batch int, value T) *T {
	room := s.Take(batch)
	room[0] = value
	return &room[0]
}

// A Slab hands out nodes of a large tree from shared arrays, so that none is rounded up
// to a size that the allocator has. A small tree gets them one by one.
type Slab[T any] struct {
	spare Spare[T]
	count int
}

// Take returns room for one node.
func (s *Slab[T]) Take() []T {
	const small, size = 1 << 10, 1 << 10
	s.count++
	if s.count < small {
		return make([]T, 1)
	}
	return s.spare.Take(size)
}

// New returns a pointer to a copy of node.
func (s *Slab[T]) New(node T) *T {
	room := s.Take()
	room[0] = node
	return &room[0]
}

// Pieces gathers the items of a chain. A long one is kept in pieces until it ends,
// which leaves less garbage than one growing slice.
type Pieces[T any] struct {
	Last []T // which may start as room for the first items
	full [][]T
}

// Add appends item.
func (p *Pieces[T]) Add(item T) {
	const piece = 1 << 10
	if len(p.Last) == piece {
		p.full, p.Last = append(p.full, p.Last), make([]T, 0, piece)
	}
	p.Last = append(p.Last, item)
}

// Slice returns the items.
func (p *Pieces[T]) Slice() []T {
	if p.full == nil {
		return p.Last
	}
	return slices.Concat(append(p.full, p.Last)...)
}
