package compile

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A compiler compiles one top-level binding. It panics with a *foil.Error if the
// run is cancelled; any other fault becomes an instruction that fails.
type compiler struct {
	assembler // of the innermost function
	scope
	unit     *code.Unit
	env      code.Env   // empty for stepwise code, which finds all that it needs recorded
	plain    *code.Unit // if unit is the stepwise form of it
	budget   *budget.Budget
	heap     *value.Heap // of the run; nil for stepwise code, which makes no constants of globals
	weight   int         // of all that it has compiled; see weigh
	inlining int         // the part of weight that is inlined calls
	tested   *syntax.Op  // the = of a test
	consumer consumer    // the innermost
}

func (c *compiler) compile() (err *foil.Error) {
	defer diag.Catch(&err)
	switch n := c.unit.Binding.Node.(type) {
	case *syntax.Function:
		c.functionBody(&c.unit.Code, n.Name.Text, n, n.Params, n.Body)
	case *syntax.Define:
		c.functionBody(&c.unit.Code, "", n, nil, n.Value)
	case *syntax.Test:
		c.tested = code.Equation(n)
		c.functionBody(&c.unit.Code, "", n, nil, n.Expr)
	case syntax.Expr:
		c.functionBody(&c.unit.Code, "", n, nil, n)
	}
	return nil
}

// functionBody fills in fn. A lambda and a top-level expression find their own
// function, with what it captured, in the register after their arguments.
func (c *compiler) functionBody(fn *code.Code, name string, node foil.Node, params []*syntax.Name, body syntax.Expr) {
	fn.Name, fn.Source, fn.Arity, fn.Unit = name, node, len(params), c.unit
	outer, outside := c.assembler, c.mark()
	c.assembler, c.functions = assembler{code: fn}, append(c.functions, fn)
	before := c.weight
	for _, param := range params {
		c.declare(param, inRegister(c.reserve(1)))
	}
	_, named := node.(*syntax.Function)
	if !named {
		c.reserve(1)
	}
	c.use(c.top)
	if name == "" { // a binding is no call, so nothing can take its place
		c.deliver(c.expr(body, dest{}), dest{kind: toCaller})
	} else {
		c.expr(body, dest{kind: toCaller})
	}
	c.finish()
	most, calls := maxInlineSize, 1 // that inlining it stands for
	if !named {
		most, calls = maxLambdaSize, 2
	}
	fn.Inlinable = !c.calls && c.weight-before <= most && fn.Nesting+calls <= MaxInlineNesting
	c.release(outside)
	c.assembler, c.functions = outer, c.functions[:len(c.functions)-1]
}

// operand compiles e, and keeps its value for an instruction still to come.
func (c *compiler) operand(e syntax.Expr) operand { return c.kept(c.expr(e, dest{})) }

// expr compiles e. It leaves the same registers reserved as it found.
func (c *compiler) expr(e syntax.Expr, d dest) operand {
	c.cost++
	c.weigh(1)
	if c.plain != nil {
		return c.traced(e, d)
	}
	return c.untraced(e, d)
}

func (c *compiler) untraced(e syntax.Expr, d dest) operand {
	switch e := e.(type) {
	case *syntax.Literal:
		k, _ := c.literal(e, e.Text)
		return c.deliver(constant(k), d)
	case *syntax.Name:
		return c.variable(e, d)
	case *syntax.Op:
		return c.op(e, d)
	case *syntax.Let:
		return c.let(e, d)
	case *syntax.Lambda:
		return c.closure(e, c.lambdaCode(e), d)
	case *syntax.Cond:
		return c.cond(e, d)
	case *syntax.Match:
		return c.match(e, d)
	}
	call, _ := e.(*syntax.Call)
	return c.call(call, d)
}

// bytesPerExpression is how much of a literal or a path weighs as much as an expression.
const bytesPerExpression = 16

// weigh adds the weight of so many expressions to what has been compiled, which bounds
// inlining. Now and then it looks at the context.
func (c *compiler) weigh(expressions int) {
	const between = 1024
	before := c.weight
	c.weight += expressions
	if c.weight/between != before/between {
		c.checkContext()
	}
}

func (c *compiler) checkContext() {
	if err := c.budget.Interrupted(); err != nil {
		panic(err)
	}
}

// op compiles a form whose head is a keyword.
func (c *compiler) op(e *syntax.Op, d dest) operand {
	switch e.Head.Text {
	case "if":
		var otherwise label
		var paths branching
		d = c.settled(d)
		c.condition(e.Args[0], false, &otherwise)
		paths.arm(c, e.Args[1], d)
		c.bind(&otherwise)
		paths.last(c, e.Args[2], d)
		paths.end(c)
		return d.result()
	case "print":
		return c.unary(e, code.Instr{Op: code.OpPrint}, e.Args[0], d)
	}
	if e == c.tested {
		return c.testedEquation(e, d)
	}
	op := instructions[e.Head.Text]
	if op.IsArithmetic() && len(e.Args) != 2 {
		return c.chain(e, op, d)
	}
	return c.primitive(e, op, value.Value{}, e.Args, d)
}

// computed emits in, frees its operands, which begin at start, and delivers its result.
func (c *compiler) computed(e foil.Node, start code.Reg, in code.Instr, d dest) operand {
	in.A = start
	if d.kind == toRegister {
		in.A = d.reg
	}
	c.emitAt(e, in)
	c.top = start
	return c.deliver(inRegister(in.A), d)
}

// A branching is a choice among results. It costs what the costliest path does.
type branching struct {
	worst int64
	done  label
}

// arm compiles a result that ends one path.
func (b *branching) arm(c *compiler, e syntax.Expr, d dest) {
	b.last(c, e, d)
	c.leave(d, &b.done)
}

// last is like arm, for a result that nothing follows.
func (b *branching) last(c *compiler, e syntax.Expr, d dest) {
	before := c.cost
	c.expr(e, d)
	b.worst, c.cost = max(b.worst, c.cost), before
}

func (b *branching) end(c *compiler) {
	c.bind(&b.done)
	c.cost = max(c.cost, b.worst)
}

func (c *compiler) cond(e *syntax.Cond, d dest) operand {
	var paths branching
	d = c.settled(d)
	for i, test := range e.Tests {
		var next label
		c.condition(test, false, &next)
		if i == len(e.Tests)-1 && len(next.jumps) == 0 {
			paths.last(c, e.Results[i], d)
			paths.end(c)
			return d.result()
		}
		paths.arm(c, e.Results[i], d)
		c.bind(&next)
	}
	c.emitAt(e, code.Instr{Op: code.OpFail})
	paths.end(c)
	return d.result()
}

func (c *compiler) let(e *syntax.Let, d dest) operand {
	defer c.release(c.mark())
	d = c.settled(d)
	if e.Sequential {
		for i, name := range e.Names {
			c.declare(name, inRegister(c.arguments(e.Values[i:i+1])))
		}
		return c.expr(e.Body, d)
	}
	first := c.arguments(e.Values)
	for i, name := range e.Names {
		c.declare(name, inRegister(first+code.Reg(i)*code.RegSize))
	}
	return c.expr(e.Body, d)
}

// arguments computes the values in consecutive registers, and returns the first.
func (c *compiler) arguments(list []syntax.Expr) code.Reg {
	first := c.top
	for _, e := range list {
		c.expr(e, into(c.top))
		c.reserve(1)
	}
	return first
}

func (c *compiler) lambdaCode(e *syntax.Lambda) *code.Code {
	fn := &code.Code{Index: len(c.unit.Lambdas) + 1}
	c.unit.Lambdas = append(c.unit.Lambdas, fn)
	c.functionBody(fn, "lambda", e, e.Params, e.Body)
	return fn
}

// capturingCost returns the steps for making a function of the lambda fn.
func capturingCost(fn *code.Code) int64 { return int64(len(fn.Captures) / 8) }

// closure compiles the making of a function of the lambda e, whose code is fn.
func (c *compiler) closure(e syntax.Expr, fn *code.Code, d dest) operand {
	how := &code.Closing{Code: fn}
	if c.plain != nil {
		how.Code = c.plain.Lambdas[fn.Index-1] // the function may outlive the traced run
	}
	how.Shared.Body = how.Code
	for _, v := range fn.Captures {
		how.Captures = append(how.Captures, v.At.Reg)
	}
	c.calls = true
	c.cost += capturingCost(fn)
	return c.computed(e, c.top, code.Instr{Op: code.OpClosure, B: c.self(), K: value.Box(how)}, d)
}

// traced is expr for stepwise code. It reports e before it is evaluated, and its value
// afterwards, unless that is returned.
func (c *compiler) traced(e syntax.Expr, d dest) operand {
	step := &code.Traced{Node: e, Latest: c.latest, Level: len(c.functions) - 1, Self: c.self()}
	c.emitAt(e, code.Instr{Op: code.OpTrace, K: value.Box(step)})
	if d.kind == toCaller {
		return c.untraced(e, d)
	}
	target := d
	if d.kind == toJump {
		target = dest{}
	}
	top := c.top
	o := c.kept(c.untraced(e, target))
	if d.kind == toRegister {
		o = c.kept(d.result())
	}
	c.emitAt(e, code.Instr{Op: code.OpResult, B: c.register(o)})
	c.top = top
	return c.deliver(o, d)
}

func (c *compiler) dialect() value.Dialect { return c.unit.Binding.Script.Dialect }
