package compile

import (
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file compiles conditions. In Extended all values but false count as true. In Rules
// a condition must be true or false.

// A condition is what to blame for a value that is neither true nor false.
type condition struct {
	node    syntax.Expr
	inlined *code.Inlining // where node stands
	loop    *code.Code     // if the value is what the function of a loop gave; node is the loop's call, or nil
}

// condition compiles e, and jumps to a label if its truth is when.
func (c *compiler) condition(e syntax.Expr, when bool, to *label) {
	c.expr(e, c.asCondition(e, jumpIf(when, to)))
}

// asCondition returns d, which is a jump or a return, for the value of the condition e.
func (c *compiler) asCondition(e syntax.Expr, d dest) dest {
	if c.dialect() == value.Rules {
		d.condition = &condition{node: e, inlined: c.inlined}
	}
	return d
}

func strictTest(when bool) code.Op {
	if when {
		return code.OpIsTrue
	}
	return code.OpIsFalse
}

// deliverCondition is deliver for a value that may turn out to be neither true nor false.
func (a *assembler) deliverCondition(o operand, d dest) {
	top, inlined := a.top, a.inlined
	r := a.register(o)
	a.inlined = d.condition.inlined
	test := code.Instr{Op: code.OpIsTrue, A: r, C: 1, K: value.Box(d.condition.loop)}
	if d.kind == toJump {
		test.Op, d.label.jumps = strictTest(d.when), append(d.label.jumps, len(a.instrs))
	}
	a.emitWithSite(d.condition.node, test)
	if d.kind == toCaller { // both ways of the test lead here
		a.emit(code.Instr{Op: code.OpReturn, B: r})
	}
	a.top, a.inlined = top, inlined
}

// checkedTail compiles a call in tail position whose result is a condition: the last
// operand of and or of or. To check the result it must come back, but one check serves for
// a whole chain of such calls. So it is a tail call if the running function's own result
// will be checked, and an ordinary one otherwise.
func (c *compiler) checkedTail(e *syntax.Call, start code.Reg, call code.Instr, tail code.Op, d dest) operand {
	var checked, result label
	call.A = start
	c.emitJump(nil, code.Instr{Op: code.OpIfChecked}, &checked)
	c.emitAt(e, call).Checked = true
	c.emitJump(nil, code.Instr{Op: code.OpJump}, &result)
	c.bind(&checked)
	call.Op = tail
	c.emitAt(e, call)
	c.bind(&result)
	c.top = start
	return c.deliver(inRegister(start), d)
}

// connective compiles and, or or, which an operand whose truth is settles ends early.
func (c *compiler) connective(args []syntax.Expr, settles bool, d dest) operand {
	strict := c.dialect() == value.Rules
	if len(args) == 0 {
		return c.deliver(constant(value.Bool(!settles)), d)
	}
	if strict && d.kind != toJump && d.kind != toCaller {
		return c.truth(d, func(d dest) { c.connective(args, settles, d) })
	}
	d = c.settled(d)
	first, last := args[:len(args)-1], args[len(args)-1]
	var early, done label
	switch {
	case d.kind == toJump:
		target := &done
		if d.when == settles {
			target = d.label
		}
		for _, arg := range first {
			c.condition(arg, settles, target)
		}
	case settles && !strict: // the value that settles it can be any
		for _, arg := range first {
			var next label
			v := c.expr(arg, dest{})
			c.deliver(v, jumpIf(false, &next))
			c.deliver(v, d)
			c.leave(d, &done)
			c.bind(&next)
		}
	default:
		for _, arg := range first {
			c.condition(arg, settles, &early)
		}
	}
	c.expr(last, c.asCondition(last, d))
	if len(early.jumps) > 0 {
		c.leave(d, &done)
		c.bind(&early)
		c.deliver(constant(value.Bool(settles)), d)
	}
	c.bind(&done)
	return d.result()
}

// negation compiles (not e).
func (c *compiler) negation(e syntax.Expr, d dest) operand {
	if d.kind != toJump {
		return c.truth(d, func(d dest) { c.negation(e, d) })
	}
	c.condition(e, !d.when, d.label)
	return operand{}
}
