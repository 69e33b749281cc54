package trefoil

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A heap makes the values of one run, and pays for them from its budget.
type heap struct {
	budget budget.Budget
	// integersOnly is set for Trefoil v2, whose messages must not advise what it lacks.
	integersOnly bool
	suggestions  int // that this run's errors have looked for

	unfinished Value  // the result of a predefined function, so far
	views      []view // made, but not yet used
	chain      chain
	wides      *[wideBatch]wide
	widesLeft  uint
	patterns   map[string]pattern
}

// standaloneHeap returns a heap for work outside any run.
func standaloneHeap() *heap {
	h := new(heap)
	h.budget.Start(context.Background(), foil.Limits{})
	return h
}

// forget lets go of the values that h keeps only to save time.
func (h *heap) forget() { h.chain, h.views = chain{}, nil }

// maySuggest reports whether one more error of this run may look for a suggestion.
func (h *heap) maySuggest() bool {
	h.suggestions++
	return h.suggestions <= diag.MaxHints
}
