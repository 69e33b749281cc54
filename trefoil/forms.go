package trefoil

import (
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/syntax"
)

// This file compiles what a name means in Extended where no binding covers it.

// form compiles a call of and, or or begin. It reports false for any other call.
func (c *compiler) form(e *syntax.Call, d dest) (operand, bool) {
	head, ok := e.Func.(*syntax.Name)
	if !ok || !isForm(head.Text) || c.isBound(head.Text) {
		return operand{}, false
	}
	if len(e.Args) == 0 {
		empty := map[string]Value{"and": Bool(true), "or": Bool(false)}[head.Text]
		return c.deliver(constant(empty), d), true
	}
	d = c.settled(d)
	first, last := e.Args[:len(e.Args)-1], e.Args[len(e.Args)-1]
	var early, done label
	switch settles := head.Text == "or"; {
	case head.Text == "begin":
		for _, arg := range first {
			c.expr(arg, dest{})
		}
	case d.kind == toJump:
		target := &done
		if d.when == settles {
			target = d.label
		}
		for _, arg := range first {
			c.expr(arg, jumpIf(settles, target))
		}
	case settles:
		for _, arg := range first {
			var next label
			value := c.expr(arg, dest{})
			c.deliver(value, jumpIf(false, &next))
			c.deliver(value, d)
			c.leave(d, &done)
			c.bind(&next)
		}
	default:
		for _, arg := range first {
			c.expr(arg, jumpIf(false, &early))
		}
	}
	c.expr(last, d)
	if len(early.jumps) > 0 {
		c.leave(d, &done)
		c.bind(&early)
		c.deliver(constant(Bool(false)), d)
	}
	c.bind(&done)
	return d.result(), true
}

func (c *compiler) isBound(name string) bool {
	return c.names[name] != nil || c.isSelf(name) || c.global(name).state != unbound
}

func isForm(name string) bool { return name == "and" || name == "or" || name == "begin" }

// uncovered compiles a name that nothing is bound to.
func (c *compiler) uncovered(name *syntax.Name, d dest) operand {
	extended := c.unit.binding.extended
	if extended && source.IsTextOrDecimal(name.Text) {
		k, _ := c.literal(name, name.Text)
		return c.deliver(constant(k), d)
	}
	if root, ok := pathRoot(name.Text); extended && ok && c.isBound(root) {
		start, p := c.top, newPath(name.Text)
		from := c.kept(c.variable(&syntax.Name{At: name.At, Text: root}, dest{}))
		c.cost += int64(len(p.keys))
		return c.computed(name, start, instr{op: opPath, b: c.register(from), k: boxed(p)}, d)
	}
	use := &globalUse{locals: c.latest, extended: extended}
	if c.code.name == "" {
		c.emitAt(name, instr{op: opFail, k: boxed(use)})
		return c.deliver(constant(Value{}), d)
	}
	use.later, c.calls = c.globals.await(name.Text), true
	return c.computed(name, c.top, instr{op: opLater, k: boxed(use)}, d)
}
