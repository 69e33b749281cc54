package compile

import (
	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// An assembler gathers the instructions of one function.
type assembler struct {
	code   *code.Code
	instrs []code.Instr
	top    code.Reg // the first register that is free

	cost    int64 // the steps on the longest path so far
	pending int64 // steps of inlined calls, which the next instruction pays
	landing int   // the index of the latest instruction that a jump leads to
	calls   bool  // it has a call or a lambda that was not inlined

	inlined *code.Inlining
	sites   source.Spare[code.Site]
}

// An operand is a constant, or the register that holds a value.
type operand = code.Operand

func constant(v value.Value) operand { return operand{Constant: true, Value: v} }

func inRegister(r code.Reg) operand { return operand{Reg: r} }

// A dest says what is to become of an expression's value.
type dest struct {
	kind  destKind
	reg   code.Reg
	when  bool
	label *label

	// In Rules, the condition that the value must be true or false for, if there is one.
	condition *condition
}

type destKind uint8

const (
	anywhere   destKind = iota // it stays where it is, or goes to the first free register
	toRegister                 // it goes to reg, as the last thing that the expression does
	toCaller                   // it is returned
	toJump                     // it decides a jump to label, taken if its truth is when
)

func into(r code.Reg) dest { return dest{kind: toRegister, reg: r} }

func jumpIf(when bool, to *label) dest { return dest{kind: toJump, when: when, label: to} }

// result returns where the value is, if d is a register.
func (d dest) result() operand { return inRegister(d.reg) }

// settled turns anywhere into a register, for a value that comes by several paths.
func (a *assembler) settled(d dest) dest {
	if d.kind == anywhere {
		return into(a.top)
	}
	return d
}

// target returns the register for an instruction that computes the value for d.
func (a *assembler) target(d dest) code.Reg {
	if d.kind == toRegister {
		return d.reg
	}
	return a.top
}

// deliver does with o what d says.
func (a *assembler) deliver(o operand, d dest) operand {
	switch {
	case d.kind == anywhere:
		return o
	case d.condition != nil && (!o.Constant || o.Value.Kind() != value.KindBool):
		a.deliverCondition(o, d)
	case d.kind == toRegister:
		a.move(d.reg, o)
	case d.kind == toCaller && o.Constant:
		a.emit(code.Instr{Op: code.OpReturnK, K: o.Value})
	case d.kind == toCaller:
		a.emit(code.Instr{Op: code.OpReturn, B: o.Reg})
	case !o.Constant:
		a.test(nil, code.Instr{Op: code.OpDiffer, A: o.Reg, K: value.Bool(false)}, d)
	case o.Value.IsFalse() != d.when:
		a.emitJump(nil, code.Instr{Op: code.OpJump}, d.label)
	}
	return d.result()
}

func (a *assembler) move(to code.Reg, o operand) {
	last := len(a.instrs) - 1
	switch {
	case o.Constant:
		a.emit(code.Instr{Op: code.OpConst, A: to, K: o.Value})
	case o.Reg == to:
	case last >= a.landing && a.pending == 0 && a.instrs[last].Op == code.OpMove && a.instrs[last].A+code.RegSize == to:
		a.instrs[last].Op, a.instrs[last].C = code.OpMove2, o.Reg
		a.use(to)
	default:
		a.emit(code.Instr{Op: code.OpMove, A: to, B: o.Reg})
	}
}

// test delivers to d whether the jump in would be taken.
func (a *assembler) test(node foil.Node, in code.Instr, d dest) operand {
	written := in.Op
	if d.kind == toJump {
		if !d.when {
			in.Op = in.Op.Opposite()
		}
		a.emitJump(node, in, d.label)
		if node != nil {
			a.instrs[len(a.instrs)-1].Site.Op = written
		}
		return operand{}
	}
	return a.truth(d, func(d dest) { a.test(node, in, d) })
}

// truth delivers to d, as a boolean, what compile delivers as a jump.
func (a *assembler) truth(d dest, compile func(dest)) operand {
	var no, end label
	d = a.settled(d)
	compile(jumpIf(false, &no))
	a.deliver(constant(value.Bool(true)), d)
	a.leave(d, &end)
	a.bind(&no)
	a.deliver(constant(value.Bool(false)), d)
	a.bind(&end)
	return d.result()
}

// leave ends one of the paths that deliver to d.
func (a *assembler) leave(d dest, end *label) {
	if d.kind != toCaller {
		a.emitJump(nil, code.Instr{Op: code.OpJump}, end)
	}
}

// reserve takes the next n registers, and returns the first. Each is reserved only
// once it holds its value, so that a census never counts what was there before.
func (a *assembler) reserve(n int) code.Reg {
	first := a.top
	a.top += code.Reg(n) * code.RegSize
	a.use(a.top)
	return first
}

// use makes the window large enough for r.
func (a *assembler) use(r code.Reg) { a.code.Size = max(a.code.Size, r+code.RegSize) }

// register returns a register that holds o, which for a constant is a new one.
func (a *assembler) register(o operand) code.Reg {
	if !o.Constant {
		return o.Reg
	}
	return a.copied(o)
}

// copied returns a new register that holds o.
func (a *assembler) copied(o operand) code.Reg {
	a.move(a.top, o)
	return a.reserve(1)
}

func (a *assembler) emit(in code.Instr) {
	in.Cost, a.pending = uint16(a.pending), 0
	a.use(in.A)
	if len(a.instrs) == cap(a.instrs) {
		a.instrs = append(make([]code.Instr, 0, max(2, 2*len(a.instrs))), a.instrs...)
	}
	a.instrs = append(a.instrs, in)
}

// emitAt emits an instruction whose errors are the fault of node, if there is one.
func (a *assembler) emitAt(node foil.Node, in code.Instr) *code.Site {
	if node == nil {
		a.emit(in)
		return nil
	}
	return a.emitWithSite(node, in)
}

// emitWithSite is like emitAt. With no node, errors are the fault of the function's caller.
func (a *assembler) emitWithSite(node foil.Node, in code.Instr) *code.Site {
	batch := min(2+len(a.instrs), 64)
	in.Site = a.sites.New(batch, code.Site{Node: node, Code: a.code, Inlined: a.inlined, Top: a.top, Op: in.Op})
	a.emit(in)
	return in.Site
}

// charge makes the next instruction pay for an inlined call.
func (a *assembler) charge(steps int64) {
	if a.pending+steps > 1<<15 {
		a.emit(code.Instr{Op: code.OpNothing})
	}
	a.pending += steps
}

// A label is a place further on, and the jumps that wait to know it.
type label struct{ jumps []int }

func (a *assembler) emitJump(node foil.Node, in code.Instr, to *label) {
	to.jumps = append(to.jumps, len(a.instrs))
	a.emitAt(node, in)
}

// bind puts l at the next instruction.
func (a *assembler) bind(l *label) {
	if len(l.jumps) == 0 {
		return
	}
	if a.pending > 0 {
		a.emit(code.Instr{Op: code.OpNothing})
	}
	for _, from := range l.jumps {
		a.instrs[from].C = code.Reg(len(a.instrs) - from)
	}
	a.landing = len(a.instrs)
}

// finish completes the code.
func (a *assembler) finish() {
	for i, in := range a.instrs {
		if in.Op == code.OpLoop && in.K.IsNil() { // it is a call of the function itself
			a.instrs[i].K = value.Int(a.cost)
		}
	}
	a.emit(code.Instr{}) // so that the address after the last is never outside the code
	a.code.Entry, a.code.Cost = &a.instrs[0], a.cost
}

// kept reserves the register of o, if it has just been computed.
func (a *assembler) kept(o operand) operand {
	if !o.Constant && o.Reg == a.top {
		a.reserve(1)
	}
	return o
}
