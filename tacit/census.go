package tacit

import (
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
	indexes map[*byte]*charIndex // of the strings that it has looked into
	index   *charIndex           // the latest
}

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
		if !word.block.body.At.IsValid() {
			m.count(c, word.block.tokens[0].value)
		}
	}
}

// CountHeld goes through the stack and the loops. It also lets go of what they held
// before, and has the stack paid for again as far as it is in use.
func (m *machine) CountHeld(c *budget.Census) {
	inPlace := m.stack.Top(m.stack.Len())
	height := len(inPlace)
	if m.borrowed {
		at := m.ip.site.stack
		inPlace, height = m.slots[:m.base()+at.floor], m.base()+at.height()
		for _, o := range at.values {
			m.count(c, m.read(o))
		}
		clear(m.slots[m.base()+windowSize+1 : max(m.base()+windowSize+1, min(m.dirty, len(m.slots)))])
	}
	m.count(c, inPlace...)
	m.count(c, m.memory.unplaced)
	for _, l := range m.loops {
		m.count(c, l.over, Value{obj: l.results})
	}
	clear(m.loops[len(m.loops):cap(m.loops)])
	m.memory.indexes, m.memory.index = nil, nil
	m.paid = max(m.memory.given.height, min(m.paid, height))
	c.Add(slotSize * int64(m.paid-m.memory.given.height))
	if m.borrowed {
		m.limit = min(m.limit, m.bottom+uintptr(max(m.paid, m.base()))*uintptr(regSize))
	}
}

// count visits all that the roots reach.
func (m *machine) count(c *budget.Census, roots ...Value) {
	var pending stack.Stack[[]Value]
	for rest, more := roots, true; more; rest, more = pending.Pop() {
		for len(rest) > 0 && c.More() {
			o := rest[0].obj
			rest = rest[1:]
			if o == nil || o.block != nil || o == &oneCharacter || !c.Visit(unsafe.Pointer(o), objectSize) {
				continue
			}
			if items := m.countContents(c, o); len(items) > 0 {
				if len(rest) > 0 {
					pending.Push(rest)
				}
				rest = items
			}
		}
	}
}

// countContents counts the items or the text of o, and returns the items if they are new.
func (m *machine) countContents(c *budget.Census, o *object) []Value {
	first, items, size := unsafe.SliceData(o.items), o.items, cap(o.items)
	start, bytes := unsafe.StringData(o.text), len(o.text)
	if s := o.store; s != nil {
		size = len(items)
		if s.owner == m.memory.owner { // another run may be extending its own
			first, items = unsafe.SliceData(s.items.all), s.items.used()
			start, bytes, size = unsafe.SliceData(s.bytes.all), len(s.bytes.used()), len(items)
		}
	}
	switch {
	case bytes >= 8:
		c.Visit(unsafe.Pointer(start), int64(bytes))
	case size > 0 && c.Visit(unsafe.Pointer(first), valueSize*int64(size)):
		return items
	}
	return nil
}
