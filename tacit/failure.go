package tacit

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// blame places err at the instruction that failed, and gives it the calls in progress.
func (m *machine) blame(err *foil.Error) {
	if err.Pos.IsValid() {
		return
	}
	at := m.ip.site
	err = span(at.node).Place(err)
	m.blamed = nil
	if at.word != nil {
		m.blamed = &at.word.definition
	}
	err.Backtrace, err.Omitted = nil, 0
	total, more := m.depth, true
	for in := at.inlined; in != nil; in = in.outer {
		total++
	}
	for i := len(m.calls) - 1; i >= 0 && more; i-- {
		for in := at.inlined; in != nil && more; in = in.outer {
			more = diag.AddCall(err, in.name, span(in.node).Pos, total)
		}
		call := m.calls[i]
		at = call.site
		if at == nil {
			at = new(site)
		} else if name := call.calleeName(); name != "" && more {
			more = diag.AddCall(err, name, span(at.node).Pos, total)
		}
	}
}

// failing returns code that does what comes after the opNeed at ip, up to the token
// that finds too few values, and then fails there.
func (m *machine) failing(ip *instr) *instr {
	shortfalls := ip.site.shortfalls
	first := shortfalls[slices.IndexFunc(shortfalls, func(s shortfall) bool { return !m.window.reaches(s.need, m.bottom) })]
	code := make([]instr, 0, first.after+1)
	for i := 1; i < first.after; i++ {
		code = append(code, *ip.plus(int32(i)))
	}
	return &append(code, instr{op: opUnderflow, steps: first.steps, site: first.site})[0]
}

func (m *machine) underflow(s *site) *foil.Error {
	if s.ending {
		return leftNothing(s.word)
	}
	return diag.Underflow(s.word.name, len(s.word.takes), m.base()+s.stack.height())
}

func leftNothing(word *builtin) *foil.Error {
	return diag.New(foil.ErrUnderflow, "stack underflow: %s needs its block to leave a value", word.name)
}

// badEnding returns the error for a condition that is no number, or for a pass that
// has left the wrong number of values.
func (m *machine) badEnding(s *site) *foil.Error {
	if !s.ending {
		return s.word.check(m.operands(s, len(s.word.takes)))
	}
	height := m.base() + s.stack.height()
	switch {
	case s.word.control == whileControl:
	case height < m.loop.height:
		return leftNothing(s.word)
	case height > m.loop.height:
		return diag.New(foil.ErrType, "%s needs its block to leave 1 value, but it left %d", s.word.name, height-m.loop.height+1)
	}
	top := m.slots[height-1]
	if len(s.stack.values) > 0 {
		top = m.operands(s, 1)[0]
	}
	return diag.New(foil.ErrType, "%s needs its test to leave a number, but got the %s %s", s.word.name, top.kind(), top.brief())
}
