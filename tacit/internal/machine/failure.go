package machine

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
)

// blame places err at the instruction that failed, and gives it the calls in progress.
func (m *Machine) blame(err *foil.Error) {
	if err.Pos.IsValid() {
		return
	}
	at := m.ip.Site
	err = code.Span(at.Node).Place(err)
	m.Blamed = at.Word
	err.Backtrace, err.Omitted = nil, 0
	m.addBacktrace(err, at)
}

// addBacktrace gives err the calls in progress at a site, innermost first, until it is full.
func (m *Machine) addBacktrace(err *foil.Error, at *code.Site) {
	total := m.depth + inlinedCalls(at)
	add := func(name string, node foil.Node) (more bool) {
		return diag.AddCall(err, name, code.Span(node).Pos, total)
	}
	inlined := at.Inlined
	for i := len(m.calls) - 1; i >= 0; i-- {
		for ; inlined != nil; inlined = inlined.Outer {
			if !add(inlined.Name, inlined.Node) {
				return
			}
		}
		call := m.calls[i]
		if call == &gate[0] {
			continue
		}
		if name := calleeName(call); name != "" && !add(name, call.Site.Node) {
			return
		}
		inlined = call.Site.Inlined
	}
}

// inlinedCalls returns how many inlined calls stand around s.
func inlinedCalls(s *code.Site) (count int) {
	for in := s.Inlined; in != nil; in = in.Outer {
		count++
	}
	return count
}

// calleeName returns what a backtrace says of the call that ip made, if that counts as one.
func calleeName(ip *code.Instr) string {
	switch {
	case ip.Site.Word == nil:
		return code.AsBlock(ip.K).Name
	case int(ip.Calls) > inlinedCalls(ip.Site):
		return code.RunBy(ip.Site.Word)
	}
	return ""
}

// failing returns code that does what comes after the OpNeed at ip, up to the token
// that finds too few values, and then fails there.
func (m *Machine) failing(ip *code.Instr) *code.Instr {
	shortfalls := ip.Site.Shortfalls
	fails := func(s code.Shortfall) bool { return !m.window.reaches(s.Need, m.bottom) }
	first := shortfalls[slices.IndexFunc(shortfalls, fails)]
	copied := make([]code.Instr, 0, first.After+1)
	for i := 1; i < first.After; i++ {
		copied = append(copied, *ip.Plus(int32(i)))
	}
	copied = append(copied, code.Instr{Op: code.OpUnderflow, Steps: first.Steps, Site: first.Site})
	return &copied[0]
}

func (m *Machine) underflow(s *code.Site) *foil.Error {
	if s.Ending {
		return leftNothing(s.Word)
	}
	return diag.Underflow(s.Word.Name, len(s.Word.Takes), m.base()+s.Stack.Height())
}

func leftNothing(word *code.Builtin) *foil.Error {
	return diag.New(foil.ErrUnderflow, "stack underflow: %s needs its block to leave a value", word.Name)
}

// badEnding returns the error for a condition that is no number, or for a pass that
// has left the wrong number of values.
func (m *Machine) badEnding(s *code.Site) *foil.Error {
	if !s.Ending {
		return s.Word.Check(m.operands(s, len(s.Word.Takes)))
	}
	height := m.base() + s.Stack.Height()
	switch {
	case s.Word.Control == library.WhileControl:
	case height < m.loop.height:
		return leftNothing(s.Word)
	case height > m.loop.height:
		return diag.New(foil.ErrType, "%s needs its block to leave 1 value, but it left %d", s.Word.Name, height-m.loop.height+1)
	}
	top := m.slots[height-1]
	if len(s.Stack.Values) > 0 {
		top = m.operands(s, 1)[0]
	}
	return diag.New(foil.ErrType, "%s needs its test to leave a number, but got the %s %s", s.Word.Name, top.Kind(), top.Brief())
}
