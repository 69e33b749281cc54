package value

import (
	"unsafe"
)

// This file lays out strings, vectors and blocks in memory. A script that works on data
// spends most of its time allocating them, so an object is small, and a few items or
// bytes are allocated together with it.

// An Object is a string, a vector or a block. Once a script can see it, it never changes.
type Object struct {
	data   unsafe.Pointer // the first item, the first byte or the block
	length int            // in items or characters
	store  *store         // that data points into, or nil; only ownStore may follow it
	// start is the position of the first item or character in what it shares with others.
	// Only a chunked vector, and a string in a store, have a use for it.
	start  int32
	form   Kind
	popped side // of a vector: where a few items were cut off to make it
	top    side // of a chunked vector: where it grows
}

// A side is one end of a vector, or both, or neither.
type side uint8

const (
	front side = 1 << iota
	back
)

// What values are charged, in bytes. They are the same on every machine.
const (
	ItemSize   = 16
	objectSize = 64
)

// withRoom allocates an object together with the array that its data points to.
func withRoom[Array any]() *Object {
	both := new(struct {
		Object
		room Array
	})
	both.data = unsafe.Pointer(&both.room)
	return &both.Object
}

// The most items, and bytes, that are allocated together with their object.
const (
	maxSmallItems = 30
	MaxSmallBytes = 96
)
