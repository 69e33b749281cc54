package syntax

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// The methods of foil.Node, which documents them.

func (n *File) Pos() foil.Pos       { return n.At }
func (n *Number) Pos() foil.Pos     { return n.At }
func (n *String) Pos() foil.Pos     { return n.At }
func (n *Word) Pos() foil.Pos       { return n.At }
func (n *Block) Pos() foil.Pos      { return n.At }
func (n *Group) Pos() foil.Pos      { return n.At }
func (n *Vector) Pos() foil.Pos     { return n.At }
func (n *Definition) Pos() foil.Pos { return n.At }

func (n *Number) String() string     { return text(n) }
func (n *String) String() string     { return text(n) }
func (n *Word) String() string       { return text(n) }
func (n *Block) String() string      { return text(n) }
func (n *Group) String() string      { return text(n) }
func (n *Vector) String() string     { return text(n) }
func (n *Definition) String() string { return text(n) }

func (n *File) Children() []foil.Node       { return source.Nodes(nil, n.Items...) }
func (n *Number) Children() []foil.Node     { return nil }
func (n *String) Children() []foil.Node     { return nil }
func (n *Word) Children() []foil.Node       { return nil }
func (n *Block) Children() []foil.Node      { return source.Nodes(nil, n.Items...) }
func (n *Group) Children() []foil.Node      { return source.Nodes(nil, n.Items...) }
func (n *Vector) Children() []foil.Node     { return source.Nodes(nil, n.Items...) }
func (n *Definition) Children() []foil.Node { return source.Nodes([]foil.Node{n.Name}, n.Items...) }
