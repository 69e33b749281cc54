package syntax

import (
	"cmp"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/sexpr"
	"example.com/foil/trefoil/internal/mistake"
)

// This file holds what the Rules dialect reads differently.

// arithmetic parses + - or *, which outside Rules take two operands.
func (p *parser) arithmetic(n *sexpr.Node) Expr {
	switch {
	case !p.rules:
		return p.op(n, 2)
	case n.Head() == "-" && len(n.Args()) == 0:
		panic(p.miscounted(n, "at least 1 argument"))
	}
	return p.op(n, len(n.Args()))
}

// isMistakenName reports whether symbol shows a habit of other languages that Extended
// would take for a name or a symbol.
func isMistakenName(symbol string) bool {
	return symbol[0] == '\'' || strings.Contains(symbol, ",") && !source.IsTextOrDecimal(symbol)
}

func mistakenName(n *sexpr.Node) *foil.Error {
	if n.Symbol[0] == '\'' {
		text := cmp.Or(strings.Trim(n.Symbol, "',"), "NL")
		err := malformed(n, "a name cannot start with a single quote: text is written in double quotes")
		if n.Symbol == "'" {
			return diag.Hint(err, "to build a list, use list, as in (list 1 2)")
		}
		return diag.Hint(err, "write "+diag.Quote(text))
	}
	err := malformed(n, "a name cannot hold a comma, as %s does", diag.Clip(n.Symbol))
	if whole, fraction, _ := strings.Cut(source.Unsigned(n.Symbol), ","); source.IsDigits(whole) && source.IsDigits(fraction) {
		return diag.Hint(err, "a number has a decimal point and no commas, as in 1250.5, and spaces part the items of a list")
	}
	return diag.Hint(err, "spaces part the items of a list, as in (list 1 2)")
}

// refusePath fails if a name in a pattern is spelt as a path.
func refusePath(name *Name) {
	if _, isPath := source.PathRoot(name.Text, true); isPath {
		panic(mistake.PathInPattern(name.At, name.Text))
	}
}

// refuseClauseAfter fails if previous is a name, which leaves nothing for a further clause.
// Nobody takes _ for a value, so that gets only a warning, from the checker.
func refuseClauseAfter(previous Pattern) {
	if name, ok := previous.(*Name); ok && name.Text != "_" {
		panic(mistake.NameNotLast(name.At, name.Text))
	}
}
