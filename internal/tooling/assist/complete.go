package assist

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/outline"
)

// A Choice is something that could be typed.
type Choice struct {
	Text   string
	Kind   outline.Kind
	IsKey  bool   // it continues a path
	Detail string // one short line
	Doc    string // Markdown, or empty
}

// Complete returns the part of a word that has been typed before offset, and what could
// take its place. It is for the editor to narrow those down by what was typed.
func (d *Document) Complete(offset int) (outline.Span, []Choice) {
	o := d.Outline()
	typed, ok := o.Typed(offset)
	if !ok {
		return typed, nil
	}
	word := o.Source(typed)
	if _, keys := o.Path(word); len(keys) > 0 {
		dot := strings.LastIndexByte(word, '.')
		values := d.valuesAt(strings.TrimSuffix(word[:dot], "?"), typed.Start)
		return outline.Span{Start: typed.Start + dot + 1, End: offset}, keyChoices(values)
	}
	return typed, d.nameChoices(offset)
}

// nameChoices lists the script's own names before the predefined ones, which they cover.
func (d *Document) nameChoices(offset int) (choices []Choice) {
	seen := map[string]bool{}
	add := func(c Choice) {
		if !seen[c.Text] {
			seen[c.Text] = true
			choices = append(choices, c)
		}
	}
	addDefinitions := func(o *outline.Outline, definitions []*outline.Definition) {
		for _, definition := range definitions {
			add(Choice{Text: definition.Name, Kind: definition.Kind, Detail: Summary(o.Source(definition.Header))})
		}
	}
	addDefinitions(d.Outline(), d.Outline().Visible(offset))
	addDefinitions(d.remembered())
	if input := d.language.Input; input != "" {
		add(Choice{Text: input, Kind: outline.Variable, Detail: "the rule's input"})
	}
	for _, b := range d.language.Builtins() {
		if d.isWord(b.Name) {
			add(Choice{Text: b.Name, Kind: outline.Function, Detail: strings.TrimSpace(b.Usage), Doc: d.describeBuiltin(b)})
		}
	}
	return choices
}

// isWord reports whether name is spelled as a word of the language, and not as punctuation.
func (d *Document) isWord(name string) bool {
	typed, ok := d.language.Outline(name).Typed(len(name))
	return ok && typed.Start == 0
}

// keyChoices returns the keys that any of the values has, if they can be written in a path.
func keyChoices(values []value) (choices []Choice) {
	examples := map[string]json.RawMessage{}
	for _, v := range slices.Backward(values) {
		maps.Copy(examples, v.fields())
		if items := v.items(); len(items) > 0 {
			examples["0"] = items[0]
		}
	}
	for _, key := range slices.Sorted(maps.Keys(examples)) {
		if key != "" && !strings.ContainsAny(key, ".,;()") && !strings.ContainsFunc(key, unicode.IsSpace) {
			choices = append(choices, Choice{Text: key, Kind: outline.Field, IsKey: true, Detail: Summary(string(examples[key]))})
		}
	}
	return choices
}

// Summary returns the start of some code, on one line.
func Summary(code string) string {
	return diag.Clip(strings.Join(strings.Fields(excerpt(code)), " "))
}
