package lsp

import (
	"example.com/foil/internal/tooling/assist"
	"example.com/foil/internal/tooling/outline"
)

func (d *document) completion(offset int, p params) []completionItem {
	typed, choices := d.Complete(offset)
	replaced := d.lines.textRange(typed)
	// A dot calls for the keys of a path. Elsewhere it is an operator, and calls for nothing.
	onlyKeys := p.Context.TriggerCharacter != ""
	items := []completionItem{}
	for _, c := range choices {
		if c.IsKey || !onlyKeys {
			items = append(items, completionItem{c.Text, kinds[c.Kind].completion, c.Detail, markdown(c.Doc), textEdit{replaced, c.Text}})
		}
	}
	return items
}

func (d *document) hover(offset int, _ params) *hover {
	word, text := d.Hover(offset)
	if text == "" {
		return nil
	}
	return &hover{markdown(text), d.lines.textRange(word)}
}

func (d *document) definition(offset int, _ params) *location {
	_, definition := d.Outline().Meaning(offset)
	if definition == nil {
		return nil
	}
	return &location{d.uri, d.lines.textRange(definition.At)}
}

// symbols leaves out what is nested very deep, since readers of JSON limit its depth.
func (d *document) symbols() []*documentSymbol {
	const deepest = 50
	o := d.Outline()
	root := &documentSymbol{Children: []*documentSymbol{}}
	symbols := map[*outline.Definition]*documentSymbol{nil: root}
	for _, definition := range o.Definitions {
		parent := symbols[definition.Parent]
		if !definition.Listed || parent == nil || parent.depth == deepest {
			continue
		}
		symbol := &documentSymbol{
			Name: definition.Name, Detail: assist.Summary(o.Source(definition.Header)), Kind: kinds[definition.Kind].symbol,
			Range: d.lines.textRange(definition.Whole), SelectionRange: d.lines.textRange(definition.At), depth: parent.depth + 1,
		}
		symbols[definition] = symbol
		parent.Children = append(parent.Children, symbol)
	}
	return root.Children
}

// formatting changes nothing in a script that does not parse; its diagnostics say why.
func (d *document) formatting() []textEdit {
	formatted, ok := d.Formatted()
	if !ok || formatted == d.Text() {
		return []textEdit{}
	}
	return []textEdit{{d.lines.textRange(outline.Span{End: len(d.Text())}), formatted}}
}
