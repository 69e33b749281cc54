package check

import (
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file warns of patterns that mislead. In Rules the parser has refused the worst of them.

func (c *checker) match(e *syntax.Match) {
	c.expr(e.Subject)
	for i, p := range e.Patterns {
		if name, ok := p.(*syntax.Name); ok && i < len(e.Patterns)-1 && !c.isPath(name) {
			c.warn(mistake.NameNotLast(name.At, name.Text))
		}
		locals := c.pattern(p, nil)
		c.expr(e.Results[i])
		for _, d := range locals {
			if c.dialect == value.Rules && d.Uses == 0 && c.coversConstant(d) {
				c.warn(mistake.NameCoversConstant(d.Name.At, d.Text))
			}
		}
	}
}

// coversConstant reports whether the host or a define has given the name of the local d a value
// that is no function.
func (c *checker) coversConstant(d *resolve.Definition) bool {
	if d.TopLevel != nil {
		return c.functionOf(d.TopLevel) == nil
	}
	cell, ok := c.env.Get(d.Text)
	return ok && !cell.Value().IsFunction()
}

func (c *checker) isPath(name *syntax.Name) bool {
	_, isPath := value.PathRoot(name.Text, c.dialect)
	return isPath
}

// pattern appends the definitions in p to locals.
func (c *checker) pattern(p syntax.Pattern, locals []*resolve.Definition) []*resolve.Definition {
	switch p := p.(type) {
	case *syntax.Literal:
		c.warnOfQuotes(p)
	case *syntax.Name:
		if c.isPath(p) {
			c.warn(mistake.PathInPattern(p.At, p.Text))
		}
		if d := c.names.Definition(p); d != nil {
			locals = append(locals, d)
		}
	case *syntax.Compound:
		if p.Head.Text != "cons" && !c.isListPattern(p) {
			c.checkStructName(p.Head)
		}
		for _, item := range p.Items {
			locals = c.pattern(item, locals)
		}
	}
	return locals
}

// checkStructName warns unless the head of a pattern names a struct.
func (c *checker) checkStructName(head *syntax.Name) {
	if fn := c.callee(head); c.structs[head.Text] || fn != nil && fn.Op == code.OpRecord {
		return
	}
	warning := code.Span(head).Errorf(foil.ErrName, "the pattern names no struct: there is no (struct %s …)", diag.Clip(head.Text))
	heads := []string{"cons"}
	if c.dialect == value.Rules {
		heads = append(heads, "list")
	}
	switch {
	case head.Text == "list":
		warning.Hint = "a pattern for a whole list needs " + rulesDialect + "; here it is written (cons a (cons b nil))"
	case len(c.structs) < 1000 && c.maySearch():
		warning.Hint = diag.Suggest(head.Text, maps.Keys(c.structs), slices.Values(heads))
	}
	c.warn(warning)
}

// isListPattern reports whether p is (list p…).
func (s scope) isListPattern(p *syntax.Compound) bool {
	var head value.Value
	if cell, ok := s.env.Get(p.Head.Text); ok {
		head = cell.Value()
	}
	return s.script.IsListPattern(p, head)
}
