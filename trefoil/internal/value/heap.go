package value

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/exact"
	"example.com/foil/trefoil/internal/regex"
)

// A Heap makes the values of one run, and pays for them from its budget.
type Heap struct {
	Budget   budget.Budget
	Language Language
	Origins  *Origins // nil where nothing is passed on to the host
	Dialect  Dialect  // of the run, which its messages suit
	Patterns regex.Cache

	// Compaction is set from a census that has found one to do until that starts.
	Compaction *Compaction

	Chain       chain      // a shortcut too, which the loop needs at hand
	shortcuts   *shortcuts // nil until one is needed
	suggestions int        // that this run's errors have looked for
	unfinished  []Value    // the result of a predefined function, so far
	given       *given     // nil until the first census
	compacted   []Value    // backing arrays that a compaction made for slices that overlap, none of which is all of it
	flatBytes   int64      // in the arrays with flagFlat that may be alive
	views       viewPool
	origins     originTable             // of what the run has read
	compactions int64                   // so far
	hostTurns   int64                   // likewise
	toHost      bool                    // what is being read is only to be decoded
	owner       *owner                  // of the tables that may change in place
	maker       *owner                  // of the cells that a compaction may change
	root        *view                   // of the input of a rule
	shared      bool                    // values of the run may have reached the host
	scratch     *jsondoc.Scratch[Value] // for reading JSON
	int128s     *[int128Batch]exact.Int128
	int128sLeft uint
}

// shortcuts are what a heap keeps only to save time. They hold values that may be dead, so
// they are dropped at each census, and they decide steps, so they last for one run.
type shortcuts struct {
	integers      []Value // from 0 on
	trails        [4]trail
	growingLists  growth[Value]
	growingTexts  growth[byte]
	recentIndexes [4]*charIndex
	indexes       map[*byte]*charIndex
	leaves        map[leafKey]knownLeaf
	dicts         map[mapKey]Value
	keyIndexes    map[mapKey]gotype.KeyIndex
}

// StandaloneHeap returns a heap for work outside any run, with a limit as in foil.Limits.
func StandaloneHeap(memory int64) *Heap {
	h := new(Heap)
	h.Start(context.Background(), foil.Limits{Memory: memory}, Extended)
	return h
}

// needShortcuts returns the shortcuts. A build without any gets empty ones each time.
func (h *Heap) needShortcuts() *shortcuts {
	if h.shortcuts == nil || !testmode.Shortcuts {
		h.shortcuts = new(shortcuts)
	}
	return h.shortcuts
}

func (h *Heap) forgetShortcuts() {
	h.Chain, h.shortcuts, h.owner, h.Language.recent = chain{}, nil, nil, nil
}

// Start readies h for a run in dialect d.
func (h *Heap) Start(ctx context.Context, limits foil.Limits, d Dialect) {
	h.Budget.Start(ctx, limits)
	h.Dialect, h.Language.dialect, h.suggestions, h.shared = d, d, 0, false
}

// IsClean reports whether the run has left nothing for End to do.
func (h *Heap) IsClean() bool {
	return h.Budget.Untouched() && h.shortcuts == nil && h.origins == nil
}

// IsAsStarted reports whether the run has used nothing of h but steps, so that another can follow
// with no End and no Start.
func (h *Heap) IsAsStarted() bool {
	return h.IsClean() && h.views.used == 0 && !h.shared && h.suggestions == 0 && h.Patterns.IsIdle()
}

// End lets go of the run's values.
func (h *Heap) End() {
	h.Budget.End()
	h.forgetShortcuts()
	h.origins, h.flatBytes = nil, 0
	h.unfinished, h.given, h.compacted, h.maker, h.Compaction = nil, nil, nil, nil, nil
}

// spare charges for a shortcut of so many bytes, if that needs no census. A shortcut must
// never be what makes a run fail.
func spare(b *budget.Budget, bytes int64) bool {
	if bytes > b.Room {
		return false
	}
	b.Room -= bytes
	return true
}

// Poll looks at the context now and then, in a loop that has been paid for. The count goes
// up or down by one each time.
func (h *Heap) Poll(count int) *foil.Error {
	if count%(1<<14) != 0 {
		return nil
	}
	return h.Budget.Interrupted()
}

// MaySuggest reports whether one more error of this run may look for a suggestion.
func (h *Heap) MaySuggest() bool {
	h.suggestions++
	return h.suggestions <= diag.MaxHints
}

// Share must be called before values that the run has made can reach the host. From then on
// no dict that it has made changes in place, and none of its views is used again.
func (h *Heap) Share() { h.owner, h.shared = nil, true }

// IsShared reports whether Share has been called in this run.
func (h *Heap) IsShared() bool { return h.shared }

// EndViews takes back the views of the run, unless they may still be in use. It reports
// whether there were any.
func (h *Heap) EndViews() bool {
	if h.views.used == 0 {
		return false
	}
	h.views.end(h.shared)
	return true
}
