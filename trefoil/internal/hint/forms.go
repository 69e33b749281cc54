package hint

import (
	"slices"
	"strings"

	"example.com/foil/internal/source"
	"example.com/foil/sexpr"
	"example.com/foil/trefoil/internal/value"
)

// This file holds the hint for each kind of mistake. Each function returns nothing unless
// it is fairly sure of what was meant.

// forNotation is for the head of a list that is a formula, or the brackets of f(x).
func (w *writer) forNotation(head *spot) string {
	list := head.outer
	hasComma := slices.ContainsFunc(head.items, func(n *sexpr.Node) bool { return strings.HasSuffix(n.Symbol, ",") })
	mayBeSound := list.isHeadsNeighbour() && !hasComma && (len(head.items) > 1 || len(list.items) > 2)
	switch {
	case isCallee(list.items, list.index-1) && !mayBeSound:
		return w.advice(nameInside, w.operands(list.items[list.index-1 : list.index+1])[0])
	case w.isFormula(head.items):
		return w.advice(operatorFirst, w.list(head.items))
	}
	return ""
}

// forCall is for a list whose head is no function.
func (w *writer) forCall(head *spot) string {
	if hint := w.forNotation(head); hint != "" {
		return hint
	}
	if len(head.items) == 1 {
		return w.advice("brackets always make a call, and never only group", strings.Join(w.operands(head.items), ""))
	}
	if isData(head.node()) && w.dialect.HasData() && !slices.ContainsFunc(shallow(head.items), isOperator) {
		return w.advice("for a list of these", w.call("list", w.operands(head.items)...))
	}
	return ""
}

// forHead is for a list of Trefoil v2 whose head is no keyword.
func (w *writer) forHead(head *spot) string {
	name := head.node().Symbol
	switch hint := w.forNotation(head); {
	case hint != "":
		return hint
	case isData(head.node()) && len(head.items) > 1:
		return forSpelling("[", w.dialect)
	case isData(head.node()):
		return w.forCall(head)
	case firstWith(name) == value.Extended:
		return "" // as the parser has said
	}
	return habits[w.dialect][strings.ToLower(name)]
}

func isData(n *sexpr.Node) bool {
	return !n.IsList() && (source.IsDigits(source.Unsigned(n.Symbol)) || source.IsTextOrDecimal(n.Symbol))
}

// forOperands is for a list with the wrong number of operands.
func (w *writer) forOperands(items []*sexpr.Node) string {
	head := items[0].Symbol
	isFiller := func(n *sexpr.Node) bool {
		return head == "if" && (n.Symbol == "then" || n.Symbol == "else") || head == "define" && n.Symbol == "=" && n == items[min(2, len(items)-1)]
	}
	operands := w.terms(slices.DeleteFunc(slices.Clone(items[1:]), isFiller))
	keywordArity := map[string]int{"if": 3, "define": 2, "let": 2, "lambda": 2, "test": 1, "print": 1, "+": 2, "-": 2, "*": 2, "=": 2, "cons": 2}
	switch want := keywordArity[head]; {
	case len(operands) == want && want != len(items)-1:
		return w.advice("", w.call(head, operands...))
	case head == "if" && len(operands) == 2:
		return "an if always has both results, as in (if condition a b)"
	case head == "-" && len(operands) == 1:
		return w.advice("", w.call("-", "0", operands[0]))
	case len(operands) > 2 && slices.Contains([]string{"+", "-", "*"}, head):
		nested := operands[0]
		for _, operand := range operands[1:] {
			nested = w.call(head, nested, operand)
		}
		return w.advice("", nested)
	case len(operands) > 2 && w.dialect.HasData() && (head == "lambda" || head == "let" || head == "let*" || head == "define") && items[1].IsList():
		return w.advice("a body is one expression, and begin makes one of several", w.call(head, operands[0], w.call("begin", operands[1:]...)))
	case head == "define" && w.dialect.HasData() && len(items) == 4 && !items[1].IsList() && isParameters(items[2]):
		header := w.call(items[1].Symbol, w.operands(items[2].List)...)
		return w.advice("the name of a function goes inside the brackets, before its parameters", w.call(head, append([]string{header}, w.operands(items[3:])...)...))
	case head == "round" && len(operands) == 1:
		return w.advice("", w.call(head, operands[0], "0"))
	case len(operands) > 2 && slices.Contains([]string{"<", ">", "<=", ">="}, head) && w.dialect == value.Extended:
		return "a chain of comparisons " + needs(value.Rules)
	}
	return ""
}

// isParameters reports whether n is a list that could name the parameters of a function.
func isParameters(n *sexpr.Node) bool {
	isNoName := func(item *sexpr.Node) bool { return item.IsList() || !startsWithLetter(item.Symbol) }
	return n.IsList() && !slices.ContainsFunc(n.List, isNoName)
}

// forClause is for a malformed clause of let, cond or match.
func (w *writer) forClause(s *spot) string {
	switch n := s.node(); {
	case strings.HasPrefix(n.Symbol, "["), strings.HasPrefix(n.Head(), "["):
		return "square brackets mean nothing here: use round ones"
	case len(n.List) < 3 || s.index == 1 && s.items[0].Symbol != "cond":
		return ""
	case len(w.terms(n.List)) == 2:
		return w.advice(operatorFirst, "("+strings.Join(w.terms(n.List), " ")+")")
	case s.items[0].Symbol == "cond", s.items[0].Symbol == "match":
		return w.advice("a result is one expression, and begin makes one of several", w.call(n.List[0].String(), w.call("begin", w.operands(n.List[1:])...)))
	}
	return ""
}

// forName is for a name that is unbound or malformed. If it has a hint already, it is
// probably a misspelt function and not the first operand of a formula.
func (w *writer) forName(s *spot, hasHint bool) string {
	name := s.node().Symbol
	words := shallow(s.items)
	switch {
	case isCallee(s.items, s.index) && !s.isHead():
		return w.advice(nameInside, w.operands(s.items[s.index : s.index+2])[0])
	case w.dialect != value.Rules && strings.Contains(name, "?."):
		return "a path with ?. " + needs(value.Rules)
	case name == "'" && s.index+1 < len(s.items) && s.items[s.index+1].IsList():
		return w.advice("", w.call("list", w.operands(s.items[s.index+1].List)...))
	case s.outer == nil:
		return w.forLine(s.items)
	case isCallee(s.outer.items, s.outer.index-1) && (!s.outer.isHeadsNeighbour() || strings.Contains(name, ",")):
		return w.forNotation(s)
	case isOperator(name) && len(words) > 2 || s.isHead() && !hasHint:
		if w.isFormula(s.items) {
			return w.advice(operatorFirst, w.list(s.items))
		}
	}
	return ""
}

// isHeadsNeighbour reports whether s comes right after the head, where (f(g x)) is sound.
func (s *spot) isHeadsNeighbour() bool { return s.outer != nil && s.index == 1 }

// forLine is for trees on one line that are a formula or an assignment without brackets.
func (w *writer) forLine(items []*sexpr.Node) string {
	if len(items) > 3 && slices.Contains([]string{"let", "var", "const", "def", "define"}, items[0].Symbol) {
		items = items[1:]
	}
	if len(items) > 2 && !items[0].IsList() && (items[1].Symbol == "=" || items[1].Symbol == ":=") && !strings.Contains(items[0].Symbol, ".") {
		if terms := w.terms(items[2:]); len(terms) == 1 {
			return w.advice("to bind a name", w.call("define", items[0].Symbol, terms[0]))
		}
	}
	if w.isFormula(items) {
		return w.advice(operatorFirst, w.list(items))
	}
	return ""
}

// forPath is for a path that ends in a method of another language, such as items.length.
func (w *writer) forPath(s *spot) string {
	receiver, function, ok := cutMethod(s.node().Symbol)
	switch {
	case ok && isCallee(s.items, s.index):
		return w.advice("there are no methods", w.operands(s.items[s.index : s.index+2])[0])
	case ok && function == "length":
		return w.advice("", w.call(function, receiver))
	}
	return ""
}
