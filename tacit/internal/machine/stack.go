package machine

import (
	"example.com/foil"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/value"
)

const (
	// windowSlots is the room that a window needs, from its own slot up.
	windowSlots = code.WindowSize + 1
	// firstSlots is the least room that a stack is given.
	firstSlots = windowSlots + 8
	// slotSize is what a slot is charged: twice its size, since the Result takes a copy.
	slotSize = 2 * value.ItemSize
)

// borrow executes instructions on the items of the stack, until one fails or needs
// the stack itself. It leaves every value in its place, and the window at the top.
func (m *Machine) borrow(items []value.Value) *foil.Error {
	m.paid = max(m.paid, len(items)) // what the host has pushed is free
	m.borrowed, m.lent = true, cap(items)
	m.useSlots(items[:cap(items)], len(items), len(items))
	for {
		err := m.fast()
		ip := m.ip
		switch {
		case err != nil:
		case m.Budget.Fuel < 0:
			if err := m.Budget.Check(); err != nil {
				m.restore(ip.Site)
				return err
			}
			m.Budget.Fuel += int64(ip.Steps) // which it is about to pay again
			continue
		default:
			err = m.moveWindow(ip.A)
			if err == nil {
				return nil
			}
		}
		m.Budget.Fuel += int64(ip.Site.Ahead)
		m.restore(ip.Site)
		return err
	}
}

// giveBack returns the items that the stack has in place of those it lent.
func (m *Machine) giveBack([]value.Value) []value.Value {
	m.borrowed = false
	return m.slots[:m.base()]
}

// base returns the height of the stack at the window.
func (m *Machine) base() int { return int((m.window.address(0) - m.bottom) / uintptr(code.RegSize)) }

// useSlots puts the window at base, in slots or in a copy with room for a window at height.
func (m *Machine) useSlots(slots []value.Value, base, height int) {
	if need := height + windowSlots; len(slots) < need {
		// A quarter more than is paid for spares a long stack most of its copies.
		longer := make([]value.Value, max(need, m.paid+m.paid/4+windowSlots, firstSlots))
		copy(longer, slots)
		if len(slots) == m.lent { // which the stack keeps until it is given back
			clear(slots)
		}
		slots = longer
	}
	reach := min(m.paid, len(slots)-windowSlots)
	m.slots = slots
	m.dirty = max(m.dirty, reach+windowSlots)
	m.bottom = windowAt(&slots[0]).address(0)
	m.window = windowAt(&slots[base])
	m.limit = m.slotAddress(reach)
}

// pay charges for a stack of the given height.
func (m *Machine) pay(height int) *foil.Error {
	for height > m.paid {
		// It pays for twice the stack, if that takes no more than a quarter of the memory left.
		ahead := min(int64(m.paid+7), m.Budget.MemoryLeft()/slotSize/4)
		more := max(int64(height-m.paid), ahead)
		if err := m.Budget.MakeItems(more, slotSize); err != nil {
			return err
		}
		m.paid += int(more)
	}
	return nil
}

// moveWindow is OpShift, with paying for the stack and growing it.
func (m *Machine) moveWindow(by code.Reg) *foil.Error {
	if m.window.address(by) <= m.limit {
		m.window = m.window.from(by)
		return nil
	}
	height := m.base() + by.Index()
	if err := m.pay(height); err != nil {
		return err
	}
	m.useSlots(m.slots, height, height)
	return nil
}

// read returns the value of o.
func (m *Machine) read(o *code.Operand) value.Value {
	if o.Constant {
		return o.Value
	}
	return *m.window.at(o.Reg)
}

// restore puts the values in their places, as they were at s, and the window above them.
func (m *Machine) restore(s *code.Site) {
	values := make([]value.Value, len(s.Stack.Values))
	for i := range values {
		values[i] = m.read(&s.Stack.Values[i])
	}
	floor := m.base() + s.Stack.Floor
	copy(m.slots[floor:], values)
	height := floor + len(values)
	if s.Counted > 0 {
		at := height - int(s.Counted)
		count := int(m.slots[at].AsNumber())
		if v, err := m.PaidRange(count); err == nil {
			m.slots[at] = v
		} else { // the run is cancelled, so it has stopped just before the range
			height = at + 1
		}
	}
	m.window = windowAt(&m.slots[height])
}

// push puts v on the stack, while the instructions have not borrowed it.
func (m *Machine) push(v value.Value) *foil.Error {
	err := m.pay(m.Stack.Len() + 1)
	if err == nil {
		m.Stack.Push(v)
	}
	return err
}

// clearAboveStack lets go of the values that have been dropped, while the instructions
// have not borrowed the stack.
func (m *Machine) clearAboveStack() {
	m.Stack.Edit(func(items []value.Value) []value.Value {
		m.clearDirty(items[:cap(items)], len(items))
		return items
	})
	m.slots, m.window = nil, window{}
}

// clearDirty clears those of the slots, from a height up, that the run may have written.
func (m *Machine) clearDirty(slots []value.Value, from int) {
	if end := min(m.dirty, len(slots)); end > from {
		clear(slots[from:end])
	}
}
