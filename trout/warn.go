package trout

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/trout/internal/hint"
	"example.com/foil/trout/syntax"
)

// This file warns of what is legal, but is probably a mistake.

// warn tells the host of a likely mistake, after the output that came before it.
func (m *machine) warn(at *diag.Span, warning *foil.Error) {
	if m.in.Warn != nil {
		m.check(at, m.output.flush())
		m.check(at, new(gofunc.Guard).Warn(&m.budget, m.in.Warn, at.Place(warning)))
	}
}

// warnOfNoInput explains why a program that seems to need no input has printed nothing.
func (m *machine) warnOfNoInput(at *diag.Span) {
	if m.code.lastInput < 0 && m.input.line == 0 {
		m.warn(at, diag.Hint(diag.New(foil.ErrInput, "nothing is printed: each print needs a line of input, and there is none"),
			"give the program a line for each line that it is to print; blank ones will do, as in: yes '' | foil run FILE"))
	}
}

// warnOfSource tells in.Warn of the likely mistakes in p.
func (in *Interpreter) warnOfSource(p *Program, b *budget.Budget) *foil.Error {
	if in.Warn == nil || p.warnings == nil {
		return nil
	}
	for _, kept := range diag.Errors(p.warnings.Err()) {
		warning := *kept // the host may change what it is given
		if err := new(gofunc.Guard).Warn(b, in.Warn, &warning); err != nil {
			return diag.At(warning.Pos, "").Place(err)
		}
	}
	return nil
}

// increments returns a warning for each x++ that ends a line, and each ++x that is a
// statement. Both are legal, as two signs in a row, but neither changes x.
func increments(file *syntax.File) *diag.List {
	if text := file.At.Source.Text; !strings.Contains(text, "++") && !strings.Contains(text, "--") {
		return nil
	}
	warnings := new(diag.List)
	warn := func(at foil.Pos, op, effect string) {
		warning := diag.At(at, op+op).Errorf(foil.ErrSyntax, "%s is read as two signs, %s", op+op, effect)
		warnings.Add(diag.Hint(warning, hint.Increment))
	}
	foil.Walk(file, func(n foil.Node) bool {
		switch n := n.(type) {
		case *syntax.Print:
			if outer, ok := n.X.(*syntax.Unary); ok && isVariableRead(secondSign(outer.At, outer.Op, outer.X)) {
				warn(outer.At, outer.Op, "so the variable is printed unchanged")
			}
		case *syntax.Chain:
			for _, link := range n.Links {
				if x := secondSign(link.At, link.Op, link.X); x != nil && x.Pos().Line > link.At.Line {
					warn(link.At, link.Op, "so the expression goes on in the next line")
				}
			}
		}
		return !warnings.Full()
	})
	return warnings
}

func isVariableRead(e syntax.Expr) bool { return shapeOf(e) == unset }

// secondSign returns the operand of the sign that e starts with, if that directly follows
// the same sign op at pos. Otherwise it returns nil.
func secondSign(pos foil.Pos, op string, e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Chain:
		return secondSign(pos, op, e.First)
	case *syntax.Unary:
		if e.Op == op && e.At.Line == pos.Line && e.At.Col == pos.Col+1 {
			return e.X
		}
	}
	return nil
}
