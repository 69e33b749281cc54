package tacit

import (
	"example.com/foil"
	"example.com/foil/tacit/internal/value"
)

// A Step is a literal, word, bracket or definition that is about to run.
type Step struct {
	Pos   foil.Pos
	Node  foil.Node
	Depth int     // the number of calls in progress
	Stack []Value // the live stack, bottom first; copy it to keep it
}

// A traceFunc is Interpreter.Trace, as the machine calls it.
type traceFunc func(Step) error

func (f traceFunc) Step(node foil.Node, depth int, stack []value.Value) error {
	return f(Step{Pos: node.Pos(), Node: node, Depth: depth, Stack: value.Wrap[Value](stack)})
}
