// Package value says what a Tacit value is: its layout, equality and printing, and the
// [Heap] that makes values and pays for them. No other package knows the layout, which is
// in repr.go.
//
// A value is two words, a pointer and a float64, so that only long strings, vectors and
// blocks are allocated:
//
//	2.5            nil                              2.5
//	"fig"          the object of all 3 characters   its bytes, packed
//	"watermelon"   an object with its bytes         -10, for its size
//	[1 2 3]        an object with its items         0
//
// Values never change, yet a loop that builds one must not copy it on each pass. So
//
//	[] 1000 (7 wrap concat) times
//
// copies its vector only while that is short. Then it gets a store with free room, and each
// concat makes a new object for the same items and one more: see store.go. A vector that is
// popped as well as pushed cannot use that room, and becomes a chain of chunks: see chunks.go.
package value
