package compile

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file has what those who read a script before it runs must see as the compiler does.

// Resolve returns what the names in s refer to. It fails only if the run of b is cancelled.
func Resolve(s *code.Script, b *budget.Budget) (*resolve.Names, *foil.Error) {
	return resolve.File(s.File, spellings(s.Dialect), b)
}

func spellings(d value.Dialect) resolve.Dialect {
	return resolve.Dialect{HasData: d.HasData(), IsRules: d == value.Rules}
}

// Outside returns the cell of a name that s does not define itself, or nil. It reports whether
// that is from env, and so is not predefined.
func Outside(s *code.Script, env code.Env, name string) (_ *value.Cell, isDefined bool) {
	cell, isDefined := env.Get(name)
	if !isDefined && !s.Covers(name) {
		cell = Predefined(s.Dialect, name)
	}
	return cell, isDefined
}

// Form returns the head of e if that is and, or or begin, and means the form. Otherwise it
// returns "". The function meaning tells what a name in s refers to.
func Form(s *code.Script, e *syntax.Call, meaning func(*syntax.Name) resolve.Meaning) string {
	head, ok := e.Func.(*syntax.Name)
	if !ok || library.Of(s.Dialect).Role(head.Text) != library.Form || meaning(head).IsBound() || s.Covers(head.Text) {
		return ""
	}
	return head.Text
}

// Results returns the parts of an if, let, cond or match whose value may become that of the whole.
func Results(e syntax.Expr) []syntax.Expr {
	switch e := e.(type) {
	case *syntax.Op:
		if e.Head.Text == "if" {
			return e.Args[1:]
		}
	case *syntax.Let:
		return []syntax.Expr{e.Body}
	case *syntax.Cond:
		return e.Results
	case *syntax.Match:
		return e.Results
	}
	return nil
}
