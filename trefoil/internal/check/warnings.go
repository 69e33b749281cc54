package check

import (
	"cmp"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/hint"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file warns of code that gives an answer, but likely not the one meant.

// rulesDialect names the dialect in which such code means what it seems to, or is refused.
const rulesDialect = "the Rules dialect (.trefoilr, or --lang trefoil-rules)"

// warnOfDivision warns of the predefined / with a decimal literal as an operand.
func (c *checker) warnOfDivision(e *syntax.Call) {
	head, ok := e.Func.(*syntax.Name)
	if !ok || head.Text != "/" || c.dialect != value.Extended {
		return
	}
	if fn := c.callee(head); fn == nil || fn.Builtin == nil || fn.Op != code.OpDiv {
		return
	}
	for _, arg := range e.Args {
		if c.isDecimal(arg) {
			warning := code.Span(e).Errorf(foil.ErrType, "/ divides integers and drops the remainder, even with the operand %s; %s divides truly",
				diag.Clip(arg.String()), rulesDialect)
			c.warn(diag.Hint(warning, "(div a b places) keeps the fraction"))
			return
		}
	}
}

func (c *checker) isDecimal(e syntax.Expr) bool {
	name, ok := e.(*syntax.Name)
	return ok && name.Text[0] != '"' && c.meaning(name).Origin == resolve.Literal
}

// warnOfKeyword warns if a function that is defined at a place has the name of a keyword.
func (c *checker) warnOfKeyword(at *syntax.Name, name string) {
	if library.Of(c.dialect).Role(name) == library.Keyword {
		warning := code.Span(at).Errorf(foil.ErrName, "%s is a keyword, so (%[1]s …) will not call this function", name)
		c.warn(diag.Hint(warning, "give the function another name"))
	}
}

// warnOfQuotes warns of a symbol that looks like text in single quotes, or like an item
// of a list with commas.
func (c *checker) warnOfQuotes(e *syntax.Literal) {
	text, isSymbol := strings.CutPrefix(e.Text, "'")
	if !isSymbol || !strings.ContainsAny(text, "',") {
		return
	}
	extra := "a further quote"
	if !strings.Contains(text, "'") {
		extra = "a comma"
	}
	warning := code.Span(e).Errorf(foil.ErrSyntax, "the symbol %s holds %s, so it is the text %s; %s refuses this",
		diag.Clip(e.Text), extra, diag.Quote(text), rulesDialect)
	c.warn(diag.Hint(warning, "text is written in double quotes, as in "+diag.Quote(strings.TrimRight(text, "',"))))
}

// checkStray looks at a binding that is not the last. In Rules, input.age > 18 is three of
// them, and gives 18. A typed rule is refused for that.
func (c *checker) checkStray(b syntax.Binding) {
	name, ok := b.(*syntax.Name)
	if !ok || c.dialect != value.Rules || c.callee(name) == nil {
		return
	}
	err := code.Span(name).Errorf(foil.ErrType, "the function %s stands alone, so it is not called", diag.Clip(name.Text))
	err.Hint = "a call is written in parentheses, with the function first"
	if c.maySearch() {
		err.Hint = cmp.Or(hint.ForLine(name.At, c.dialect), err.Hint)
	}
	if c.isRule {
		c.fail(err)
	} else {
		c.warn(err)
	}
}
