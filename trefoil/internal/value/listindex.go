package value

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A trail remembers the pairs of a list that a run has gone through, so that a loop that
// indexes or measures a list built by cons does not walk it again each time.
type trail struct {
	first *Pair
	rests []Value // rests[i] is the list without its first i+1 pairs
	walks int     // from first, while nothing is remembered
}

// shortWalk is the number of pairs that are quicker to walk than to look up.
const shortWalk = 16

// passPairs goes through the pairs at the start of list, but no more than most, at a step
// for each that it walks. It returns their number and what follows them.
func (h *Heap) passPairs(list Value, most int) (passed int, rest Value, _ *foil.Error) {
	rest = list
	for ; passed < min(most, shortWalk) && rest.IsPair(); passed++ {
		rest = rest.AsPair().Cdr
	}
	if err := h.Budget.Spend(int64(passed)); err != nil || passed == most || !rest.IsPair() {
		return passed, rest, err
	}
	further, rest, err := h.trailFrom(rest.AsPair()).follow(&h.Budget, most-passed)
	return passed + further, rest, err
}

// trailFrom returns the trail that starts at first. The latest few are kept.
func (h *Heap) trailFrom(first *Pair) *trail {
	trails := &h.needShortcuts().trails
	i := 0
	for i < len(trails)-1 && trails[i].first != first {
		i++
	}
	found := trails[i]
	if found.first != first {
		found = trail{first: first}
	}
	copy(trails[1:i+1], trails[:i])
	trails[0] = found
	return &trails[0]
}

// follow is passPairs for a list that starts at t.first. It begins to remember on the
// third walk, and only in memory that there is room for.
func (t *trail) follow(b *budget.Budget, most int) (passed int, rest Value, _ *foil.Error) {
	const walksBeforeRemembering = 2
	passed, rest = min(most, len(t.rests)), PairValue(t.first)
	if passed > 0 {
		rest = t.rests[passed-1]
	}
	t.walks++
	remember := t.walks > walksBeforeRemembering
	for ; passed < most && rest.IsPair(); passed++ {
		rest = rest.AsPair().Cdr
		if err := b.Spend(1); err != nil {
			return 0, Value{}, err
		}
		remember = remember && spare(b, 2*ValueSize)
		if remember {
			t.rests = append(t.rests, rest)
		}
	}
	return passed, rest, nil
}
