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
	if !ok || library.Of(c.dialect()).Role(head.Text) != library.Form || c.isBound(head.Text) || c.unit.Binding.Script.Covers(head.Text) {
		return operand{}, false
	}
	switch {
	case head.Text != "begin":
		return c.connective(e.Args, head.Text == "or", d), true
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

func (c *compiler) isBound(name string) bool {
	return c.names[name] != nil || c.isSelf(name) || c.global(name).State != code.Unbound
}

// uncovered compiles a name that nothing is bound to.
func (c *compiler) uncovered(name *syntax.Name, d dest) operand {
	dialect := c.dialect()
	if dialect.HasData() && source.IsTextOrDecimal(name.Text) {
		k, _ := c.literal(name, name.Text)
		return c.deliver(constant(k), d)
	}
	if root, ok := value.PathRoot(name.Text, dialect); ok && c.isBound(root) {
		start, p := c.top, value.NewPath(name.Text, dialect)
		p.GoesToHost = c.unit.Binding.Script.ToHost[name]
		c.cost += int64(len(p.Keys))
		c.weigh(len(p.Keys))
		if slot := c.filledSlot(root); slot != nil {
			return c.computed(name, start, code.Instr{Op: code.OpSlotPath, C: code.Reg(slot.Index), K: value.Box(p)}, d)
		}
		from := c.kept(c.variable(&syntax.Name{At: name.At, Text: root}, dest{}))
		return c.computed(name, start, code.Instr{Op: code.OpPath, B: c.register(from), K: value.Box(p)}, d)
	}
	use := &code.GlobalUse{Locals: c.latest, Dialect: dialect}
	if c.code.Name == "" {
		c.emitAt(name, code.Instr{Op: code.OpFail, K: value.Box(use)})
		return c.deliver(constant(value.Value{}), d)
	}
	use.Later, c.calls = c.source.Globals.Await(name.Text), true
	return c.computed(name, c.top, code.Instr{Op: code.OpLater, K: value.Box(use)}, d)
}

// filledSlot returns the slot that name stands for, if that is sure to have its value. It
// has in a binding's own code, which runs only in its turn, but not in every function.
func (c *compiler) filledSlot(name string) *code.Slot {
	if c.code.Name != "" || c.source != c.unit || c.names[name] != nil {
		return nil
	}
	return c.global(name).Slot
}
