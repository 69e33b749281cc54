package syntax

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// The methods of foil.Node, which documents them.

func (n *File) Pos() foil.Pos   { return n.At }
func (n *Func) Pos() foil.Pos   { return n.At }
func (n *Const) Pos() foil.Pos  { return n.At }
func (n *Formal) Pos() foil.Pos { return n.At }
func (n *Number) Pos() foil.Pos { return n.At }
func (n *Name) Pos() foil.Pos   { return n.At }
func (n *Call) Pos() foil.Pos   { return n.At }
func (n *Paren) Pos() foil.Pos  { return n.At }
func (n *Unary) Pos() foil.Pos  { return n.At }
func (n *Power) Pos() foil.Pos  { return n.At }
func (n *Chain) Pos() foil.Pos  { return n.At }

func (n *Func) String() string   { return text(n) }
func (n *Const) String() string  { return text(n) }
func (n *Formal) String() string { return text(n) }
func (n *Number) String() string { return text(n) }
func (n *Name) String() string   { return text(n) }
func (n *Call) String() string   { return text(n) }
func (n *Paren) String() string  { return text(n) }
func (n *Unary) String() string  { return text(n) }
func (n *Power) String() string  { return text(n) }
func (n *Chain) String() string  { return text(n) }

func (n *File) Children() []foil.Node   { return source.Nodes(nil, n.Decls...) }
func (n *Formal) Children() []foil.Node { return nil }
func (n *Number) Children() []foil.Node { return nil }
func (n *Name) Children() []foil.Node   { return nil }
func (n *Paren) Children() []foil.Node  { return []foil.Node{n.X} }
func (n *Unary) Children() []foil.Node  { return []foil.Node{n.X} }
func (n *Power) Children() []foil.Node  { return []foil.Node{n.Base, n.Exponent} }

func (n *Func) Children() []foil.Node {
	nodes := source.Nodes([]foil.Node{n.Name}, n.Formals...)
	nodes = source.Nodes(source.Nodes(nodes, n.Params...), n.Decls...)
	if n.Result != nil {
		nodes = append(nodes, n.Result)
	}
	return nodes
}

func (n *Const) Children() []foil.Node {
	return append(source.Nodes([]foil.Node{n.Name}, n.Decls...), n.Result)
}

func (n *Call) Children() []foil.Node {
	return source.Nodes(source.Nodes([]foil.Node{n.Name}, n.Funcs...), n.Args...)
}

func (n *Chain) Children() []foil.Node {
	nodes := []foil.Node{n.First}
	for _, link := range n.Links {
		nodes = append(nodes, link.X)
	}
	return nodes
}
