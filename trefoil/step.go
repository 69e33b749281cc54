package trefoil

import (
	"iter"

	"example.com/foil"
	"example.com/foil/trefoil/internal/machine"
	"example.com/foil/trefoil/internal/value"
)

// A Step is a binding or an expression that is about to be evaluated.
type Step struct {
	Pos   foil.Pos
	Node  foil.Node
	Depth int // the number of calls in progress
	Env   Env // the top-level bindings so far

	step machine.Step
}

// Vars yields the local variables in scope, innermost first: parameters, those
// bound by let and match, and those of enclosing functions that the running
// function uses. It may be used only during the call of Trace.
func (s Step) Vars() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		s.step.Vars()(func(name string, v value.Value) bool { return yield(name, Value(v)) })
	}
}
