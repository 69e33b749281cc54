package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// A pattern is a compiled pattern. Names and _, which always match, need no call.
type pattern struct {
	test func(*frame, Value) bool // nil for a name or _
	slot int                      // where a name's value goes; negative for _
}

func (p *pattern) matches(f *frame, v Value) bool {
	if p.test != nil {
		return p.test(f, v)
	}
	if p.slot >= 0 {
		f.vars[p.slot] = v
	}
	return true
}

func (c *compiler) match(e *syntax.Match, tail bool) expr {
	type clause struct {
		pattern pattern
		result  reader
	}
	subject := c.expr(e.Subject, false).reader()
	clauses := make([]clause, len(e.Patterns))
	var paths branching
	for i, p := range e.Patterns {
		outside := c.mark()
		var bound []variable
		clauses[i].pattern = c.pattern(p, &bound)
		for _, v := range bound {
			c.declare(v.name, v.slot)
		}
		clauses[i].result = paths.arm(c, e.Results[i], tail)
		c.release(outside)
	}
	paths.end(c)
	return func(f *frame) Value {
		v := subject.read(f)
		for i := range clauses {
			if clause := &clauses[i]; clause.pattern.matches(f, v) {
				return clause.result.read(f)
			}
		}
		return f.noMatch(e, v)
	}
}

func (f *frame) noMatch(e *syntax.Match, v Value) Value {
	return f.fail(diag.At(e.At, "(match"), diag.New(foil.ErrMatch, "no pattern matches %s", v.brief()))
}

// pattern compiles p and adds the names it binds to bound.
func (c *compiler) pattern(p syntax.Pattern, bound *[]variable) pattern {
	c.cost++
	switch p := p.(type) {
	case *syntax.Literal:
		want := literal(p).reader()
		if k, err := literalValue(p.Text); err == nil && k.big() == nil && k.symbol() == nil {
			return pattern{test: func(_ *frame, v Value) bool { return v == k }}
		}
		return pattern{test: func(f *frame, v Value) bool { return sameAtom(want.read(f), v) }}
	case *syntax.Compound:
		items := make([]pattern, len(p.Items))
		for i, item := range p.Items {
			items[i] = c.pattern(item, bound)
		}
		if p.Head.Text != "cons" {
			return structPattern(p.Head.Text, c.load(c.lookup(p.Head.Text)).reader(), items)
		}
		car, cdr := &items[0], &items[1]
		return pattern{test: func(f *frame, v Value) bool {
			halves := v.pair()
			return halves != nil && car.matches(f, halves.car) && cdr.matches(f, halves.cdr)
		}}
	case *syntax.Name:
		if p.Text != "_" {
			slot := c.reserve(1)
			*bound = append(*bound, variable{name: p.Text, slot: slot})
			return pattern{slot: slot}
		}
	}
	return pattern{slot: -1}
}

// structPattern matches a struct by name. The constructor, if the script has
// one in scope, gives the order in which to take the fields of a struct from Go.
func structPattern(name string, constructor reader, items []pattern) pattern {
	return pattern{test: func(f *frame, v Value) bool {
		r := v.record()
		if r == nil || r.layout.Name != name {
			return false
		}
		declared := r.layout
		if declared.FromGo() {
			if fn := constructor.read(f).function(); fn != nil && fn.code.layout != nil {
				declared = fn.code.layout
			}
		}
		if len(declared.Fields) != len(items) {
			return false
		}
		for i := range items {
			if field, ok := r.field(declared, i); !ok || !items[i].matches(f, field) {
				return false
			}
		}
		return true
	}}
}
