package check

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/explain"
	"example.com/foil/trefoil/syntax"
)

// A fault is something that the inference has found wrong, and may yet drop.
type fault struct {
	node foil.Node
	err  *foil.Error
	hint func() string // if it is too costly to find for a fault that may be dropped
	// doubt is the weakest that excuses it.
	doubt doubt
	// everyCall says that it counts only if no other call finds the node right. A function
	// for several types may compare its argument with a value of each.
	everyCall bool
	isWarning bool
}

// maxFaults is how many the inference keeps.
const maxFaults = 100

func (in *inference) report(f fault) {
	isSame := func(other fault) bool { return other.node == f.node }
	if len(in.faults) < maxFaults && !slices.ContainsFunc(in.faults, isSame) {
		in.faults = append(in.faults, f)
	}
}

// approve notes that node is right for the types. The unknown arguments of a function that
// is followed without a call prove nothing.
func (in *inference) approve(node foil.Node, types ...*typ) {
	if in.uncalled == 0 || !slices.Contains(types, unknown) {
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
	expr syntax.Expr // to blame
	of   string      // what comes before the code, such as "an item of "
}

// anItem returns the operand for an item of the list o.
func (o operand) anItem() operand {
	return operand{typ: o.items(), expr: o.expr, of: "an item of " + o.of}
}

// name returns the words for o.
func (o operand) name() string { return o.of + explain.Abridge(o.expr) }

// String says what o is, as in "input.total is a number".
func (o operand) String() string { return o.name() + " is " + o.typ.String() }
