package foil

import (
	"reflect"
	"slices"
)

// A Node is part of a syntax tree, in any of the languages. The trees of a
// parsed program are shared by all who use it and must not be modified.
type Node interface {
	// Pos returns where the node starts.
	Pos() Pos
	// Children returns the nodes directly below this one, in source order.
	Children() []Node
	// String returns source that parses to the same node.
	String() string
}

// A Comment is a comment in a script. The root of each tree lists them.
type Comment struct {
	At   Pos
	Text string // with its delimiters, without a final newline
}

// Walk calls visit for root and the nodes below it, parents first and in
// source order. Where visit returns false, that node's children are skipped.
// With no root it does nothing.
func Walk(root Node, visit func(Node) bool) {
	if v := reflect.ValueOf(root); visit == nil || root == nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return
	}
	for pending := []Node{root}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if visit(n) {
			for _, child := range slices.Backward(n.Children()) {
				pending = append(pending, child)
			}
		}
	}
}
