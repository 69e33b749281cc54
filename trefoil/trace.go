package trefoil

import (
	"iter"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// A Step is a binding or an expression that is about to be evaluated.
type Step struct {
	Pos   foil.Pos
	Node  foil.Node
	Depth int // the number of calls in progress
	Env   Env // the top-level bindings so far

	frame  *frame
	latest *variable
	level  int
}

// Vars yields the local variables in scope, innermost first: parameters, those
// bound by let and match, and those of enclosing functions that the running
// function uses. It may be used only during the call of Trace.
func (s Step) Vars() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		seen := map[string]bool{}
		for v := s.latest; v != nil; v = v.previous {
			value, ok := s.value(v)
			if ok && !seen[v.name] && !yield(v.name, value) {
				return
			}
			seen[v.name] = true
		}
	}
}

func (s Step) value(v *variable) (Value, bool) {
	if v.level == s.level {
		return s.frame.vars[v.slot], true
	}
	holder := s.frame.fn.enclosing(s.level - v.level - 1)
	for i, captured := range holder.code.captures {
		if captured.slot == v.slot {
			return holder.captured[i], true
		}
	}
	return Value{}, false
}

// traced returns the counterpart of c that calls Trace.
func (c *code) traced() *code {
	if c.binding == nil {
		return c
	}
	return c.binding.function(traced, c.index)
}

func (c *compiler) traced(e syntax.Expr, eval expr) operand {
	latest, level := c.latest, len(c.functions)-1
	return operand{eval: func(f *frame) Value {
		f.step(e, latest, level)
		return eval(f)
	}}
}

func (f *frame) step(node foil.Node, latest *variable, level int) {
	m := f.m
	step := Step{Pos: node.Pos(), Node: node, Depth: f.depth, Env: m.in.env, frame: f, latest: latest, level: level}
	m.host = f
	err := m.guard.Run(&m.budget, "Trace", func() error { return m.trace(step) })
	m.host = nil
	if err != nil {
		m.halted = true
		f.fail(diag.At(step.Pos, ""), err)
	}
}
