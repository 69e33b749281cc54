package check

import (
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/catchall"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file follows the names of a match, and warns of patterns that mislead. In Rules the
// parser has refused the worst of them.

func (c *checker) match(e *syntax.Match) {
	c.expr(e.Subject)
	for i, p := range e.Patterns {
		if name, ok := p.(*syntax.Name); ok && i < len(e.Patterns)-1 && !c.isPath(name) {
			c.warn(catchall.NotLast(name.At, name.Text))
		}
		c.clause(c.pattern(p, nil), e.Results[i])
	}
}

// clause follows the result of a clause whose pattern binds the names.
func (c *checker) clause(names []*syntax.Name, result syntax.Expr) {
	usesBefore := make([]int, len(names))
	for i, name := range names {
		usesBefore[i] = c.uses[name.Text]
	}
	c.within(names, result)
	for i, name := range names {
		if c.dialect == value.Rules && c.uses[name.Text] == usesBefore[i] && c.isConstant(name.Text) {
			c.warn(catchall.Covers(name.At, name.Text))
		}
	}
}

// isConstant reports whether the host or a define has given name a value that is no function.
func (c *checker) isConstant(name string) bool {
	if fn, ok := c.globals[name]; ok {
		return fn == nil
	}
	cell, ok := c.env.Get(name)
	return ok && !cell.Value().IsFunction()
}

func (c *checker) isPath(name *syntax.Name) bool {
	_, isPath := value.PathRoot(name.Text, c.dialect)
	return isPath
}

// pattern appends the names that p binds to names.
func (c *checker) pattern(p syntax.Pattern, names []*syntax.Name) []*syntax.Name {
	switch p := p.(type) {
	case *syntax.Literal:
		c.warnOfQuotes(p)
	case *syntax.Name:
		if c.isPath(p) {
			c.warn(catchall.Path(p.At, p.Text))
		}
		if p.Text != "_" {
			names = append(names, p)
		}
	case *syntax.Compound:
		if p.Head.Text != "cons" && !isListPattern(p, c.script, c.env) {
			c.checkStructName(p.Head)
		}
		for _, item := range p.Items {
			names = c.pattern(item, names)
		}
	}
	return names
}

// checkStructName warns unless the head of a pattern names a struct.
func (c *checker) checkStructName(head *syntax.Name) {
	if fn, _ := c.resolve(head.Text); c.structs[head.Text] || fn != nil && fn.Op == code.OpRecord {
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

// isListPattern reports whether p, in the script s that starts with env, is (list p…).
func isListPattern(p *syntax.Compound, s *code.Script, env code.Env) bool {
	var head value.Value
	if cell, ok := env.Get(p.Head.Text); ok {
		head = cell.Value()
	}
	return s.IsListPattern(p, head)
}
