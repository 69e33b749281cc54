package compile

import (
	"unique"

	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// match compiles each clause to tests that jump to the next. A compound pattern
// is one instruction, which leaves the parts in registers for the patterns in it.
func (c *compiler) match(e *syntax.Match, d dest) operand {
	start := c.top
	d = c.settled(d)
	subject := c.register(c.operand(e.Subject))
	var paths branching
	for i, p := range e.Patterns {
		outside := c.mark()
		var next label
		c.pattern(p, subject, &next)
		paths.arm(c, e.Results[i], d)
		c.release(outside)
		c.bind(&next)
	}
	c.emitAt(e, code.Instr{Op: code.OpFail, B: subject})
	paths.end(c)
	c.top = start
	return d.result()
}

// pattern compiles a test of the subject, and declares the names in p.
func (c *compiler) pattern(p syntax.Pattern, subject code.Reg, mismatch *label) {
	c.cost++
	c.weigh(1)
	switch p := p.(type) {
	case *syntax.Name:
		if p.Text != "_" {
			c.declare(p, inRegister(subject))
		}
	case *syntax.Literal:
		switch k, ok := c.literal(p, p.Text); {
		case !ok:
		case k.IsNil():
			c.emitJump(nil, code.Instr{Op: code.OpNotNil, A: subject}, mismatch)
		case k.IsSmall() || k.Kind() == value.KindBool:
			c.emitJump(nil, code.Instr{Op: code.OpDiffer, A: subject, K: k}, mismatch)
		default:
			c.emitJump(p, code.Instr{Op: code.OpMatchLiteral, B: subject, K: k}, mismatch)
		}
	case *syntax.Compound:
		if p.Head.Text == "list" && c.unit.Binding.Script.IsListPattern(p, c.global("list").Value()) {
			c.listPattern(p.Items, subject, mismatch)
			return
		}
		test := code.Instr{Op: code.OpMatchPair, A: c.top, B: subject}
		if p.Head.Text != "cons" {
			test.Op, test.K = code.OpMatchRecord, value.RecordShape(c.declared(p.Head), len(p.Items))
		}
		c.emitJump(p, test, mismatch)
		c.reserve(len(p.Items))
		for i, item := range p.Items {
			c.pattern(item, test.A+code.Reg(i)*code.RegSize, mismatch)
		}
	}
}

// listPattern compiles (list p q) as (cons p (cons q nil)), and at the same cost.
func (c *compiler) listPattern(items []syntax.Pattern, rest code.Reg, mismatch *label) {
	for _, item := range items {
		pair := c.top
		c.emitJump(item, code.Instr{Op: code.OpMatchPair, A: pair, B: rest}, mismatch)
		c.reserve(2)
		c.pattern(item, pair, mismatch)
		rest = pair + code.RegSize
		c.cost++
		c.weigh(1)
	}
	c.emitJump(nil, code.Instr{Op: code.OpNotNil, A: rest}, mismatch)
}

// declared returns the layout to match a struct by: the name, and the fields if
// the name is bound to a constructor, in whose order a struct from Go is read.
func (c *compiler) declared(head *syntax.Name) *gotype.Layout {
	layout := &gotype.Layout{Name: unique.Make(head.Text)}
	if c.localNamed(head) == nil {
		if fn := c.global(head.Text).Value().Function(); fn != nil && code.Of(fn).Op == code.OpRecord {
			layout.Fields = code.Of(fn).Shape.ShapeLayout().Fields
		}
	}
	return layout
}
