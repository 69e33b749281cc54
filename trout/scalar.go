package trout

import (
	"cmp"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
	"example.com/foil/trout/syntax"
)

// integer compiles e for where an integer is needed.
func (c *compiler) integer(e syntax.Expr) operand {
	c.size++
	c.visit(e)
	e = unparen(e)
	if shape := shapeOf(e); shape == frameKind || shape == streamKind {
		at, eval := span(e), c.value(e)
		return operand{eval: func(m *machine) int64 { return m.toInteger(at, eval(m)) }}
	}
	switch e := e.(type) {
	case *syntax.Int:
		return operand{n: e.Value}
	case *syntax.Name:
		slot := c.read(e)
		return operand{eval: func(m *machine) int64 {
			if v := &m.vars[slot]; v.kind == integerKind {
				return v.n
			}
			return m.variableAsInteger(e, slot)
		}}
	case *syntax.Index:
		return operand{eval: c.index(e)}
	case *syntax.Slot:
		return operand{eval: c.outputSlot(e)}
	case *syntax.Unary:
		x := c.integer(e.X)
		if e.Op == "-" {
			eval := x.expr()
			return operand{eval: func(m *machine) int64 { return -eval(m) }}
		}
		return x
	}
	chain, _ := e.(*syntax.Chain)
	return c.sumOrProduct(chain)
}

func (m *machine) variableAsInteger(name *syntax.Name, slot int) int64 {
	return m.toInteger(&diag.Span{Pos: name.At, Text: name.Text}, m.variable(name, slot))
}

//go:noinline
func (c *compiler) index(e *syntax.Index) intExpr {
	id, x := c.iterator, c.integer(e.X)
	switch i, eval := x.n, x.eval; {
	case id < 0:
		return func(m *machine) int64 { return m.outside(e) }
	case eval == nil:
		return func(m *machine) int64 { return item(e, m.iterators[id].frame, i) }
	default:
		return func(m *machine) int64 { return item(e, m.iterators[id].frame, eval(m)) }
	}
}

func item(e *syntax.Index, frame []int64, i int64) int64 {
	if uint64(i) >= uint64(len(frame)) {
		panic(indexError(e, len(frame), i))
	}
	return frame[i]
}

func indexError(e *syntax.Index, size int, i int64) *foil.Error {
	err := diag.At(e.At, e.String()).Errorf(foil.ErrIndex, "index %d is out of range for a frame of %s", i, diag.Count(size, "integer"))
	if i == int64(size) || i == -1 {
		err.Hint = "items are counted from 0, so the last one of this frame is [" + strconv.Itoa(size-1) + "]"
	}
	return err
}

func (c *compiler) outputSlot(e *syntax.Slot) intExpr {
	id, eval := c.iterator, c.integer(e.X).expr()
	if id < 0 {
		return func(m *machine) int64 { return m.outside(e) }
	}
	return func(m *machine) int64 {
		i := eval(m)
		out := m.iterators[id].out
		if uint64(i) >= uint64(len(out)) {
			panic(diag.At(e.At, e.String()).Errorf(foil.ErrIndex, "output index %d has not been written in this pass", i))
		}
		return out[i]
	}
}

// sumOrProduct nests closures for a short chain, and loops over a long one, whose nesting
// would be as deep as it is long. The loop alone takes up to a quarter more instructions.
func (c *compiler) sumOrProduct(e *syntax.Chain) operand {
	const short = 8
	left := c.integer(e.First)
	if testmode.Shortcuts && len(e.Links) <= short {
		for i := range e.Links {
			left = arithmetic(&e.Links[i], left, c.integer(e.Links[i].X))
		}
		return left
	}
	first, rest := left.expr(), make([]intExpr, len(e.Links))
	for i, link := range e.Links {
		rest[i] = c.integer(link.X).expr()
	}
	return operand{eval: func(m *machine) int64 {
		n := first(m)
		for i, eval := range rest {
			n = calculate(&e.Links[i], n, eval(m))
		}
		return n
	}}
}

func calculate(link *syntax.Link, a, b int64) int64 {
	switch link.Op {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	}
	if b == 0 {
		panic(diag.At(link.At, link.Op).Errorf(foil.ErrDivide, "division by zero in %d / 0", a))
	}
	return a / b
}

// boolean compiles a condition. The parser has checked that e is one.
func (c *compiler) boolean(e syntax.Expr) boolExpr {
	c.size++
	c.visit(e)
	switch e := unparen(e).(type) {
	case *syntax.Unary:
		holds := c.boolean(e.X)
		return func(m *machine) bool { return !holds(m) }
	case *syntax.Chain:
		switch e.Links[0].Op {
		case "|", ".":
			return c.logical(e)
		case "==", "!=":
			return c.equality(e)
		}
		return c.comparison(e.First, &e.Links[0])
	}
	literal, _ := unparen(e).(*syntax.Bool)
	return func(*machine) bool { return literal.Value }
}

// logical stops at the first operand that settles the result.
func (c *compiler) logical(e *syntax.Chain) boolExpr {
	settles := e.Links[0].Op == "|"
	operands := []boolExpr{c.boolean(e.First)}
	for _, link := range e.Links {
		operands = append(operands, c.boolean(link.X))
	}
	return func(m *machine) bool {
		for _, holds := range operands {
			if holds(m) == settles {
				return settles
			}
		}
		return !settles
	}
}

func (c *compiler) equality(e *syntax.Chain) boolExpr {
	var first boolExpr
	links := e.Links
	if syntax.IsBoolean(e.First) {
		first = c.boolean(e.First)
	} else {
		first, links = c.comparison(e.First, &links[0]), links[1:]
	}
	if len(links) == 0 {
		return first
	}
	rest := make([]boolExpr, len(links))
	for i, link := range links {
		rest[i] = c.boolean(link.X)
	}
	return func(m *machine) bool {
		result := first(m)
		for i, holds := range rest {
			result = (result == holds(m)) == (links[i].Op == "==")
		}
		return result
	}
}

func (c *compiler) comparison(left syntax.Expr, link *syntax.Link) boolExpr {
	op := link.Op
	isEquality := op == "==" || op == "!="
	if isEquality && (shapeOf(left) != integerKind || shapeOf(link.X) != integerKind) {
		at, want := &diag.Span{Pos: link.At, Text: op}, op == "=="
		a, b := new(c.guess(left, c.value)), new(c.guess(link.X, c.value))
		return func(m *machine) bool {
			x, ok := a.try(m)
			if ok {
				if y, ok := b.try(m); ok {
					return (x == y) == want
				}
			}
			first := a.finish(m, x, ok)
			y, ok := b.try(m)
			return m.equal(at, first, b.finish(m, y, ok)) == want
		}
	}
	a, b := c.integer(left).expr(), c.integer(link.X).expr()
	holds := outcomes[op]
	return func(m *machine) bool { return holds[1+cmp.Compare(a(m), b(m))] }
}

// outcomes says whether each comparison holds if its left side is less than, equal to
// and greater than its right. It is never written.
var outcomes = map[string][3]bool{
	"<":  {true, false, false},
	"<=": {true, true, false},
	"==": {false, true, false},
	"!=": {true, false, true},
	">=": {false, true, true},
	">":  {false, false, true},
}
