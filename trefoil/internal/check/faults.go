package check

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/explain"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/syntax"
)

// A fault is something that the inference has found wrong, and may yet drop.
type fault struct {
	node foil.Node
	err  *foil.Error
	hint func() string // if it is too costly to find for a fault that may be dropped
	// reason may lead to a further hint.
	reason mistake.Reason
	// doubt is the weakest that excuses it.
	doubt doubt
	// isHarmless says that a run goes on past it, as it does past = between kinds that never
	// meet. It counts only if no other visit finds the node right: a later round of a fold, or
	// a call with another type, may be what the code is there for.
	isHarmless bool
	// isSlip says that it is worth a warning where it cannot be refused.
	isSlip bool
	// subjects are those that it is about. It is no slip if one of them has the variety.
	subjects  []subject
	variety   variety
	isWarning bool
}

// maxFaults is how many errors the inference keeps, and how many warnings.
const maxFaults = 100

// report keeps f. If the call in progress need not fail by it, that is as a warning at most.
func (in *inference) report(f fault) {
	if in.reach == perhaps || in.reach == surely && f.isHarmless {
		if !f.isSlip {
			return
		}
		f.isWarning, f.isHarmless = true, true
	}
	kept := 0
	for _, other := range in.faults {
		if other.isWarning != f.isWarning {
			continue
		}
		if other.node == f.node {
			return
		}
		kept++
	}
	if kept < maxFaults {
		in.faults = append(in.faults, f)
	}
}

// standing returns the faults that still count once all the script has been followed. A node
// that is refused gets no warning besides.
func (in *inference) standing() []fault {
	faults := slices.DeleteFunc(in.faults, func(f fault) bool {
		isVaried := func(s subject) bool { return in.varieties[s] >= f.variety }
		return f.isHarmless && in.right[f.node] || f.isWarning && slices.ContainsFunc(f.subjects, isVaried)
	})
	refused := map[foil.Node]bool{}
	for _, f := range faults {
		refused[f.node] = refused[f.node] || !f.isWarning
	}
	return slices.DeleteFunc(faults, func(f fault) bool { return f.isWarning && refused[f.node] })
}

// approve notes that node is right for the types. The unknown arguments of a function that
// is followed without a call prove nothing.
func (in *inference) approve(node foil.Node, types ...*typ) {
	if in.uncalled == 0 || !slices.ContainsFunc(types, (*typ).isUnknown) {
		in.right[node] = true
	}
}

// wrongKind returns the fault of a value whose kind will not do.
func (in *inference) wrongKind(node foil.Node, hint, format string, args ...any) fault {
	err := diag.Hint(code.Span(node).Errorf(foil.ErrType, format, args...), hint)
	return fault{node: node, err: err, doubt: doubtKinds}
}

// refuse reports a value of the wrong kind. Only Rules has such faults, since scripts in
// Extended that pass Check must go on passing it.
func (in *inference) refuse(node foil.Node, hint, format string, args ...any) {
	if in.strict {
		in.report(in.wrongKind(node, hint, format, args...))
	}
}

// under returns what infer does, and drops those of its faults that d excuses.
func (in *inference) under(d doubt, infer func() *typ) *typ {
	before := len(in.faults)
	t := infer()
	kept := slices.DeleteFunc(in.faults[before:], func(f fault) bool { return f.doubt <= d })
	in.faults = in.faults[:before+len(kept)]
	return t
}

// An operand is a value that is passed, with the words for it in a message.
type operand struct {
	*typ
	expr    syntax.Expr // to blame
	of      string      // what comes before the code, such as "an item of "
	binding int         // the index of the one that expr is in
}

// anItem returns the operand for an item of the list o.
func (o operand) anItem() operand {
	return operand{typ: o.items(), expr: o.expr, of: "an item of " + o.of}
}

// name returns the words for o.
func (o operand) name() string { return o.of + explain.Abridge(o.expr) }

// String says what o is, as in "input.total is a number".
func (o operand) String() string { return o.name() + " is " + o.typ.String() }
