package value

import "example.com/foil/tacit/syntax"

// A Block is what this package knows of a block: how it is written. It is the first
// field of the struct in which package code keeps the rest.
type Block struct {
	Name string // of the word, if it is one
	Body *syntax.Block
}

// NewBlock returns a block that is allocated together with a B, which must start with the head.
func NewBlock[B any](head Block) Value {
	o := withRoom[B]()
	o.form = KindBlock
	*(*Block)(o.data) = head
	return o.Value()
}

// Block returns the block that v is, or nil.
func (v Value) Block() *Block {
	if v.obj == nil || v.obj.form != KindBlock {
		return nil
	}
	return v.AsBlock()
}

// AsBlock returns the block v.
func (v Value) AsBlock() *Block { return (*Block)(v.obj.data) }
