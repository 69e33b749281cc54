package syntax

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// The methods of foil.Node, which documents them.

func (n *File) Pos() foil.Pos     { return n.At }
func (n *Print) Pos() foil.Pos    { return n.At }
func (n *Assign) Pos() foil.Pos   { return n.At }
func (n *If) Pos() foil.Pos       { return n.At }
func (n *Break) Pos() foil.Pos    { return n.At }
func (n *Int) Pos() foil.Pos      { return n.At }
func (n *Bool) Pos() foil.Pos     { return n.At }
func (n *Name) Pos() foil.Pos     { return n.At }
func (n *Index) Pos() foil.Pos    { return n.At }
func (n *Slot) Pos() foil.Pos     { return n.At }
func (n *Paren) Pos() foil.Pos    { return n.At }
func (n *Unary) Pos() foil.Pos    { return n.At }
func (n *Iterator) Pos() foil.Pos { return n.At }
func (n *Chain) Pos() foil.Pos    { return n.At }

func (n *Print) String() string    { return text(n) }
func (n *Assign) String() string   { return text(n) }
func (n *If) String() string       { return text(n) }
func (n *Break) String() string    { return text(n) }
func (n *Int) String() string      { return text(n) }
func (n *Bool) String() string     { return text(n) }
func (n *Name) String() string     { return text(n) }
func (n *Index) String() string    { return text(n) }
func (n *Slot) String() string     { return text(n) }
func (n *Paren) String() string    { return text(n) }
func (n *Unary) String() string    { return text(n) }
func (n *Iterator) String() string { return text(n) }
func (n *Chain) String() string    { return text(n) }

func (n *File) Children() []foil.Node     { return source.Nodes(nil, n.Body...) }
func (n *Print) Children() []foil.Node    { return []foil.Node{n.X} }
func (n *Assign) Children() []foil.Node   { return []foil.Node{n.Target, n.Value} }
func (n *If) Children() []foil.Node       { return []foil.Node{n.Cond, n.Then} }
func (n *Break) Children() []foil.Node    { return nil }
func (n *Int) Children() []foil.Node      { return nil }
func (n *Bool) Children() []foil.Node     { return nil }
func (n *Name) Children() []foil.Node     { return nil }
func (n *Index) Children() []foil.Node    { return []foil.Node{n.X} }
func (n *Slot) Children() []foil.Node     { return []foil.Node{n.X} }
func (n *Paren) Children() []foil.Node    { return []foil.Node{n.X} }
func (n *Unary) Children() []foil.Node    { return []foil.Node{n.X} }
func (n *Iterator) Children() []foil.Node { return source.Nodes([]foil.Node{n.Source}, n.Body...) }

func (n *Chain) Children() []foil.Node {
	nodes := []foil.Node{n.First}
	for _, link := range n.Links {
		nodes = append(nodes, link.X)
	}
	return nodes
}
