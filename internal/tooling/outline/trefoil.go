package outline

import (
	"example.com/foil/internal/budget"
	"example.com/foil/internal/resolve"
	"example.com/foil/internal/scan"
	"example.com/foil/trefoil/syntax"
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

// readTrefoil gives o the definitions and the uses that the resolver finds.
func readTrefoil(o *Outline, isRules bool) *Outline {
	tree := newLooseTree(o.forms(), isRules)
	dialect := resolve.Dialect{HasData: o.hasPaths, IsRules: isRules}
	names, _ := resolve.File(&tree.File, dialect, budget.Standalone(0)) // only a context could stop it
	outlined := map[*resolve.Definition]*Definition{}
	for _, d := range names.Definitions {
		if d.Name.Text == "" {
			continue
		}
		outlined[d] = o.define(tree.describe(d, len(o.Text)))
		if d.Kind == resolve.Accessor {
			outlined[d].Parent = outlined[names.Definition(d.Form.(*syntax.Struct).Name)]
		}
	}
	for name := range names.Uses() {
		o.uses = append(o.uses, use{Span: spanOf(name), means: outlined[names.Meaning(name, resolve.NothingOutside).Definition]})
	}
	return o
}

// describe returns d in the terms of an outline, for a script of the given size.
func (t *looseTree) describe(d *resolve.Definition, size int) Definition {
	whole := t.spans[d.Form]
	described := Definition{
		Name: d.Text, At: spanOf(d.Name), Header: whole, Whole: whole, Scope: t.scopeOf(d, size), Alias: t.aliases[d.Name],
		Listed: d.Kind != resolve.Local && d.Kind != resolve.Predicate, early: d.Kind != resolve.Local && d.Kind != resolve.Variable,
	}
	switch d.Kind {
	case resolve.Local:
		described.Header, described.Whole = t.spans[d.Name], described.At
	case resolve.Variable:
		if definesLambda(d.Form.(*syntax.Define)) {
			described.Kind = Function
		}
	case resolve.Function:
		described.Kind, described.Header = Function, t.spans[d.Name]
	case resolve.Constructor:
		described.Kind = Struct
	case resolve.Predicate:
		described.Kind = Function
	case resolve.Accessor:
		described.Kind, described.Whole = Field, described.At
	}
	return described
}

func (t *looseTree) scopeOf(d *resolve.Definition, size int) Span {
	scope := Span{t.below[d.Form], size}
	if d.First != nil {
		scope.Start = t.spans[d.First].Start
	}
	if d.Last != nil {
		scope.End = t.spans[d.Last].End
	}
	return scope
}
