package outline

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/syntax"
)

// A looseTree is a syntax tree of a Trefoil script that may be half typed, for the resolver.
// It has every name, and the forms that define names, whatever parts they lack. Every other
// list is an Op. A position has an offset for its column.
type looseTree struct {
	syntax.File
	isRules bool

	// spans has the text of each binding, the room that there is for each body, and for the name
	// of a function or a local the code that tells a reader what it is.
	spans   map[foil.Node]Span
	below   map[foil.Node]int // where the script goes on after each binding
	aliases map[*syntax.Name]Alias
}

func newLooseTree(forms []*form, isRules bool) *looseTree {
	t := &looseTree{isRules: isRules, spans: map[foil.Node]Span{}, below: map[foil.Node]int{}, aliases: map[*syntax.Name]Alias{}}
	for _, f := range forms {
		b := t.binding(f)
		if _, isExpr := b.(syntax.Expr); !isExpr {
			t.spans[b], t.below[b] = f.Span, f.limit+1
		}
		t.Bindings = append(t.Bindings, b)
	}
	return t
}

// nameOf returns the name that f is. Its text is empty if f is no word.
func nameOf(f *form) *syntax.Name {
	name := &syntax.Name{At: foil.Pos{Line: 1, Col: f.Start}}
	if f.isWord {
		name.Text = f.symbol
	}
	return name
}

func spanOf(name *syntax.Name) Span { return Span{name.At.Col, name.At.Col + len(name.Text)} }

// define returns the name that f defines.
func (t *looseTree) define(f *form, header Span, alias Alias) *syntax.Name {
	name := nameOf(f)
	t.spans[name], t.aliases[name] = header, alias
	return name
}

// defineEach is define for those of the forms that are words.
func (t *looseTree) defineEach(forms []*form, header Span, alias Alias) (names []*syntax.Name) {
	for _, f := range forms {
		if f.isWord {
			names = append(names, t.define(f, header, alias))
		}
	}
	return names
}

func aliasOf(value *form) Alias {
	if !value.isWord {
		return Alias{}
	}
	return Alias{Path: value.Span}
}

func (t *looseTree) binding(f *form) syntax.Binding {
	switch head, target := f.item(0).symbol, f.item(1); {
	case head == "define" && target.isWord:
		return &syntax.Define{Name: t.define(target, f.Span, aliasOf(f.item(2))), Value: t.all(f.from(2))}
	case head == "define" && target.item(0).isWord:
		return &syntax.Function{
			Name: t.define(target.item(0), target.Span, Alias{}), Params: t.defineEach(target.from(1), target.Span, Alias{}),
			Body: t.body(f.from(2), f.after(target)),
		}
	case head == "struct" && target.isWord:
		return &syntax.Struct{Name: nameOf(target), Fields: t.defineEach(f.from(2), f.Span, Alias{})}
	}
	return t.expr(f)
}

func definesLambda(define *syntax.Define) bool {
	values := define.Value.(*syntax.Op).Args
	if len(values) == 0 {
		return false
	}
	_, isLambda := values[0].(*syntax.Lambda)
	return isLambda
}

// all returns one expression that has those of all the forms.
func (t *looseTree) all(forms []*form) *syntax.Op {
	op := new(syntax.Op)
	for _, f := range forms {
		op.Args = append(op.Args, t.expr(f))
	}
	return op
}

// body is all for forms that are the scope of some name, and may fill the room.
func (t *looseTree) body(forms []*form, room Span) syntax.Expr {
	body := t.all(forms)
	t.spans[body] = room
	return body
}

func (t *looseTree) expr(f *form) syntax.Expr {
	switch head := f.item(0).symbol; {
	case f.isWord:
		return nameOf(f)
	case head == "let", head == "let*" && t.isRules:
		return t.let(f)
	case head == "lambda":
		return t.lambda(f, Alias{})
	case head == "match":
		return t.match(f)
	case head == "cond":
		cond := new(syntax.Op)
		for _, clause := range f.from(1) {
			cond.Args = append(cond.Args, t.all(clause.items))
		}
		return cond
	case isTrefoilKeyword(head):
		return t.all(f.from(1))
	case f.item(1).item(0).symbol == "lambda" && takesEachItem(head):
		eachItem := Alias{Path: aliasOf(f.item(2)).Path, Item: true}
		return &syntax.Op{Args: []syntax.Expr{t.expr(f.item(0)), t.lambda(f.item(1), eachItem), t.all(f.from(2))}}
	}
	return t.all(f.items)
}

// isTrefoilKeyword reports whether a form with this head means the same whatever the script defines.
func isTrefoilKeyword(head string) bool {
	switch head {
	case "+", "-", "*", "=", "if", "cons", "nil?", "cons?", "car", "cdr", "print", "define", "test", "struct":
		return true
	}
	return false
}

// takesEachItem reports whether (function f list) calls f with the items of the list.
func takesEachItem(function string) bool {
	switch function {
	case "map", "filter", "any?", "all?", "find", "count", "group":
		return true
	}
	return false
}

func (t *looseTree) lambda(f *form, alias Alias) syntax.Expr {
	parameters := f.item(1)
	header := Span{f.item(0).Start, parameters.End}
	return &syntax.Lambda{Params: t.defineEach(parameters.items, header, alias), Body: t.body(f.from(2), f.after(parameters))}
}

func (t *looseTree) let(f *form) syntax.Expr {
	definitions := f.item(1)
	let := &syntax.Let{Sequential: f.item(0).symbol == "let*"}
	for _, pair := range definitions.items {
		if len(pair.items) > 0 {
			let.Names = append(let.Names, t.define(pair.item(0), pair.Span, aliasOf(pair.item(1))))
			let.Values = append(let.Values, t.body(pair.from(1), pair.Span))
		}
	}
	let.Body = t.body(f.from(2), Span{definitions.limit + 1, f.limit})
	return let
}

func (t *looseTree) match(f *form) syntax.Expr {
	match := &syntax.Match{Subject: t.expr(f.item(1))}
	for _, clause := range f.from(2) {
		pattern := clause.item(0)
		match.Patterns = append(match.Patterns, t.pattern(pattern, pattern.Span))
		match.Results = append(match.Results, t.body(clause.from(1), clause.after(pattern)))
	}
	return match
}

func (t *looseTree) pattern(p *form, header Span) syntax.Pattern {
	if p.isWord && t.isNameInPattern(p.symbol) {
		return t.define(p, header, Alias{})
	}
	compound := &syntax.Compound{Head: nameOf(p.item(0))}
	if compound.Head.Text == "" {
		compound.Head.Text = "cons" // which refers to nothing
	}
	for _, item := range p.from(1) {
		compound.Items = append(compound.Items, t.pattern(item, header))
	}
	return compound
}

func (t *looseTree) isNameInPattern(symbol string) bool {
	switch symbol {
	case "true", "false", "nil":
		return false
	case "null":
		return !t.isRules
	}
	return !source.IsDigits(strings.TrimPrefix(symbol, "-")) && !source.IsTextOrDecimal(symbol)
}
