package value

import (
	"cmp"
	"iter"
	"strings"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// A census counts what a script can reach, but Go keeps more. A slice or a cdr shares the backing
// array that it was cut from, and keeps all of it, with all that its other items point to. A
// version of a large dict keeps the versions around it.
//
// A compaction makes the count true of the memory too. It copies the orphans, which are the
// slices whose base is gone, to backing arrays of their own, and takes each dict out of its
// journal. The base of a slice is the value that is all of its backing array.
// It changes no value, since another goroutine may be reading any of them. Whatever holds a
// copy is copied in turn, up to the registers and cells of the run, and all the rest is shared:
//
//	before:  register → (cons a b)      a is items 0 to 9 of an array of a million
//	after:   register → (cons a′ b)     a new pair, a new array of ten, and the same b
//
// Each copy equals its original, so a compaction that is cut short has done no harm.
//
// A base is copied after its items, so it must not lead back to itself. An array that has grown
// in place can, as in (concat l (list l)). Orphans get their new addresses before anything else,
// which breaks such a circle, and so a group that may be in one stays an orphan. The price is
// that each compaction copies it again, with all that holds it.

// A Compaction is the work that a census has found. It must be done between two instructions,
// when all the values that the run is using are in its registers and cells.
type Compaction struct {
	heap   *Heap
	groups []group
	census *budget.Census

	arrays    []unsafe.Pointer         // the copy of each group that is an orphan
	circular  []bool                   // whether each group may lead back to itself
	inOrphans bool                     // Start is going through the items of the orphans
	pairs     map[*Pair]*Pair          // the copies of pairs
	copies    map[Value]unsafe.Pointer // and those of other values, by copyKey
	cells     []*Cell                  // that have been met
	pending   stack.Stack[task]
}

// A task is a value that is being gone through. Once its parts have been, it is copied if any
// of them was. A chain of pairs is one task, however long it is.
type task struct {
	v    Value
	last *Pair // of the chain that starts at v, so far
	step step
}

type step uint8

const (
	toEnter step = iota
	toCopy
	toFollowCdr
	toCopyChain
)

// Start copies the orphans. It needs a census that has seen only what the run was given.
func (c *Compaction) Start(census *budget.Census) {
	c.heap.Compaction = nil
	c.heap.compactions++
	c.census = census
	c.arrays = make([]unsafe.Pointer, len(c.groups))
	c.circular = make([]bool, len(c.groups))
	c.pairs, c.copies = map[*Pair]*Pair{}, map[Value]unsafe.Pointer{}
	for i := 0; i < len(c.groups) && census.More(); i++ {
		switch g := &c.groups[i]; {
		case !g.isOrphan():
		case g.isText:
			text := strings.Clone(unsafe.String((*byte)(g.start), g.size))
			c.arrays[i] = unsafe.Pointer(unsafe.StringData(text))
		default:
			items := cloned(unsafe.Slice((*Value)(g.start), g.size/itemSize))
			c.arrays[i] = unsafe.Pointer(&items[0])
		}
	}
	c.inOrphans = true
	for i, g := range c.groups {
		if c.arrays[i] != nil && !g.isText {
			c.Replace(unsafe.Slice((*Value)(c.arrays[i]), g.size/itemSize))
		}
	}
	c.inOrphans = false
}

// Replace puts copies in the place of those values that need them. Only the run may be able
// to reach the slice.
func (c *Compaction) Replace(values []Value) {
	for i := 0; i < len(values) && c.census.More(); i++ {
		values[i] = c.Of(values[i])
	}
}

// Of returns v, or its copy if it needs one.
func (c *Compaction) Of(v Value) Value {
	for next, more := (task{v: v}), true; more && c.census.More(); next, more = c.pending.Pop() {
		switch next.step {
		case toEnter:
			c.enter(next.v)
		case toCopy:
			if p := next.v.withParts(c.current); p != next.v.p {
				c.copies[next.v.copyKey()] = p
			}
		case toFollowCdr:
			c.followCdr(next)
		case toCopyChain:
			c.copyChain(next.v.AsPair(), next.last)
		}
	}
	return c.current(v)
}

// AddCell has Finish replace the value of cell, if the run made it.
func (c *Compaction) AddCell(cell *Cell) {
	if !cell.Value().IsAtom() && c.census.Visit(unsafe.Pointer(cell), 0) {
		c.cells = append(c.cells, cell)
	}
}

// Finish replaces the values of the cells. That shows them to other goroutines, so it comes
// after the last write to a copy.
func (c *Compaction) Finish() {
	for i := 0; i < len(c.cells); i++ { // a function in one adds those that it reads
		c.heap.replaceIn(c.cells[i], c.Of(c.cells[i].Value()))
	}
	c.noteCompacted()
}

// noteCompacted tells the heap of the new arrays that no value is all of, so that the next census
// does not take their slices for orphans.
func (c *Compaction) noteCompacted() {
	for i, g := range c.groups {
		if c.arrays[i] != nil && !g.isSpanned && !c.circular[i] {
			c.heap.compacted = append(c.heap.compacted, g.baseAt(c.arrays[i]))
		}
	}
}

// enter puts off v until after its parts, unless it has been seen or was given.
func (c *Compaction) enter(v Value) {
	if v.IsSlice() {
		i, found := c.groupOf(v)
		if !found {
			return
		}
		if g := &c.groups[i]; g.isOrphan() {
			if c.inOrphans && !g.isOne && !g.isText {
				c.circular[i] = true
			}
			return
		}
		v = c.groups[i].base
	}
	v, isSettled := c.settled(v)
	if !isSettled || !v.holdsValues() || !c.census.Visit(v.p, 0) {
		return
	}
	if v.IsPair() {
		c.pending.Push(task{v, v.AsPair(), toFollowCdr})
		c.later(v.AsPair().Car)
		return
	}
	if fn := v.Function(); fn != nil {
		fn.Body.Cells(c.census, c.AddCell)
	}
	c.pending.Push(task{v: v, step: toCopy})
	v.withParts(func(part Value) Value {
		c.later(part)
		return part
	})
}

// settled takes a large dict out of its journal. If the run is stopped meanwhile, so is c, and it
// returns v itself and false.
func (c *Compaction) settled(v Value) (Value, bool) {
	v, err := v.settled(c.census.Budget())
	if err != nil {
		c.census.Stop(err)
	}
	return v, err == nil
}

func (c *Compaction) later(v Value) {
	if v.holdsValues() {
		c.pending.Push(task{v: v})
	}
}

// followCdr takes a chain on to its next car that holds values, or else to its end.
func (c *Compaction) followCdr(chain task) {
	for chain.last.Cdr.IsPair() && c.census.More() && c.census.Visit(chain.last.Cdr.p, 0) {
		chain.last = chain.last.Cdr.AsPair()
		if chain.last.Car.holdsValues() {
			c.pending.Push(chain)
			c.later(chain.last.Car)
			return
		}
	}
	chain.step = toCopyChain
	c.pending.Push(chain)
	c.later(chain.last.Cdr)
}

// copyChain copies the pairs of a chain as far as the last that holds a copy.
func (c *Compaction) copyChain(first, last *Pair) {
	end, rest := last, c.current(last.Cdr)
	if rest == last.Cdr {
		end = nil
		for p := range chainOf(first, last) {
			if c.current(p.Car) != p.Car {
				end, rest = p, p.Cdr
			}
		}
	}
	if end == nil {
		return
	}
	previous := new(Pair) // stands before the first copy, and is dropped
	for p := range chainOf(first, end) {
		if !c.census.More() {
			return // and each copy so far ends as its original does
		}
		clone := &Pair{c.current(p.Car), p.Cdr}
		c.pairs[p] = clone
		previous.Cdr = PairValue(clone)
		previous = clone
	}
	previous.Cdr = rest
}

func chainOf(first, last *Pair) iter.Seq[*Pair] {
	return func(yield func(*Pair) bool) {
		for p := first; yield(p) && p != last; {
			p = p.Cdr.AsPair()
		}
	}
}

// current returns the copy that has been made of v, or else v.
func (c *Compaction) current(v Value) Value {
	switch {
	case v.IsSlice():
		return c.currentSlice(v)
	case !v.holdsValues():
		return v
	case v.IsPair():
		return PairValue(cmp.Or(c.pairs[v.AsPair()], v.AsPair()))
	}
	v, _ = c.settled(v)
	if p := c.copies[v.copyKey()]; p != nil {
		v.p = p
	}
	return v
}

// copyKey returns v without flagGrown, in which two references to one list may differ.
func (v Value) copyKey() Value {
	if v.IsArray() {
		v.n &^= flagGrown
	}
	return v
}

func (c *Compaction) currentSlice(slice Value) Value {
	i, found := c.groupOf(slice)
	if !found {
		return slice
	}
	g := &c.groups[i]
	from, to := g.start, c.arrays[i]
	if !g.isOrphan() {
		from, to = g.base.p, c.copies[g.base.copyKey()]
	}
	if to == nil {
		return slice
	}
	if g.isOrphan() && !c.circular[i] && slice.extent() == g.extent() {
		slice.n &^= flagSlice
	}
	slice.p = unsafe.Add(to, uintptr(slice.p)-uintptr(from))
	return slice
}

// groupOf returns the index of the group that all of slice lies in. One that was cut after the
// census may have none.
func (c *Compaction) groupOf(slice Value) (_ int, found bool) {
	e := slice.extent()
	i := groupAfter(c.groups, e.start)
	return i, i < len(c.groups) && c.groups[i].extent().contains(e)
}
