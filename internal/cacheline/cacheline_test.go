package cacheline_test

import (
	"reflect"
	"testing"

	"example.com/foil/internal/cacheline"
)

func TestNoLineIsShared(t *testing.T) {
	const line = 128
	var kept []any
	owners := map[uintptr]int{}
	claim := func(x any, size uintptr) {
		t.Helper()
		kept = append(kept, x)
		start := reflect.ValueOf(x).Pointer()
		for l := start / line; l <= (start+size-1)/line; l++ {
			if owners[l] != 0 {
				t.Fatalf("objects %d and %d share a line", owners[l], len(kept))
			}
			owners[l] = len(kept)
		}
	}
	for i := range 500 {
		claim(cacheline.New[int64](), 8)
		items := cacheline.Make[[3]int64](1 + i%7)
		if len(items) != 1+i%7 || cap(items) != len(items) {
			t.Fatalf("got %d items with room for %d, want %d", len(items), cap(items), 1+i%7)
		}
		claim(items, 24*uintptr(len(items)))
	}
}
