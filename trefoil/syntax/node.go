package syntax

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// Pos returns where the node starts.
func (n *File) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Define) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Function) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Struct) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Test) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Bad) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Literal) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Name) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Op) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Let) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Lambda) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Call) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Cond) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Match) Pos() foil.Pos { return n.At }

// Pos returns where the node starts.
func (n *Compound) Pos() foil.Pos { return n.At }

// String returns the node as source.
func (n *Define) String() string { return text(n) }

// String returns the node as source.
func (n *Function) String() string { return text(n) }

// String returns the node as source.
func (n *Struct) String() string { return text(n) }

// String returns the node as source.
func (n *Test) String() string { return text(n) }

// String returns the node as source.
func (n *Bad) String() string { return text(n) }

// String returns the node as source.
func (n *Literal) String() string { return text(n) }

// String returns the node as source.
func (n *Name) String() string { return text(n) }

// String returns the node as source.
func (n *Op) String() string { return text(n) }

// String returns the node as source.
func (n *Let) String() string { return text(n) }

// String returns the node as source.
func (n *Lambda) String() string { return text(n) }

// String returns the node as source.
func (n *Call) String() string { return text(n) }

// String returns the node as source.
func (n *Cond) String() string { return text(n) }

// String returns the node as source.
func (n *Match) String() string { return text(n) }

// String returns the node as source.
func (n *Compound) String() string { return text(n) }

// Children returns the nodes directly below, in source order.
func (n *File) Children() []foil.Node { return source.Nodes(nil, n.Bindings...) }

// Children returns the nodes directly below, in source order.
func (n *Define) Children() []foil.Node { return []foil.Node{n.Name, n.Value} }

// Children returns the nodes directly below, in source order.
func (n *Struct) Children() []foil.Node { return source.Nodes([]foil.Node{n.Name}, n.Fields...) }

// Children returns the nodes directly below, in source order.
func (n *Test) Children() []foil.Node { return []foil.Node{n.Expr} }

// Children returns nil.
func (n *Bad) Children() []foil.Node { return nil }

// Children returns nil.
func (n *Literal) Children() []foil.Node { return nil }

// Children returns nil.
func (n *Name) Children() []foil.Node { return nil }

// Children returns the nodes directly below, in source order.
func (n *Op) Children() []foil.Node { return source.Nodes(nil, n.Args...) }

// Children returns the nodes directly below, in source order.
func (n *Let) Children() []foil.Node { return append(interleave(nil, n.Names, n.Values), n.Body) }

// Children returns the nodes directly below, in source order.
func (n *Lambda) Children() []foil.Node { return append(source.Nodes(nil, n.Params...), n.Body) }

// Children returns the nodes directly below, in source order.
func (n *Call) Children() []foil.Node { return source.Nodes([]foil.Node{n.Func}, n.Args...) }

// Children returns the nodes directly below, in source order.
func (n *Cond) Children() []foil.Node { return interleave(nil, n.Tests, n.Results) }

// Children returns the nodes directly below, in source order.
func (n *Match) Children() []foil.Node {
	return interleave([]foil.Node{n.Subject}, n.Patterns, n.Results)
}

// Children returns the nodes directly below, in source order.
func (n *Compound) Children() []foil.Node { return source.Nodes([]foil.Node{n.Head}, n.Items...) }

// Children returns the nodes directly below, in source order.
func (n *Function) Children() []foil.Node {
	return append(source.Nodes([]foil.Node{n.Name}, n.Params...), n.Body)
}

func interleave[N foil.Node](list []foil.Node, firsts []N, seconds []Expr) []foil.Node {
	for i, first := range firsts {
		list = append(list, first, seconds[i])
	}
	return list
}
