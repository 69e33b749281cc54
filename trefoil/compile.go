package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/trefoil/syntax"
)

// Expressions compile to Go closures, which report an error by frame.fail.
type (
	expr      func(*frame) Value
	condition func(*frame) bool
)

// A code is the compiled body of a function or of a top-level binding.
type code struct {
	body  expr
	arity int   // or variadic
	slots int   // the size of its frame
	cost  int64 // the steps charged for a call: the expressions on its longest path
	name  string

	captures []*variable
	binding  *binding // nil for a function written in Go
	index    int      // among the code of binding
	lambdas  []*code  // of the binding, if this is its own code
	inlined  bool     // it holds the predefined meaning of some global

	layout *host.Layout // of the struct that it constructs
}

const variadic = -1

// An operand is a compiled expression. Locals and constants stay recognizable,
// so that whatever uses one can read it without a call.
type operand struct {
	eval     expr // nil for a local or a constant
	slot     int
	constant bool
	value    Value
	captured bool // eval reads the running function's capture number slot
}

//go:noinline
func (o operand) expr() expr {
	switch slot, value := o.slot, o.value; {
	case o.eval != nil:
		return o.eval
	case o.constant:
		return func(*frame) Value { return value }
	default:
		return func(f *frame) Value { return f.vars[slot] }
	}
}

// A compiler compiles one top-level binding.
type compiler struct {
	scope
	binding *binding
	mode    mode
	top     *code      // of the binding itself
	cost    int64      // of the innermost function so far
	nesting int64      // closures that will be on the Go stack, within that function
	tested  *syntax.Op // the = of a test, which leaves its sides in slots 0 and 1
}

// compile returns nil for a binding that has no expression.
func compile(b *binding, m mode) *code {
	c := compiler{binding: b, mode: m}
	switch n := b.node.(type) {
	case *syntax.Function:
		c.add(&variable{name: n.Name.Text, level: global, slot: self})
		c.functionBody(n.Name.Text, n.Params, n.Body, true)
	case *syntax.Define:
		c.functionBody("", nil, n.Value, false)
	case *syntax.Test:
		c.tested = equation(n)
		c.functionBody("", nil, n.Expr, false)
	case syntax.Expr:
		c.functionBody("", nil, n, false)
	}
	return c.top
}

// equation returns the expression of a test if that is an =.
func equation(test *syntax.Test) *syntax.Op {
	if op, ok := test.Expr.(*syntax.Op); ok && op.Head.Text == "=" {
		return op
	}
	return nil
}

func (c *compiler) functionBody(name string, params []*syntax.Name, body syntax.Expr, tail bool) *code {
	fn := &code{name: name, arity: len(params), binding: c.binding}
	if c.functions = append(c.functions, fn); c.top == nil {
		c.top = fn
	} else {
		c.top.lambdas = append(c.top.lambdas, fn)
		fn.index = len(c.top.lambdas)
	}
	outside, cost, nesting := c.mark(), c.cost, c.nesting
	c.slots, c.cost, c.nesting = 0, 0, 0
	for _, param := range params {
		c.declare(param.Text, c.reserve(1))
	}
	fn.body = c.expr(body, tail).expr()
	fn.cost = c.cost
	c.release(outside)
	c.functions, c.cost, c.nesting = c.functions[:len(c.functions)-1], cost, nesting
	return fn
}

// expr compiles e, which tail says is the last thing its function does.
func (c *compiler) expr(e syntax.Expr, tail bool) operand {
	levels := int64(1)
	if c.mode == traced {
		levels++
	}
	c.cost++
	c.nesting += levels
	var o operand
	switch e := e.(type) {
	case *syntax.Literal:
		o = literal(e)
	case *syntax.Name:
		o = c.variable(e)
	case *syntax.Op:
		o = c.op(e, tail)
	case *syntax.Let:
		o.eval = c.let(e, tail)
	case *syntax.Lambda:
		o.eval = c.lambda(e)
	case *syntax.Call:
		o.eval = c.call(e, tail)
	case *syntax.Cond:
		o.eval = c.cond(e, tail)
	case *syntax.Match:
		o.eval = c.match(e, tail)
	}
	c.nesting -= levels
	if c.mode == traced {
		return c.traced(e, o.expr())
	}
	return o
}

func literal(e *syntax.Literal) operand {
	v, err := literalValue(e.Text)
	if err != nil {
		return operand{eval: func(f *frame) Value {
			fresh := *err
			return f.fail(diag.At(e.At, e.Text), &fresh)
		}}
	}
	return operand{constant: true, value: v}
}

func literalValue(text string) (Value, *foil.Error) {
	switch {
	case text == "nil":
		return Value{}, nil
	case text == "true", text == "false":
		return Bool(text == "true"), nil
	case text[0] == '\'':
		return Symbol(text[1:]), nil
	}
	return parseInteger(text)
}

// condition compiles e for its truth: anything but false holds.
func (c *compiler) condition(e syntax.Expr) test {
	if t, ok := c.fusedTest(e); ok {
		return t
	}
	c.nesting++
	eval := c.expr(e, false).expr()
	c.nesting--
	return test{holds: func(f *frame) bool { return !eval(f).is(tagFalse) }}
}

// A branching tracks the costliest of the paths that leave a chain of tests.
type branching struct{ worst int64 }

// arm compiles a result that ends one path.
func (b *branching) arm(c *compiler, e syntax.Expr, tail bool) reader {
	before := c.cost
	o := c.expr(e, tail)
	b.worst, c.cost = max(b.worst, c.cost), before
	return o.reader()
}

func (b *branching) end(c *compiler) { c.cost = max(c.cost, b.worst) }

func (c *compiler) cond(e *syntax.Cond, tail bool) expr {
	type clause struct {
		test
		result reader
	}
	clauses := make([]clause, len(e.Tests))
	var paths branching
	for i, t := range e.Tests {
		clauses[i].test = c.condition(t)
		clauses[i].result = paths.arm(c, e.Results[i], tail)
	}
	paths.end(c)
	return func(f *frame) Value {
		for i := range clauses {
			if clause := &clauses[i]; clause.holds(f) != clause.negated {
				return clause.result.read(f)
			}
		}
		return f.noClause(e)
	}
}

//go:noinline
func (f *frame) noClause(e *syntax.Cond) Value {
	return f.fail(diag.At(e.At, "(cond"), diag.New(foil.ErrMatch, "no clause of the cond applies: every test was false"))
}

func (c *compiler) let(e *syntax.Let, tail bool) expr {
	defer c.release(c.mark())
	first := c.reserve(len(e.Names))
	values := c.readers(e.Values)
	for i, name := range e.Names {
		c.declare(name.Text, first+i)
	}
	body := c.expr(e.Body, tail).expr()
	return func(f *frame) Value {
		for i := range values {
			v := values[i].read(f)
			f.vars[first+i] = v
		}
		return body(f)
	}
}

func (c *compiler) readers(list []syntax.Expr) []reader {
	compiled := make([]reader, len(list))
	for i, e := range list {
		compiled[i] = c.expr(e, false).reader()
	}
	return compiled
}

func (c *compiler) lambda(e *syntax.Lambda) expr {
	code := c.functionBody("lambda", e.Params, e.Body, true)
	if c.mode == traced {
		// The function may outlive the traced run.
		code = c.binding.function(plain, code.index)
	}
	captures := code.captures
	c.cost += int64(len(captures) / 8)
	return func(f *frame) Value {
		if err := f.m.budget.Alloc(headerSize + valueSize*int64(len(captures))); err != nil {
			f.fail(diag.At(e.At, "(lambda"), err)
		}
		fn, captured := newWithValues[function](len(captures))
		fn.code, fn.captured, fn.outer = code, captured, f.fn
		for i, v := range captures {
			captured[i] = f.vars[v.slot]
		}
		return functionValue(fn)
	}
}

// newWithValues returns a T and n values, in one allocation if n is small.
func newWithValues[T any](n int) (*T, []Value) {
	switch n {
	case 0:
		return new(T), nil
	case 1:
		both := new(struct {
			header T
			values [1]Value
		})
		return &both.header, both.values[:]
	case 2:
		both := new(struct {
			header T
			values [2]Value
		})
		return &both.header, both.values[:]
	}
	return new(T), make([]Value, n)
}
