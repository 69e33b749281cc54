package hint

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil/internal/diag"
	"example.com/foil/sexpr"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
)

// A writer turns symbol trees in the notation of other languages into Trefoil. So
// max(a, 2) * 3 > b becomes (> (* (max a 2) 3) b).
type writer struct {
	dialect value.Dialect
	needed  value.Dialect // by the names that it has written
}

// infix lists the operators that other languages put between operands, from the loosest.
var infix = [][]string{
	{"or"}, {"and"}, {"=", "!=", "<", ">", "<=", ">=", "in", "contains?", "starts-with?", "ends-with?", "matches?"},
	{"default"}, {"+", "-"}, {"*", "/", "mod"}, {"pow"},
}

// ours returns Trefoil's name for word, which may be word itself.
func ours(word string) string { return cmp.Or(renamed[strings.ToLower(word)], word) }

// levelOf returns the index in infix of the operator word, or -1.
func levelOf(word string) int {
	if word == "add" || word == "rem" || word == "power" || word == "default" || word == "member" {
		return -1 // likelier to be a variable
	}
	return slices.IndexFunc(infix, func(level []string) bool { return slices.Contains(level, ours(word)) })
}

func isOperator(word string) bool { return levelOf(word) >= 0 }

// advice returns the hint that offers code for a reason, or nothing if the code is long.
func (w *writer) advice(reason, code string) string {
	if len(code) > 2*diag.MaxQuoted {
		return reason
	}
	hint := "write " + code
	if reason != "" {
		hint = reason + ": " + hint
	}
	return hint + w.proviso()
}

// proviso returns the end of a hint whose code needs another dialect, and otherwise nothing.
func (w *writer) proviso() string {
	if w.needed <= w.dialect {
		return ""
	}
	return ", which " + needs(w.needed)
}

func (w *writer) call(name string, operands ...string) string {
	w.needed = max(w.needed, firstWith(name))
	return "(" + strings.Join(append([]string{name}, operands...), " ") + ")"
}

// isCallee reports whether items[i] is a name with a bracket right after it, as in f(x).
func isCallee(items []*sexpr.Node, i int) bool {
	if i < 0 || i+1 >= len(items) || items[i].IsList() || !items[i+1].IsList() {
		return false
	}
	name, bracket := items[i], items[i+1].At
	first, _ := utf8.DecodeRuneInString(name.Symbol)
	touches := bracket.Line == name.At.Line && bracket.Col == name.At.Col+utf8.RuneCountInString(name.Symbol)
	return touches && unicode.IsLetter(first) && !strings.HasSuffix(name.Symbol, ",")
}

// operands returns the items as code, with each f(x) turned into one call.
func (w *writer) operands(items []*sexpr.Node) (code []string) {
	for i := 0; i < len(items); i++ {
		switch item := items[i]; {
		case isCallee(items, i):
			code = append(code, w.callOf(item.Symbol, w.terms(items[i+1].List)))
			i++
		case item.IsList():
			code = append(code, w.list(item.List))
		case item.Symbol[0] == '"':
			code = append(code, strings.TrimSuffix(item.Symbol, ","))
		default:
			for part := range strings.FieldsFuncSeq(item.Symbol, func(r rune) bool { return r == ',' }) {
				code = append(code, requoted(part))
			}
		}
	}
	return code
}

// requoted returns symbol, with double quotes if it is 'text' in single ones.
func requoted(symbol string) string {
	if len(symbol) > 1 && symbol[0] == '\'' && strings.HasSuffix(symbol, "'") {
		return diag.Quote(symbol[1 : len(symbol)-1])
	}
	return symbol
}

// callOf returns the call of a function, or of a method such as name.startsWith.
func (w *writer) callOf(callee string, operands []string) string {
	if receiver, method, ok := cutMethod(callee); ok {
		return w.call(method, append([]string{receiver}, operands...)...)
	}
	return w.call(ours(callee), operands...)
}

// cutMethod splits a path whose last step stands for a function that takes the rest first.
func cutMethod(path string) (receiver, function string, ok bool) {
	dot := strings.LastIndexByte(path, '.')
	if dot <= 0 || ours(path) != path {
		return "", "", false
	}
	function = ours(path[dot+1:])
	takesItFirst := func(f *library.Function) bool {
		return f.Name == function && len(f.Operands) > 0 && f.Operands[0].Kinds != value.KindFunction && f.Name != "join"
	}
	return path[:dot], function, slices.ContainsFunc(library.Of(value.Rules).Functions, takesItFirst)
}

// list returns the items of a list as code.
func (w *writer) list(items []*sexpr.Node) string {
	if w.isFormula(items) {
		return w.terms(items)[0]
	}
	if len(items) == 0 {
		return "()"
	}
	return "(" + strings.Join(append(w.operands(items[:1]), w.operands(items[1:])...), " ") + ")"
}

// isFormula reports whether items are operands with an operator between each two.
func (w *writer) isFormula(items []*sexpr.Node) bool {
	words := shallow(items)
	for i, word := range words {
		if isOperator(word) != (i%2 == 1) {
			return false
		}
	}
	return len(words) >= 3 && len(words)%2 == 1 && library.Of(w.dialect).Role(words[0]) != library.Callable
}

// shallow returns a word for each operand and operator among items, without looking into lists.
func shallow(items []*sexpr.Node) (words []string) {
	for i, item := range items {
		if !isCallee(items, i) {
			words = append(words, item.Symbol)
		}
	}
	return words
}

// terms is like operands, but also turns each stretch with operators into one call.
func (w *writer) terms(items []*sexpr.Node) (code []string) {
	for rest := w.operands(items); len(rest) > 0; {
		end := 1
		for end+1 < len(rest) && !isOperator(rest[0]) && isOperator(rest[end]) && !isOperator(rest[end+1]) {
			end += 2
		}
		code, rest = append(code, w.formula(rest[:end])), rest[end:]
	}
	return code
}

// formula returns the call for operands with an operator between each two.
func (w *writer) formula(words []string) string {
	if len(words) == 1 {
		return words[0]
	}
	loosest := 1
	for i := 3; i < len(words); i += 2 {
		level, least := levelOf(words[i]), levelOf(words[loosest])
		if level < least || level == least && ours(words[i]) != "pow" { // which groups from the right
			loosest = i
		}
	}
	left, name, right := words[:loosest], ours(words[loosest]), w.formula(words[loosest+1:])
	for i := len(left) - 2; i > 0 && levelOf(name) == levelOf("<"); i -= 2 {
		if levelOf(left[i]) == levelOf(name) { // a chain, such as 1 < x < 9
			return w.call("and", w.formula(left), w.formula(words[i+1:]))
		}
	}
	if name == "in" {
		return w.call("contains?", right, w.formula(left))
	}
	return w.call(name, w.formula(left), right)
}
