package tacit

import "slices"

// This file compiles the words that run blocks.

// literalControl compiles a word with its blocks, the literals, in place.
func (c *compiler) literalControl(literals []token) {
	first, body := literals[0].block(), literals[len(literals)-1].block()
	switch c.word.control {
	case evalControl:
		c.call(literals[0].value, runBy(c.word), first.effect.inlinable(), 1)
	case ifControl:
		c.choice(literals)
	case whileControl:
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
	if literal && word.control != evalControl {
		calls--
	}
	run := func(call opcode) func() {
		return func() {
			c.ending = false
			c.leave(instr{op: call, calls: calls}, 0)
			c.pending++
		}
	}
	switch word.control {
	case evalControl:
		c.leave(instr{op: opEval, calls: calls}, 1)
		c.pending++
	case ifControl:
		c.leave(instr{op: opChoose, calls: calls}, 3)
		c.pending++
	case whileControl:
		c.top(2)
		c.emit(instr{op: opBegin})
		c.drop(2)
		c.while(run(opCallTest), run(opCallBody))
		c.emit(instr{op: opEnd})
	default:
		c.loop(run(opCallBody))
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

func (c *compiler) choice(arms []token) {
	arm := func(t *token) {
		if t.block() != nil {
			c.inside(t.block())
		} else {
			c.push(constant(t.value))
		}
		c.join()
	}
	otherwise := c.branch(2)
	start := c.fork()
	arm(&arms[0])
	if last := c.last(); last != nil && last.op.compares() {
		c.verdicts = append(c.verdicts, len(c.instrs)-1)
	}
	verified, over := c.verified, c.jumpAway()
	c.land(otherwise)
	c.state = start
	arm(&arms[1])
	// The steps still pending are paid after the paths meet, so the first takes them back.
	c.instrs[over].steps -= c.pending
	c.verified = max(c.verified, verified)
	c.land(over)
}

// head marks the start of a loop, to which its passes will jump back.
func (c *compiler) head() int {
	c.join()
	if c.pending != 0 {
		c.emit(instr{op: opNothing})
	}
	if !c.fixed {
		c.verified = 0
	}
	return c.part()
}

// again returns where a later pass enters the code at start. In a fixed loop the
// first pass has checked the stack for all.
func (c *compiler) again(start int) int {
	if c.fixed && start < len(c.instrs) && c.instrs[start].op == opNeed {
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
	last := slices.IndexFunc(test, func(in instr) bool { return !in.op.isPlain() })
	if !c.fixed || last < 0 || !test[last].op.isBranch() {
		back := c.jumpAway()
		c.instrs[back].jump = int32(head - back)
		return
	}
	first, branch := len(c.instrs), head+last
	for _, in := range test[:last+1] {
		c.append(in)
	}
	paying := first + slices.IndexFunc(c.instrs[first:], func(in instr) bool { return in.site != nil })
	c.instrs[paying].steps += c.pending
	back := len(c.instrs) - 1
	c.instrs[back].negated = !c.instrs[back].negated
	if branch == exit {
		c.instrs[back].jump = int32(c.again(branch+1) - back)
		return
	}
	c.instrs[back].jump = int32(branch + 1 - back)
	c.append(instr{op: opJump, jump: int32(branch-len(c.instrs)) + c.instrs[branch].jump})
}

// loop compiles times, or a word that goes through a vector.
func (c *compiler) loop(body func()) {
	kind, n := c.word.control, len(c.word.takes)
	args, begin := c.top(n), instr{op: opBegin}
	if c.counted > 0 {
		begin.op = opBeginCounting
	}
	switch kind {
	case reduceControl:
		c.compute(begin, n)
	case foldControl:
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
	next := instr{op: opRepeat, a: slot(c.height())}
	if kind != timesControl {
		next.op = opFetch
	}
	first := next
	first.negated = true
	if kind != timesControl {
		first.op = opFirst
	}
	exit := c.emit(first)
	after, start := c.fork(), c.part()
	if kind != timesControl {
		c.floor++
	}
	body()
	c.join()
	c.ending = true
	if !c.fixed && kind.wantsOneValue() {
		c.emit(instr{op: opVerify})
	}
	switch kind {
	case mapControl:
		next.op = opMapNext
	case filterControl:
		next.op = opFilterNext
	}
	if !c.fixed && kind.collects() {
		c.emit(instr{op: opShift, a: -regSize})
		c.floor = 1
	}
	back := c.emit(next)
	c.instrs[back].jump = int32(c.again(start) - back)
	c.land(exit)
	c.state = after
	if kind.collects() {
		c.compute(instr{op: opResult}, 0)
	}
}

// startsLoop reports whether tokens do nothing but go through the vector on top.
func startsLoop(tokens []token) bool {
	for i := range min(len(tokens), 3) {
		if t := &tokens[i]; t.kind != pushToken {
			word := &builtins[t.word]
			return t.literal && word.control.takesVector() && len(word.takes) == i+1
		}
	}
	return false
}
