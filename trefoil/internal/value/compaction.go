package value

import (
	"strings"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// A census counts what a script can reach, but Go keeps more. A slice or a cdr shares the array
// that it was cut from, and keeps all of it, with all that its other items point to. A version
// of a large dict keeps the versions around it.
//
// A compaction makes the count true of the memory too. It copies the orphans, which are the
// parts whose whole is gone, to arrays of their own, and takes each dict out of its journal.
// It changes no value, since another goroutine may be reading any of them. Whatever holds a
// copy is copied in turn, up to the registers and cells of the run, and all the rest is shared:
//
//	before:  register → (cons a b)      a is items 0 to 9 of an array of a million
//	after:   register → (cons a′ b)     a new pair, a new array of ten, and the same b
//
// Each copy equals its original, so a compaction that is cut short has done no harm.

// A Compaction is the work that a census has found. It must be done between two instructions,
// when all the values that the run is using are in its registers and cells.
type Compaction struct {
	heap   *Heap
	groups []group
	census *budget.Census

	arrays  []unsafe.Pointer         // the copy of each group that is an orphan
	copies  map[Value]unsafe.Pointer // of the other values that have been copied
	cells   []*Cell                  // that have been met
	pending stack.Stack[task]
}

// A task is to go through a value, or once its parts have been gone through, to copy it.
type task struct {
	v          Value
	afterParts bool
}

// Start copies the orphans. It needs a census that has seen only what the run was given.
func (c *Compaction) Start(census *budget.Census) {
	c.heap.Compaction = nil
	c.census, c.copies, c.arrays = census, map[Value]unsafe.Pointer{}, make([]unsafe.Pointer, len(c.groups))
	for i := 0; i < len(c.groups) && census.More(); i++ {
		switch g := &c.groups[i]; {
		case !g.isOrphan():
		case g.isText:
			c.arrays[i] = unsafe.Pointer(unsafe.StringData(strings.Clone(unsafe.String((*byte)(g.start), g.size))))
		default:
			c.arrays[i] = unsafe.Pointer(&cloned(unsafe.Slice((*Value)(g.start), g.size/itemSize))[0])
		}
	}
	// An array that has grown in place may hold parts of itself, so all have their addresses first.
	for i, g := range c.groups {
		if c.arrays[i] != nil && !g.isText {
			c.Replace(unsafe.Slice((*Value)(c.arrays[i]), g.size/itemSize))
		}
	}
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
		if !next.afterParts {
			c.enter(next.v)
		} else if p := next.v.withParts(c.current); p != next.v.p {
			c.copies[next.v] = p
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
		cell := c.cells[i]
		if v := c.Of(cell.Value()); v != cell.Value() && !cell.IsFixed() && cell.maker == c.heap.maker {
			cell.current.Store(new(v))
		}
	}
}

// enter puts off v until after its parts, unless it has been seen or was given.
func (c *Compaction) enter(v Value) {
	if v.IsPart() {
		i, found := c.groupOf(v)
		if !found || c.groups[i].isOrphan() {
			return
		}
		v = c.groups[i].whole
	}
	v = v.settled()
	if !v.holdsValues() || !c.census.Visit(v.p, 0) {
		return
	}
	if fn := v.Function(); fn != nil {
		fn.Body.Cells(c.census, c.AddCell)
	}
	c.pending.Push(task{v, true})
	v.withParts(func(part Value) Value {
		if !part.IsAtom() {
			c.pending.Push(task{v: part})
		}
		return part
	})
}

// current returns the copy that has been made of v, or else v.
func (c *Compaction) current(v Value) Value {
	switch {
	case v.IsAtom():
		return v
	case v.IsPart():
		return c.currentPart(v)
	}
	v = v.settled()
	if p := c.copies[v]; p != nil {
		v.p = p
	}
	return v
}

func (c *Compaction) currentPart(part Value) Value {
	i, found := c.groupOf(part)
	if !found {
		return part
	}
	g := &c.groups[i]
	from, to := g.start, c.arrays[i]
	if !g.isOrphan() {
		from, to = g.whole.p, c.copies[g.whole]
	}
	if to == nil {
		return part
	}
	if g.isOrphan() && g.isOne && part.extent() == g.extent() {
		part.n &^= flagPart
	}
	part.p = unsafe.Add(to, uintptr(part.p)-uintptr(from))
	return part
}

// groupOf returns the index of the group that all of part lies in. One that was cut after the
// census may have none.
func (c *Compaction) groupOf(part Value) (_ int, found bool) {
	e := part.extent()
	i := groupAfter(c.groups, e.start)
	return i, i < len(c.groups) && c.groups[i].extent().contains(e)
}
