package hint

import (
	"cmp"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/postfix"
	"example.com/foil/tacit/internal/value"
	"example.com/foil/tacit/syntax"
)

// A place is an item among its neighbours.
type place struct {
	items []syntax.Item
	at    int
}

// pathTo returns the item at pos, after those that enclose it, or nil if there is none.
func pathTo(items []syntax.Item, pos foil.Pos) (path []place) {
	for len(items) > 0 && items[0].Pos().Source == pos.Source {
		after, found := slices.BinarySearchFunc(items, pos, func(item syntax.Item, pos foil.Pos) int {
			return cmp.Or(cmp.Compare(item.Pos().Line, pos.Line), cmp.Compare(item.Pos().Col, pos.Col))
		})
		switch {
		case found:
			return append(path, place{items, after})
		case after == 0:
			return nil
		}
		path = append(path, place{items, after - 1})
		items = contents(items[after-1])
	}
	return nil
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

// arithmetic are the operators that a hint may rewrite.
const arithmetic = "+-*/^"

// asPostfix returns a hint if p is part of arithmetic as it is written at school.
func (p place) asPostfix() string {
	words, at := p.line()
	if code := postfix.Code(words, at, arithmetic); code != "" {
		return postfix.Advice(code)
	}
	return ""
}

// literals returns up to n literals that stand next to p in one direction, nearest first.
func (p place) literals(direction, n int) (found []syntax.Item) {
	for distance := 1; distance <= n; distance++ {
		item := p.near(direction * distance)
		if !isLiteral(item) {
			break
		}
		found = append(found, item)
	}
	return found
}

// kindOf returns the kind of a literal, or none for any other item.
func kindOf(item syntax.Item) value.Kind {
	switch item.(type) {
	case *syntax.Number:
		return value.KindNumber
	case *syntax.String:
		return value.KindString
	case *syntax.Vector:
		return value.KindVector
	case *syntax.Block:
		return value.KindBlock
	}
	return 0
}

func isLiteral(item syntax.Item) bool { return kindOf(item) != 0 }

// contents returns the items inside a bracket or a definition, or nil for any other item.
func contents(item syntax.Item) []syntax.Item {
	switch n := item.(type) {
	case *syntax.Block:
		return n.Items
	case *syntax.Group:
		return n.Items
	case *syntax.Vector:
		return n.Items
	case *syntax.Definition:
		return n.Items
	}
	return nil
}
