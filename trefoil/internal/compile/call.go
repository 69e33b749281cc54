package compile

import (
	"example.com/foil"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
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
	} else if c.isSelf(name.Text) && c.localNamed(name) == nil {
		if len(e.Args) == c.unit.Code.Arity {
			return c.direct(e, &c.unit.Code, d)
		}
		callee = c.variable(name, dest{})
	} else {
		callee = c.kept(c.variable(name, dest{}))
	}
	if fn := callee.Value.Function(); fn != nil {
		switch target, err := code.Of(fn).ForCount(len(e.Args)); {
		case err != nil:
		case target.Entry == nil:
			return c.native(e, target, d)
		case c.mayInline(target):
			return c.inline(e, target, d)
		case target.Index == 0:
			if o, ok := c.inlineLoop(e, target, d); ok {
				return o
			}
			return c.direct(e, target, d)
		}
	}
	in := code.Instr{Op: code.OpCallValue, C: c.register(callee), K: value.Int(int64(len(e.Args)))}
	in.B, c.calls = c.arguments(e.Args), true
	if d.kind == toCaller && d.condition != nil {
		return c.checkedTail(e, start, in, code.OpTailValue, d)
	}
	if d.kind == toCaller {
		in.Op = code.OpTailValue // which goes on to the return only for a function written in Go
	}
	return c.computed(e, start, in, d)
}

// form compiles a call of and, or or begin. It reports false for any other call.
func (c *compiler) form(e *syntax.Call, d dest) (operand, bool) {
	switch head := Form(c.unit.Binding.Script, e, c.meaning); {
	case head == "":
		return operand{}, false
	case head != "begin":
		return c.connective(e.Args, head == "or", d), true
	case len(e.Args) == 0:
		return c.deliver(constant(value.Nil()), d), true
	}
	d = c.settled(d)
	for _, arg := range e.Args[:len(e.Args)-1] {
		c.expr(arg, dest{})
	}
	c.expr(e.Args[len(e.Args)-1], d)
	return d.result(), true
}

// direct compiles a call of a top-level function, which needs nothing but its code.
func (c *compiler) direct(e *syntax.Call, callee *code.Code, d dest) operand {
	c.calls = true
	if d.kind == toCaller && d.condition == nil && callee == c.code {
		c.loop(e)
		return operand{}
	}
	return c.callDirectly(e, callee, c.arguments(e.Args), d)
}

// callDirectly is direct once the arguments are in the registers from start on.
func (c *compiler) callDirectly(e *syntax.Call, callee *code.Code, start code.Reg, d dest) operand {
	c.calls = true
	in := code.Instr{Op: code.OpCall, B: start, K: value.Box(callee)}
	if d.kind != toCaller {
		return c.computed(e, start, in, d)
	}
	if d.condition != nil {
		return c.checkedTail(e, start, in, code.OpTail, d)
	}
	in.Op = code.OpTail
	c.emitAt(e, in)
	c.top = start
	return operand{}
}

// native compiles a call of a function written in Go.
func (c *compiler) native(e *syntax.Call, callee *code.Code, d dest) operand {
	if o, ok := c.consume(e, callee, d); ok {
		return o
	}
	switch callee.Op {
	case code.OpNothing, code.OpRecord:
	case code.OpDiffer: // not
		if c.isPredefined(callee) {
			return c.negation(e.Args[0], d)
		}
	case code.OpField:
		return c.unary(e, code.Instr{Op: code.OpField, C: code.Reg(callee.Field) * code.RegSize, K: callee.Shape}, e.Args[0], d)
	case code.OpIsRecord:
		return c.primitive(e, callee.Op, callee.Shape, e.Args, d)
	case code.OpCar, code.OpCdr, code.OpLength, code.OpIsNil, code.OpIsPair:
		return c.primitive(e, callee.Op, value.Box(callee), e.Args, d)
	default:
		if len(e.Args) == 2 {
			return c.primitive(e, callee.Op, value.Box(callee), e.Args, d)
		}
	}
	switch row := callee.Builtin; {
	case row == nil:
	case row.Name == "list", row.Name == "dict":
		return c.collection(e, callee, d)
	case row.Search != nil:
		callee = c.withPattern(callee, e.Args[1])
	}
	index := len(c.instrs)
	start := c.arguments(e.Args)
	if made, ok := c.foldCall(callee, index, start, len(e.Args)); ok {
		return c.deliver(constant(made), d)
	}
	in := code.Instr{Op: code.OpNative, B: start, C: code.Reg(len(e.Args)), K: value.Box(callee)}
	if callee.Op == code.OpRecord {
		in.Op, in.K = code.OpRecord, callee.Shape
	}
	c.calls = c.calls || callee.Host != nil
	return c.computed(e, start, in, d)
}

// loop compiles a function's tail call of itself as a jump. An argument goes
// straight to its parameter, unless a later argument still reads that.
func (c *compiler) loop(e *syntax.Call) {
	start := c.top
	lastReader := make([]int, len(e.Args))
	for i, arg := range e.Args {
		foil.Walk(arg, func(n foil.Node) bool {
			if name, ok := n.(*syntax.Name); ok {
				v := c.local(c.source.Names.Meaning(name, resolve.NothingOutside).Definition)
				if v != nil && v.At.Reg.Index() < len(lastReader) {
					lastReader[v.At.Reg.Index()] = i
				}
			}
			return true
		})
	}
	var moves []code.Instr
	for i, arg := range e.Args {
		param := code.Reg(i) * code.RegSize
		// A trace shows the parameters, so there none changes early.
		if c.isIn(arg, param) || lastReader[i] <= i && c.plain == nil {
			c.expr(arg, into(param))
		} else {
			moves = append(moves, code.Instr{A: param, B: c.arguments(e.Args[i : i+1])})
		}
	}
	var jump code.Instr // which does the last move
	if last := len(moves) - 1; last >= 0 {
		jump, moves = moves[last], moves[:last]
	}
	for _, move := range moves {
		c.move(move.A, inRegister(move.B))
	}
	jump.Op, jump.C = code.OpLoop, -code.Reg(len(c.instrs))
	c.emitAt(e, jump)
	c.top = start
}

// isIn reports whether e is a local variable whose value is in r.
func (c *compiler) isIn(e syntax.Expr, r code.Reg) bool {
	name, ok := e.(*syntax.Name)
	return ok && c.localNamed(name) != nil && c.localNamed(name).At == inRegister(r)
}

// isPredefined reports whether callee is predefined in the dialect being compiled, and not
// only in another.
func (c *compiler) isPredefined(callee *code.Code) bool {
	cell := Predefined(c.dialect(), callee.Name)
	return cell != nil && cell.Value().IsFunction() && code.Of(cell.Value().AsFunction()) == callee
}
