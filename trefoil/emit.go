package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// An assembler gathers the instructions of one function.
type assembler struct {
	code   *code
	instrs []instr
	top    reg // the first register that is free

	cost    int64 // the steps on the longest path so far
	pending int64 // steps of inlined calls, which the next instruction pays
	landing int   // the index of the latest instruction that a jump leads to
	calls   bool  // it has a call or a lambda that was not inlined

	inlined *inlining
	sites   source.Spare[site]
}

// An operand is a constant, or the register that holds a value.
type operand struct {
	constant bool
	value    Value
	reg      reg
}

func constant(v Value) operand  { return operand{constant: true, value: v} }
func inRegister(r reg) operand  { return operand{reg: r} }
func (o operand) isSmall() bool { return o.constant && o.value.small() }

// A dest says what is to become of an expression's value.
type dest struct {
	kind  destKind
	reg   reg
	when  bool
	label *label
}

type destKind uint8

const (
	anywhere   destKind = iota // it stays where it is, or goes to the first free register
	toRegister                 // it goes to reg, as the last thing that the expression does
	toCaller                   // it is returned
	toJump                     // it decides a jump to label, taken if its truth is when
)

func into(r reg) dest                  { return dest{kind: toRegister, reg: r} }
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
func (a *assembler) target(d dest) reg {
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
	case d.kind == toRegister:
		a.move(d.reg, o)
	case d.kind == toCaller && o.constant:
		a.emit(instr{op: opReturnK, k: o.value})
	case d.kind == toCaller:
		a.emit(instr{op: opReturn, b: o.reg})
	case !o.constant:
		a.test(nil, instr{op: opDiffer, a: o.reg, k: Bool(false)}, d)
	case o.value.isFalse() != d.when:
		a.emitJump(nil, instr{op: opJump}, d.label)
	}
	return d.result()
}

func (a *assembler) move(to reg, o operand) {
	last := len(a.instrs) - 1
	switch {
	case o.constant:
		a.emit(instr{op: opConst, a: to, k: o.value})
	case o.reg == to:
	case last >= a.landing && a.pending == 0 && a.instrs[last].op == opMove && a.instrs[last].a+regSize == to:
		a.instrs[last].op, a.instrs[last].c = opMove2, o.reg
		a.use(to)
	default:
		a.emit(instr{op: opMove, a: to, b: o.reg})
	}
}

// test delivers to d whether the jump in would be taken.
func (a *assembler) test(node foil.Node, in instr, d dest) operand {
	written := in.op
	if d.kind == toJump {
		if !d.when {
			in.op = in.op.opposite()
		}
		a.emitJump(node, in, d.label)
		if node != nil {
			a.instrs[len(a.instrs)-1].site.op = written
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
	a.deliver(constant(Bool(true)), d)
	a.leave(d, &end)
	a.bind(&no)
	a.deliver(constant(Bool(false)), d)
	a.bind(&end)
	return d.result()
}

// leave ends one of the paths that deliver to d.
func (a *assembler) leave(d dest, end *label) {
	if d.kind != toCaller {
		a.emitJump(nil, instr{op: opJump}, end)
	}
}

// reserve takes the next n registers, and returns the first. Each is reserved only
// once it holds its value, so that a census never counts what was there before.
func (a *assembler) reserve(n int) reg {
	first := a.top
	a.top += reg(n) * regSize
	a.use(a.top)
	return first
}

// use makes the window large enough for r.
func (a *assembler) use(r reg) { a.code.size = max(a.code.size, r+regSize) }

// register returns a register that holds o, which for a constant is a new one.
func (a *assembler) register(o operand) reg {
	if !o.constant {
		return o.reg
	}
	a.move(a.top, o)
	return a.reserve(1)
}

func (a *assembler) emit(in instr) {
	in.cost, a.pending = uint16(a.pending), 0
	a.use(in.a)
	if len(a.instrs) == cap(a.instrs) {
		a.instrs = append(make([]instr, 0, max(2, 2*len(a.instrs))), a.instrs...)
	}
	a.instrs = append(a.instrs, in)
}

// emitAt emits an instruction whose errors are the fault of node, if there is one.
func (a *assembler) emitAt(node foil.Node, in instr) *site {
	if node != nil {
		batch := min(2+len(a.instrs), 64)
		in.site = a.sites.New(batch, site{node: node, code: a.code, inlined: a.inlined, top: a.top, op: in.op})
	}
	a.emit(in)
	return in.site
}

// charge makes the next instruction pay for an inlined call.
func (a *assembler) charge(steps int64) {
	if a.pending+steps > 1<<15 {
		a.emit(instr{op: opNothing})
	}
	a.pending += steps
}

// A label is a place further on, and the jumps that wait to know it.
type label struct{ jumps []int }

func (a *assembler) emitJump(node foil.Node, in instr, to *label) {
	to.jumps = append(to.jumps, len(a.instrs))
	a.emitAt(node, in)
}

// bind puts l at the next instruction.
func (a *assembler) bind(l *label) {
	if len(l.jumps) == 0 {
		return
	}
	if a.pending > 0 {
		a.emit(instr{op: opNothing})
	}
	for _, from := range l.jumps {
		a.instrs[from].c = reg(len(a.instrs) - from)
	}
	a.landing = len(a.instrs)
}

// finish shortens the jumps, and completes the code.
func (a *assembler) finish() {
	for i := len(a.instrs) - 1; i >= 0; i-- {
		switch in := &a.instrs[i]; {
		case in.op == opLoop:
			in.k = Int(a.cost)
		case in.op.jumps():
			if next := &a.instrs[i+int(in.c)]; next.op == opJump && next.cost == 0 {
				in.c += next.c
			}
		}
	}
	a.emit(instr{}) // so that the address after the last is never outside the code
	a.code.entry, a.code.cost = &a.instrs[0], a.cost
}
