package compile

import (
	"slices"

	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
)

// This file compiles the words that run blocks.

// literalControl compiles a word with its blocks, the literals, in place.
func (c *compiler) literalControl(literals []code.Token) {
	first, body := literals[0].Block(), literals[len(literals)-1].Block()
	switch c.word.Control {
	case library.EvalControl:
		c.call(literals[0].Value, code.RunBy(c.word), first.Effect.Inlinable(), 1)
	case library.IfControl:
		c.choice(literals)
	case library.WhileControl:
		c.top(2)
		c.drop(2)
		c.while(func() { c.inside(first) }, func() { c.inside(body) })
	default:
		c.loop(func() { c.inside(body) })
	}
}

// control compiles a word that finds its blocks on the stack. If they are literals
// all the same, running them does not count as a call.
func (c *compiler) control(literal bool) {
	word, calls := c.word, uint8(c.depth+1)
	if literal && word.Control != library.EvalControl {
		calls--
	}
	run := func(call code.Opcode) func() {
		return func() {
			c.ending = false
			c.leave(code.Instr{Op: call, Calls: calls}, 0)
			c.pending++
		}
	}
	switch word.Control {
	case library.EvalControl:
		c.leave(code.Instr{Op: code.OpEval, Calls: calls}, 1)
		c.pending++
	case library.IfControl:
		c.leave(code.Instr{Op: code.OpChoose, Calls: calls}, 3)
		c.pending++
	case library.WhileControl:
		c.top(2)
		c.emit(code.Instr{Op: code.OpBegin})
		c.drop(2)
		c.while(run(code.OpCallTest), run(code.OpCallBody))
		c.emit(code.Instr{Op: code.OpEnd})
	default:
		c.loop(run(code.OpCallBody))
	}
}

// join brings the stack to the form that every path has where they meet.
func (c *compiler) join() {
	if c.fixed {
		c.flush()
	} else {
		c.shift()
	}
}

// choice compiles an if whose branches, the arms, are literals.
func (c *compiler) choice(arms []code.Token) {
	arm := func(t *code.Token) {
		if t.Block() != nil {
			c.inside(t.Block())
		} else {
			c.push(code.Constant(t.Value))
		}
		c.join()
	}
	otherwise := c.branch(2)
	start := c.fork()
	arm(&arms[0])
	if last := c.last(); last != nil && last.Op.Compares() {
		c.verdicts = append(c.verdicts, len(c.instrs)-1)
	}
	over := c.jumpAway()
	verified := c.verified
	c.land(otherwise)
	c.state = start
	arm(&arms[1])
	// The steps still pending are paid after the paths meet, so the first takes them back.
	c.instrs[over].Steps -= c.pending
	c.verified = max(c.verified, verified)
	c.land(over)
}

// head marks the start of a loop, to which its passes will jump back.
func (c *compiler) head() int {
	c.join()
	if c.pending != 0 {
		c.emit(code.Instr{Op: code.OpNothing})
	}
	if !c.fixed {
		c.verified = 0
	}
	return c.part()
}

// again returns where a later pass enters the code at start. In a fixed loop the
// first pass has checked the stack for all.
func (c *compiler) again(start int) int {
	if c.fixed && start < len(c.instrs) && c.instrs[start].Op == code.OpNeed {
		return start + 1
	}
	return start
}

// while compiles that word, given what compiles each of its blocks.
func (c *compiler) while(test, body func()) {
	head := c.head()
	test()
	c.ending = true
	exit := c.branch(0)
	after := c.fork()
	body()
	c.join()
	c.jumpBack(c.again(head), exit)
	c.land(exit)
	c.state = after
}

// jumpBack ends a pass of a while, whose test starts at head and ends at exit. It repeats
// the test as far as its first branch if it can, so that a pass takes one jump less.
func (c *compiler) jumpBack(head, exit int) {
	const maxCopied = 8
	test := c.instrs[head:min(exit+1, head+maxCopied)]
	last := slices.IndexFunc(test, func(in code.Instr) bool { return !in.Op.IsPlain() })
	canRepeat := c.fixed && last >= 0 && test[last].Op.IsBranch()
	if !canRepeat {
		c.aim(c.jumpAway(), head)
		return
	}
	back := c.repeat(test[:last+1])
	c.instrs[back].Negated = !c.instrs[back].Negated
	branch := head + last
	if branch == exit {
		c.aim(back, c.again(branch+1))
		return
	}
	// The test goes on after that branch. The copy jumps to the rest of it, and otherwise
	// falls into a jump to where the branch leads.
	c.aim(back, branch+1)
	c.append(code.Instr{Op: code.OpJump})
	c.aim(back+1, branch+int(c.instrs[branch].Jump))
}

// repeat adds copies of instrs, and returns the index of the last. The first that has
// a site pays the pending steps.
func (c *compiler) repeat(instrs []code.Instr) int {
	paying := slices.IndexFunc(instrs, func(in code.Instr) bool { return in.Site != nil })
	for i, in := range instrs {
		if i == paying {
			in.Steps += c.pending
		}
		c.append(in)
	}
	return len(c.instrs) - 1
}

// loop compiles times, or a word that goes through a vector.
func (c *compiler) loop(body func()) {
	kind := c.word.Control
	c.beginLoop()
	c.head()
	first, next := passOpcodes(kind)
	item := code.Slot(c.Height())
	exit := c.emit(code.Instr{Op: first, A: item, Negated: true})
	after := c.fork()
	start := c.part()
	if kind.TakesVector() {
		c.Floor++ // for the item, which is in its place
	}
	body()
	c.endPass(kind)
	back := c.emit(code.Instr{Op: next, A: item})
	c.aim(back, c.again(start))
	c.land(exit)
	c.state = after
	if kind.Collects() {
		c.compute(code.Instr{Op: code.OpResult}, 0)
	}
}

// beginLoop takes the operands of a loop, and leaves the value that a fold or reduce starts from.
func (c *compiler) beginLoop() {
	n := len(c.word.Takes)
	args := c.top(n)
	begin := code.Instr{Op: code.OpBegin}
	if c.counted > 0 {
		begin.Op = code.OpBeginCounting
	}
	switch c.word.Control {
	case library.ReduceControl:
		c.compute(begin, n)
	case library.FoldControl:
		start := args[1]
		c.emit(begin)
		c.drop(n)
		c.push(start)
	default:
		c.emit(begin)
		c.drop(n)
	}
	c.counted = 0
}

// passOpcodes returns the instructions that start the first pass of a loop, and each later one.
func passOpcodes(kind library.Control) (first, next code.Opcode) {
	switch kind {
	case library.TimesControl:
		return code.OpRepeat, code.OpRepeat
	case library.MapControl:
		return code.OpFirst, code.OpMapNext
	case library.FilterControl:
		return code.OpFirst, code.OpFilterNext
	}
	return code.OpFirst, code.OpFetch
}

// endPass brings the stack to the form in which the next pass finds it.
func (c *compiler) endPass(kind library.Control) {
	c.join()
	c.ending = true
	if c.fixed {
		return
	}
	if kind.WantsOneValue() {
		c.emit(code.Instr{Op: code.OpVerify})
	}
	if kind.Collects() { // so that the result is in the register of the item
		c.emit(code.Instr{Op: code.OpShift, A: -code.RegSize})
		c.Floor = 1
	}
}

// startsLoop reports whether tokens do nothing but go through the vector on top.
func startsLoop(tokens []code.Token) bool {
	for i := range min(len(tokens), 3) {
		if t := &tokens[i]; t.Kind != code.PushToken {
			word := t.Builtin()
			return t.Literal && word.Control.TakesVector() && len(word.Takes) == i+1
		}
	}
	return false
}
