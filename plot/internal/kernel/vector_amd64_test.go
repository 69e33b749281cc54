//go:build !purego && !race && !amd64.v3

package kernel

import (
	"slices"
	"testing"
)

// A kernel that is left out would pass the other tests, by the scalar loop.
func TestEveryKernelIsInUse(t *testing.T) {
	if !hasAVX2 {
		t.Skip("this processor lacks AVX2 or FMA")
	}
	values := slices.Repeat([]float64{0.3}, 64)
	for op := Add; op < opCount; op++ {
		if op == Cbrt {
			continue // it has none
		}
		if vector := op.vector(); vector == nil || vector(make([]float64, len(values)), values, []float64{1.7}) != len(values) {
			t.Errorf("operation %d is left to the scalar loop", op)
		}
	}
	if Sin.agrees(avx2Cos) {
		t.Error("the cosine passes for the sine")
	}
}
