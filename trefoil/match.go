package trefoil

import (
	"cmp"
	"unique"

	"example.com/foil"
	"example.com/foil/internal/host"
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
		var bound []variable
		c.pattern(p, subject, &next, &bound)
		for _, v := range bound {
			c.declare(v.name, v.at)
		}
		paths.arm(c, e.Results[i], d)
		c.release(outside)
		c.bind(&next)
	}
	c.emitAt(e, instr{op: opFail, b: subject})
	paths.end(c)
	c.top = start
	return d.result()
}

// pattern compiles a test of the subject, and adds the names it binds to bound.
func (c *compiler) pattern(p syntax.Pattern, subject reg, mismatch *label, bound *[]variable) {
	c.cost++
	switch p := p.(type) {
	case *syntax.Name:
		if p.Text != "_" {
			*bound = append(*bound, variable{name: p.Text, at: inRegister(subject)})
		}
	case *syntax.Literal:
		switch k, ok := c.literal(p, p.Text); {
		case !ok:
		case k.small() || k.kind() == kindBool || k.isNil():
			c.emitJump(nil, instr{op: opDiffer, a: subject, k: k}, mismatch)
		default:
			c.emitJump(p, instr{op: opMatchLiteral, b: subject, k: k}, mismatch)
		}
	case *syntax.Compound:
		test := instr{op: opMatchPair, a: c.top, b: subject}
		if p.Head.Text != "cons" {
			test.op, test.k = opMatchRecord, recordShape(c.declared(p.Head), len(p.Items))
		}
		c.emitJump(p, test, mismatch)
		c.reserve(len(p.Items))
		for i, item := range p.Items {
			c.pattern(item, test.a+reg(i)*regSize, mismatch, bound)
		}
	}
}

// declared returns the layout to match a struct by: the name, and the fields if
// the name is bound to a constructor, in whose order a struct from Go is read.
func (c *compiler) declared(head *syntax.Name) *host.Layout {
	layout := &host.Layout{Name: unique.Make(head.Text)}
	if c.names[head.Text] == nil {
		if fn := c.global(head.Text).value.function(); fn != nil && codeOf(fn).op == opRecord {
			layout.Fields = append([]string{}, codeOf(fn).shape.shapeLayout().Fields...)
		}
	}
	return layout
}

// match is the slow path of the instructions for patterns.
func (m *machine) match(ip *instr) (bool, *foil.Error) {
	v := *m.window.at(ip.b)
	switch {
	case ip.op == opMatchLiteral:
		return sameAtom(v, ip.k), nil
	case ip.op == opMatchPair && v.kind() == kindPair:
		car, errCar := m.item(v, 0)
		cdr, errCdr := m.rest(v)
		*m.window.at(ip.a), *m.window.at(ip.a + regSize) = car, cdr
		return true, cmp.Or(errCar, errCdr)
	case ip.op == opMatchPair, !v.isStruct(ip.k):
		return false, nil
	}
	declared, count := ip.k.shapeLayout(), ip.k.count()
	if declared.Fields == nil {
		declared = v.structLayout()
	}
	if len(declared.Fields)-declared.Hidden() != count {
		return false, nil
	}
	fields := make([]Value, count)
	for i := range fields {
		field, found, err := m.declaredField(v, declared, i)
		if !found || err != nil {
			return false, err
		}
		fields[i] = field
	}
	copy(m.window.slice(ip.a, count), fields)
	return true, nil
}
