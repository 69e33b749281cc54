package hint

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/syntax"
)

// UnknownWord gives err a hint, if it is the binder's error for an unknown word of script.
func UnknownWord(err *foil.Error, script []syntax.Item, known code.Dictionary) {
	path := pathTo(script, err.Pos)
	if !err.Is(foil.ErrName) || len(path) == 0 {
		return
	}
	p := path[len(path)-1]
	name := p.wordNear(0)
	names := namesAt(path[0], known)
	err.Hint = cmp.Or(
		diag.Lookalike(name),
		definedLater(script, name),
		p.asPostfix(),
		asWritten(p),
		unspaced(name, names),
		habits.Suggest(name, names...),
	)
}

// namesAt returns the words that may be used in the top-level item at p: those that the
// script has defined by then, the known ones, and those that are built in.
func namesAt(p place, known code.Dictionary) []iter.Seq[string] {
	defined := map[string]bool{}
	for _, item := range p.items[:p.at+1] {
		if d, ok := item.(*syntax.Definition); ok {
			defined[d.Name.Text] = true
		}
	}
	return []iter.Seq[string]{maps.Keys(defined), known.Names(), library.Names()}
}

func definedLater(script []syntax.Item, name string) string {
	for _, item := range script {
		if d, ok := item.(*syntax.Definition); ok && d.Name.Text == name {
			return fmt.Sprintf("a word must be defined before it is used; move the definition at %d:%d above this", d.At.Line, d.At.Col)
		}
	}
	return ""
}

// asWritten returns a hint for the notations of other languages.
func asWritten(p place) string {
	name := p.wordNear(0)
	words, at := p.line()
	switch {
	case isNumeric(name) && strings.Contains(name, ","):
		return commaHint + "; " + numberHint
	case isNumeric(name) && !isStep(name):
		return numberHint
	case strings.HasSuffix(name, ","):
		return commaHint
	case name[0] == '\'':
		restOfLine := strings.Join(words[at:], " ")
		quoted, _, _ := strings.Cut(restOfLine[1:], "'")
		return "a string is written in double quotes: " + diag.Quote(quoted)
	case strings.HasPrefix(name, `."`):
		return `"." prints the string before it, as in "Hello" .`
	case name[0] == '#', strings.HasPrefix(name, "/*"), slices.Contains(words[at:], "--"):
		return commentHint
	case at == 0 && p.wordNear(1) == "=" && isLiteral(p.near(2)):
		return "Tacit has no variables, but a word can name a value, as in " + diag.Clip(": "+name+" "+p.near(2).String()+" ;")
	}
	return ""
}

// isNumeric reports whether name looks like a number in some notation.
func isNumeric(name string) bool {
	startsWithDigit := source.Digits(strings.TrimLeft(name, "+-.")) > 0
	return startsWithDigit && strings.Trim(name, "+-.eE0123456789,") == ""
}

// isStep reports whether name is one of Forth's words 1+ and 1-, or like them.
func isStep(name string) bool {
	start, last := name[:len(name)-1], name[len(name)-1:]
	return source.IsDigits(start) && strings.ContainsAny(last, "+-")
}

// unspaced returns a hint for a number or a word that has run together with an operator.
func unspaced(name string, names []iter.Seq[string]) string {
	start, last := name[:len(name)-1], name[len(name)-1:]
	if habits[name] != "" || !strings.ContainsAny(last, arithmetic+".<>=") {
		return ""
	}
	if source.IsDigits(start) || isAmong(start, names) {
		return "words are parted by spaces: " + diag.Clip(start) + " " + last
	}
	return ""
}

func isAmong(name string, names []iter.Seq[string]) bool {
	for _, some := range names {
		for other := range some {
			if other == name {
				return true
			}
		}
	}
	return false
}
