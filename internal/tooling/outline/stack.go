package outline

import "strings"

// Trefoil1 outlines a script in Trefoil v1, which defines no names.
func Trefoil1(text string) *Outline {
	return scan(text, func(rest string) (tokenKind, int) {
		if rest[0] == ';' {
			return comment, wordSize(rest, "")
		}
		return word, wordSize(rest, "")
	})
}

// Tacit outlines a script in Tacit. A word can be used from its own body onwards.
func Tacit(text string) *Outline {
	o := scan(text, tacitToken)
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

func tacitToken(rest string) (tokenKind, int) {
	const marks = "(){}[]:;"
	switch {
	case strings.HasPrefix(rest, "//"):
		return comment, lineSize(rest)
	case rest[0] == '"':
		return quoted, tacitStringSize(rest)
	case strings.IndexByte(marks, rest[0]) >= 0:
		return punctuation, 1
	}
	return word, wordSize(rest, marks)
}

// tacitStringSize lets a string that is never closed end with its line.
func tacitStringSize(rest string) int {
	for i := 1; i < len(rest); i++ {
		switch rest[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return lineSize(rest)
}
