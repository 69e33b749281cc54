package tacit

import "example.com/foil"

// firstSlots is the least room that a stack is given.
const firstSlots = windowSize + 9

// slotSize is what a slot is charged: twice its size, since the Result takes a copy.
const slotSize = 2 * valueSize

// borrow executes instructions on the items of the stack, until one fails or needs
// the stack itself. It leaves every value in its place, and the window at the top.
func (m *machine) borrow(items []Value) *foil.Error {
	m.paid = max(m.paid, len(items)) // what the host has pushed is free
	m.borrowed, m.lent = true, cap(items)
	m.useSlots(items[:cap(items)], len(items), len(items))
	for {
		err := m.fast()
		ip := m.ip
		switch {
		case err != nil:
		case m.heap.budget.Fuel < 0:
			if err := m.heap.budget.Check(); err != nil {
				m.restore(ip.site)
				return err
			}
			m.heap.budget.Fuel += int64(ip.steps) // which it is about to pay again
			continue
		default:
			err = m.moveWindow(ip.a)
			if err == nil {
				return nil
			}
		}
		m.heap.budget.Fuel += int64(ip.site.ahead)
		m.restore(ip.site)
		return err
	}
}

// giveBack returns the items that the stack has in place of those it lent.
func (m *machine) giveBack([]Value) []Value {
	m.borrowed = false
	return m.slots[:m.base()]
}

// base returns the height of the stack at the window.
func (m *machine) base() int { return int((m.window.address(0) - m.bottom) / uintptr(regSize)) }

// useSlots puts the window at base, in slots or in a copy with room for a window at height.
func (m *machine) useSlots(slots []Value, base, height int) {
	if need := height + windowSize + 1; len(slots) < need {
		// A quarter more than is paid for spares a long stack most of its copies.
		longer := make([]Value, max(need, m.paid+m.paid/4+windowSize+1, firstSlots))
		copy(longer, slots)
		if len(slots) == m.lent { // which the stack keeps until it is given back
			clear(slots)
		}
		slots = longer
	}
	reach := min(m.paid, len(slots)-windowSize-1)
	m.slots, m.dirty = slots, max(m.dirty, reach+windowSize+1)
	m.bottom, m.window = windowAt(&slots[0]).address(0), windowAt(&slots[base])
	m.limit = m.bottom + uintptr(reach)*uintptr(regSize)
}

// pay charges for a stack of the given height.
func (m *machine) pay(height int) *foil.Error {
	for height > m.paid {
		more := max(int64(height-m.paid), min(int64(m.paid+7), m.heap.budget.MemoryLeft()/slotSize/4))
		if err := m.heap.budget.MakeItems(more, slotSize); err != nil {
			return err
		}
		m.paid += int(more)
	}
	return nil
}

// moveWindow is opShift, with paying for the stack and growing it.
func (m *machine) moveWindow(by reg) *foil.Error {
	if m.window.address(by) <= m.limit {
		m.window = m.window.from(by)
		return nil
	}
	height := m.base() + by.index()
	if err := m.pay(height); err != nil {
		return err
	}
	m.useSlots(m.slots, height, height)
	return nil
}

// read returns the value of o.
func (m *machine) read(o *operand) Value {
	if o.constant {
		return o.value
	}
	return *m.window.at(o.reg)
}

// restore puts the values in their places, as they were at s, and the window above them.
func (m *machine) restore(s *site) {
	values := make([]Value, len(s.stack.values))
	for i := range values {
		values[i] = m.read(&s.stack.values[i])
	}
	floor := m.base() + s.stack.floor
	copy(m.slots[floor:], values)
	height := floor + len(values)
	if s.counted > 0 {
		count := height - int(s.counted)
		if v, err := m.heap.paidRange(int(m.slots[count].asNumber())); err == nil {
			m.slots[count] = v
		} else { // the run is cancelled, so it has stopped just before the range
			height = count + 1
		}
	}
	m.window = windowAt(&m.slots[height])
}

// push puts v on the stack, while the instructions have not borrowed it.
func (m *machine) push(v Value) *foil.Error {
	err := m.pay(m.stack.Len() + 1)
	if err == nil {
		m.stack.Push(v)
	}
	return err
}

// clearAboveStack lets go of the values that have been dropped, while the instructions
// have not borrowed the stack.
func (m *machine) clearAboveStack() {
	m.stack.Edit(func(items []Value) []Value {
		clear(items[len(items):max(len(items), min(m.dirty, cap(items)))])
		return items
	})
	m.slots, m.window = nil, window{}
}
