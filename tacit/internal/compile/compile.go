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

// Entry returns one form of the code of b. Goroutines that race to compile it
// all use the first one's result.
func Entry(b *code.Block, form int, within *budget.Budget) (entry *code.Instr, err *foil.Error) {
	if entry := b.Code[form].Load(); entry != nil {
		return entry, nil
	}
	defer diag.Catch(&err)
	c := compiler{assembler: assembler{guard: -1}, budget: within, stepwise: form == code.Stepwise}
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
	b.Code[form].CompareAndSwap(nil, &c.instrs[0])
	return b.Code[form].Load(), nil
}

// finally compiles b, which is inside so many blocks that end with it, and returns.
// Each branch of an if at its end returns by itself, so they need not join.
func (c *compiler) finally(b *code.Block, inside int32) {
	last := len(b.Tokens) - 1
	if c.stepwise || last < 0 || !b.Tokens[last].Literal || code.Builtins[b.Tokens[last].Word].Control != library.IfControl {
		c.sequence(b, len(b.Tokens))
		c.pending += inside
		c.leave(code.Instr{Op: code.OpReturn}, 0)
		return
	}
	c.sequence(b, last)
	c.begin(b, last)
	otherwise := c.branch(2)
	start := c.fork()
	for i, arm := range b.Tokens[last-2 : last] {
		if i == 1 {
			c.land(otherwise)
			c.state = start
		}
		if arm.Block() != nil {
			c.finally(arm.Block(), inside+1)
		} else {
			c.push(code.Constant(arm.Value))
			c.finally(new(code.Block), inside)
		}
	}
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
		c.word = &code.Builtins[t.Word]
	}
	c.visits++
	if c.visits%1024 == 0 {
		if err := c.budget.Interrupted(); err != nil {
			panic(code.Span(c.node).Place(err))
		}
	}
	room, fixed := 1, c.fixed
	if _, simple := simple(t); !simple && !fixed && !c.stepwise {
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
	if c.stepwise && !code.Span(c.node).Pos.IsValid() {
		c.node = nil
	} else if c.stepwise {
		c.leave(code.Instr{Op: code.OpTrace}, 0)
	}
	return fixed
}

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
	c.drop(len(c.top(n)))
	c.inlined = &code.Inlining{Name: name, Node: c.node, Outer: c.inlined}
	c.depth++
	c.inside(b)
	c.depth--
	c.inlined = c.inlined.Outer
}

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
		c.compute(code.Instr{Op: code.OpGather, C: code.Reg(b.Effect.Net)}, b.Effect.Net)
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
