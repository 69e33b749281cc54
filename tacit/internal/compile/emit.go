package compile

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/tacit/internal/code"
)

// An assembler gathers instructions, and keeps track of where they leave the stack.
type assembler struct {
	state
	instrs  []code.Instr
	guard   int // the index of the OpNeed that the instructions since may share, or -1
	settled int // the instructions below this index can no longer be fused with the next

	verdicts []int // the indexes of the comparisons that end the first branch of an if

	// What the next site is to say.
	node    foil.Node
	word    *code.Builtin
	ending  bool
	inlined *code.Inlining
	counted int32

	// Allocated together, to be handed out a little at a time.
	sites    source.Spare[code.Site]
	operands []code.Operand
}

// A state is what is known at one point of the code.
type state struct {
	code.Layout
	verified int   // the stack is known to reach down to this height
	pending  int32 // the steps of the tokens since the last instruction
}

// fork returns a copy of the state, for the other side of a jump.
func (a *assembler) fork() state {
	s := a.state
	s.Values = slices.Clone(s.Values)
	return s
}

func (a *assembler) push(o code.Operand) { a.Values = append(a.Values, o) }

func (a *assembler) drop(n int) { a.Values = a.Values[:len(a.Values)-n] }

// top returns the top n values, having made sure that the stack has them. All the
// tokens between two jumps share one check.
func (a *assembler) top(n int) []code.Operand {
	if need := a.Height() - n; need < a.verified {
		if a.guard < 0 {
			a.guard = len(a.instrs)
			a.append(code.Instr{Op: code.OpNeed, Site: new(code.Site)})
		}
		guard := &a.instrs[a.guard]
		guard.A = code.Slot(need)
		guard.Site.Shortfalls = append(guard.Site.Shortfalls, code.Shortfall{Need: guard.A, After: len(a.instrs) - a.guard, Steps: a.pending, Site: a.site()})
		a.verified, a.settled = need, len(a.instrs)
	}
	for len(a.Values) < n {
		a.Floor--
		a.Values = slices.Insert(a.Values, 0, code.InRegister(code.Slot(a.Floor)))
	}
	return a.Values[len(a.Values)-n:]
}

// site describes the current token and stack.
func (a *assembler) site() *code.Site {
	if cap(a.operands)-len(a.operands) < len(a.Values) {
		a.operands = make([]code.Operand, 0, max(len(a.Values), min(2*len(a.instrs), 128)))
	}
	start := len(a.operands)
	a.operands = append(a.operands, a.Values...)
	batch, stack := min(1+len(a.instrs), 64), code.Layout{Floor: a.Floor, Values: a.operands[start:]}
	return a.sites.New(batch, code.Site{Node: a.node, Word: a.word, Ending: a.ending, Inlined: a.inlined, Counted: a.counted, Stack: stack})
}

func (a *assembler) append(in code.Instr) {
	if len(a.instrs) == cap(a.instrs) {
		a.instrs = append(make([]code.Instr, 0, 2*len(a.instrs)), a.instrs...)
	}
	a.instrs = append(a.instrs, in)
}

// emit adds an instruction that pays the pending steps, and returns its index.
func (a *assembler) emit(in code.Instr) int {
	in.Steps, in.Site, a.pending = a.pending, a.site(), 0
	a.append(in)
	return len(a.instrs) - 1
}

// last returns the latest instruction, if nothing keeps it from being changed.
func (a *assembler) last() *code.Instr {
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
func (a *assembler) land(from int) { a.instrs[from].Jump = int32(a.part() - from) }

// target chooses the register for a result that replaces the top n values: its own
// place if that is free, or else an operand's, where a loop most often wants it.
func (a *assembler) target(n int) code.Reg {
	rest := a.Values[:len(a.Values)-n]
	if own := code.Slot(a.Floor + len(rest)); !code.InUse(rest, own) {
		return own
	}
	for _, o := range a.Values[len(rest):] {
		if !o.Constant && !code.InUse(rest, o.Reg) {
			return o.Reg
		}
	}
	return a.free(rest)
}

func (a *assembler) free(values []code.Operand) code.Reg {
	r := code.Slot(a.Floor)
	for code.InUse(values, r) {
		r += code.RegSize
	}
	return r
}

// register returns the register of *o, which is on the stack. A constant gets one.
func (a *assembler) register(o *code.Operand) code.Reg {
	if o.Constant {
		r := a.free(a.Values)
		a.append(code.Instr{Op: code.OpConst, A: r, K: o.Value})
		*o = code.InRegister(r)
	}
	return o.Reg
}

// compute emits in, whose result replaces the top n values.
func (a *assembler) compute(in code.Instr, n int) {
	in.A = a.target(n)
	a.emit(in)
	a.drop(n)
	a.push(code.InRegister(in.A))
}

// flush puts every value in its place.
func (a *assembler) flush() {
	for a.moveOne() {
	}
	for i, o := range a.Values {
		if o.Constant {
			a.append(code.Instr{Op: code.OpConst, A: code.Slot(a.Floor + i), K: o.Value})
		}
	}
	a.Floor, a.Values = a.Height(), a.Values[:0]
}

// moveOne puts a value from a register in its place, if any is not there.
func (a *assembler) moveOne() bool {
	blocked := -1
	for i, o := range a.Values {
		switch place := code.Slot(a.Floor + i); {
		case o.Constant || o.Reg == place:
		case code.InUse(a.Values, place):
			blocked = i
		default:
			a.append(code.Instr{Op: code.OpMove, A: place, B: o.Reg})
			a.Values[i].Reg = place
			return true
		}
	}
	if blocked < 0 {
		return false
	}
	// What is left goes round in circles.
	place, from := code.Slot(a.Floor+blocked), a.Values[blocked].Reg
	a.append(code.Instr{Op: code.OpSwap, A: place, B: from})
	for i, o := range a.Values {
		if o == code.InRegister(place) {
			a.Values[i].Reg = from
		} else if o == code.InRegister(from) {
			a.Values[i].Reg = place
		}
	}
	return true
}

// shift flushes, and moves the window to the top of the stack.
func (a *assembler) shift() {
	a.flush()
	if a.Floor != 0 {
		a.emit(code.Instr{Op: code.OpShift, A: code.Slot(a.Floor)})
		a.Floor, a.verified = 0, a.verified-a.Floor
		a.part()
	}
}

// leave flushes and emits in, which takes the top n values and then moves the window.
func (a *assembler) leave(in code.Instr, n int) {
	a.flush()
	a.top(n)
	in.A = code.Slot(a.Height() - n)
	in.B = in.A
	a.emit(in)
	a.state = state{Layout: code.Layout{Values: a.Values[:0]}}
	a.part()
}

// jumpAway emits a jump that is still to land, and returns its index.
func (a *assembler) jumpAway() int {
	// The site of a jump is that of a flushed stack, which is only right after the move.
	if last := a.last(); last != nil && last.Op == code.OpMove {
		move := *last
		a.instrs = a.instrs[:len(a.instrs)-1]
		a.top(a.Height() - min(move.A.Index(), a.Height()))[0].Reg = move.B
		defer a.part()
		return a.emit(code.Instr{Op: code.OpMoveJump, A: move.A, B: move.B})
	}
	defer a.part()
	return a.emit(code.Instr{Op: code.OpJump})
}

// branch takes the condition that stands under n literals, and emits a jump for
// when it is false. A comparison just before becomes that jump.
func (a *assembler) branch(n int) int {
	condition := a.register(&a.top(n + 1)[0])
	at := len(a.instrs) - 1
	if in := a.comparison(condition, n+1); in != nil {
		in.Op = in.Op.JumpFor()
		in.Negated = !in.Negated
	} else {
		at = a.emit(code.Instr{Op: code.OpTrue, B: condition, Negated: true})
	}
	a.drop(n + 1)
	a.part()
	return at
}

// comparison returns the latest instruction, if that compares into r and only the
// top n values have a use for the result. It then pays the pending steps too.
func (a *assembler) comparison(r code.Reg, n int) *code.Instr {
	in := a.last()
	if in == nil || !in.Op.Compares() || in.A != r || code.InUse(a.Values[:len(a.Values)-n], r) {
		return nil
	}
	in.Steps, in.Site.Ahead, a.pending = in.Steps+a.pending, in.Site.Ahead+a.pending, 0
	return in
}

// uses returns how many of values are in r.
func uses(values []code.Operand, r code.Reg) (count int) {
	for _, o := range values {
		if o == code.InRegister(r) {
			count++
		}
	}
	return count
}
