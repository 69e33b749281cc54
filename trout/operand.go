package trout

import (
	"example.com/foil/internal/testmode"
	"example.com/foil/trout/syntax"
)

// An operand is a compiled integer expression. A constant stays recognizable,
// so that what uses one need not call it. That saves a script of one line 8% of its instructions.
type operand struct {
	eval intExpr // nil for the constant n
	n    int64
}

func (o operand) expr() intExpr {
	if n := o.n; o.eval == nil {
		return func(*machine) int64 { return n }
	}
	return o.eval
}

// arithmetic compiles one link of a sum or product.
//
//go:noinline
func arithmetic(link *syntax.Link, left, right operand) operand {
	op, k := link.Op, right.n
	if right.eval == nil && (op != "/" || k != 0) {
		switch a := left.eval; {
		case a == nil:
			return operand{n: calculate(link, left.n, k)}
		case op == "+":
			return operand{eval: func(m *machine) int64 { return a(m) + k }}
		case op == "-":
			return operand{eval: func(m *machine) int64 { return a(m) - k }}
		case op == "*":
			return operand{eval: func(m *machine) int64 { return a(m) * k }}
		default:
			return operand{eval: func(m *machine) int64 { return a(m) / k }}
		}
	}
	switch a, b := left.expr(), right.expr(); op {
	case "+":
		return operand{eval: func(m *machine) int64 { return a(m) + b(m) }}
	case "-":
		return operand{eval: func(m *machine) int64 { return a(m) - b(m) }}
	case "*":
		return operand{eval: func(m *machine) int64 { return a(m) * b(m) }}
	default:
		return operand{eval: func(m *machine) int64 { return calculate(link, a(m), b(m)) }}
	}
}

// A guess is an expression that is, or may well be, an integer. Most variables
// hold one. Reading it as a value, and not in place, makes a running total take half as many
// instructions again, and Euclid's algorithm over twice as many. Comparing two as values
// also costs a step.
type guess struct {
	integer intExpr   // if it is sure to be one
	slot    int       // otherwise, the variable that it is, or -1
	value   valueExpr // and the way to evaluate it in any case
}

func (c *compiler) guess(e syntax.Expr, asValue func(syntax.Expr) valueExpr) guess {
	switch shape := shapeOf(e); {
	case !testmode.Shortcuts:
	case shape == integerKind:
		return guess{integer: c.integer(e).expr()}
	case shape == unset:
		name, _ := unparen(e).(*syntax.Name)
		return guess{slot: c.slot(name), value: asValue(e)}
	}
	return guess{slot: -1, value: asValue(e)}
}

// try returns the integer, or false, having done nothing, if it may not be one.
func (g *guess) try(m *machine) (int64, bool) {
	if g.integer != nil {
		return g.integer(m), true
	}
	if g.slot >= 0 && m.vars[g.slot].kind == integerKind {
		return m.vars[g.slot].n, true
	}
	return 0, false
}

// finish returns the value of g, given what try returned.
func (g *guess) finish(m *machine, n int64, ok bool) value {
	if ok {
		return integer(n)
	}
	return g.value(m)
}
