package source

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// Nesting tracks how deep a recursive parser is, and in which bracket. Its
// methods panic with a *foil.Error.
type Nesting struct {
	Depth int
	Open  Bracket // the innermost; zero outside any
}

// A Bracket is an opening token and the token that closes it.
type Bracket struct {
	diag.Span
	Closing string
}

// Enter goes one level down at token. The caller decrements Depth afterwards.
func (n *Nesting) Enter(token diag.Span) {
	n.Depth++
	if n.Depth > MaxNesting {
		panic(TooDeep(token))
	}
}

// Expected returns the error for finding a token, or with no text the end of
// the source, in place of what.
func (n *Nesting) Expected(what string, found diag.Span) *foil.Error {
	switch {
	case found.Text != "":
		return found.Errorf(foil.ErrSyntax, "expected %s, but found %s", what, diag.Quote(found.Text))
	case n.Open.Text != "":
		return n.unclosed(foil.ErrIncomplete)
	}
	return found.Errorf(foil.ErrIncomplete, "expected %s, but the script ends here", what)
}

// Unclosed returns the error for finding a token in place of the one that
// closes Open. If it is on a later line, the bracket is the likelier fault.
func (n *Nesting) Unclosed(found diag.Span) *foil.Error {
	if found.Text != "" && found.Pos.Line > n.Open.Pos.Line {
		err := n.unclosed(foil.ErrSyntax)
		err.Msg += " before the " + diag.Quote(found.Text) + " at " + foil.Pos{Line: found.Pos.Line, Col: found.Pos.Col}.String()
		return err
	}
	return n.Expected(n.Open.Closing, found)
}

func (n *Nesting) unclosed(kind error) *foil.Error {
	return n.Open.Errorf(kind, "unclosed bracket: this %s has no matching %s", n.Open.Text, n.Open.Closing)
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
