package tacit

import "example.com/foil/tacit/syntax"

// A blockHead is what this package knows of a block: how it is written. It is the first
// field of the struct in which package code keeps the rest.
type blockHead struct {
	name string // of the word, if it is one
	body *syntax.Block
}

// newBlockValue returns a block that is allocated together with a B, which must start with the head.
func newBlockValue[B any](head blockHead) Value {
	o := withRoom[B]()
	o.form = codeBlock
	*(*blockHead)(o.data) = head
	return o.value()
}

// head returns the block that v is, or nil.
func (v Value) head() *blockHead {
	if v.obj == nil || v.obj.form != codeBlock {
		return nil
	}
	return v.asHead()
}

// asHead returns the block v.
func (v Value) asHead() *blockHead { return (*blockHead)(v.obj.data) }
