package tacit

import (
	"maps"
	"slices"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// runMemory is what a run keeps beside its stack and its loops.
type runMemory struct {
	given struct { // what it started with
		words  words
		values []Value
		height int
	}
	unplaced Value // a value that is made, but not yet on the stack

	owner   *byte                // marks the stores that this run may extend
	indexes map[*byte]*textIndex // of the strings that it has looked into
	index   *textIndex           // the latest
	scratch scratch
	chunked int // see stepsToChunk
}

// uncounted are the values that a run does not allocate.
const uncounted = number | shortString | codeBlock

// give notes values that the run does not have to pay for.
func (m *machine) give(values []Value) {
	for _, v := range values {
		if v.obj != nil {
			m.memory.given.values = append(m.memory.given.values, v)
		}
	}
}

// CountGiven goes through the stack and the host's values that the run started with.
func (m *machine) CountGiven(c *budget.Census) {
	m.count(c, m.memory.given.values...)
	for word := range m.memory.given.words.Values() {
		if !c.More() {
			return
		}
		if !word.block().body.At.IsValid() {
			m.count(c, word.block().tokens[0].value)
		}
	}
}

// CountHeld goes through the stack and the loops. It also lets go of what they held
// before, and has the stack paid for again as far as it is in use.
func (m *machine) CountHeld(c *budget.Census) {
	height := m.countStack(c)
	m.count(c, m.memory.unplaced)
	for _, l := range m.loops {
		m.count(c, Value{obj: l.over}, Value{obj: l.vector})
		if l.vector == nil {
			c.Add(valueSize * int64(cap(l.results)))
			m.count(c, l.results...)
		}
	}
	clear(m.loops[len(m.loops):cap(m.loops)])
	m.dropOperands(c)
	m.dropIndexes(c)
	m.paid = max(m.memory.given.height, min(m.paid, height))
	c.Add(slotSize * int64(m.paid-m.memory.given.height))
	if m.borrowed {
		m.limit = min(m.limit, m.bottom+uintptr(max(m.paid, m.base()))*uintptr(regSize))
	}
}

// countStack goes through the stack, and returns its height. Dropping a value leaves it in
// its slot, so it clears every slot that is not in use.
func (m *machine) countStack(c *budget.Census) int {
	if !m.borrowed {
		m.clearAboveStack()
		m.count(c, m.stack.Top(m.stack.Len())...)
		return m.stack.Len()
	}
	at := &m.ip.site.stack
	floor, top := m.base()+at.floor, m.base()+windowSize+1
	m.count(c, m.slots[:floor]...)
	for i := range at.values {
		m.count(c, m.read(&at.values[i]))
	}
	for i := floor; i < top; i++ {
		if !inUse(at.values, slot(i-m.base())) {
			m.slots[i] = Value{}
		}
	}
	clear(m.slots[top:max(top, min(m.dirty, len(m.slots)))])
	return m.base() + at.height()
}

// dropOperands forgets the operands of earlier words, which are those that c has not met.
func (m *machine) dropOperands(c *budget.Census) {
	var dead [len(m.args)]*object
	for i, v := range m.args {
		if !v.is(uncounted) && (slices.Contains(dead[:], v.obj) || c.Visit(unsafe.Pointer(v.obj), 0)) {
			dead[i], m.args[i] = v.obj, Value{}
		}
	}
}

// dropIndexes forgets the indexes of strings that c has not met.
func (m *machine) dropIndexes(c *budget.Census) {
	m.memory.index = nil
	maps.DeleteFunc(m.memory.indexes, func(start *byte, _ *textIndex) bool { return c.Visit(unsafe.Pointer(start), 0) })
}

// count visits all that the roots reach.
func (m *machine) count(c *budget.Census, roots ...Value) {
	var pending stack.Stack[[]Value]
	for rest, more := roots, true; more; rest, more = pending.Pop() {
		for len(rest) > 0 && c.More() {
			v := rest[0]
			rest = rest[1:]
			if v.is(uncounted) || !c.Visit(unsafe.Pointer(v.obj), objectSize) {
				continue
			}
			var items []Value
			switch v.obj.form {
			case flatVector:
				items = m.countArray(c, v.obj)
			case chunkedVector:
				items = countChunks(c, v.obj.chunk(), &pending)
			default:
				m.countText(c, v)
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
func (m *machine) countArray(c *budget.Census, v *object) []Value {
	first, items := v.data, v.items()
	if s := m.ownStore(v); s != nil {
		first, items = unsafe.Pointer(&s.items.All[0]), s.items.Used()
	}
	if len(items) > 0 && c.Visit(first, valueSize*int64(len(items))) {
		return items
	}
	return nil
}

// countChunks counts a chain as far as it is new. It returns the items of the top chunk,
// and adds the others to pending. The links are free, as the room in a store is.
func countChunks(c *budget.Census, top *chunk, pending *stack.Stack[[]Value]) []Value {
	c.Add(valueSize * int64(len(top.own())))
	for below := top.below; below != nil && c.More() && c.Visit(unsafe.Pointer(below), valueSize*chunkSize); below = below.below {
		pending.Push(below.own())
	}
	return top.own()
}

func (m *machine) countText(c *budget.Census, v Value) {
	first, size := v.obj.data, v.size()
	if s := m.ownStore(v.obj); s != nil {
		first, size = unsafe.Pointer(&s.bytes.All[0]), len(s.bytes.Used())
		if s.cut { // so that sharing never costs a slice more than a copy would
			size = leastShared(size)
		}
	}
	c.Visit(first, int64(size))
}
