package compile

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/internal/value"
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

// Entry returns the code of b for a mode. Goroutines that race to compile it
// all use the first one's result.
func Entry(b *code.Block, mode code.Mode, within *budget.Budget) (entry *code.Instr, err *foil.Error) {
	if entry := b.Code[mode].Load(); entry != nil {
		return entry, nil
	}
	defer diag.Catch(&err)
	c := compiler{assembler: assembler{guard: -1}, budget: within, stepwise: mode == code.Stepwise}
	var room [4]code.Operand
	first := new(struct { // enough for a script whose result is a constant
		instrs [3]code.Instr
		sites  [1]code.Site
	})
	c.Values, c.instrs, c.sites = room[:0], first.instrs[:0], first.sites[:]
	c.finally(b, 0)
	c.shortCircuit()
	c.threadJumps()
	c.append(code.Instr{}) // so that the address after the last is never outside the code
	b.Code[mode].CompareAndSwap(nil, &c.instrs[0])
	return b.Code[mode].Load(), nil
}

// finally compiles b, which is inside so many blocks that end with it, and returns.
// Each branch of an if at its end returns by itself, so they need not join.
func (c *compiler) finally(b *code.Block, inside int32) {
	if c.stepwise || !endsInChoice(b) {
		c.sequence(b, len(b.Tokens))
		c.pending += inside
		c.leave(code.Instr{Op: code.OpReturn}, 0)
		return
	}
	last := len(b.Tokens) - 1
	c.sequence(b, last)
	c.begin(b, last)
	otherwise := c.branch(2)
	start := c.fork()
	c.finalArm(&b.Tokens[last-2], inside)
	c.land(otherwise)
	c.state = start
	c.finalArm(&b.Tokens[last-1], inside)
}

// endsInChoice reports whether the last token of b is an if whose branches are literals.
func endsInChoice(b *code.Block) bool {
	if len(b.Tokens) == 0 {
		return false
	}
	last := &b.Tokens[len(b.Tokens)-1]
	return last.Literal && last.Builtin().Control == library.IfControl
}

// finalArm is finally for one branch of such an if.
func (c *compiler) finalArm(arm *code.Token, inside int32) {
	if b := arm.Block(); b != nil {
		c.finally(b, inside+1)
		return
	}
	c.push(code.Constant(arm.Value))
	c.finally(new(code.Block), inside)
}

// sequence compiles the first count tokens of b.
func (c *compiler) sequence(b *code.Block, count int) {
	for i := range count {
		outside := c.fixed
		c.fixed = c.begin(b, i)
		c.token(b.Tokens, i)
		c.fixed = outside
	}
}

// inside compiles all of b in place, with the step that its end costs.
func (c *compiler) inside(b *code.Block) {
	node, word := c.node, c.word
	c.sequence(b, len(b.Tokens))
	c.node, c.word = node, word
	c.pending++
}

// begin makes room for token i of b and charges for it, and reports whether the
// window can stay where it is meanwhile.
func (c *compiler) begin(b *code.Block, i int) bool {
	t := &b.Tokens[i]
	c.node, c.word, c.ending = b.Body.Items[i], nil, false
	if t.Kind == code.BuiltinToken {
		c.word = t.Builtin()
	}
	c.visits++
	if c.visits%1024 == 0 {
		if err := c.budget.Interrupted(); err != nil {
			panic(code.Span(c.node).Place(err))
		}
	}
	room, fixed := 1, c.fixed
	if _, isSimple := simple(t); !isSimple && !fixed && !c.stepwise {
		if e := effectAt(b.Tokens, i); e.Fixed {
			room, fixed = max(room, e.High), true
		}
	}
	if !c.fixed && c.Height()+room > code.WindowSize-code.SpareRegisters {
		c.shift()
	}
	if len(c.Values) > 2*code.WindowSize {
		c.flush()
	}
	c.pending++
	if c.stepwise {
		c.trace()
	}
	return fixed
}

// trace reports the current token, unless it is that of a host's word and so has no place.
func (c *compiler) trace() {
	if !code.Span(c.node).Pos.IsValid() {
		c.node = nil
		return
	}
	c.leave(code.Instr{Op: code.OpTrace}, 0)
}

// token compiles one of the tokens, for which begin has made room.
func (c *compiler) token(tokens []code.Token, i int) {
	switch t := &tokens[i]; t.Kind {
	case code.PushToken:
		c.push(code.Constant(t.Value))
		if c.counted > 0 {
			c.counted++
		}
	case code.CallToken:
		c.call(t.Value, t.Block().Name, t.Inline, 0)
	case code.HostToken:
		c.leave(code.Instr{Op: code.OpHost, K: t.Value, Calls: uint8(c.depth)}, 0)
	case code.DefineToken:
		c.emit(code.Instr{Op: code.OpDefine, K: t.Value})
	case code.GroupToken, code.VectorToken:
		c.bracket(t)
	case code.BuiltinToken:
		switch {
		case c.word.Name == "range" && !c.stepwise && startsLoop(tokens[i+1:]):
			c.top(1)
			c.emit(code.Instr{Op: code.OpCount})
			c.counted = 1
		case c.word.Control == library.NoControl:
			c.builtin(c.word)
		case t.Literal && !c.stepwise:
			c.literalControl(tokens[i-c.word.Control.Blocks() : i])
		default:
			c.control(t.Literal)
		}
	}
}

// call compiles a call of a block that is known, which first takes n values off the stack.
func (c *compiler) call(callee value.Value, name string, inline bool, n int) {
	b := code.AsBlock(callee)
	tooDeep := !c.fixed && c.depth+b.Effect.Nesting >= code.MaxInlineNesting
	if c.stepwise || !inline || tooDeep {
		c.leave(code.Instr{Op: code.OpCall, K: callee, Calls: uint8(c.depth + 1)}, n)
		c.pending++
		return
	}
	c.top(n)
	c.drop(n)
	c.inlined = &code.Inlining{Name: name, Node: c.node, Outer: c.inlined}
	c.depth++
	c.inside(b)
	c.depth--
	c.inlined = c.inlined.Outer
}

// bracket compiles a vector or a group.
func (c *compiler) bracket(t *code.Token) {
	b := t.Block()
	switch {
	case b.Constant != nil:
		c.constantVector(b)
	case !c.fixed && t.Kind == code.GroupToken:
		c.measured(b, code.Instr{Op: code.OpCloseGroup})
	case !c.fixed:
		c.measured(b, code.Instr{Op: code.OpCloseVector})
	case t.Kind == code.GroupToken:
		c.inside(b)
		c.push(code.Constant(value.Number(float64(b.Effect.Net))))
	default:
		c.inside(b)
		c.top(b.Effect.Net)
		c.compute(code.Gather(b.Effect.Net), b.Effect.Net)
	}
}

// measured compiles a bracket that finds out while it runs how much the stack has grown.
func (c *compiler) measured(b *code.Block, closing code.Instr) {
	c.emit(code.Instr{Op: code.OpOpen, A: code.Slot(c.Height())})
	c.inside(b)
	c.leave(closing, 0)
}

// constantVector pushes a vector of literals, at the steps of making it each time.
func (c *compiler) constantVector(b *code.Block) {
	v := b.Constant.Value()
	if c.stepwise {
		c.measured(b, code.Instr{Op: code.OpCloseVector, K: v})
		return
	}
	const maxPending = 1 << 24 // so that many long vectors in a row cannot overflow it
	if c.pending > maxPending {
		c.emit(code.Instr{Op: code.OpNothing})
	}
	c.pending += int32(v.Len() + 1 + v.Len()/budget.ItemsPerStep)
	c.push(code.Constant(v))
}
