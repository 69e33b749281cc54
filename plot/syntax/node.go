package syntax

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// Pos returns where the node starts.
func (n *File) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Func) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Const) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Formal) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Number) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Name) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Call) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Paren) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Unary) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Power) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Chain) Pos() foil.Pos { return n.At }

// String returns the node as source.
func (n *Func) String() string { return text(n) }

// String returns the node as source.
func (n *Const) String() string { return text(n) }

// String returns the node as source.
func (n *Formal) String() string { return text(n) }

// String returns the node as source.
func (n *Number) String() string { return text(n) }

// String returns the node as source.
func (n *Name) String() string { return text(n) }

// String returns the node as source.
func (n *Call) String() string { return text(n) }

// String returns the node as source.
func (n *Paren) String() string { return text(n) }

// String returns the node as source.
func (n *Unary) String() string { return text(n) }

// String returns the node as source.
func (n *Power) String() string { return text(n) }

// String returns the node as source.
func (n *Chain) String() string { return text(n) }

// Children returns the nodes directly below, in source order.
func (n *File) Children() []foil.Node { return source.Nodes(nil, n.Decls...) }

// Children returns nil.
func (n *Formal) Children() []foil.Node { return nil }

// Children returns nil.
func (n *Number) Children() []foil.Node { return nil }

// Children returns nil.
func (n *Name) Children() []foil.Node { return nil }

// Children returns the nodes directly below, in source order.
func (n *Paren) Children() []foil.Node { return []foil.Node{n.X} }

// Children returns the nodes directly below, in source order.
func (n *Unary) Children() []foil.Node { return []foil.Node{n.X} }

// Children returns the nodes directly below, in source order.
func (n *Power) Children() []foil.Node { return []foil.Node{n.Base, n.Exponent} }

// Children returns the nodes directly below, in source order.
func (n *Func) Children() []foil.Node {
	nodes := source.Nodes([]foil.Node{n.Name}, n.Formals...)
	nodes = source.Nodes(source.Nodes(nodes, n.Params...), n.Decls...)
	if n.Result != nil {
		nodes = append(nodes, n.Result)
	}
	return nodes
}

// Children returns the nodes directly below, in source order.
func (n *Const) Children() []foil.Node {
	return append(source.Nodes([]foil.Node{n.Name}, n.Decls...), n.Result)
}

// Children returns the nodes directly below, in source order.
func (n *Call) Children() []foil.Node {
	return source.Nodes(source.Nodes([]foil.Node{n.Name}, n.Funcs...), n.Args...)
}

// Children returns the nodes directly below, in source order.
func (n *Chain) Children() []foil.Node {
	nodes := []foil.Node{n.First}
	for _, link := range n.Links {
		nodes = append(nodes, link.X)
	}
	return nodes
}
