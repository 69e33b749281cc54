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

// This file makes the hints for unknown words. Where it can, a hint shows the script's
// own code as it should have been written.

// ForName returns a hint if err is that for an unknown word of script, given the known words.
func ForName(err *foil.Error, script []syntax.Item, known code.Dictionary) string {
	if !err.Is(foil.ErrName) {
		return ""
	}
	path := pathTo(script, err.Pos)
	p := path[len(path)-1]
	name := p.wordNear(0)
	names := namesAt(path[0], known)
	return cmp.Or(diag.Lookalike(name), definedLater(script, name), p.asPostfix(), asWritten(p), unspaced(name, names),
		habits.Suggest(name, names...))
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
		quoted, _, _ := strings.Cut(strings.Join(words[at:], " ")[1:], "'")
		return "a string is written in double quotes: " + diag.Quote(quoted)
	case strings.HasPrefix(name, `."`):
		return `"." prints the string before it, as in "Hello" .`
	case name[0] == '#', strings.HasPrefix(name, "/*"), slices.Contains(words[at:], "--"):
		return commentHint
	case p.wordNear(1) == "=" && p.at+2 < len(p.items) && isLiteral(p.near(2)) && at == 0:
		return "Tacit has no variables, but a word can name a value, as in " + diag.Clip(": "+name+" "+p.near(2).String()+" ;")
	}
	return ""
}

func isNumeric(name string) bool {
	return strings.Trim(name, "+-.eE0123456789,") == "" && source.Digits(strings.TrimLeft(name, "+-.")) > 0
}

// isStep reports whether name is one of Forth's words 1+ and 1-, or like them.
func isStep(name string) bool {
	return source.IsDigits(name[:len(name)-1]) && strings.ContainsAny(name[len(name)-1:], "+-")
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
