package code

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// Span returns the place to blame for an error in node.
func Span(node foil.Node) diag.Span {
	switch n := node.(type) {
	case nil:
		return diag.Span{}
	case *syntax.Name:
		return diag.At(n.At, n.Text)
	case *syntax.Literal:
		return diag.At(n.At, n.Text)
	case *syntax.Op:
		return Span(&n.Head)
	case *syntax.Call:
		if name, ok := n.Func.(*syntax.Name); ok {
			return Span(name)
		}
	case *syntax.Cond:
		return diag.At(n.At, "(cond")
	case *syntax.Match:
		return diag.At(n.At, "(match")
	case *syntax.Lambda:
		return diag.At(n.At, "(lambda")
	}
	return diag.At(node.Pos(), "(")
}

// Span returns the place to blame for an error in ip.
func (ip *Instr) Span() diag.Span {
	if ip.Site == nil {
		return diag.Span{}
	}
	return Span(ip.Site.Node)
}

// UnboundName returns the error for the name at a place.
func UnboundName(at diag.Span) *foil.Error {
	return at.Errorf(foil.ErrName, "unbound variable %s", diag.Quote(at.Text))
}
