// Package sexpr reads and prints parenthesized symbol trees.
//
// A tree is a symbol or a list of trees in parentheses. A symbol is any run of
// characters other than whitespace, parentheses and semicolons. A semicolon
// starts a comment that runs to the end of the line. Symbols have no meaning
// here: numbers and keywords are for the caller to recognize, so the package
// suits any Lisp-like notation.
//
// Use [Parse] for a whole text, or a [Reader] for one tree at a time. Text may
// be UTF-8 or UTF-16, with any line endings.
package sexpr

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/stack"
)

// A Node is a symbol or a list. It is a [foil.Node].
type Node struct {
	At     foil.Pos // of the symbol or the opening parenthesis
	Symbol string   // empty for a list
	List   []*Node  // the items of a list
}

// IsList reports whether n is a list, which may be empty.
func (n *Node) IsList() bool { return n.Symbol == "" }

// Head returns the first item of a list if that is a symbol, and otherwise "".
func (n *Node) Head() string {
	if len(n.List) == 0 {
		return ""
	}
	return n.List[0].Symbol
}

// Args returns the items after the head, or nil if n has no head.
func (n *Node) Args() []*Node {
	if n.Head() == "" {
		return nil
	}
	return n.List[1:]
}

// Pos returns where n starts.
func (n *Node) Pos() foil.Pos { return n.At }

// Children returns the items of a list.
func (n *Node) Children() []foil.Node { return source.Nodes(nil, n.List...) }

// String returns n on one line, as text that parses to the same tree.
func (n *Node) String() string {
	var b strings.Builder
	var open stack.Stack[[]*Node] // the unwritten items of each enclosing list
	for rest, first := []*Node{n}, true; ; {
		if len(rest) == 0 {
			var ok bool
			rest, ok = open.Pop()
			if !ok {
				return b.String()
			}
			b.WriteByte(')')
			first = false
			continue
		}
		if !first {
			b.WriteByte(' ')
		}
		item := rest[0]
		rest, first = rest[1:], item.IsList()
		if item.IsList() {
			b.WriteByte('(')
			open.Push(rest)
			rest = item.List
		} else {
			b.WriteString(item.Symbol)
		}
	}
}
