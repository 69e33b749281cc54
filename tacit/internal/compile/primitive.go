package compile

import (
	"example.com/foil/internal/testmode"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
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
		c.shuffle(word, args)
		return
	case canFold(word, args):
		c.fold(word, args)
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

// shuffle rearranges the layout as word does the stack.
func (c *compiler) shuffle(word *code.Builtin, args []code.Operand) {
	var taken [library.MaxOperands]code.Operand
	copy(taken[:], args)
	c.drop(len(args))
	for _, letter := range word.Shuffle {
		c.push(taken[letter-'a'])
	}
}

// fuseWrap lets the latest instruction do the work of concat too, if it wraps a value
// for that alone.
func (c *compiler) fuseWrap(concat code.Instr) {
	if len(c.instrs) == 0 || uses(c.Values, concat.C) != 1 {
		return
	}
	last := &c.instrs[len(c.instrs)-1]
	isWrap := last.Op == code.OpGather && last.Count() == 1
	if isWrap && last.A == concat.C {
		last.Op = code.OpAppend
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
	case accepts(word.ConstantLast, last):
		in.Op = word.ConstantLast
		in.SetConstant(last.Value)
		in.B = c.register(first)
	case accepts(word.ConstantFirst, first):
		in.Op = word.ConstantFirst
		in.SetConstant(first.Value)
		in.B = c.register(last)
	case word.Plain == code.OpGather:
		in = code.Gather(len(args))
	case word.Plain != code.OpWord:
		in.B = c.register(first)
		in.C = c.register(last)
	case word.Exchanged != code.OpWord:
		in.Op = word.Exchanged
		in.C = c.register(first)
		in.B = c.register(last)
	}
	return in
}

// accepts reports whether o can be the constant of op, which does not check it again.
func accepts(op code.Opcode, o *code.Operand) bool {
	switch k := o.Value; {
	case op == code.OpWord, !o.Constant:
		return false
	case op == code.OpIsEqualK:
		return true
	case !k.IsNumber():
		return false
	case op == code.OpDivK, op == code.OpRemK:
		return k.AsNumber() != 0
	case op == code.OpAtK:
		_, ok := code.AsWhole(k)
		return ok
	}
	return true
}

// canFold reports whether word computes on constant numbers, and does not fail on them.
func canFold(word *code.Builtin, args []code.Operand) bool {
	x, y := &args[0], &args[len(args)-1]
	if word.Numeric == nil || !x.IsNumber() || !y.IsNumber() {
		return false
	}
	return !word.Divides || y.Value.AsNumber() != 0
}

// fold computes such a word now.
func (c *compiler) fold(word *code.Builtin, args []code.Operand) {
	x, y := args[0].Value, args[len(args)-1].Value
	result := word.Numeric(x.AsNumber(), y.AsNumber())
	c.drop(len(args))
	c.push(code.Constant(value.Number(result)))
}
