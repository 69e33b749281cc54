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
	verified, over := c.verified, c.jumpAway()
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
	if !c.fixed || last < 0 || !test[last].Op.IsBranch() {
		back := c.jumpAway()
		c.instrs[back].Jump = int32(head - back)
		return
	}
	first, branch := len(c.instrs), head+last
	for _, in := range test[:last+1] {
		c.append(in)
	}
	paying := first + slices.IndexFunc(c.instrs[first:], func(in code.Instr) bool { return in.Site != nil })
	c.instrs[paying].Steps += c.pending
	back := len(c.instrs) - 1
	c.instrs[back].Negated = !c.instrs[back].Negated
	if branch == exit {
		c.instrs[back].Jump = int32(c.again(branch+1) - back)
		return
	}
	c.instrs[back].Jump = int32(branch + 1 - back)
	c.append(code.Instr{Op: code.OpJump, Jump: int32(branch-len(c.instrs)) + c.instrs[branch].Jump})
}

// loop compiles times, or a word that goes through a vector.
func (c *compiler) loop(body func()) {
	kind, n := c.word.Control, len(c.word.Takes)
	args, begin := c.top(n), code.Instr{Op: code.OpBegin}
	if c.counted > 0 {
		begin.Op = code.OpBeginCounting
	}
	switch kind {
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
	c.head()
	next := code.Instr{Op: code.OpRepeat, A: code.Slot(c.Height())}
	if kind != library.TimesControl {
		next.Op = code.OpFetch
	}
	first := next
	first.Negated = true
	if kind != library.TimesControl {
		first.Op = code.OpFirst
	}
	exit := c.emit(first)
	after, start := c.fork(), c.part()
	if kind != library.TimesControl {
		c.Floor++
	}
	body()
	c.join()
	c.ending = true
	if !c.fixed && kind.WantsOneValue() {
		c.emit(code.Instr{Op: code.OpVerify})
	}
	switch kind {
	case library.MapControl:
		next.Op = code.OpMapNext
	case library.FilterControl:
		next.Op = code.OpFilterNext
	}
	if !c.fixed && kind.Collects() {
		c.emit(code.Instr{Op: code.OpShift, A: -code.RegSize})
		c.Floor = 1
	}
	back := c.emit(next)
	c.instrs[back].Jump = int32(c.again(start) - back)
	c.land(exit)
	c.state = after
	if kind.Collects() {
		c.compute(code.Instr{Op: code.OpResult}, 0)
	}
}

// startsLoop reports whether tokens do nothing but go through the vector on top.
func startsLoop(tokens []code.Token) bool {
	for i := range min(len(tokens), 3) {
		if t := &tokens[i]; t.Kind != code.PushToken {
			word := &code.Builtins[t.Word]
			return t.Literal && word.Control.TakesVector() && len(word.Takes) == i+1
		}
	}
	return false
}
