package syntax

import (
	"example.com/foil/internal/source"
	"example.com/foil/sexpr"
)

// extendedExpr parses a list whose head is no keyword of Trefoil v2.
func (p *parser) extendedExpr(n *sexpr.Node) Expr {
	switch n.Head() {
	case "struct":
		panic(misplaced(n))
	case "print":
		return p.op(n, 1)
	case "lambda":
		args := p.arguments(n, 2)
		if !args[0].IsList() {
			panic(malformed(args[0], "lambda needs a list of parameters, as in (lambda (x) body)"))
		}
		return &Lambda{At: n.At, Params: p.names(args[0].List, "parameter"), Body: p.expr(args[1])}
	case "cond":
		return p.cond(n)
	case "match":
		return p.match(n)
	case "let*":
		if p.rules {
			return p.let(n)
		}
	}
	return &Call{At: n.At, Func: p.expr(n.List[0]), Args: p.exprs(n.List[1:])}
}

func (p *parser) cond(n *sexpr.Node) Expr {
	cond := &Cond{At: n.At}
	for _, c := range n.Args() {
		test, result := p.clause(c, "(cond (test result))")
		cond.Tests = append(cond.Tests, p.expr(test))
		cond.Results = append(cond.Results, p.expr(result))
	}
	return cond
}

func (p *parser) match(n *sexpr.Node) Expr {
	const shape = "(match value (pattern result))"
	args := n.Args()
	if len(args) == 0 {
		panic(malformed(n.List[0], "match needs a value, as in "+shape))
	}
	match := &Match{At: n.At, Subject: p.expr(args[0])}
	for i, c := range args[1:] {
		pattern, result := p.clause(c, shape)
		if p.rules && i > 0 {
			refuseClauseAfter(match.Patterns[i-1])
		}
		match.Patterns = append(match.Patterns, p.pattern(pattern, nameSet{}))
		match.Results = append(match.Results, p.expr(result))
	}
	return match
}

func (p *parser) pattern(n *sexpr.Node, seen nameSet) Pattern {
	switch {
	case n.Symbol == "_":
		return p.name(n)
	case !n.IsList() && (p.isLiteral(n.Symbol) || source.IsTextOrDecimal(n.Symbol) || p.rules && n.Symbol == "null"):
		return p.literal(n)
	case !n.IsList():
		name := p.name(n)
		if p.rules {
			refusePath(name)
		}
		return seen.add(name, "pattern variable")
	case n.Head() == "" || p.isLiteral(n.Head()):
		err := malformed(n, "a pattern in parentheses starts with cons or the name of a struct")
		if p.rules {
			err = malformed(n, "a pattern in parentheses starts with list, cons or the name of a struct")
		}
		panic(err)
	case n.Head() == "cons":
		p.arguments(n, 2)
	}
	compound := &Compound{At: n.At, Head: p.name(n.List[0])}
	for _, item := range n.Args() {
		compound.Items = append(compound.Items, p.pattern(item, seen))
	}
	return compound
}
