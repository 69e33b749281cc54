package compile

import (
	"slices"

	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file compiles small functions in the place of their calls, and loops such as map
// together with the lambda that they are given. The result costs the steps that the calls
// would, and shows in backtraces as they would. Only what calls nothing further is inlined,
// so the depth of the calls that are left is still exact.
//
// Without inlined functions, four of the 26 benchmark programs take 10 to 45% more instructions.
// Without inlined loops, the rules that go through a list take about 15% longer.

// The bounds on inlining. Sizes are weights, which count expressions; see weigh.
const (
	maxInlineSize   = 40   // of a function, with what is inlined in it
	maxLambdaSize   = 120  // likewise of the lambda of a loop, which has only one use
	inlineAllowance = 4000 // of all that is inlined in one binding

	// MaxInlineNesting is how many calls in progress inlined code can stand for.
	MaxInlineNesting = 8
)

// mayInline is false in stepwise code, and in code that runs only once: that of a binding
// outside its loops, unless it is a rule's.
func (c *compiler) mayInline(callee *code.Code) bool {
	script := c.unit.Binding.Script
	if !testmode.Shortcuts || !callee.Inlinable || callee.Index > 0 || c.plain != nil || !callee.Unit.Binding.Script.ReadsLike(script) {
		return false
	}
	runsOften := c.code.Name != "" || script.Slots != nil
	return c.inlined != nil || runsOften && c.inlining < inlineAllowance
}

// inline compiles the body of callee in place of the call.
func (c *compiler) inline(e *syntax.Call, callee *code.Code, d dest) operand {
	start, function := c.top, callee.Source.(*syntax.Function)
	d = c.settled(d)
	args := make([]operand, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.operand(arg)
	}
	outside, cost, weight := c.scope, c.cost, c.weight
	c.scope = newScope(callee.Unit, c.functions)
	for i, param := range function.Params {
		c.declare(param, args[i])
	}
	c.charge(callee.Cost)
	c.inlined = &code.Inlining{Name: callee.Name, Call: e, Body: function.Body, Tail: c.isTailCall(e, d), Outer: c.inlined}
	o := c.expr(function.Body, d)
	c.inlined = c.inlined.Outer
	c.code.Nesting = max(c.code.Nesting, callee.Nesting+1)
	c.scope, c.cost, c.top = outside, cost, start
	c.inlining += c.weight - weight
	return o
}

// isTail reports whether call is in tail position in e.
func isTail(call *syntax.Call, e syntax.Expr) bool {
	return e == call || slices.ContainsFunc(Results(e), func(result syntax.Expr) bool { return isTail(call, result) })
}

// inlineLoop compiles a call of a loop such as map, if its function is a lambda. Otherwise
// it reports false, and has compiled nothing.
func (c *compiler) inlineLoop(e *syntax.Call, callee *code.Code, d dest) (operand, bool) {
	l, isLoop := loops[callee.Name]
	if !testmode.Shortcuts || !isLoop || c.plain != nil || !c.isPredefined(callee) {
		return operand{}, false
	}
	lambda, isLambda := e.Args[0].(*syntax.Lambda)
	if !isLambda || len(lambda.Params) != l.params {
		return operand{}, false
	}
	c.cost++
	fn := c.source.Inlined[lambda] // which is there if this is inside inlined code
	if fn == nil {
		fn = c.lambdaCode(lambda)
		if !fn.Inlinable || c.inlining >= inlineAllowance {
			return c.callLoop(e, callee, fn, d), true
		}
		c.noteInlined(lambda, fn)
	}
	c.cost += capturingCost(fn)
	// A walker holds its compiler on the heap. The copy spares all other bindings that allocation.
	onHeap := new(*c)
	o := onHeap.walkInline(e, callee, lambda, fn, d)
	*c = *onHeap
	return o, true
}

// walkInline compiles the loop callee with the lambda in it, whose own code is fn.
func (c *compiler) walkInline(e *syntax.Call, callee *code.Code, lambda *syntax.Lambda, fn *code.Code, d dest) operand {
	l, sums := c.loopFor(e, callee.Name)
	start, weight := c.top, c.weight
	w := walker{assembler: &c.assembler, site: e, callee: callee, strict: c.dialect() == value.Rules, sums: sums}
	if l.params == 2 {
		w.soFar = c.arguments(e.Args[1:2])
	} else {
		w.soFar = c.copied(constant(l.first))
	}
	w.list = c.arguments(e.Args[len(e.Args)-1:])
	w.copied(constant(value.Int(0)))
	if w.sums {
		w.copied(constant(value.Int(0))) // the items added
	}
	c.charge(callee.Cost)
	c.inlined = &code.Inlining{Name: callee.Name, Call: e, Tail: c.isTailCall(e, d), Outer: c.inlined}
	w.apply = func(d dest, _ bool, args ...code.Reg) operand {
		o := c.inlineLambda(lambda, fn, args, d)
		if o != inRegister(w.item) && onlyFollowsPaths(c.instrs[w.start+1:], w.item) {
			c.instrs[w.start].Op = code.OpNextOver
		}
		return o
	}
	w.walk(l.body)
	c.inlined, c.top = c.inlined.Outer, start
	c.code.Nesting = max(c.code.Nesting, fn.Nesting+2)
	c.inlining += c.weight - weight
	return c.deliver(inRegister(w.soFar), d)
}

// onlyFollowsPaths reports whether the instructions follow paths from the register r, and do nothing
// else with it. A field that is no register may look like r, which only loses the shortcut.
func onlyFollowsPaths(instrs []code.Instr, r code.Reg) bool {
	var follows bool
	for _, in := range instrs {
		switch {
		case in.Op == code.OpPath && in.B == r && in.A != r:
			follows = true
		case in.A == r, in.B == r, in.C == r:
			return false
		}
	}
	return follows
}

// noteInlined keeps what is known of a lambda, for when the code around it is inlined in turn.
func (c *compiler) noteInlined(lambda *syntax.Lambda, fn *code.Code) {
	if c.unit.Inlined == nil {
		c.unit.Inlined = map[*syntax.Lambda]*code.Code{}
	}
	c.unit.Inlined[lambda] = fn
}

// callLoop compiles an ordinary call of a loop, whose lambda has been compiled as fn.
func (c *compiler) callLoop(e *syntax.Call, callee, fn *code.Code, d dest) operand {
	start := c.top
	c.closure(e.Args[0], fn, into(start))
	c.reserve(1)
	c.arguments(e.Args[1:])
	return c.callDirectly(e, callee, start, d)
}

// inlineLambda compiles the body of lambda, whose own code is fn, with the given arguments.
func (c *compiler) inlineLambda(lambda *syntax.Lambda, fn *code.Code, args []code.Reg, d dest) operand {
	outside, cost := c.mark(), c.cost
	for i, param := range lambda.Params {
		c.declare(param, inRegister(args[i]))
	}
	c.charge(fn.Cost)
	c.inlined = &code.Inlining{Name: fn.Name, Body: lambda.Body, Outer: c.inlined}
	o := c.expr(lambda.Body, d)
	c.inlined, c.cost = c.inlined.Outer, cost
	c.release(outside)
	return o
}

// isTailCall reports whether e, if it were not inlined, would take the place of a call in progress.
func (c *compiler) isTailCall(e *syntax.Call, d dest) bool {
	return d.kind == toCaller || c.inlined != nil && isTail(e, c.inlined.Body)
}
