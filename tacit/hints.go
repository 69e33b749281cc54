package tacit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/postfix"
	"example.com/foil/internal/source"
	"example.com/foil/tacit/syntax"
)

// This file makes the hints for unknown words. Where it can, a hint shows the script's
// own code as it should have been written.

// arithmetic are the operators that a hint may rewrite.
const arithmetic = "+-*/^"

// A place is an item among its neighbours.
type place struct {
	items []syntax.Item
	at    int
}

// near returns the item that is so many after p's, or nil.
func (p place) near(distance int) syntax.Item {
	if i := p.at + distance; 0 <= i && i < len(p.items) {
		return p.items[i]
	}
	return nil
}

// wordNear is like near, but returns the text of a word, or else "".
func (p place) wordNear(distance int) string {
	if word, ok := p.near(distance).(*syntax.Word); ok {
		return word.Text
	}
	return ""
}

// line returns the nearest items on p's line as source, and the index of p's among them.
func (p place) line() (words []string, at int) {
	const reach = 16
	for distance := -reach; distance <= reach; distance++ {
		if distance == 0 {
			at = len(words)
		}
		if item := p.near(distance); item != nil && item.Pos().Line == p.near(0).Pos().Line {
			words = append(words, item.String())
		}
	}
	return words, at
}

// asPostfix returns a hint if p is part of arithmetic as it is written at school.
func (p place) asPostfix() string {
	words, at := p.line()
	return postfix.Hint(words, at, arithmetic)
}

// hint returns the hint for the unknown word at p.
func (c *binder) hint(p place) string {
	name := p.wordNear(0)
	return cmp.Or(diag.Lookalike(name), c.definedLater(name), p.asPostfix(), asWritten(p), c.unspaced(name),
		habits.Suggest(name, maps.Keys(c.defined), c.known.Names(), maps.Keys(builtinIndex)))
}

func (c *binder) definedLater(name string) string {
	for _, item := range c.script {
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
func (c *binder) unspaced(name string) string {
	if habits[name] != "" {
		return ""
	}
	start, last := name[:len(name)-1], name[len(name)-1:]
	_, isBuiltin := builtinIndex[start]
	if strings.ContainsAny(last, arithmetic+".<>=") && (isBuiltin || source.IsDigits(start) || c.lookup(start) != nil) {
		return "words are parted by spaces: " + diag.Clip(start) + " " + last
	}
	return ""
}

func isLiteral(item syntax.Item) bool {
	switch item.(type) {
	case *syntax.Number, *syntax.String, *syntax.Vector, *syntax.Block:
		return true
	}
	return false
}
