package column

import (
	"math"
	"slices"

	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/kernel"
)

// A term is one operation in the expansion of x and y, in which calls are
// inlined, constants folded, and equal operations shared.
type term struct {
	termKey
	args   []*term // of a call
	call   *Call
	inputs code.Inputs // those it varies with

	// Filled in by the planner.
	needed  bool
	hoisted bool
	lastUse *term
	place   place
}

// A termKey is what makes two terms the same.
type termKey struct {
	kind termKind
	op   kernel.Op
	a, b *term
	// guard is positive at the points where the plain path would evaluate the
	// term. Elsewhere it may be skipped. It is nil if that is everywhere.
	guard *term
	fn    *code.Function
	bits  uint64 // of a number
	depth int    // of a call
}

type termKind uint8

const (
	numberTerm termKind = iota
	nTerm
	tTerm
	operatorTerm
	callTerm // one that is not inlined; only these can fail
	listTerm // arguments, as part of a key
)

func (t *term) number() (float64, bool) { return math.Float64frombits(t.bits), t.kind == numberTerm }

// isVerdict reports whether t can only be 1, 0 or undefined.
func (t *term) isVerdict() bool { return t.kind == operatorTerm && t.op.IsVerdict() }

func (t *term) operands() []*term {
	operands := t.args
	if t.kind == operatorTerm {
		operands = []*term{t.a, t.b}
	}
	if t.guard != nil {
		operands = append(slices.Clip(operands), t.guard)
	}
	return operands
}
