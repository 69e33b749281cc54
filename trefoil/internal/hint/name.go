package hint

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/ordered"
	"example.com/foil/internal/source"
	"example.com/foil/sexpr"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

// ForUnbound returns what to do about an unbound name, given the top-level names and the others in scope.
func ForUnbound(name string, d value.Dialect, globals ordered.Map[*value.Cell], inScope iter.Seq[string]) string {
	_, isDefined := globals.Get(name)
	switch role := library.Of(d).Role(name); {
	case isDefined:
		return "it was defined after this function, which sees only a later function, not a later variable"
	case role == library.Keyword, role == library.Form:
		return name + " is an operator, not a value: it works only at the head of a list"
	case d.HasData() && name[0] == '"':
		return `text ends on its line, before a space or a bracket, and has the escapes of JSON, such as \n and \\`
	}
	return forUnknown(name, d, inScope, globals.Names())
}

// forUnknown is ForUnbound for a name that means nothing anywhere.
func forUnknown(name string, d value.Dialect, bound ...iter.Seq[string]) string {
	if hint := diag.Lookalike(name); hint != "" {
		return hint
	}
	if hint := forFormula(name, d, bound); hint != "" {
		return hint
	}
	hint := habits[d].Suggest(name, append(slices.Clip(bound), library.Of(d).Names())...)
	if hint == habits[d][strings.ToLower(name)] && hint != "" {
		// The word may as well be a slip for one of the script's own.
		return joined(diag.Suggest(name, bound...), hint)
	}
	return joined(forSpelling(name, d), hint)
}

// forFormula returns the hint for a name such as n-1 or x>5, whose operands are all known.
func forFormula(name string, d value.Dialect, bound []iter.Seq[string]) string {
	const operatorChars, mostParts = "+-*/%^<>=!&|", 9
	if len(name) > diag.MaxQuoted {
		return ""
	}
	isOperator := func(r rune) bool { return strings.ContainsRune(operatorChars, r) }
	operands := strings.FieldsFunc(name, isOperator)
	operators := strings.FieldsFunc(name, func(r rune) bool { return !isOperator(r) })
	isUnknown := func(operand string) bool { return !isKnown(operand, bound) }
	if len(operators) == 0 || len(operands) == 0 || len(operands) > mostParts || slices.ContainsFunc(operands, isUnknown) {
		return ""
	}
	w := writer{dialect: d}
	switch {
	case name == "-"+operands[0]:
		return "write (- 0 " + operands[0] + ")"
	case name == "!"+operands[0]:
		return w.advice("", w.call("not", operands[0]))
	case len(operands) != len(operators)+1:
		return ""
	}
	items := []*sexpr.Node{{Symbol: operands[0]}}
	for i, operator := range operators {
		items = append(items, &sexpr.Node{Symbol: operator}, &sexpr.Node{Symbol: operands[i+1]})
	}
	if terms := w.terms(items); len(terms) == 1 {
		return w.advice("the operator comes first, with spaces after it and between its operands", terms[0])
	}
	return ""
}

// isKnown reports whether word is a number or text, or is bound, or is a path from what is.
func isKnown(word string, bound []iter.Seq[string]) bool {
	if source.IsDigits(word) || source.IsTextOrDecimal(word) {
		return true
	}
	root, _, _ := strings.Cut(word, ".")
	for _, names := range bound {
		for name := range names {
			if name == root {
				return true
			}
		}
	}
	return false
}

// forSpelling returns the hint for a name that is a value or a comment in another notation.
func forSpelling(name string, d value.Dialect) string {
	w := writer{dialect: d}
	indexed, index, _ := strings.Cut(name, "[")
	switch {
	case name[0] == '[' && d == value.V2:
		return "a list is built from pairs, as in (cons 1 (cons 2 nil))"
	case name[0] == '[', name[len(name)-1] == ']' && index == "":
		return "square brackets mean nothing here: a list is written (list 1 2 3)"
	case strings.HasSuffix(index, "]") && strings.Count(index, "]") == 1:
		return w.advice("", w.call("get", indexed, strings.TrimSuffix(index, "]")))
	case name[0] == '{':
		return w.advice("curly brackets mean nothing here", w.call("dict", `"a" 1 "b" 2`))
	case name[0] == '#', strings.HasPrefix(name, "//"), strings.HasPrefix(name, "/*"):
		return habits[d]["#"]
	case strings.HasSuffix(name, ","):
		return "spaces part the operands, without commas"
	case d == value.V2 && (name[0] == '"' || name[0] == '\'' || source.IsTextOrDecimal(name)):
		return "Trefoil v2 has no text and no decimals; that " + needs(value.Extended)
	case name[0] == '.' && source.IsDigits(name[1:]) && d.HasData():
		return "write 0" + name
	case name[0] == '.' && d.HasData() && startsWithLetter(name[1:]):
		key, _, _ := strings.Cut(name[1:], ".")
		return "a path starts with a name, such as a lambda's parameter; for any other value, write " + w.call("get", "v", `"`+key+`"`)
	case hasExponent(name):
		return "a number is written out in full, without an exponent"
	}
	return ""
}

func startsWithLetter(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsLetter(first)
}

// hasExponent reports whether name is a number such as 1e3 or 2.5E-4.
func hasExponent(name string) bool {
	digits, exponent, _ := strings.Cut(strings.ToLower(name), "e")
	return source.IsDigits(strings.Replace(source.Unsigned(digits), ".", "", 1)) && source.IsDigits(source.Unsigned(exponent))
}
