package value

import (
	"unsafe"
)

// This file lays out values in memory. A script that works on data spends most of its time
// allocating strings and vectors, so an object is small, and a few items or bytes are
// allocated together with it.

// A Value is a number, a string, a vector or a block. The zero Value is the number 0.
type Value struct {
	obj *Object // nil for a number
	// num is a number's value, and of any other value a key that equal ones share: the whole
	// of a short string (see packed), the size of a long one (see longSize), or else 0.
	num float64
}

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

// Public is satisfied by the type that the host knows a Value as, which is defined as Value.
type Public interface {
	~struct {
		obj *Object
		num float64
	}
}

// Wrap returns the same slice as one of the public type, which has the same layout.
func Wrap[V Public](list []Value) []V { return *(*[]V)(unsafe.Pointer(&list)) }

// Unwrap reverses Wrap.
func Unwrap[V Public](list []V) []Value { return *(*[]Value)(unsafe.Pointer(&list)) }
