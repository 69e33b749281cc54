package tacit

import (
	"example.com/foil/internal/budget"
)

// give notes values that the run does not have to pay for.
func (m *machine) give(values []Value) {
	for _, v := range values {
		if !v.isNumber() {
			m.given.values = append(m.given.values, v)
		}
	}
}

// CountGiven goes through the stack and the host's values that the run started with.
func (m *machine) CountGiven(c *budget.Census) {
	m.heap.count(c, m.given.values...)
	for word := range m.given.words.Values() {
		if !c.More() {
			return
		}
		if b := asBlock(word); b.isHostWord() {
			m.heap.count(c, b.tokens[0].value)
		}
	}
}

// CountHeld goes through the stack and the loops. It also lets go of what they held
// before, and has the stack paid for again as far as it is in use.
func (m *machine) CountHeld(c *budget.Census) {
	height := m.countStack(c)
	m.heap.count(c, m.unplaced)
	for _, l := range m.loops {
		m.heap.count(c, l.over.value(), l.vector.value())
		if l.vector == nil {
			c.Add(valueSize * int64(cap(l.results)))
			m.heap.count(c, l.results...)
		}
	}
	clear(m.loops[len(m.loops):cap(m.loops)])
	dropUnmet(c, m.args[:]) // the operands of earlier words
	m.heap.dropIndexes(c)
	m.paid = max(m.given.height, min(m.paid, height))
	c.Add(slotSize * int64(m.paid-m.given.height))
	if m.borrowed {
		m.limit = min(m.limit, m.bottom+uintptr(max(m.paid, m.base()))*uintptr(regSize))
	}
}

// countStack goes through the stack, and returns its height. Dropping a value leaves it in
// its slot, so it clears every slot that is not in use.
func (m *machine) countStack(c *budget.Census) int {
	if !m.borrowed {
		m.clearAboveStack()
		m.heap.count(c, m.stack.Top(m.stack.Len())...)
		return m.stack.Len()
	}
	at := &m.ip.site.stack
	floor, top := m.base()+at.floor, m.base()+windowSize+1
	m.heap.count(c, m.slots[:floor]...)
	for i := range at.values {
		m.heap.count(c, m.read(&at.values[i]))
	}
	for i := floor; i < top; i++ {
		if !inUse(at.values, slot(i-m.base())) {
			m.slots[i] = Value{}
		}
	}
	clear(m.slots[top:max(top, min(m.dirty, len(m.slots)))])
	return m.base() + at.height()
}
