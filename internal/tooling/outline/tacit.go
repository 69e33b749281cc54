package outline

import (
	"example.com/foil/internal/scan"
)

// Tacit outlines a script in Tacit. A word can be used from its own body onwards.
func Tacit(text string) *Outline {
	o := newOutline(text, scan.Tacit)
	var open *Definition
	for i, t := range o.tokens {
		switch {
		case o.textAt(i) == ":":
			open = nil
		case t.kind == word && o.textAt(i-1) == ":":
			open = o.define(Definition{
				Kind: Function, At: t.Span, Whole: o.tokens[i-1].Span, Scope: Span{t.End, len(text)}, Listed: true,
			})
		case t.kind == word:
			o.uses = append(o.uses, use{Span: t.Span})
		}
		if open != nil {
			open.Whole.End = t.End
			open.Header = open.Whole
		}
		if o.textAt(i) == ";" {
			open = nil
		}
	}
	return o
}
