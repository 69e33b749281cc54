package value

import (
	"maps"
	"slices"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// uncounted are the values that a run does not allocate.
const uncounted = KindNumber | shortString | KindBlock

// Count visits all that the roots reach.
func (h *Heap) Count(c *budget.Census, roots ...Value) {
	var pending stack.Stack[[]Value]
	for rest, more := roots, true; more; rest, more = pending.Pop() {
		for len(rest) > 0 && c.More() {
			v := rest[0]
			rest = rest[1:]
			if v.Is(uncounted) || !c.Visit(unsafe.Pointer(v.obj), objectSize) {
				continue
			}
			var items []Value
			switch v.obj.form {
			case flatVector:
				items = h.countArray(c, v.obj)
			case chunkedVector:
				items = countChunks(c, v.obj.chunk(), &pending)
			default:
				h.countText(c, v)
			}
			if len(items) > 0 {
				if len(rest) > 0 {
					pending.Push(rest)
				}
				rest = items
			}
		}
	}
}

// countArray counts all the items that v keeps alive, and returns them if they are new.
// Of another run's store it reads only v's part, since that run may be extending it.
func (h *Heap) countArray(c *budget.Census, v *Object) []Value {
	first, items := v.data, v.Items()
	if s := h.ownStore(v); s != nil {
		first, items = unsafe.Pointer(&s.items.All[0]), s.items.Used()
	}
	if len(items) > 0 && c.Visit(first, ItemSize*int64(len(items))) {
		return items
	}
	return nil
}

// countChunks counts a chain as far as it is new. It returns the items of the top chunk,
// and adds the others to pending. The links are free, as the room in a store is.
func countChunks(c *budget.Census, top *chunk, pending *stack.Stack[[]Value]) []Value {
	c.Add(ItemSize * int64(len(top.own())))
	for below := top.below; below != nil && c.More(); below = below.below {
		if isNew := c.Visit(unsafe.Pointer(below), ItemSize*chunkSize); !isNew {
			break
		}
		pending.Push(below.own())
	}
	return top.own()
}

// countText counts all the bytes that the long string v keeps alive.
func (h *Heap) countText(c *budget.Census, v Value) {
	first, size := v.obj.data, v.Size()
	if s := h.ownStore(v.obj); s != nil {
		first, size = unsafe.Pointer(&s.bytes.All[0]), len(s.bytes.Used())
		if s.cut { // so that sharing never costs a slice more than a copy would
			size = leastShared(size)
		}
	}
	c.Visit(first, int64(size))
}

// DropUnmet clears those of the values that c has not met.
func DropUnmet(c *budget.Census, values []Value) {
	var dead []*Object // which c has met by now, but only here
	for i, v := range values {
		if v.Is(uncounted) {
			continue
		}
		if slices.Contains(dead, v.obj) || c.Visit(unsafe.Pointer(v.obj), 0) {
			dead = append(dead, v.obj)
			values[i] = Value{}
		}
	}
}

// DropIndexes forgets the indexes of strings that c has not met.
func (h *Heap) DropIndexes(c *budget.Census) {
	h.index = nil
	isUnmet := func(start *byte, _ *textIndex) bool { return c.Visit(unsafe.Pointer(start), 0) }
	maps.DeleteFunc(h.indexes, isUnmet)
}
