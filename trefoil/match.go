package trefoil

import (
	"unique"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// A pattern is a compiled pattern.
type pattern struct {
	kind    patternKind
	slot    int // where a name's value goes
	literal reader
	atom    Value
	items   []pattern

	name        unique.Handle[string] // of a struct
	constructor reader                // whatever that name is bound to
}

type patternKind uint8

const (
	namePattern patternKind = iota
	anyPattern
	atomPattern // a literal that == can compare
	literalPattern
	pairPattern
	structPattern
)

func (c *compiler) match(e *syntax.Match, tail bool) expr {
	type clause struct {
		pattern
		result reader
	}
	n := &struct {
		subject reader
		clauses []clause
		source  *syntax.Match
	}{c.expr(e.Subject, false).reader(), make([]clause, len(e.Patterns)), e}
	var paths branching
	for i, p := range e.Patterns {
		outside := c.mark()
		var bound []variable
		n.clauses[i].pattern = c.pattern(p, &bound)
		for _, v := range bound {
			c.declare(v.name, v.slot)
		}
		n.clauses[i].result = paths.arm(c, e.Results[i], tail)
		c.release(outside)
	}
	paths.end(c)
	return func(f *frame) Value {
		v := n.subject.read(f)
		for i := range n.clauses {
			if clause := &n.clauses[i]; !clause.excludes(v) && clause.matches(f, v) {
				return clause.result.read(f)
			}
		}
		return f.noMatch(n.source, v)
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
		o := literal(p)
		if o.constant && o.value.big() == nil && o.value.symbol() == nil {
			return pattern{kind: atomPattern, atom: o.value}
		}
		return pattern{kind: literalPattern, literal: o.reader()}
	case *syntax.Compound:
		items := make([]pattern, len(p.Items))
		for i, item := range p.Items {
			items[i] = c.pattern(item, bound)
		}
		if name := p.Head.Text; name != "cons" {
			return pattern{kind: structPattern, items: items, name: unique.Make(name), constructor: c.load(c.lookup(name)).reader()}
		}
		return pattern{kind: pairPattern, items: items}
	case *syntax.Name:
		if p.Text != "_" {
			slot := c.reserve(1)
			*bound = append(*bound, variable{name: p.Text, slot: slot})
			return pattern{kind: namePattern, slot: slot}
		}
	}
	return pattern{kind: anyPattern}
}

// excludes spots the commonest mismatches, and is small enough to be inlined.
func (p *pattern) excludes(v Value) bool {
	if r := v.record(); r != nil && p.kind == structPattern {
		return r.layout.Name != p.name
	}
	return p.kind == atomPattern && v != p.atom
}

func (p *pattern) matches(f *frame, v Value) bool {
	switch p.kind {
	case namePattern:
		f.vars[p.slot] = v
	case atomPattern:
		return v == p.atom
	case literalPattern:
		return sameAtom(p.literal.read(f), v)
	case pairPattern:
		halves := v.pair()
		if halves == nil {
			return false
		}
		if car, cdr := &p.items[0], &p.items[1]; car.kind != namePattern || cdr.kind != namePattern {
			return car.matches(f, halves.car) && cdr.matches(f, halves.cdr)
		}
		f.vars[p.items[0].slot], f.vars[p.items[1].slot] = halves.car, halves.cdr
	case structPattern:
		r := v.record()
		if r == nil || r.layout.Name != p.name {
			return false
		}
		fields := r.fields
		if r.layout.FromGo() {
			fields = p.reorder(f, r)
		}
		if len(fields) != len(p.items) {
			return false
		}
		for i := range fields {
			if item := &p.items[i]; item.kind == namePattern {
				f.vars[item.slot] = fields[i]
			} else if !item.matches(f, fields[i]) {
				return false
			}
		}
	}
	return true
}

// reorder returns the fields of a struct from Go in the order that the script
// declared, if it did. If one is missing the result is too short to match.
func (p *pattern) reorder(f *frame, r *record) (fields []Value) {
	fn := p.constructor.read(f).function()
	if fn == nil || fn.code.layout == nil {
		return r.fields
	}
	for i := range fn.code.layout.Fields {
		field, ok := r.field(fn.code.layout, i)
		if !ok {
			return nil
		}
		fields = append(fields, field)
	}
	return fields
}
