package syntax

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// Pos returns where the node starts.
func (n *File) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Print) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Assign) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *If) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Break) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Int) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Bool) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Name) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Index) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Slot) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Paren) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Unary) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Iterator) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Chain) Pos() foil.Pos { return n.At }

// String returns the node as source.
func (n *Print) String() string { return text(n) }

// String returns the node as source.
func (n *Assign) String() string { return text(n) }

// String returns the node as source.
func (n *If) String() string { return text(n) }

// String returns the node as source.
func (n *Break) String() string { return text(n) }

// String returns the node as source.
func (n *Int) String() string { return text(n) }

// String returns the node as source.
func (n *Bool) String() string { return text(n) }

// String returns the node as source.
func (n *Name) String() string { return text(n) }

// String returns the node as source.
func (n *Index) String() string { return text(n) }

// String returns the node as source.
func (n *Slot) String() string { return text(n) }

// String returns the node as source.
func (n *Paren) String() string { return text(n) }

// String returns the node as source.
func (n *Unary) String() string { return text(n) }

// String returns the node as source.
func (n *Iterator) String() string { return text(n) }

// String returns the node as source.
func (n *Chain) String() string { return text(n) }

// Children returns the nodes directly below, in source order.
func (n *File) Children() []foil.Node { return source.Nodes(nil, n.Body...) }

// Children returns the nodes directly below, in source order.
func (n *Print) Children() []foil.Node { return []foil.Node{n.X} }

// Children returns the nodes directly below, in source order.
func (n *Assign) Children() []foil.Node { return []foil.Node{n.Target, n.Value} }

// Children returns the nodes directly below, in source order.
func (n *If) Children() []foil.Node { return []foil.Node{n.Cond, n.Then} }

// Children returns nil.
func (n *Break) Children() []foil.Node { return nil }

// Children returns nil.
func (n *Int) Children() []foil.Node { return nil }

// Children returns nil.
func (n *Bool) Children() []foil.Node { return nil }

// Children returns nil.
func (n *Name) Children() []foil.Node { return nil }

// Children returns the nodes directly below, in source order.
func (n *Index) Children() []foil.Node { return []foil.Node{n.X} }

// Children returns the nodes directly below, in source order.
func (n *Slot) Children() []foil.Node { return []foil.Node{n.X} }

// Children returns the nodes directly below, in source order.
func (n *Paren) Children() []foil.Node { return []foil.Node{n.X} }

// Children returns the nodes directly below, in source order.
func (n *Unary) Children() []foil.Node { return []foil.Node{n.X} }

// Children returns the nodes directly below, in source order.
func (n *Iterator) Children() []foil.Node { return source.Nodes([]foil.Node{n.Source}, n.Body...) }

// Children returns the nodes directly below, in source order.
func (n *Chain) Children() []foil.Node {
	nodes := []foil.Node{n.First}
	for _, link := range n.Links {
		nodes = append(nodes, link.X)
	}
	return nodes
}
