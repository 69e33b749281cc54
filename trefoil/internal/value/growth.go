package value

import (
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/growing"
)

// A growth lets concat add to a long text or list in place. It keeps the arrays that have
// room at an end, since a value does not lead to its own. No other goroutine writes to
// them, because each heap has its own.
type growth[T any] struct {
	latest growing.Array[T]
	others map[edge]growing.Array[T]
}

// An edge is the address of the first or the last item of a value.
type edge struct {
	address uintptr
	last    bool
}

func edgeOf[T any](items []T, last bool) edge {
	if last {
		return edge{uintptr(unsafe.Pointer(&items[len(items)-1])), true}
	}
	return edge{uintptr(unsafe.Pointer(&items[0])), false}
}

// extend returns items with so many more before and after them, which the caller is to
// fill in. It returns nil if there is no room for that.
func (g *growth[T]) extend(items []T, before, after int) []T {
	wanted := edgeOf(items, after > 0)
	if g.latest.All == nil || edgeOf(g.latest.Used(), after > 0) != wanted {
		other, ok := g.others[wanted]
		if !ok {
			return nil
		}
		delete(g.others, edgeOf(other.Used(), false))
		delete(g.others, edgeOf(other.Used(), true))
		g.replace(other)
	}
	if !g.latest.CanGrow(items, before, after) {
		return nil
	}
	return g.latest.Grow(len(items), before, after)
}

// start returns so many items of a new array that has as many again to spare, at its
// front, its back or both. It returns nil if that would take a census.
func (g *growth[T]) start(b *budget.Budget, itemSize int64, count int, front, back bool) []T {
	if bytes := 2 * int64(count) * itemSize; bytes > budget.MaxArray || !spare(b, bytes) {
		return nil
	}
	from := 0
	switch {
	case front && back:
		from = count / 2
	case front:
		from = count
	}
	g.replace(growing.Array[T]{All: make([]T, 2*count), From: from, To: from + count})
	return g.latest.Used()
}

// replace makes b the latest array.
func (g *growth[T]) replace(b growing.Array[T]) {
	old := g.latest
	g.latest = b
	if old.All == nil {
		return
	}
	if g.others == nil {
		g.others = map[edge]growing.Array[T]{}
	}
	if old.From > 0 {
		g.others[edgeOf(old.Used(), false)] = old
	}
	if old.To < len(old.All) {
		g.others[edgeOf(old.Used(), true)] = old
	}
}
