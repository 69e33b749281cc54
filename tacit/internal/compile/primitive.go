package compile

import (
	"math"

	"example.com/foil/internal/testmode"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/value"
)

// This file compiles the built-in words that run no blocks.

func (c *compiler) builtin(word *code.Builtin) {
	n := len(word.Takes)
	args := c.top(n)
	switch {
	case word.Plain == code.OpPrint:
		c.emit(code.Instr{Op: code.OpPrint})
		c.drop(1)
		return
	case !word.Computes():
		var taken [3]code.Operand
		copy(taken[:], args)
		c.drop(n)
		for _, letter := range word.Shuffle {
			c.push(taken[letter-'a'])
		}
		return
	case c.fold(word, args):
		return
	case word.Plain == code.OpNot && !args[0].Constant:
		if in := c.comparison(args[0].Reg, 1); in != nil {
			in.Negated = !in.Negated
			return
		}
	}
	in := c.selected(word, args)
	if in.Op == code.OpConcat {
		c.fuseWrap(in)
	}
	c.compute(in, n)
}

// fuseWrap lets the latest instruction do the work of concat too, if it wraps a value
// for that alone.
func (c *compiler) fuseWrap(concat code.Instr) {
	if len(c.instrs) == 0 || uses(c.Values, concat.C) != 1 {
		return
	}
	if wrap := &c.instrs[len(c.instrs)-1]; wrap.Op == code.OpGather && wrap.C == 1 && wrap.A == concat.C {
		wrap.Op = code.OpAppend
	}
}

// selected returns the instruction that suits word and the places of its operands.
func (c *compiler) selected(word *code.Builtin, args []code.Operand) code.Instr {
	if !testmode.Shortcuts {
		return code.Instr{Op: code.OpWord}
	}
	in := code.Instr{Op: word.Plain, Negated: word.TestsOpposite}
	first, last := &args[0], &args[len(args)-1]
	switch {
	case word.ConstantLast != code.OpWord && last.Constant && accepts(word.ConstantLast, last.Value):
		in.Op, in.K = word.ConstantLast, last.Value
		in.B = c.register(first)
		if n, ok := value.Position(in.K.AsNumber(), math.MaxInt32); ok {
			in.C = code.Reg(n)
		}
	case word.ConstantFirst != code.OpWord && first.Constant && accepts(word.ConstantFirst, first.Value):
		in.Op, in.K = word.ConstantFirst, first.Value
		in.B = c.register(last)
	case word.Plain == code.OpGather:
		in.C = code.Reg(len(args))
	case word.Plain != code.OpWord:
		in.B, in.C = c.register(first), c.register(last)
	case word.Exchanged != code.OpWord:
		in.Op, in.C, in.B = word.Exchanged, c.register(first), c.register(last)
	}
	return in
}

// accepts reports whether k can be the constant of op, which does not check it again.
func accepts(op code.Opcode, k value.Value) bool {
	switch {
	case op == code.OpIsEqualK:
		return true
	case !k.IsNumber():
		return false
	case op == code.OpDivK, op == code.OpRemK:
		return k.AsNumber() != 0
	case op == code.OpAtK:
		_, ok := value.Position(k.AsNumber(), math.MaxInt32)
		return ok
	}
	return true
}

// fold computes a word on constant numbers now, unless that would fail.
func (c *compiler) fold(word *code.Builtin, args []code.Operand) bool {
	x, y := args[0], args[len(args)-1]
	if word.Numeric == nil || !x.IsNumber() || !y.IsNumber() || word.Divides && y.Value.AsNumber() == 0 {
		return false
	}
	c.drop(len(args))
	c.push(code.Constant(value.Number(word.Numeric(x.Value.AsNumber(), y.Value.AsNumber()))))
	return true
}
