package budget_test

import (
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

func TestTryChargesOnlyTheMemoryOfWorkThatSucceeds(t *testing.T) {
	for _, c := range []struct {
		steps, bytes, left int64
		ok                 bool
	}{{50, 100, 900, true}, {51, 100, 1000, false}, {50, 101, 1000, false}} {
		var b budget.Budget
		b.Start(t.Context(), foil.Limits{Steps: 10, Memory: 1000})
		ok, err := b.Try(50, 100, func() bool { return b.Spend(c.steps) == nil && b.Alloc(c.bytes) == nil })
		if ok != c.ok || err != nil || b.Steps() != 0 || b.StepsLeft() != 10 || b.MemoryLeft() != c.left {
			t.Errorf("%+v: got %v, %v, with %d steps and %d bytes left", c, ok, err, b.StepsLeft(), b.MemoryLeft())
		}
	}
}
