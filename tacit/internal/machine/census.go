package machine

import (
	"example.com/foil/internal/budget"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/value"
)

// Give notes values that the run does not have to pay for.
func (m *Machine) Give(values []value.Value) {
	for _, v := range values {
		if !v.IsNumber() {
			m.given.values = append(m.given.values, v)
		}
	}
}

// CountGiven goes through the stack and the host's values that the run started with.
func (m *Machine) CountGiven(c *budget.Census) {
	m.Count(c, m.given.values...)
	for word := range m.given.words.Values() {
		if !c.More() {
			return
		}
		if b := code.AsBlock(word); b.IsHostWord() {
			m.Count(c, b.Tokens[0].Value)
		}
	}
}

// CountHeld goes through the stack and the loops. It also lets go of what they held
// before, and has the stack paid for again as far as it is in use.
func (m *Machine) CountHeld(c *budget.Census) {
	height := m.countStack(c)
	m.Count(c, m.unplaced)
	for _, l := range m.loops {
		m.Count(c, l.over.Value(), l.vector.Value())
		if l.vector == nil {
			c.Add(value.ItemSize * int64(cap(l.results)))
			m.Count(c, l.results...)
		}
	}
	clear(m.loops[len(m.loops):cap(m.loops)])
	value.DropUnmet(c, m.args[:]) // the operands of earlier words
	m.DropIndexes(c)
	m.paid = max(m.given.height, min(m.paid, height))
	c.Add(slotSize * int64(m.paid-m.given.height))
	if m.borrowed {
		reach := max(m.paid, m.base())
		m.limit = min(m.limit, m.slotAddress(reach))
	}
}

// countStack goes through the stack, and returns its height. Dropping a value leaves it in
// its slot, so it clears every slot that is not in use.
func (m *Machine) countStack(c *budget.Census) int {
	if !m.borrowed {
		m.clearAboveStack()
		m.Count(c, m.Stack.Top(m.Stack.Len())...)
		return m.Stack.Len()
	}
	at := &m.ip.Site.Stack
	floor, top := m.base()+at.Floor, m.base()+windowSlots
	m.Count(c, m.slots[:floor]...)
	for i := range at.Values {
		m.Count(c, m.read(&at.Values[i]))
	}
	for i := floor; i < top; i++ {
		if !code.InUse(at.Values, code.Slot(i-m.base())) {
			m.slots[i] = value.Value{}
		}
	}
	m.clearDirty(m.slots, top)
	return m.base() + at.Height()
}
