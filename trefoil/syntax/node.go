package syntax

import (
	"example.com/foil"
	"example.com/foil/internal/source"
)

// The methods of foil.Node, which documents them.

func (n *File) Pos() foil.Pos     { return n.At }
func (n *Define) Pos() foil.Pos   { return n.At }
func (n *Function) Pos() foil.Pos { return n.At }
func (n *Struct) Pos() foil.Pos   { return n.At }
func (n *Test) Pos() foil.Pos     { return n.At }
func (n *Bad) Pos() foil.Pos      { return n.At }
func (n *Literal) Pos() foil.Pos  { return n.At }
func (n *Name) Pos() foil.Pos     { return n.At }
func (n *Op) Pos() foil.Pos       { return n.At }
func (n *Let) Pos() foil.Pos      { return n.At }
func (n *Lambda) Pos() foil.Pos   { return n.At }
func (n *Call) Pos() foil.Pos     { return n.At }
func (n *Cond) Pos() foil.Pos     { return n.At }
func (n *Match) Pos() foil.Pos    { return n.At }
func (n *Compound) Pos() foil.Pos { return n.At }

func (n *Define) String() string   { return text(n) }
func (n *Function) String() string { return text(n) }
func (n *Struct) String() string   { return text(n) }
func (n *Test) String() string     { return text(n) }
func (n *Bad) String() string      { return text(n) }
func (n *Literal) String() string  { return text(n) }
func (n *Name) String() string     { return text(n) }
func (n *Op) String() string       { return text(n) }
func (n *Let) String() string      { return text(n) }
func (n *Lambda) String() string   { return text(n) }
func (n *Call) String() string     { return text(n) }
func (n *Cond) String() string     { return text(n) }
func (n *Match) String() string    { return text(n) }
func (n *Compound) String() string { return text(n) }

func (n *File) Children() []foil.Node    { return source.Nodes(nil, n.Bindings...) }
func (n *Define) Children() []foil.Node  { return []foil.Node{n.Name, n.Value} }
func (n *Struct) Children() []foil.Node  { return source.Nodes([]foil.Node{n.Name}, n.Fields...) }
func (n *Test) Children() []foil.Node    { return []foil.Node{n.Expr} }
func (n *Bad) Children() []foil.Node     { return nil }
func (n *Literal) Children() []foil.Node { return nil }
func (n *Name) Children() []foil.Node    { return nil }
func (n *Op) Children() []foil.Node      { return source.Nodes(nil, n.Args...) }
func (n *Let) Children() []foil.Node     { return append(interleave(nil, n.Names, n.Values), n.Body) }
func (n *Lambda) Children() []foil.Node  { return append(source.Nodes(nil, n.Params...), n.Body) }
func (n *Call) Children() []foil.Node    { return source.Nodes([]foil.Node{n.Func}, n.Args...) }
func (n *Cond) Children() []foil.Node    { return interleave(nil, n.Tests, n.Results) }
func (n *Match) Children() []foil.Node {
	return interleave([]foil.Node{n.Subject}, n.Patterns, n.Results)
}
func (n *Compound) Children() []foil.Node { return source.Nodes([]foil.Node{n.Head}, n.Items...) }

func (n *Function) Children() []foil.Node {
	return append(source.Nodes([]foil.Node{n.Name}, n.Params...), n.Body)
}

func interleave[N foil.Node](list []foil.Node, firsts []N, seconds []Expr) []foil.Node {
	for i, first := range firsts {
		list = append(list, first, seconds[i])
	}
	return list
}
