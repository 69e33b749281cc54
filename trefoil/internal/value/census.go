package value

import (
	"math/bits"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// A Tally takes a census of values. It goes through the places that hold them, rather
// than the values, because it moves some: see tidy.go.
type Tally struct {
	census  *budget.Census
	heap    *Heap
	isGiven bool
	pending stack.Stack[*Value]
	blocks  map[block]struct{} // that have been gone through
	wholes  []extent           // of the runs and texts that are all of their arrays
	parts   []*Value           // that hold the others
}

// given is what a heap knows of the values that its run started with.
type given struct {
	blocks  map[block]struct{}
	extents []extent // sorted and merged
}

// CountGiven returns a tally of what the run started with.
func (h *Heap) CountGiven(c *budget.Census) *Tally {
	return &Tally{census: c, heap: h, isGiven: true, blocks: map[block]struct{}{}}
}

// CountHeld returns a tally of what the run holds, which has the heap's own share already.
func (h *Heap) CountHeld(c *budget.Census) *Tally {
	h.forgetShortcuts() // which may hold dead values
	t := &Tally{census: c, heap: h, blocks: map[block]struct{}{}}
	t.Count(h.unfinished)
	c.Add(ValueSize * int64(len(h.unfinished)))
	return t
}

// Count goes through all that the values reach.
func (t *Tally) Count(values []Value) {
	for i := range values {
		t.CountAt(&values[i])
	}
}

// CountAt goes through all that the value at place reaches.
func (t *Tally) CountAt(place *Value) {
	for more := true; more && t.census.More(); place, more = t.pending.Pop() {
		// Most of what a large run holds is lists.
		for place.IsPair() && t.census.More() && t.census.Visit(place.p, PairSize) {
			p := place.AsPair()
			if p.Car.IsAtom() {
				place = &p.Cdr
			} else {
				t.later(&p.Cdr)
				place = &p.Car
			}
		}
		if !place.IsAtom() && place.p != nil {
			t.visit(place)
		}
	}
}

// Finish ends the tally.
func (t *Tally) Finish() {
	if !t.isGiven {
		t.tidy()
		return
	}
	for _, place := range t.parts {
		t.wholes = append(t.wholes, place.extent())
	}
	t.heap.given = &given{t.blocks, t.merge(t.wholes)}
}

func (t *Tally) later(place *Value) {
	if !place.IsAtom() {
		t.pending.Push(place)
	}
}

func (t *Tally) laterAll(values []Value) {
	for i := range values {
		t.later(&values[i])
	}
}

// visit counts the value at place, which is on the heap, and puts off its parts.
func (t *Tally) visit(place *Value) {
	v, c := *place, t.census
	switch v.n & tagMask {
	case tagWide:
		c.Visit(v.p, wideSize)
	case tagBig:
		c.Visit(v.p, bigSize(v.big()))
	case tagBigDecimal:
		c.Visit(v.p, bigSize(v.bigDecimal().digits))
	case tagLongText:
		if v.IsPart() {
			t.parts = append(t.parts, place)
		} else if c.Visit(v.p, int64(v.TextSize())) {
			t.wholes = append(t.wholes, v.extent())
		}
	case tagRun:
		t.visitRun(place)
	case tagBuilder:
		c.Add(ValueSize * v.capacity())
		t.laterAll(v.built())
	case tagRecord, tagGoRecord:
		if c.Visit(v.p, recordSize(v.Count())) {
			t.laterAll(v.fields())
		}
	case tagSmallDict:
		if c.Visit(v.p, recordSize(v.Count())) {
			t.laterAll(v.values())
			t.visitItems(v.keys())
		}
	case tagLargeDict:
		t.visitTable(place)
	case tagView:
		t.visitView(v.view())
	case tagFunction:
		t.visitFunction(v.AsFunction())
	}
}

func (t *Tally) visitRun(place *Value) {
	if place.IsPart() {
		t.parts = append(t.parts, place)
	} else if place.RunLength() > 1 {
		t.wholes = append(t.wholes, place.extent())
	}
	items := place.items()
	for len(items) >= blockItems {
		size := blockSize(items)
		t.visitBlock(items[:size])
		items = items[size:]
	}
	t.visitItems(items)
}

// A block is a stretch of an array whose size is a power of two, and whose address is a
// multiple of that. Runs may overlap in any way; by blocks, each item is gone through
// about once, however many runs it is in.
type block struct{ start, size uintptr }

const blockItems = 64 // in the smallest

// blockSize returns the size of the largest block that items start with, or else the
// number of items before the first block.
func blockSize(items []Value) int {
	number := uint(uintptr(unsafe.Pointer(&items[0])) / uintptr(itemSize))
	if over := int(number % blockItems); over > 0 {
		return blockItems - over
	}
	return 1 << min(bits.TrailingZeros(number), bits.Len(uint(len(items)))-1)
}

func (t *Tally) visitBlock(items []Value) {
	if len(items) < blockItems {
		t.visitItems(items)
		return
	}
	b := block{uintptr(unsafe.Pointer(&items[0])), uintptr(len(items))}
	_, seen := t.blocks[b]
	if !seen && !t.isGiven {
		_, seen = t.heap.given.blocks[b]
	}
	if !seen && t.census.More() {
		t.blocks[b] = struct{}{}
		t.visitBlock(items[:len(items)/2])
		t.visitBlock(items[len(items)/2:])
	}
}

func (t *Tally) visitItems(items []Value) {
	for i := range items {
		if t.census.More() && t.census.Visit(unsafe.Pointer(&items[i]), ValueSize) {
			t.later(&items[i])
		}
	}
}

// visitTable also lets go of the versions that nothing holds.
func (t *Tally) visitTable(place *Value) {
	snapshot := place.snapshot()
	if !t.isGiven && place.p != unsafe.Pointer(snapshot) {
		repoint(place, snapshot.value())
	}
	if !t.census.Visit(unsafe.Pointer(snapshot), tableSize) {
		return
	}
	var pending stack.Stack[twig]
	for next, more := snapshot.root, true; more && t.census.More(); next, more = pending.Pop() {
		switch {
		case !next.isBranch():
			if t.census.Visit(next.p, entrySize) {
				t.later(&next.entry().key)
				t.later(&next.entry().value)
			}
		case t.census.Visit(next.p, twigSize*int64(len(next.twigs()))):
			for _, child := range next.twigs() {
				pending.Push(child)
			}
		}
	}
}

func (t *Tally) visitFunction(fn *Function) {
	for ; fn != nil; fn = fn.Outer {
		var size int64 // a function that a binding made is bounded by the source
		if fn.Body.IsLambda() {
			size = HeaderSize + ValueSize*int64(len(fn.Captured))
		}
		if !t.census.Visit(unsafe.Pointer(fn), size) {
			return
		}
		t.laterAll(fn.Captured)
		fn.Body.Constants(t.census, t.later)
	}
}
