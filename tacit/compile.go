package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A compiler compiles one block. It panics with a *foil.Error if the run is cancelled.
type compiler struct {
	assembler
	budget   *budget.Budget
	stepwise bool
	fixed    bool // the window must stay where it is, since paths will join
	depth    int  // of inlined
	visits   int
}

// compiled returns one form of the code of b. Goroutines that race to compile it
// all use the first one's result.
func compiled(b *block, form int, within *budget.Budget) (entry *instr, err *foil.Error) {
	if entry := b.code[form].Load(); entry != nil {
		return entry, nil
	}
	defer diag.Catch(&err)
	c := compiler{assembler: assembler{guard: -1}, budget: within, stepwise: form == stepwise}
	var room [4]operand
	first := new(struct { // enough for a script whose result is a constant
		instrs [3]instr
		sites  [1]site
	})
	c.values, c.instrs, c.sites = room[:0], first.instrs[:0], first.sites[:]
	c.finally(b, 0)
	c.shortCircuit()
	c.threadJumps()
	c.append(instr{}) // so that the address after the last is never outside the code
	b.code[form].CompareAndSwap(nil, &c.instrs[0])
	return b.code[form].Load(), nil
}

// finally compiles b, which is inside so many blocks that end with it, and returns.
// Each branch of an if at its end returns by itself, so they need not join.
func (c *compiler) finally(b *block, inside int32) {
	last := len(b.tokens) - 1
	if c.stepwise || last < 0 || !b.tokens[last].literal || builtins[b.tokens[last].word].control != ifControl {
		c.sequence(b, len(b.tokens))
		c.pending += inside
		c.leave(instr{op: opReturn}, 0)
		return
	}
	c.sequence(b, last)
	c.begin(b, last)
	otherwise := c.branch(2)
	start := c.fork()
	for i, arm := range b.tokens[last-2 : last] {
		if i == 1 {
			c.land(otherwise)
			c.state = start
		}
		if arm.block() != nil {
			c.finally(arm.block(), inside+1)
		} else {
			c.push(constant(arm.value))
			c.finally(new(block), inside)
		}
	}
}

// sequence compiles the first count tokens of b.
func (c *compiler) sequence(b *block, count int) {
	for i := range count {
		outside := c.fixed
		c.fixed = c.begin(b, i)
		c.token(b.tokens, i)
		c.fixed = outside
	}
}

// inside compiles all of b in place, with the step that its end costs.
func (c *compiler) inside(b *block) {
	node, word := c.node, c.word
	c.sequence(b, len(b.tokens))
	c.node, c.word = node, word
	c.pending++
}

// begin makes room for token i of b and charges for it, and reports whether the
// window can stay where it is meanwhile.
func (c *compiler) begin(b *block, i int) bool {
	t := &b.tokens[i]
	c.node, c.word, c.ending = b.body.Items[i], nil, false
	if t.kind == builtinToken {
		c.word = &builtins[t.word]
	}
	c.visits++
	if c.visits%1024 == 0 {
		if err := c.budget.Interrupted(); err != nil {
			panic(span(c.node).Place(err))
		}
	}
	room, fixed := 1, c.fixed
	if _, simple := simple(t); !simple && !fixed && !c.stepwise {
		if e := effectAt(b.tokens, i); e.fixed {
			room, fixed = max(room, e.high), true
		}
	}
	if !c.fixed && c.height()+room > windowSize-spareRegisters {
		c.shift()
	}
	if len(c.values) > 2*windowSize {
		c.flush()
	}
	c.pending++
	if c.stepwise && !span(c.node).Pos.IsValid() {
		c.node = nil
	} else if c.stepwise {
		c.leave(instr{op: opTrace}, 0)
	}
	return fixed
}

func (c *compiler) token(tokens []token, i int) {
	switch t := &tokens[i]; t.kind {
	case pushToken:
		c.push(constant(t.value))
		if c.counted > 0 {
			c.counted++
		}
	case callToken:
		c.call(t.value, t.block().name, t.inline, 0)
	case hostToken:
		c.leave(instr{op: opHost, k: t.value, calls: uint8(c.depth)}, 0)
	case defineToken:
		c.emit(instr{op: opDefine, k: t.value})
	case groupToken, vectorToken:
		c.bracket(t)
	case builtinToken:
		switch {
		case c.word.name == "range" && !c.stepwise && startsLoop(tokens[i+1:]):
			c.top(1)
			c.emit(instr{op: opCount})
			c.counted = 1
		case c.word.control == noControl:
			c.builtin(c.word)
		case t.literal && !c.stepwise:
			c.literalControl(tokens[i-c.word.control.blocks() : i])
		default:
			c.control(t.literal)
		}
	}
}

// call compiles a call of a block that is known, which first takes n values off the stack.
func (c *compiler) call(callee Value, name string, inline bool, n int) {
	b := asBlock(callee)
	tooDeep := !c.fixed && c.depth+b.effect.nesting >= maxInlineNesting
	if c.stepwise || !inline || tooDeep {
		c.leave(instr{op: opCall, k: callee, calls: uint8(c.depth + 1)}, n)
		c.pending++
		return
	}
	c.drop(len(c.top(n)))
	c.inlined = &inlining{name, c.node, c.inlined}
	c.depth++
	c.inside(b)
	c.depth--
	c.inlined = c.inlined.outer
}

func (c *compiler) bracket(t *token) {
	b := t.block()
	switch {
	case b.constant != nil:
		c.constantVector(b)
	case !c.fixed && t.kind == groupToken:
		c.measured(b, instr{op: opCloseGroup})
	case !c.fixed:
		c.measured(b, instr{op: opCloseVector})
	case t.kind == groupToken:
		c.inside(b)
		c.push(constant(Number(float64(b.effect.net))))
	default:
		c.inside(b)
		c.top(b.effect.net)
		c.compute(instr{op: opGather, c: reg(b.effect.net)}, b.effect.net)
	}
}

// measured compiles a bracket that finds out while it runs how much the stack has grown.
func (c *compiler) measured(b *block, closing instr) {
	c.emit(instr{op: opOpen, a: slot(c.height())})
	c.inside(b)
	c.leave(closing, 0)
}

// constantVector pushes a vector of literals, at the steps of making it each time.
func (c *compiler) constantVector(b *block) {
	v := b.constant.value()
	if c.stepwise {
		c.measured(b, instr{op: opCloseVector, k: v})
		return
	}
	const maxPending = 1 << 24 // so that many long vectors in a row cannot overflow it
	if c.pending > maxPending {
		c.emit(instr{op: opNothing})
	}
	c.pending += int32(v.len() + 1 + v.len()/budget.ItemsPerStep)
	c.push(constant(v))
}
