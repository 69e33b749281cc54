package machine

import (
	"unsafe"

	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/value"
)

// The loop reaches instructions and slots by pointer, without bounds checks. That
// is safe because code uses no slot below the one that an OpNeed has checked, and
// none above WindowSize, for which there is room wherever the window is moved.

// A window is the place on the stack that registers count from.
type window struct{ start unsafe.Pointer }

func windowAt(slot *value.Value) window { return window{unsafe.Pointer(slot)} }

func (w window) at(r code.Reg) *value.Value { return (*value.Value)(unsafe.Add(w.start, r)) }
func (w window) from(r code.Reg) window     { return window{unsafe.Add(w.start, r)} }
func (w window) address(r code.Reg) uintptr { return uintptr(w.start) + uintptr(r) }

// reaches reports whether the stack, which starts at bottom, has a slot at r.
func (w window) reaches(r code.Reg, bottom uintptr) bool {
	return int(uintptr(w.start)-bottom)+int(r) >= 0
}

// slotAddress returns the address of the slot at a height of the stack.
func (m *Machine) slotAddress(height int) uintptr {
	return m.bottom + uintptr(height)*uintptr(code.RegSize)
}

// hasRoom reports whether the call at ip may be made without asking.
func (m *Machine) hasRoom(ip *code.Instr, w window) bool {
	return len(m.calls) < cap(m.calls) && m.depth+int(ip.Calls) <= m.easyDepth && w.address(ip.A) <= m.limit
}

// pushCall records a call as in progress, for which there must be room.
func (m *Machine) pushCall(call *code.Instr) {
	n := len(m.calls)
	m.calls = m.calls[:n+1]
	m.calls[n] = call
	m.depth += int(call.Calls)
}

func (m *Machine) popCall() *code.Instr {
	n := len(m.calls) - 1
	call := m.calls[n]
	m.calls = m.calls[:n]
	m.depth -= int(call.Calls)
	return call
}
