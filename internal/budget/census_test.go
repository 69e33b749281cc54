package budget_test

import (
	"testing"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A holder has values of 16 bytes each. It holds what it was given too.
type holder struct{ given, held [][2]int64 }

func visit(c *budget.Census, values [][2]int64) {
	for i := 0; i < len(values) && c.More(); i++ {
		c.Visit(unsafe.Pointer(&values[i]), 16)
	}
}

func (h *holder) CountGiven(c *budget.Census) { visit(c, h.given) }

func (h *holder) CountHeld(c *budget.Census) {
	visit(c, h.given[:min(len(h.given), 100)])
	visit(c, h.held)
	visit(c, h.held)
}

func TestOnlyWhatARunMadeAndHoldsCounts(t *testing.T) {
	b, h := started(t, foil.Limits{Memory: 1600}), &holder{given: make([][2]int64, 100), held: make([][2]int64, 50)}
	b.Holder = h
	for range 10 {
		equal(t, "garbage", b.Make(800), nil)
	}
	equal(t, "more than is free", kind(b.Make(1001)), foil.ErrLimit)
	equal(t, "left", b.MemoryLeft(), 800)
	h.held = nil
	equal(t, "after letting go", b.Make(1600), nil)
}

func TestAllocStaysUntilItIsAbandoned(t *testing.T) {
	b := started(t, foil.Limits{Memory: 1000})
	b.Holder = &holder{}
	equal(t, "Alloc", b.Alloc(800), nil)
	equal(t, "beside it", kind(b.Make(800)), foil.ErrLimit)
	b.Abandon(800)
	equal(t, "in its place", b.Make(800), nil)
}

func TestGoingThroughALargeGiftIsCharged(t *testing.T) {
	const memory = 1 << 20
	steps := func(given int, limit int64) (int64, error) {
		b := started(t, foil.Limits{Memory: memory, Steps: limit})
		b.Holder = &holder{given: make([][2]int64, given)}
		for range 5 {
			if err := b.Make(memory); err != nil {
				return b.Steps(), err.Kind
			}
		}
		return b.Steps(), nil
	}
	free, _ := steps(memory/8, 0)
	equal(t, "as much as would fit", free, 0)
	charged, _ := steps(memory/8+1<<18, 0)
	equal(t, "beyond that, once in a run", charged, 1<<18/budget.ItemsPerStep)
	_, err := steps(memory/8+1<<18, 1000)
	equal(t, "under a limit", err, foil.ErrLimit)
}
