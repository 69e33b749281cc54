// Package cacheline allocates memory that shares no cache line with any other.
//
// Go packs small objects side by side. If one goroutine keeps writing to one of them while
// another reads its neighbour, the processors pass that line back and forth, and two goroutines
// can do less than one. So whatever a machine keeps and writes in every run comes from here.
package cacheline

import "reflect"

// size is that of the longest lines in common use, and of the pairs that others fetch together.
const size = 128

// New is the built-in new.
func New[T any]() *T {
	padded := new(struct {
		_ [size]byte
		v T
		_ [size]byte
	})
	return &padded.v
}

// Make is the built-in make, for items that take some memory. The slice has no room to spare.
func Make[T any](count int) []T {
	margin := 1 + (size-1)/int(reflect.TypeFor[T]().Size())
	return make([]T, margin+count+margin)[margin:][:count:count]
}
