package tacit

import "unsafe"

// The loop in fast.go reaches instructions and slots by pointer, without bounds checks. That
// is safe because code uses no slot below the one that an opNeed has checked, and
// none above windowSize, for which there is room wherever the window is moved.

// A window is the place on the stack that registers count from.
type window struct{ start unsafe.Pointer }

func windowAt(slot *Value) window { return window{unsafe.Pointer(slot)} }

func (w window) at(r reg) *Value       { return (*Value)(unsafe.Add(w.start, r)) }
func (w window) from(r reg) window     { return window{unsafe.Add(w.start, r)} }
func (w window) address(r reg) uintptr { return uintptr(w.start) + uintptr(r) }

// reaches reports whether the stack, which starts at bottom, has a slot at r.
func (w window) reaches(r reg, bottom uintptr) bool { return int(uintptr(w.start)-bottom)+int(r) >= 0 }

// hasRoom reports whether the call at ip may be made without asking.
func (m *machine) hasRoom(ip *instr, w window) bool {
	return len(m.calls) < cap(m.calls) && m.depth+int(ip.calls) <= m.easyDepth && w.address(ip.a) <= m.limit
}

// pushCall records site as a call in progress, for which there must be room.
func (m *machine) pushCall(site *instr) {
	n := len(m.calls)
	m.calls = m.calls[:n+1]
	m.calls[n] = site
	m.depth += int(site.calls)
}

func (m *machine) popCall() *instr {
	n := len(m.calls) - 1
	site := m.calls[n]
	m.calls = m.calls[:n]
	m.depth -= int(site.calls)
	return site
}
