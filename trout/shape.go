package trout

import (
	"example.com/foil/internal/diag"
	"example.com/foil/trout/syntax"
)

// This file says what an expression is, as far as its syntax shows.

// span returns the place to blame for the value of e.
func span(e syntax.Expr) *diag.Span {
	switch e := unparen(e).(type) {
	case *syntax.Name:
		return &diag.Span{Pos: e.At, Text: e.Text}
	case *syntax.Chain:
		return &diag.Span{Pos: e.Links[0].At, Text: e.Links[0].Op}
	case *syntax.Iterator:
		return &diag.Span{Pos: e.Open}
	default:
		return &diag.Span{Pos: e.Pos()}
	}
}

func unparen(e syntax.Expr) syntax.Expr {
	for {
		paren, ok := e.(*syntax.Paren)
		if !ok {
			return e
		}
		e = paren.X
	}
}

// shapeOf returns the kind of value that e gives, or unset for a variable.
func shapeOf(e syntax.Expr) kind {
	switch e := unparen(e).(type) {
	case *syntax.Name:
		if e.Text == "IN" || e.Text == "#" {
			return streamKind
		}
		return unset
	case *syntax.Iterator:
		return streamKind
	case *syntax.Chain:
		switch e.Links[0].Op {
		case "&":
			return streamKind
		case ",":
			return frameKind
		}
	}
	return integerKind
}

// is reports whether e is the given name, without parentheses.
func is(e syntax.Expr, name string) bool {
	n, ok := e.(*syntax.Name)
	return ok && n.Text == name
}

// isPredefined reports whether e is IN or #.
func isPredefined(e syntax.Expr) bool { return is(e, "IN") || is(e, "#") }

func isIterator(e syntax.Expr) bool {
	_, ok := e.(*syntax.Iterator)
	return ok
}
