package value

import (
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/testmode"
)

// A vector that is used as a stack cannot grow in its store. After a pop, the next slot
// still holds the item of the longer vector, which the script may have kept. Copying the
// whole vector for each such push would be quadratic, so the first one turns it into a
// chain of chunks:
//
//	[… 24 25 26]   top: 24 25 26 → 16 … 23 → 8 … 15 → 0 … 7
//
// A push or a pop copies the top chunk alone, and shares the full ones below it. No chunk
// is ever written again, and none keeps a popped item alive. Each chunk also points to
// one further down, as in Myers's random-access stack, so that reaching any item takes
// a number of hops that grows with the logarithm of the length.
//
// A stack whose top is the front of the vector has its items in the chain in reverse.

const (
	chunkSize = 8
	// minChunked is the length from which a stack is turned into chunks, and half of it
	// the length at which it is turned back.
	minChunked = 2 * chunkSize
	maxChunked = budget.MaxArray / ItemSize / 2
	// chunkedPerStep is how many items are copied into or out of chunks for a step. At
	// this rate, going there and back costs less than the one copy that it replaces.
	chunkedPerStep = 4 * budget.ItemsPerStep
)

// A chunk is the top of a chunked vector, and its object is that vector. The object's
// data is the chunk's own items, and its start is how many were sliced off the bottom.
type chunk struct {
	Object
	below, far *chunk // nil at the bottom
	base       int    // the position of its first item in the chain
}

func (o *Object) chunk() *chunk { return (*chunk)(unsafe.Pointer(o)) }

// end returns the position after the last item of c.
func (c *chunk) end() int { return int(c.start) + c.length }

// own returns the items that c itself holds.
func (c *chunk) own() []Value { return unsafe.Slice((*Value)(c.data), c.end()-c.base) }

// holding returns the chunk that has the item at a position.
func (c *chunk) holding(position int) *chunk {
	for position < c.base {
		if position < c.far.base+chunkSize {
			c = c.far
		} else {
			c = c.below
		}
	}
	return c
}

// farFrom returns the far chunk of one that lies on c. Two leaps of the same length are
// followed by one that spans both, which gives leaps of 1, 1, 3, 1, 1, 3, 7 and so on.
func farFrom(c *chunk) *chunk {
	far := c.far
	if far == nil || far.far == nil {
		return c
	}
	if leap, next := c.base-far.base, far.base-far.far.base; leap == next {
		return far.far
	}
	return c
}

// chunkWithRoom is withRoom for a chunk.
func chunkWithRoom[Array any]() *chunk {
	both := new(struct {
		chunk
		room Array
	})
	both.data = unsafe.Pointer(&both.room)
	return &both.chunk
}

// newChunk returns a chunk on top of below, with the items of kept and then of added.
func newChunk(below *chunk, top side, start int32, kept, added []Value) *chunk {
	var c *chunk
	n := len(kept) + len(added)
	switch {
	case n <= 2:
		c = chunkWithRoom[[2]Value]()
	case n <= 4:
		c = chunkWithRoom[[4]Value]()
	default:
		c = chunkWithRoom[[chunkSize]Value]()
	}
	if below != nil {
		c.below, c.far = below, farFrom(below)
		c.base = below.base + chunkSize
	}
	c.form, c.top, c.start = chunkedVector, top, start
	c.length = c.base + n - int(start)
	own := c.own()
	copy(own, kept)
	for i, item := range added {
		own[len(kept)+i].Set(item)
	}
	return c
}

// positions returns where in the chain the items from one index up to another lie.
func (c *chunk) positions(from, end int) (first, after int) {
	if c.top == front {
		return c.end() - end, c.end() - from
	}
	return int(c.start) + from, int(c.start) + end
}

// copyTo fills dst with the items of the vector c, from the index from on.
func (c *chunk) copyTo(dst []Value, from int) {
	first, _ := c.positions(from, from+len(dst))
	for rest, holder := dst, c; len(rest) > 0; {
		holder = holder.holding(first + len(rest) - 1)
		lowest := max(holder.base, first)
		copy(rest[lowest-first:], holder.own()[lowest-holder.base:])
		rest = rest[:lowest-first]
	}
	if c.top == front {
		slices.Reverse(dst)
	}
}

// CopyPart fills dst with the items of any vector from the index from on, and charges for it.
func (h *Heap) CopyPart(dst []Value, v *Object, from int) *foil.Error {
	if v.form == flatVector {
		return h.CopyItems(dst, v.Items()[from:from+len(dst)])
	}
	if err := h.Budget.Spend(int64(len(dst) / chunkedPerStep)); err != nil {
		return err
	}
	return v.chunk().copyInPieces(&h.Budget, dst, from)
}

// copyInPieces is copyTo, and sees a cancellation.
func (c *chunk) copyInPieces(b *budget.Budget, dst []Value, from int) *foil.Error {
	for len(dst) > itemsPerPiece {
		if err := b.Interrupted(); err != nil {
			return err
		}
		c.copyTo(dst[:itemsPerPiece], from)
		dst, from = dst[itemsPerPiece:], from+itemsPerPiece
	}
	c.copyTo(dst, from)
	return nil
}

// wasPopped reports whether o was made by cutting a few items from that side.
func (o *Object) wasPopped(at side) bool { return o.popped&at != 0 }

// growsInChunks reports whether adding n items to one side of v gives a chunked vector.
func growsInChunks(v *Object, at side, n int) bool {
	isStack := v.top == at || v.wasPopped(at) && v.length >= minChunked
	if !testmode.Shortcuts || !isStack {
		return false
	}
	return n <= max(chunkSize, v.length/4) && v.length+n <= maxChunked
}

// pushChunks returns v with items added at one side, as a chunked vector.
func (h *Heap) pushChunks(v *Object, at side, added []Value) (*Object, *foil.Error) {
	// A push after a pop also lets go of what has been sliced off the bottom.
	dropsBottom := v.wasPopped(at) && v.start > 0
	rebuild := v.top != at || dropsBottom
	copied, steps := chunkSize, len(added)/budget.ItemsPerStep
	if rebuild {
		copied = v.length
		steps += h.stepsToChunk(v.length)
	}
	if err := h.Charge(VectorSize(copied + len(added))); err != nil {
		return nil, err
	}
	if err := h.Budget.Spend(int64(steps)); err != nil {
		return nil, err
	}
	if rebuild {
		chain, err := h.pushAll(nil, at, v.AllItems())
		if err != nil {
			return nil, err
		}
		v = chain
	}
	return h.pushAll(v, at, added)
}

// stepsToChunk returns the charge for turning so many items into chunks. Allocating those takes
// several times as long as chunkedPerStep says, which matters only to a run that does it again
// and again.
func (h *Heap) stepsToChunk(items int) int {
	const cheapItems, laterPerStep = 1 << 20, 4
	cheap := min(items, cheapItems-h.chunked)
	h.chunked += cheap
	return cheap/chunkedPerStep + (items-cheap)/laterPerStep
}

// pushAll returns the chunked vector v, or nil for an empty one, with items added at its top.
func (h *Heap) pushAll(v *Object, at side, items []Value) (*Object, *foil.Error) {
	for len(items) > 0 {
		below := v.chunk()
		var start int32
		var kept []Value // of a top chunk that is not full, which the new one replaces
		if v != nil {
			start = v.start
			if own := v.chunk().own(); len(own) < chunkSize {
				below, kept = below.below, own
			}
		}
		n := min(len(items), chunkSize-len(kept))
		var c *chunk
		if at == back {
			c = newChunk(below, at, start, kept, items[:n])
			items = items[n:]
		} else {
			c = newChunk(below, at, start, kept, items[len(items)-n:])
			items = items[:len(items)-n]
			slices.Reverse(c.own()[len(kept):])
		}
		if c.end()%itemsPerPiece == 0 {
			if err := h.Budget.Interrupted(); err != nil {
				return nil, err
			}
		}
		v = &c.Object
	}
	return v, nil
}

// sharesChunks reports whether a part of v of the given length stays chunked.
func sharesChunks(v *Object, length int) bool {
	return length > minChunked/2 && length >= v.chunk().end()/2
}

// sliceChunks returns a part of v that shares its full chunks.
func (h *Heap) sliceChunks(v *Object, from, end int) (*Object, *foil.Error) {
	first, after := v.chunk().positions(from, end)
	c := v.chunk().holding(after - 1)
	kept := c.own()[:after-c.base]
	if err := h.Charge(VectorSize(len(kept))); err != nil {
		return nil, err
	}
	top := newChunk(c.below, v.top, int32(first), kept, nil)
	return &top.Object, nil
}
