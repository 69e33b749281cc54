package value

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A Heap makes the values of one run, and pays for them from its budget.
type Heap struct {
	Budget      budget.Budget
	Language    Language
	Dialect     Dialect // of the run, which its messages suit
	Suggestions int     // that this run's errors have looked for

	Unfinished Value  // the result of a predefined function, so far
	views      []view // made, but not yet used
	Chain      chain
	wides      *[wideBatch]wide
	widesLeft  uint
	patterns   map[string]pattern
}

// standaloneHeap returns a heap for work outside any run.
func standaloneHeap() *Heap {
	h := new(Heap)
	h.Budget.Start(context.Background(), foil.Limits{})
	return h
}

// Forget lets go of the values that h keeps only to save time.
func (h *Heap) Forget() { h.Chain, h.views = chain{}, nil }

// MaySuggest reports whether one more error of this run may look for a suggestion.
func (h *Heap) MaySuggest() bool {
	h.Suggestions++
	return h.Suggestions <= diag.MaxHints
}
