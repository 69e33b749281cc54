package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// op compiles a form whose head is a keyword.
func (c *compiler) op(e *syntax.Op, tail bool) operand {
	head := &e.Head
	switch head.Text {
	case "if":
		t := c.condition(e.Args[0])
		var paths branching
		then := paths.arm(c, e.Args[1], tail)
		otherwise := paths.arm(c, e.Args[2], tail)
		paths.end(c)
		return operand{eval: t.branch(then, otherwise)}
	case "=", "nil?", "cons?":
		if e == c.tested {
			return operand{eval: c.testedEquation(e)}
		}
		return operand{eval: c.predicate(e).value()}
	}
	a := c.expr(e.Args[0], false)
	switch head.Text {
	case "car", "cdr":
		return operand{eval: half(head, a.reader())}
	case "print":
		return operand{eval: printer(head, a.expr())}
	}
	b := c.expr(e.Args[1], false)
	if head.Text == "cons" {
		return operand{eval: cons(head, a.reader(), b.reader())}
	}
	if folded, ok := fold(head.Text, a, b); ok {
		return folded
	}
	return operand{eval: arithmetic(head, a, b)}
}

// predicate compiles =, nil? or cons?.
func (c *compiler) predicate(e *syntax.Op) test {
	c.nesting++
	defer func() { c.nesting-- }()
	first := c.expr(e.Args[0], false)
	if e.Head.Text == "=" {
		return compare(&e.Head, first, c.expr(e.Args[1], false), c.equality())
	}
	tag, a := int64(tagNil), first.reader()
	if e.Head.Text == "cons?" {
		tag = tagPair
	}
	return test{holds: func(f *frame) bool { return a.read(f).is(tag) }}
}

// A relation decides a comparison that is not between two small integers.
type relation func(f *frame, head *syntax.Name, a, b Value) bool

func (c *compiler) equality() relation {
	if !c.binding.extended {
		return (*frame).order
	}
	return func(f *frame, head *syntax.Name, a, b Value) bool {
		equal, err := comparison{budget: &f.m.budget}.run(a, b)
		if err != nil {
			f.failAt(head, err)
		}
		return equal
	}
}

// testedEquation compiles the = of a test, whose message needs both sides.
func (c *compiler) testedEquation(e *syntax.Op) expr {
	c.reserve(2)
	sides, equal := c.readers(e.Args), c.equality()
	return func(f *frame) Value {
		a, b := sides[0].read(f), sides[1].read(f)
		f.vars[0], f.vars[1] = a, b
		return Bool(a.small() && a == b || equal(f, &e.Head, a, b))
	}
}

//go:noinline
func cons(head *syntax.Name, car, cdr reader) expr {
	n := &binary{a: car, b: cdr, head: head}
	return func(f *frame) Value {
		a, b := n.a.read(f), n.b.read(f)
		if err := f.m.budget.Alloc(pairSize); err != nil {
			f.failAt(n.head, err)
		}
		return Cons(a, b)
	}
}

//go:noinline
func half(head *syntax.Name, of reader) expr {
	n, first := &binary{a: of, head: head}, head.Text == "car"
	return func(f *frame) Value {
		v := n.a.read(f)
		switch p := v.pair(); {
		case p == nil:
			return f.notPair(n.head, v)
		case first:
			return p.car
		default:
			return p.cdr
		}
	}
}

func (f *frame) notPair(head *syntax.Name, v Value) Value {
	return f.fail(spanOf(head), diag.New(foil.ErrType, "%s needs a pair, but got %s", head.Text, v.brief()))
}

func printer(head *syntax.Name, arg expr) expr {
	return func(f *frame) Value {
		if err := f.m.print("", arg(f)); err != nil {
			f.failAt(head, err)
		}
		return Value{}
	}
}

// print writes "name = v", or v alone if name is empty.
func (m *machine) print(name string, v Value) *foil.Error {
	return m.out.Print(func(t *budget.Text) {
		if name != "" {
			t.Add(name)
			t.Add(" = ")
		}
		v.format(t)
	})
}
