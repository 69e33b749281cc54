package value

import (
	"unsafe"

	"example.com/foil/internal/budget"
)

// A growth lets concat add to a long text or list in place, so that building one in a
// loop takes linear time. It keeps the arrays that have room at an end. A value that
// reaches up to that room can be extended into it: no other value sees those items, and
// no other goroutine writes them, since each heap has its own arrays.
type growth[T any] struct {
	latest buffer[T]
	others map[edge]buffer[T]
}

// A buffer is an array whose items from one index up to another are in use.
type buffer[T any] struct {
	array    []T
	from, to int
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

func (b *buffer[T]) edge(last bool) edge { return edgeOf(b.array[b.from:b.to], last) }

// extend returns items with so many more before and after them, which the caller is to
// fill in. It returns nil if there is no room for that.
func (g *growth[T]) extend(items []T, before, after int) []T {
	wanted := edgeOf(items, after > 0)
	if g.latest.array == nil || g.latest.edge(after > 0) != wanted {
		other, ok := g.others[wanted]
		if !ok {
			return nil
		}
		delete(g.others, other.edge(false))
		delete(g.others, other.edge(true))
		g.replace(other)
	}
	b := &g.latest
	if before > b.from || after > len(b.array)-b.to || before > 0 && b.edge(false) != edgeOf(items, false) {
		return nil
	}
	start, end := b.from, b.from+len(items)
	if after > 0 {
		start, end = b.to-len(items), b.to
	}
	b.from, b.to = b.from-before, b.to+after
	return b.array[start-before : end+after]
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
	g.replace(buffer[T]{make([]T, 2*count), from, from + count})
	return g.latest.array[from : from+count]
}

// replace makes b the latest buffer.
func (g *growth[T]) replace(b buffer[T]) {
	old := g.latest
	g.latest = b
	if old.array == nil {
		return
	}
	if g.others == nil {
		g.others = map[edge]buffer[T]{}
	}
	if old.from > 0 {
		g.others[old.edge(false)] = old
	}
	if old.to < len(old.array) {
		g.others[old.edge(true)] = old
	}
}
