package machine

import (
	"unsafe"

	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// The loop reaches instructions, registers and calls by pointer, without bounds
// checks. That is safe because every code ends in a jump or a return, uses no
// register beyond its size, and is entered only where that size fits the stack.

// A window is the registers of a call.
type window struct{ start unsafe.Pointer }

func (w window) at(r code.Reg) *value.Value { return (*value.Value)(unsafe.Add(w.start, r)) }

func (w window) from(r code.Reg) window { return window{unsafe.Add(w.start, r)} }

func (w window) slice(r code.Reg, n int) []value.Value { return unsafe.Slice(w.at(r), n) }

func (w window) address(r code.Reg) uintptr { return uintptr(w.start) + uintptr(r) }

func (c *call) plus(n int) *call {
	return (*call)(unsafe.Add(unsafe.Pointer(c), n*int(unsafe.Sizeof(call{}))))
}

func (c *call) address() uintptr { return uintptr(unsafe.Pointer(c)) }

// hasRoom reports whether a call above top may use w up to end without asking.
func (m *Machine) hasRoom(top *call, w window, end code.Reg) bool {
	return top.address() < m.callsEnd && w.address(end) < m.stackEnd
}

// lower moves the arguments of a tail call to the start of w.
func (w window) lower(from code.Reg, count int) {
	for r := code.Reg(0); r < code.Reg(count)*code.RegSize; r += code.RegSize {
		*w.at(r) = *w.at(from + r)
	}
}
