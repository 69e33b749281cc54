package tacit

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/source"
)

// An assembler gathers instructions, and keeps track of where they leave the stack.
type assembler struct {
	state
	instrs  []instr
	guard   int // the index of the opNeed that the instructions since may share, or -1
	settled int // the instructions below this index can no longer be fused with the next

	verdicts []int // the indexes of the comparisons that end the first branch of an if

	// What the next site is to say.
	node    foil.Node
	word    *builtin
	ending  bool
	inlined *inlining
	counted int32

	// Allocated together, to be handed out a little at a time.
	sites    source.Spare[site]
	operands []operand
}

// A state is what is known at one point of the code.
type state struct {
	layout
	verified int   // the stack is known to reach down to this height
	pending  int32 // the steps of the tokens since the last instruction
}

// fork returns a copy of the state, for the other side of a jump.
func (a *assembler) fork() state {
	s := a.state
	s.values = slices.Clone(s.values)
	return s
}

func (a *assembler) push(o operand) { a.values = append(a.values, o) }

func (a *assembler) drop(n int) { a.values = a.values[:len(a.values)-n] }

// top returns the top n values, having made sure that the stack has them. All the
// tokens between two jumps share one check.
func (a *assembler) top(n int) []operand {
	if need := a.height() - n; need < a.verified {
		if a.guard < 0 {
			a.guard = len(a.instrs)
			a.append(instr{op: opNeed, site: new(site)})
		}
		guard := &a.instrs[a.guard]
		guard.a = slot(need)
		guard.site.shortfalls = append(guard.site.shortfalls, shortfall{guard.a, len(a.instrs) - a.guard, a.pending, a.site()})
		a.verified, a.settled = need, len(a.instrs)
	}
	for len(a.values) < n {
		a.floor--
		a.values = slices.Insert(a.values, 0, inRegister(slot(a.floor)))
	}
	return a.values[len(a.values)-n:]
}

// site describes the current token and stack.
func (a *assembler) site() *site {
	if cap(a.operands)-len(a.operands) < len(a.values) {
		a.operands = make([]operand, 0, max(len(a.values), min(2*len(a.instrs), 128)))
	}
	start := len(a.operands)
	a.operands = append(a.operands, a.values...)
	batch, stack := min(1+len(a.instrs), 64), layout{a.floor, a.operands[start:]}
	return a.sites.New(batch, site{node: a.node, word: a.word, ending: a.ending, inlined: a.inlined, counted: a.counted, stack: stack})
}

func (a *assembler) append(in instr) {
	if len(a.instrs) == cap(a.instrs) {
		a.instrs = append(make([]instr, 0, 2*len(a.instrs)), a.instrs...)
	}
	a.instrs = append(a.instrs, in)
}

// emit adds an instruction that pays the pending steps, and returns its index.
func (a *assembler) emit(in instr) int {
	in.steps, in.site, a.pending = a.pending, a.site(), 0
	a.append(in)
	return len(a.instrs) - 1
}

// last returns the latest instruction, if nothing keeps it from being changed.
func (a *assembler) last() *instr {
	if len(a.instrs) <= a.settled {
		return nil
	}
	return &a.instrs[len(a.instrs)-1]
}

// part marks a place that a jump leaves from or leads to, and returns its index.
func (a *assembler) part() int {
	a.guard, a.settled = -1, len(a.instrs)
	return len(a.instrs)
}

// land makes the jump at index from lead to the next instruction.
func (a *assembler) land(from int) { a.instrs[from].jump = int32(a.part() - from) }

// target chooses the register for a result that replaces the top n values: its own
// place if that is free, or else an operand's, where a loop most often wants it.
func (a *assembler) target(n int) reg {
	rest := a.values[:len(a.values)-n]
	if own := slot(a.floor + len(rest)); !inUse(rest, own) {
		return own
	}
	for _, o := range a.values[len(rest):] {
		if !o.constant && !inUse(rest, o.reg) {
			return o.reg
		}
	}
	return a.free(rest)
}

func (a *assembler) free(values []operand) reg {
	r := slot(a.floor)
	for inUse(values, r) {
		r += regSize
	}
	return r
}

// register returns the register of *o, which is on the stack. A constant gets one.
func (a *assembler) register(o *operand) reg {
	if o.constant {
		r := a.free(a.values)
		a.append(instr{op: opConst, a: r, k: o.value})
		*o = inRegister(r)
	}
	return o.reg
}

// compute emits in, whose result replaces the top n values.
func (a *assembler) compute(in instr, n int) {
	in.a = a.target(n)
	a.emit(in)
	a.drop(n)
	a.push(inRegister(in.a))
}

// flush puts every value in its place.
func (a *assembler) flush() {
	for a.moveOne() {
	}
	for i, o := range a.values {
		if o.constant {
			a.append(instr{op: opConst, a: slot(a.floor + i), k: o.value})
		}
	}
	a.floor, a.values = a.height(), a.values[:0]
}

// moveOne puts a value from a register in its place, if any is not there.
func (a *assembler) moveOne() bool {
	blocked := -1
	for i, o := range a.values {
		switch place := slot(a.floor + i); {
		case o.constant || o.reg == place:
		case inUse(a.values, place):
			blocked = i
		default:
			a.append(instr{op: opMove, a: place, b: o.reg})
			a.values[i].reg = place
			return true
		}
	}
	if blocked < 0 {
		return false
	}
	// What is left goes round in circles.
	place, from := slot(a.floor+blocked), a.values[blocked].reg
	a.append(instr{op: opSwap, a: place, b: from})
	for i, o := range a.values {
		if o == inRegister(place) {
			a.values[i].reg = from
		} else if o == inRegister(from) {
			a.values[i].reg = place
		}
	}
	return true
}

// shift flushes, and moves the window to the top of the stack.
func (a *assembler) shift() {
	a.flush()
	if a.floor != 0 {
		a.emit(instr{op: opShift, a: slot(a.floor)})
		a.floor, a.verified = 0, a.verified-a.floor
		a.part()
	}
}

// leave flushes and emits in, which takes the top n values and then moves the window.
func (a *assembler) leave(in instr, n int) {
	a.flush()
	a.top(n)
	in.a = slot(a.height() - n)
	in.b = in.a
	a.emit(in)
	a.state = state{layout: layout{values: a.values[:0]}}
	a.part()
}

// jumpAway emits a jump that is still to land, and returns its index.
func (a *assembler) jumpAway() int {
	// The site of a jump is that of a flushed stack, which is only right after the move.
	if last := a.last(); last != nil && last.op == opMove {
		move := *last
		a.instrs = a.instrs[:len(a.instrs)-1]
		a.top(a.height() - min(move.a.index(), a.height()))[0].reg = move.b
		defer a.part()
		return a.emit(instr{op: opMoveJump, a: move.a, b: move.b})
	}
	defer a.part()
	return a.emit(instr{op: opJump})
}

// branch takes the condition that stands under n literals, and emits a jump for
// when it is false. A comparison just before becomes that jump.
func (a *assembler) branch(n int) int {
	condition := a.register(&a.top(n + 1)[0])
	at := len(a.instrs) - 1
	if in := a.comparison(condition, n+1); in != nil {
		in.op = in.op.jumpFor()
		in.negated = !in.negated
	} else {
		at = a.emit(instr{op: opTrue, b: condition, negated: true})
	}
	a.drop(n + 1)
	a.part()
	return at
}

// comparison returns the latest instruction, if that compares into r and only the
// top n values have a use for the result. It then pays the pending steps too.
func (a *assembler) comparison(r reg, n int) *instr {
	in := a.last()
	if in == nil || !in.op.compares() || in.a != r || inUse(a.values[:len(a.values)-n], r) {
		return nil
	}
	in.steps, in.site.ahead, a.pending = in.steps+a.pending, in.site.ahead+a.pending, 0
	return in
}

// uses returns how many of values are in r.
func uses(values []operand, r reg) (count int) {
	for _, o := range values {
		if o == inRegister(r) {
			count++
		}
	}
	return count
}
