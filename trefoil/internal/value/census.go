package value

import (
	"math/bits"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
	"example.com/foil/trefoil/internal/exact"
)

// A Tally takes a census of values. It only reads them. If they keep more memory than they
// count for, it leaves the heap a [Compaction] to do.
type Tally struct {
	census      *budget.Census
	heap        *Heap
	isGiven     bool
	pending     stack.Stack[Value]
	blocks      map[block]struct{} // that have been gone through
	bases       []Value            // the arrays and texts that are all of their backing arrays
	slices      []Value            // the others
	hasJournals bool
	flat        int64       // the bytes of the arrays with flagFlat
	origins     originTable // to prune
}

// given is what a heap knows of the values that its run started with.
type given struct {
	blocks map[block]struct{}
	arrays []group
}

// CountGiven returns a tally of what the run started with.
func (h *Heap) CountGiven(c *budget.Census) *Tally {
	return &Tally{census: c, heap: h, isGiven: true, blocks: map[block]struct{}{}}
}

// CountHeld returns a tally of what the run holds, which has the heap's own share already.
func (h *Heap) CountHeld(c *budget.Census) *Tally {
	h.forgetShortcuts() // which may hold dead values
	t := &Tally{census: c, heap: h, origins: h.origins, blocks: map[block]struct{}{}}
	t.Count(h.unfinished...)
	c.Add(ValueSize * int64(len(h.unfinished)))
	return t
}

// Count goes through all that the values reach.
func (t *Tally) Count(values ...Value) {
	for _, v := range values {
		for more := true; more && t.census.More(); v, more = t.pending.Pop() {
			// Most of what a large run holds is lists.
			for v.IsPair() && t.census.More() && t.census.Visit(v.p, PairSize) {
				p := v.AsPair()
				if p.Car.IsAtom() {
					t.reach(p.Car)
					v = p.Cdr
				} else {
					t.later(p.Cdr)
					v = p.Car
				}
			}
			t.reach(v)
			if !v.IsAtom() && v.p != nil {
				t.visit(v)
			}
		}
	}
}

// Finish ends the tally.
func (t *Tally) Finish() {
	if t.isGiven {
		t.heap.given = &given{t.blocks, groupsOf(t.census, append(t.bases, t.slices...))}
		return
	}
	t.heap.flatBytes = t.flat
	hasSpared := t.origins.prune(t.census, t.heap.compactions)
	groups := t.movableGroups()
	for _, g := range groups {
		if g.isText {
			t.census.Add(int64(g.size))
		}
	}
	t.heap.adoptCompacted(groups)
	var orphaned int64
	for _, g := range groups {
		if g.isOrphan() {
			orphaned += int64(g.size)
		}
	}
	t.heap.Compaction = nil
	// Slices of a host's texts can add up to any size. Then the run is about to fail anyway.
	isAffordable := orphaned/2 <= t.heap.Budget.MaxMemory()
	hasWork := orphaned > 0 || t.hasJournals || hasSpared
	if hasWork && isAffordable {
		t.heap.Compaction = &Compaction{heap: t.heap, groups: groups}
	}
}

func (t *Tally) later(v Value) {
	if v.IsAtom() {
		t.reach(v)
	} else {
		t.pending.Push(v)
	}
}

func (t *Tally) reach(v Value) {
	if t.origins != nil {
		t.origins.reach(v)
	}
}

func (t *Tally) laterAll(values []Value) {
	for _, v := range values {
		t.later(v)
	}
}

// visit counts v, which is on the heap, and puts off its parts.
func (t *Tally) visit(v Value) {
	switch c := t.census; v.n & tagMask {
	case tagInt128:
		c.Visit(v.p, int128Size)
	case tagBig:
		c.Visit(v.p, exact.Size(v.big()))
	case tagBigDecimal:
		c.Visit(v.p, exact.Size(v.bigDecimal().Digits))
	case tagLongText:
		if v.IsSlice() {
			t.slices = append(t.slices, v)
		} else if v.n&flagBorrowed == 0 && c.Visit(v.p, int64(v.TextSize())) {
			t.bases = append(t.bases, v)
		}
	case tagArray:
		if v.n&flagFlat != 0 {
			t.visitFlat(v)
		} else {
			t.visitArray(v)
		}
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
		t.visitTable(v)
	case tagView:
		t.visitView(v.view())
	case tagFunction:
		t.visitFunction(v.AsFunction())
	}
}

func (t *Tally) visitArray(v Value) {
	if v.IsSlice() {
		t.slices = append(t.slices, v)
	} else if v.ArrayLength() > 1 {
		t.bases = append(t.bases, v)
	}
	items := v.items()
	for len(items) >= blockItems {
		size := blockSize(items)
		t.visitBlock(items[:size])
		items = items[size:]
	}
	t.visitItems(items)
}

// A block is a stretch of a backing array whose size is a power of two, and whose address is a
// multiple of that. Slices may overlap in any way; by blocks, each item is gone through
// about once, however many slices it is in.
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
			t.later(items[i])
		}
	}
}

// visitTable counts the large dict v without its other versions.
func (t *Tally) visitTable(v Value) {
	snapshot, err := v.snapshot(t.census.Budget())
	if err != nil {
		t.census.Stop(err)
		return
	}
	t.hasJournals = t.hasJournals || v.p != unsafe.Pointer(snapshot)
	if !t.census.Visit(unsafe.Pointer(snapshot), tableSize) {
		return
	}
	var pending stack.Stack[twig]
	for next, more := snapshot.root, true; more && t.census.More(); next, more = pending.Pop() {
		switch {
		case !next.isBranch():
			if t.census.Visit(next.p, entrySize) {
				t.later(next.entry().key)
				t.later(next.entry().value)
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
			size = FunctionSize + ValueSize*int64(len(fn.Captured))
		}
		if !t.census.Visit(unsafe.Pointer(fn), size) {
			return
		}
		t.laterAll(fn.Captured)
		fn.Body.Cells(t.census, func(cell *Cell) {
			if !cell.isFree {
				t.later(cell.Value())
			}
		})
	}
}
