package compile

import (
	"math/bits"

	"example.com/foil/internal/checked"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/exact"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file compiles the operations that have instructions of their own.

// primitive compiles an operation that has an instruction of its own.
func (c *compiler) primitive(e syntax.Expr, op code.Op, k value.Value, args []syntax.Expr, d dest) operand {
	start := c.top
	switch op {
	case code.OpCar, code.OpCdr, code.OpLength:
		return c.unary(e, code.Instr{Op: op, K: k}, args[0], d)
	case code.OpIsNil, code.OpIsPair, code.OpIsRecord:
		return c.predicate(e, start, code.Instr{Op: op, A: c.register(c.operand(args[0])), K: k}, d)
	}
	x := c.operand(args[0])
	y := c.operand(args[1])
	switch {
	case op == code.OpCons, op == code.OpGet, op == code.OpMin, op == code.OpMax:
		return c.computed(e, start, code.Instr{Op: op, B: c.register(x), C: c.register(y), K: k}, d)
	case op.Jumps():
		return c.predicate(e, start, c.comparison(op, x, y), d)
	}
	return c.arithmetic(e, op, x, y, start, d)
}

// chain compiles + - or * of Rules with one operand, none, or more than two.
func (c *compiler) chain(e *syntax.Op, op code.Op, d dest) operand {
	start := c.top
	var operands []operand
	if len(e.Args) < 2 && op == code.OpMul {
		operands = append(operands, constant(value.Int(1)))
	} else if len(e.Args) < 2 {
		operands = append(operands, constant(value.Int(0)))
	}
	for _, arg := range e.Args {
		operands = append(operands, c.operand(arg))
	}
	if len(operands) == 1 {
		return c.deliver(operands[0], d)
	}
	total, last, above := operands[0], len(operands)-1, c.top
	for _, next := range operands[1:last] {
		total = c.kept(c.arithmetic(e, op, total, next, above, dest{}))
	}
	return c.arithmetic(e, op, total, operands[last], start, d)
}

// arithmetic compiles op of x and y, and frees the registers from start on.
func (c *compiler) arithmetic(e syntax.Expr, op code.Op, x, y operand, start code.Reg, d dest) operand {
	if n, ok := fold(op, x, y); ok {
		c.top = start
		return c.deliver(constant(value.Int(n)), d)
	}
	if x.IsSmall() && (op == code.OpAdd || op == code.OpMul) {
		x, y = y, x
	}
	in := code.Instr{Op: op, B: c.register(x), K: y.Value}
	switch byPowerOfTwo := exact.IsPowerOfTwo(y.Value.AsSmall()); {
	case !y.IsSmall():
		in.C = c.register(y)
	case byPowerOfTwo && op == code.OpDiv:
		in.Op, in.C = code.OpShiftK, code.Reg(bits.TrailingZeros64(uint64(y.Value.AsSmall())))
	case byPowerOfTwo && op == code.OpMod:
		in.Op = code.OpMaskK
	default:
		in.Op = op.WithK()
	}
	return c.computed(e, start, in, d)
}

// fold computes + - or * of two small constants now, if the result is small.
func fold(op code.Op, x, y operand) (n int64, ok bool) {
	switch a, b := x.Value.AsSmall(), y.Value.AsSmall(); op {
	case code.OpAdd:
		n, ok = checked.Add(a, b)
	case code.OpSub:
		n, ok = checked.Sub(a, b)
	case code.OpMul:
		n, ok = checked.Mul(a, b)
	}
	return n, ok && x.IsSmall() && y.IsSmall()
}

func (c *compiler) comparison(op code.Op, x, y operand) code.Instr {
	in := code.Instr{Op: op, A: c.register(x), Structural: c.dialect().HasData()}
	if y.IsSmall() || y.Constant && op.Relation().IsEquality() {
		in.Op, in.K = op.WithK(), y.Value
	} else {
		in.B = c.register(y)
	}
	return in
}

func (c *compiler) unary(e syntax.Expr, in code.Instr, arg syntax.Expr, d dest) operand {
	start := c.top
	in.B = c.register(c.operand(arg))
	return c.computed(e, start, in, d)
}

// predicate is like computed, for a test.
func (c *compiler) predicate(e syntax.Expr, start code.Reg, in code.Instr, d dest) operand {
	if d.kind == anywhere {
		d = into(start)
	}
	o := c.test(e, in, d)
	c.top = start
	return o
}

// testedEquation leaves the sides in the registers where the message of a failed
// test finds them.
func (c *compiler) testedEquation(e *syntax.Op, d dest) operand {
	first := c.arguments(e.Args)
	c.predicate(e, c.top, c.comparison(code.OpEqual, inRegister(first), inRegister(first+code.RegSize)), d)
	return inRegister(c.top)
}
