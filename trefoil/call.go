package trefoil

import (
	"slices"

	"example.com/foil"
	"example.com/foil/trefoil/syntax"
)

// The bounds on inlining.
const (
	maxInlineSize    = 40 // expressions in the function, with those inlined in it
	maxInlineNesting = 4
	inlineAllowance  = 4000 // expressions inlined in one binding
)

// call compiles a call, in the best way that what is known of the function allows.
func (c *compiler) call(e *syntax.Call, d dest) operand {
	if o, ok := c.form(e, d); ok {
		return o
	}
	start := c.top
	var callee operand
	if name, ok := e.Func.(*syntax.Name); !ok {
		callee = c.operand(e.Func)
	} else if c.isSelf(name.Text) {
		if len(e.Args) == c.unit.code.arity {
			return c.direct(e, &c.unit.code, d)
		}
		callee = c.variable(name, dest{})
	} else {
		callee = c.kept(c.variable(name, dest{}))
	}
	if fn := callee.value.function(); fn != nil {
		switch target, err := codeOf(fn).forCount(len(e.Args)); {
		case err != nil:
		case target.entry == nil:
			return c.native(e, target, d)
		case c.mayInline(target):
			return c.inline(e, target, d)
		case target.index == 0:
			return c.direct(e, target, d)
		}
	}
	in := instr{op: opCallValue, c: c.register(callee), k: Int(int64(len(e.Args)))}
	in.b, c.calls = c.arguments(e.Args), true
	if d.kind == toCaller {
		in.op = opTailValue // which goes on to the return only for a function written in Go
	}
	return c.computed(e, start, in, d)
}

// direct compiles a call of a top-level function, which needs nothing but its code.
func (c *compiler) direct(e *syntax.Call, callee *code, d dest) operand {
	c.calls = true
	if d.kind == toCaller && callee == c.code {
		c.loop(e)
		return operand{}
	}
	start := c.arguments(e.Args)
	in := instr{op: opCall, b: start, k: boxed(callee)}
	if d.kind != toCaller {
		return c.computed(e, start, in, d)
	}
	in.op = opTail
	c.emitAt(e, in)
	c.top = start
	return operand{}
}

// native compiles a call of a function written in Go.
func (c *compiler) native(e *syntax.Call, callee *code, d dest) operand {
	switch callee.op {
	case opNothing, opRecord:
	case opDiffer: // not
		if d.kind != toJump {
			return c.truth(d, func(d dest) { c.native(e, callee, d) })
		}
		return c.expr(e.Args[0], jumpIf(!d.when, d.label))
	case opField:
		return c.unary(e, instr{op: opField, c: reg(callee.field) * regSize, k: callee.shape}, e.Args[0], d)
	default:
		return c.primitive(e, callee.op, callee.shape, e.Args, d)
	}
	start := c.arguments(e.Args)
	in := instr{op: opNative, b: start, c: reg(len(e.Args)), k: boxed(callee)}
	if callee.op == opRecord {
		in.op, in.k = opRecord, callee.shape
	}
	c.calls = c.calls || callee.host != nil
	return c.computed(e, start, in, d)
}

// mayInline is false in stepwise code, and in a binding's own, which runs only once.
func (c *compiler) mayInline(callee *code) bool {
	return callee.leaf && c.plain == nil && c.code.name != "" && (c.inlined != nil || c.inlining < inlineAllowance)
}

// inline compiles the body of callee in place of the call. It costs the steps that
// the call would, and shows in backtraces as the call would.
func (c *compiler) inline(e *syntax.Call, callee *code, d dest) operand {
	start, source := c.top, callee.source.(*syntax.Function)
	d = c.settled(d)
	args := make([]operand, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.operand(arg)
	}
	outside, cost, visits := c.scope, c.cost, c.visits
	c.scope = scope{functions: c.functions, globals: &callee.unit.globals}
	for i, param := range source.Params {
		c.declare(param.Text, args[i])
	}
	c.charge(callee.cost)
	tail := d.kind == toCaller || c.inlined != nil && isTail(e, c.inlined.body)
	c.inlined = &inlining{name: callee.name, call: e, body: source.Body, tail: tail, outer: c.inlined}
	o := c.expr(source.Body, d)
	c.inlined = c.inlined.outer
	c.code.nesting = max(c.code.nesting, callee.nesting+1)
	c.scope, c.cost, c.top = outside, cost, start
	c.inlining += c.visits - visits
	return o
}

// isTail reports whether call is in tail position in e.
func isTail(call *syntax.Call, e syntax.Expr) bool {
	var results []syntax.Expr
	switch e := e.(type) {
	case *syntax.Call:
		return e == call
	case *syntax.Op:
		if e.Head.Text == "if" {
			results = e.Args[1:]
		}
	case *syntax.Let:
		results = []syntax.Expr{e.Body}
	case *syntax.Cond:
		results = e.Results
	case *syntax.Match:
		results = e.Results
	}
	return slices.ContainsFunc(results, func(result syntax.Expr) bool { return isTail(call, result) })
}

// loop compiles a function's tail call of itself as a jump. An argument goes
// straight to its parameter, unless a later argument still reads that.
func (c *compiler) loop(e *syntax.Call) {
	start := c.top
	lastReader := make([]int, len(e.Args))
	for i, arg := range e.Args {
		foil.Walk(arg, func(n foil.Node) bool {
			if name, ok := n.(*syntax.Name); ok {
				c.mentions(name.Text, func(v *variable) {
					if param := v.at.reg.index(); param < len(lastReader) {
						lastReader[param] = i
					}
				})
			}
			return true
		})
	}
	var moves []instr
	for i, arg := range e.Args {
		param := reg(i) * regSize
		name, _ := arg.(*syntax.Name)
		unchanged := name != nil && c.names[name.Text] != nil && c.names[name.Text].at == inRegister(param)
		// A trace shows the parameters, so there none changes early.
		if unchanged || lastReader[i] <= i && c.plain == nil {
			c.expr(arg, into(param))
		} else {
			moves = append(moves, instr{a: param, b: c.arguments(e.Args[i : i+1])})
		}
	}
	var jump instr // which does the last move
	if last := len(moves) - 1; last >= 0 {
		jump, moves = moves[last], moves[:last]
	}
	for _, move := range moves {
		c.move(move.a, inRegister(move.b))
	}
	jump.op, jump.c = opLoop, -reg(len(c.instrs))
	c.emitAt(e, jump)
	c.top = start
}
