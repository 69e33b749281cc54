package plot

import (
	"iter"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A Step is a nested constant, or the result of a function or constant, that is
// about to be evaluated.
type Step struct {
	Pos   foil.Pos
	Node  foil.Node
	Depth int // the number of calls in progress, below x, y or a constant

	m *machine
}

// Vars yields n and t, if they have values, then the value arguments and the
// evaluated nested constants in scope, innermost first. It may be used only
// during the call of Trace.
func (s Step) Vars() iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		m, seen := s.m, map[string]bool{}
		if m.barred == nil && (!yield("n", m.n) || !yield("t", m.t)) {
			return
		}
		for a := m.calls[len(m.calls)-1]; ; a = m.calls[a.scope] {
			for slot := len(a.fn.Slots) - 1; slot >= 0; slot-- {
				name, value := a.fn.Slots[slot], m.values[a.base+slot]
				if seen[name] || isUnset(value) {
					continue
				}
				seen[name] = true
				if !yield(name, value) {
					return
				}
			}
			if a.fn.Level <= 1 {
				return
			}
		}
	}
}

func (m *machine) step(node foil.Node) {
	if m.trace == nil || node == nil {
		return
	}
	step := Step{Pos: node.Pos(), Node: node, Depth: m.calls[len(m.calls)-1].depth, m: m}
	m.inHost = true
	err := m.guard.Run(&m.budget, "Trace", func() error { return m.trace(step) })
	m.inHost = false
	if err != nil {
		m.fail(diag.At(step.Pos, ""), err)
	}
}
