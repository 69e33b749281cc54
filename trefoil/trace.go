package trefoil

import (
	"iter"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

func (s step) variable(v *variable) (Value, bool) {
	registers := s.m.stack[s.base:]
	if v.level == s.at.level {
		return registers[v.at.reg.index()], true
	}
	holder := registers[s.at.self.index()].function()
	for hops := s.at.level - v.level - 1; hops > 0 && holder != nil; hops-- {
		holder = holder.outer
	}
	for i := 0; holder != nil && i < len(holder.captured); i++ {
		if codeOf(holder).captures[i].name == v.name {
			return holder.captured[i], true
		}
	}
	return Value{}, false
}

// A traced is a step, and where its variables are.
type traced struct {
	node   foil.Node
	latest *variable
	level  int
	self   reg
}

// traced emits the step for e, if this is stepwise code.
func (c *compiler) traced(e syntax.Expr) {
	if c.plain != nil {
		c.emitAt(e, instr{op: opTrace, k: boxed(&traced{e, c.latest, len(c.functions) - 1, c.self()})})
	}
}

func (m *machine) step(at *traced) *foil.Error {
	if m.trace == nil {
		return nil
	}
	s := step{depth: m.depth(), m: m, base: m.base(), at: at}
	m.inHost = true
	err := m.guard.Run(&m.budget, "Trace", func() error { return m.trace(s) })
	m.inHost = false
	if err != nil {
		m.halted = true
		return diag.At(at.node.Pos(), "").Place(err)
	}
	return nil
}

// A step is a binding or an expression that a traced run is about to evaluate.
type step struct {
	depth int // the number of calls in progress
	m     *machine
	base  int // of the running call's registers
	at    *traced
}

// node returns the binding or expression.
func (s step) node() foil.Node { return s.at.node }

// vars yields the local variables in scope, innermost first.
func (s step) vars() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		if s.at == nil {
			return
		}
		seen := map[string]bool{}
		for v := s.at.latest; v != nil; v = v.previous {
			found, ok := s.variable(v)
			if ok && !seen[v.name] && !yield(v.name, found) {
				return
			}
			seen[v.name] = true
		}
	}
}
