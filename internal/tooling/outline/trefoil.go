package outline

import (
	"slices"
	"strings"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// Trefoil outlines a script in Trefoil v2.
func Trefoil(text string) *Outline { return readTrefoil(newOutline(text, scan.Trefoil), false) }

// Extended outlines a script in the Extended dialect, which adds quoted text and paths.
func Extended(text string) *Outline { return readTrefoil(scanExtended(text), false) }

// Rules outlines a script in the Rules dialect, which adds let* and the patterns null and (list …) to those.
func Rules(text string) *Outline { return readTrefoil(scanExtended(text), true) }

// scanExtended takes a word that starts with a quote for quoted text. It is a symbol such
// as 'a, or text that is still being typed.
func scanExtended(text string) *Outline {
	o := newOutline(text, scan.Extended)
	for i, t := range o.tokens {
		if first := text[t.Start]; first == '\'' || first == '"' {
			o.tokens[i].kind = quoted
		}
	}
	o.hasPaths = true
	return o
}

// A trefoilReader goes through the forms in source order.
type trefoilReader struct {
	*Outline
	isRules        bool
	hasListPattern bool // list at the head of a pattern is no name
}

func readTrefoil(o *Outline, isRules bool) *Outline {
	forms := o.forms()
	declaresList := func(f *form) bool { return f.item(0).symbol == "struct" && f.item(1).symbol == "list" }
	r := trefoilReader{Outline: o, isRules: isRules, hasListPattern: isRules && !slices.ContainsFunc(forms, declaresList)}
	for _, f := range forms {
		switch head, target := f.item(0).symbol, f.item(1); {
		case head == "define" && target.isWord:
			r.variable(f)
		case head == "define" && target.item(0).isWord:
			r.function(f)
		case head == "struct" && target.isWord:
			r.record(f)
		default:
			r.expressions(f)
		}
	}
	return o
}

// variable reads (define name value).
func (r trefoilReader) variable(f *form) {
	d := r.define(Definition{
		At: f.item(1).Span, Header: f.Span, Whole: f.Span, Scope: r.below(f), Listed: true, Alias: aliasOf(f.item(2)),
	})
	if f.item(2).item(0).symbol == "lambda" {
		d.Kind = Function
	}
	r.expressions(f.from(2)...)
}

// below returns the script after the top-level form f.
func (r trefoilReader) below(f *form) Span { return Span{f.limit + 1, len(r.Text)} }

// function reads (define (name parameters…) body).
func (r trefoilReader) function(f *form) {
	header := f.item(1)
	r.define(Definition{
		Kind: Function, At: header.item(0).Span, Header: header.Span, Whole: f.Span, Scope: Span{header.End, len(r.Text)}, Listed: true, early: true,
	})
	for _, parameter := range header.from(1) {
		r.local(parameter, header.Span, f.after(header), Alias{})
	}
	r.expressions(f.from(2)...)
}

// record reads (struct name fields…).
func (r trefoilReader) record(f *form) {
	name := f.item(1)
	d := r.define(Definition{Kind: Struct, At: name.Span, Header: f.Span, Whole: f.Span, Scope: r.below(f), Listed: true, early: true})
	r.define(Definition{Name: name.symbol + "?", Kind: Function, At: name.Span, Header: f.Span, Whole: f.Span, Scope: d.Scope, early: true})
	for _, field := range f.from(2) {
		// Clipped, or else a long name with many fields would take memory out of all proportion.
		accessor := diag.Clip(name.symbol) + "-" + field.symbol
		if field.isWord {
			r.define(Definition{Name: accessor, Kind: Field, At: field.Span, Header: f.Span, Whole: field.Span, Scope: d.Scope, Listed: true, Parent: d, early: true})
		}
	}
}

func (r trefoilReader) local(name *form, header, scope Span, alias Alias) {
	if name.isWord {
		r.define(Definition{At: name.Span, Header: header, Whole: name.Span, Scope: scope, Alias: alias})
	}
}

func aliasOf(value *form) Alias {
	if !value.isWord {
		return Alias{}
	}
	return Alias{Path: value.Span}
}

func (r trefoilReader) expressions(forms ...*form) {
	for _, f := range forms {
		if f.isWord {
			r.uses = append(r.uses, use{Span: f.Span})
		} else if len(f.items) > 0 {
			r.list(f)
		}
	}
}

func (r trefoilReader) list(f *form) {
	switch head := f.item(0).symbol; {
	case head == "let", head == "let*" && r.isRules:
		r.let(f)
	case head == "lambda":
		r.lambda(f, Alias{})
	case head == "match":
		r.match(f)
	case head == "cond":
		for _, clause := range f.from(1) {
			r.expressions(clause.items...)
		}
	case isTrefoilKeyword(head):
		r.expressions(f.from(1)...)
	case f.item(1).item(0).symbol == "lambda" && takesEachItem(head):
		r.expressions(f.item(0))
		r.lambda(f.item(1), Alias{Path: aliasOf(f.item(2)).Path, Item: true})
		r.expressions(f.from(2)...)
	default:
		r.expressions(f.items...)
	}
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

func (r trefoilReader) lambda(f *form, alias Alias) {
	parameters := f.item(1)
	for _, parameter := range parameters.items {
		r.local(parameter, Span{f.item(0).Start, parameters.End}, f.after(parameters), alias)
	}
	r.expressions(f.from(2)...)
}

func (r trefoilReader) let(f *form) {
	definitions := f.item(1)
	for _, pair := range definitions.items {
		scope := Span{definitions.limit + 1, f.limit}
		if strings.HasSuffix(f.item(0).symbol, "*") {
			scope.Start = pair.limit + 1
		}
		r.local(pair.item(0), pair.Span, scope, aliasOf(pair.item(1)))
		r.expressions(pair.from(1)...)
	}
	r.expressions(f.from(2)...)
}

func (r trefoilReader) match(f *form) {
	r.expressions(f.item(1))
	for _, clause := range f.from(2) {
		pattern := clause.item(0)
		r.pattern(pattern, pattern.Span, clause.after(pattern))
		r.expressions(clause.from(1)...)
	}
}

func (r trefoilReader) pattern(p *form, header, scope Span) {
	head := p.item(0)
	isKeyword := head.symbol == "cons" || head.symbol == "list" && r.hasListPattern
	if head.isWord && !isKeyword {
		r.expressions(head)
	}
	for _, item := range p.from(1) {
		r.pattern(item, header, scope)
	}
	if p.isWord && r.bindsInPattern(p.symbol) {
		r.local(p, header, scope, Alias{})
	}
}

func (r trefoilReader) bindsInPattern(symbol string) bool {
	switch symbol {
	case "_", "true", "false", "nil":
		return false
	case "null":
		return !r.isRules
	}
	return !source.IsDigits(strings.TrimPrefix(symbol, "-")) && !source.IsTextOrDecimal(symbol)
}
