package trout

import (
	"iter"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/trout/syntax"
)

// A Step is a statement that is about to run.
type Step struct {
	Pos   foil.Pos
	Node  foil.Node
	Depth int   // the number of iterators around the statement
	Frame Frame // a copy of what [n] reads; nil outside an iterator
	Slots Frame // a copy of what <n> has written in this pass

	m *machine
}

// Vars yields the program's variables that have a value, in the order that it
// mentions them. It may be used only during the call of Trace.
func (s Step) Vars() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		var log []int64
		for i, v := range s.m.vars {
			if v.reads && log == nil {
				log = slices.Clone(s.m.input.log)
			}
			if v.kind != unset && !yield(s.m.code.variables[i].first.Text, s.m.export(v, log)) {
				return
			}
		}
	}
}

func (c *compiler) traced(stmt syntax.Stmt, run action) action {
	at, id, depth := diag.At(stmt.Pos(), ""), c.iterator, c.depth
	return func(m *machine) bool {
		step := Step{Pos: at.Pos, Node: stmt, Depth: depth, m: m}
		if id >= 0 {
			step.Frame, step.Slots = slices.Clone(m.iterators[id].frame), append(Frame(nil), m.iterators[id].out...)
		}
		m.check(&at, m.output.flush())
		m.check(&at, new(gofunc.Guard).Run(&m.budget, "Trace", func() error { return m.trace(step) }))
		return run(m)
	}
}
