package syntax

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// Pos returns where the node starts.
func (n *File) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Number) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *String) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Word) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Block) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Group) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Vector) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Definition) Pos() foil.Pos { return n.At }

// String returns the node as source.
func (n *Number) String() string { return text(n) }

// String returns the node as source.
func (n *String) String() string { return text(n) }

// String returns the node as source.
func (n *Word) String() string { return text(n) }

// String returns the node as source.
func (n *Block) String() string { return text(n) }

// String returns the node as source.
func (n *Group) String() string { return text(n) }

// String returns the node as source.
func (n *Vector) String() string { return text(n) }

// String returns the node as source.
func (n *Definition) String() string { return text(n) }

// Children returns the nodes directly below, in source order.
func (n *File) Children() []foil.Node { return source.Nodes(nil, n.Items...) }

// Children returns nil.
func (n *Number) Children() []foil.Node { return nil }

// Children returns nil.
func (n *String) Children() []foil.Node { return nil }

// Children returns nil.
func (n *Word) Children() []foil.Node { return nil }

// Children returns the nodes directly below, in source order.
func (n *Block) Children() []foil.Node { return source.Nodes(nil, n.Items...) }

// Children returns the nodes directly below, in source order.
func (n *Group) Children() []foil.Node { return source.Nodes(nil, n.Items...) }

// Children returns the nodes directly below, in source order.
func (n *Vector) Children() []foil.Node { return source.Nodes(nil, n.Items...) }

// Children returns the nodes directly below, in source order.
func (n *Definition) Children() []foil.Node { return source.Nodes([]foil.Node{n.Name}, n.Items...) }
