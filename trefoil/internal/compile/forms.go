package compile

import (
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file compiles what a name means in Extended where no binding covers it.

// form compiles a call of and, or or begin. It reports false for any other call.
func (c *compiler) form(e *syntax.Call, d dest) (operand, bool) {
	head, ok := e.Func.(*syntax.Name)
	if !ok || library.Of(c.unit.Binding.Script.Dialect).Role(head.Text) != library.Form || c.isBound(head.Text) {
		return operand{}, false
	}
	if len(e.Args) == 0 {
		empty := map[string]value.Value{"and": value.Bool(true), "or": value.Bool(false)}[head.Text]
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
			v := c.expr(arg, dest{})
			c.deliver(v, jumpIf(false, &next))
			c.deliver(v, d)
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
		c.deliver(constant(value.Bool(false)), d)
	}
	c.bind(&done)
	return d.result(), true
}

func (c *compiler) isBound(name string) bool {
	return c.names[name] != nil || c.isSelf(name) || c.global(name).State != code.Unbound
}

// uncovered compiles a name that nothing is bound to.
func (c *compiler) uncovered(name *syntax.Name, d dest) operand {
	dialect := c.unit.Binding.Script.Dialect
	extended := dialect.HasData()
	if extended && source.IsTextOrDecimal(name.Text) {
		k, _ := c.literal(name, name.Text)
		return c.deliver(constant(k), d)
	}
	if root, ok := value.PathRoot(name.Text); extended && ok && c.isBound(root) {
		start, p := c.top, value.NewPath(name.Text)
		from := c.kept(c.variable(&syntax.Name{At: name.At, Text: root}, dest{}))
		c.cost += int64(len(p.Keys))
		c.weigh(len(p.Keys))
		return c.computed(name, start, code.Instr{Op: code.OpPath, B: c.register(from), K: value.Box(p)}, d)
	}
	use := &code.GlobalUse{Locals: c.latest, Dialect: dialect}
	if c.code.Name == "" {
		c.emitAt(name, code.Instr{Op: code.OpFail, K: value.Box(use)})
		return c.deliver(constant(value.Value{}), d)
	}
	use.Later, c.calls = c.globals.Await(name.Text), true
	return c.computed(name, c.top, code.Instr{Op: code.OpLater, K: value.Box(use)}, d)
}
