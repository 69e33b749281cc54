package tacit

import (
	"math"

	"example.com/foil/internal/testmode"
)

// This file compiles the built-in words that run no blocks.

func (c *compiler) builtin(word *builtin) {
	n := len(word.takes)
	args := c.top(n)
	switch {
	case word.plain == opPrint:
		c.emit(instr{op: opPrint})
		c.drop(1)
		return
	case !word.computes():
		var taken [3]operand
		copy(taken[:], args)
		c.drop(n)
		for _, letter := range word.shuffle {
			c.push(taken[letter-'a'])
		}
		return
	case c.fold(word, args):
		return
	case word.plain == opNot && !args[0].constant:
		if in := c.comparison(args[0].reg, 1); in != nil {
			in.negated = !in.negated
			return
		}
	}
	in := c.selected(word, args)
	if in.op == opConcat {
		c.fuseWrap(in)
	}
	c.compute(in, n)
}

// fuseWrap lets the latest instruction do the work of concat too, if it wraps a value
// for that alone.
func (c *compiler) fuseWrap(concat instr) {
	if len(c.instrs) == 0 || uses(c.values, concat.c) != 1 {
		return
	}
	if wrap := &c.instrs[len(c.instrs)-1]; wrap.op == opGather && wrap.c == 1 && wrap.a == concat.c {
		wrap.op = opAppend
	}
}

// selected returns the instruction that suits word and the places of its operands.
func (c *compiler) selected(word *builtin, args []operand) instr {
	if !testmode.Shortcuts {
		return instr{op: opWord}
	}
	in := instr{op: word.plain, negated: word.testsOpposite}
	first, last := &args[0], &args[len(args)-1]
	switch {
	case word.constantLast != opWord && last.constant && accepts(word.constantLast, last.value):
		in.op, in.k = word.constantLast, last.value
		in.b = c.register(first)
		if n, ok := position(in.k.asNumber(), math.MaxInt32); ok {
			in.c = reg(n)
		}
	case word.constantFirst != opWord && first.constant && accepts(word.constantFirst, first.value):
		in.op, in.k = word.constantFirst, first.value
		in.b = c.register(last)
	case word.plain == opGather:
		in.c = reg(len(args))
	case word.plain != opWord:
		in.b, in.c = c.register(first), c.register(last)
	case word.exchanged != opWord:
		in.op, in.c, in.b = word.exchanged, c.register(first), c.register(last)
	}
	return in
}

// accepts reports whether k can be the constant of op, which does not check it again.
func accepts(op opcode, k Value) bool {
	switch {
	case op == opIsEqualK:
		return true
	case !k.isNumber():
		return false
	case op == opDivK, op == opRemK:
		return k.asNumber() != 0
	case op == opAtK:
		_, ok := position(k.asNumber(), math.MaxInt32)
		return ok
	}
	return true
}

// fold computes a word on constant numbers now, unless that would fail.
func (c *compiler) fold(word *builtin, args []operand) bool {
	x, y := args[0], args[len(args)-1]
	if word.numeric == nil || !x.isNumber() || !y.isNumber() || word.divides && y.value.asNumber() == 0 {
		return false
	}
	c.drop(len(args))
	c.push(constant(Number(word.numeric(x.value.asNumber(), y.value.asNumber()))))
	return true
}
