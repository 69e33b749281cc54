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

// top returns the top n values, having made sure that the stack has them.
func (a *assembler) top(n int) []code.Operand {
	if lowest := a.Height() - n; lowest < a.verified {
		a.need(lowest)
	}
	for len(a.Values) < n {
		a.Floor--
		a.Values = slices.Insert(a.Values, 0, code.InRegister(code.Slot(a.Floor)))
	}
	return a.Values[len(a.Values)-n:]
}

// need checks that the stack reaches down to a height. All the tokens between two jumps
// share one check.
func (a *assembler) need(height int) {
	if a.guard < 0 {
		a.guard = len(a.instrs)
		a.append(code.Instr{Op: code.OpNeed, Site: new(code.Site)})
	}
	guard := &a.instrs[a.guard]
	guard.A = code.Slot(height)
	shortfall := code.Shortfall{Need: guard.A, After: len(a.instrs) - a.guard, Steps: a.pending, Site: a.site()}
	guard.Site.Shortfalls = append(guard.Site.Shortfalls, shortfall)
	a.verified, a.settled = height, len(a.instrs)
}

// site describes the current token and stack.
func (a *assembler) site() *code.Site {
	if cap(a.operands)-len(a.operands) < len(a.Values) {
		batch := min(2*len(a.instrs), 128)
		a.operands = make([]code.Operand, 0, max(len(a.Values), batch))
	}
	start := len(a.operands)
	a.operands = append(a.operands, a.Values...)
	batch := min(1+len(a.instrs), 64)
	return a.sites.New(batch, code.Site{
		Node:    a.node,
		Word:    a.word,
		Ending:  a.ending,
		Inlined: a.inlined,
		Counted: a.counted,
		Stack:   code.Layout{Floor: a.Floor, Values: a.operands[start:]},
	})
}

// append adds in as it is, with no steps and no site of its own.
func (a *assembler) append(in code.Instr) {
	if len(a.instrs) == cap(a.instrs) {
		a.instrs = append(make([]code.Instr, 0, 2*len(a.instrs)), a.instrs...)
	}
	a.instrs = append(a.instrs, in)
}

// emit adds an instruction that pays the pending steps, and returns its index.
func (a *assembler) emit(in code.Instr) int {
	in.Steps, in.Site = a.pending, a.site()
	a.pending = 0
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

// aim makes the jump at one index lead to another.
func (a *assembler) aim(from, to int) { a.instrs[from].Jump = int32(to - from) }

// land makes the jump at index from lead to the next instruction.
func (a *assembler) land(from int) { a.aim(from, a.part()) }

// compute emits in, whose result replaces the top n values.
func (a *assembler) compute(in code.Instr, n int) {
	in.A = a.target(n)
	a.emit(in)
	a.drop(n)
	a.push(code.InRegister(in.A))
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

// jumpAway emits a jump that is still to land, and returns its index. A move just before
// becomes part of it.
func (a *assembler) jumpAway() int {
	jump := code.Instr{Op: code.OpJump}
	last := a.last()
	// The value of a move may have been dropped since, if a crowded layout was flushed early.
	if last != nil && last.Op == code.OpMove && last.A.Index() < a.Height() {
		jump = code.Instr{Op: code.OpMoveJump, A: last.A, B: last.B}
		a.takeBackMove()
	}
	at := a.emit(jump)
	a.part()
	return at
}

// takeBackMove removes the latest instruction, which a flush has added. The layout then has
// the moved value in its old register again, as the site of the next instruction must say.
func (a *assembler) takeBackMove() {
	last := len(a.instrs) - 1
	move := a.instrs[last]
	a.instrs = a.instrs[:last]
	depth := a.Height() - move.A.Index()
	moved := &a.top(depth)[0]
	moved.Reg = move.B
}

// branch takes the condition that stands under n literals, and emits a jump for
// when it is false. A comparison just before becomes that jump.
func (a *assembler) branch(n int) int {
	operands := a.top(n + 1)
	condition := a.register(&operands[0])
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
	if in == nil || !in.Op.Compares() || in.A != r {
		return nil
	}
	if below := a.Values[:len(a.Values)-n]; code.InUse(below, r) {
		return nil
	}
	payAhead(in, a.pending)
	a.pending = 0
	return in
}

// payAhead has in pay the steps of tokens after its own, which it gives back if it fails.
func payAhead(in *code.Instr, steps int32) {
	in.Steps += steps
	in.Site.Ahead += steps
}
