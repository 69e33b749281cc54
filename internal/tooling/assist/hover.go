package assist

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/tooling/outline"
)

// Hover returns the word at offset and a description of it in Markdown, which is empty
// if there is nothing to say.
func (d *Document) Hover(offset int) (outline.Span, string) {
	o := d.Outline()
	word, definition := o.Meaning(offset)
	text := o.Source(word)
	if text == "" {
		return word, ""
	}
	// Of a path, only the part up to the key under the cursor is asked about.
	path := word
	if dot := strings.IndexByte(o.Text[offset:word.End], '.'); dot >= 0 {
		path.End = offset + dot
	}
	if values := d.valuesAt(strings.TrimSuffix(o.Source(path), "?"), word.Start); len(values) > 0 {
		return path, describeValues(values)
	}
	if definition != nil {
		return word, d.describeDefinition(o, definition)
	}
	old, remembered := d.remembered()
	for _, definition := range remembered {
		if definition.Name == text {
			return word, d.describeDefinition(old, definition)
		}
	}
	var parts []string
	for _, b := range d.language.BuiltinsNamed(text) {
		parts = append(parts, d.describeBuiltin(b))
	}
	return word, strings.Join(parts, "\n\n---\n\n")
}

// describeDefinition shows the code that defines a name, under the comment that stands above it.
func (d *Document) describeDefinition(o *outline.Outline, definition *outline.Definition) string {
	return codeBlock(d.language.Name, strings.TrimSpace(o.Comment(definition)+"\n"+excerpt(o.Source(definition.Header))))
}

func (d *Document) describeBuiltin(b foil.Builtin) string {
	return strings.Join([]string{
		codeBlock(d.language.Name, strings.TrimSpace(b.Usage)), plain(b.Doc),
		"For example,", codeBlock(d.language.Name, b.Example), "gives", codeBlock("", b.Result),
	}, "\n\n")
}

func describeValues(values []value) string {
	const shown = 3
	var parts []string
	for _, v := range values[:min(len(values), shown)] {
		parts = append(parts, "In "+plain(v.file)+":", codeBlock("json", excerpt(string(v.json))))
	}
	return strings.Join(parts, "\n\n")
}

// excerpt returns the first few lines of code.
func excerpt(code string) string {
	const mostLines, mostCharacters = 8, 500
	lines, characters := 1, 0
	for i, r := range code {
		characters++
		if r == '\n' {
			lines++
		}
		if lines > mostLines || characters > mostCharacters {
			return code[:i] + " …"
		}
	}
	return code
}

// codeBlock puts code between fences that nothing in it can close.
func codeBlock(language, code string) string {
	fence := strings.Repeat("`", 3+strings.Count(code, "``")*2)
	return fence + language + "\n" + code + "\n" + fence
}

// plain escapes the characters that Markdown would take for markup inside a sentence.
func plain(text string) string {
	var b strings.Builder
	for _, r := range text {
		if strings.ContainsRune("\\`*_<[", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
