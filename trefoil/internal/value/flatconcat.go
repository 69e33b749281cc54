package value

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/testmode"
)

// Concat shares its last list if that is the longest, and puts pairs in front of it. But a script
// that replaces a cell of a board by concat and slice goes on to index the result. Copying a last
// list that is not much longer makes such a search over twice as fast.
//
// A script that holds many lists with one tail must still fit in the Memory that their pairs would
// take. So a copy is charged as those would be, and a census does not count it. Instead the copies
// have an allowance of half the limit, to which each census returns the dead ones. A long run can
// use that up well before its next census. It must not bring the census nearer, because a census
// drops the shortcuts that save steps.

// leastMemoryForFlat is the lowest limit under which copies are made. Slicing a copy makes less
// garbage than slicing pairs does. Where censuses are frequent, even that moves them enough to cost
// some scripts more steps.
const leastMemoryForFlat = 16 << 20

// flatConcat returns one array of the front and of last. It reports false if that is not worth it,
// or there is no room. It takes the steps that pairs would.
func (h *Heap) flatConcat(f front, last Value) (_ Value, ok bool, _ *foil.Error) {
	const itemsPerPair, fewItems, fewInSlice = 4, 16, 256
	limit := h.Budget.MaxMemory()
	if !testmode.Shortcuts || limit < leastMemoryForFlat || f.isGrowing() {
		return Value{}, false, nil
	}
	pairs, end := 0, last
	for ; end.IsPair() && pairs < fewItems && end.AsPair().Car.IsAtom(); end = end.AsPair().Cdr {
		pairs++
	}
	most := itemsPerPair*int64(f.total) + fewItems
	if isLikeCons := len(f.lists) == 1 && f.total == 1; end.IsSlice() && !isLikeCons {
		most += fewInSlice
	}
	if !end.IsArray() || end.ArrayLength() > most || !h.mayCopy(end) {
		return Value{}, false, nil
	}
	count := int64(f.total+pairs) + end.ArrayLength()
	isAllowed := count <= budget.MaxArray/ValueSize && h.flatBytes+ValueSize*count <= limit/2
	if !isAllowed || !spare(&h.Budget, (ValueSize+PairSize)*int64(f.total)) {
		return Value{}, false, nil
	}
	items := newValues(int(count))
	err := h.fillFrom(0, items, f, last)
	h.flatBytes += ValueSize * count // only now, since a census while filling would reset flatBytes without it
	return arrayWith(items, flagFlat), true, err
}

// mayCopy reports whether nothing depends on the address of the array v. The host gets a list with
// an origin whole, and = goes only once through shared items that have parts.
func (h *Heap) mayCopy(v Value) bool {
	for _, item := range v.items() {
		if !item.IsAtom() {
			return false
		}
	}
	return !h.original(v).IsValid()
}

// visitFlat goes through the array v, which has flagFlat, and counts only what its items hold.
func (t *Tally) visitFlat(v Value) {
	before := t.census.Bytes()
	t.visitArray(v)
	own := t.census.Bytes() - before
	t.census.Add(-own)
	t.flat += own
}
