package value

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/testmode"
)

// Concat shares its last list if that is the longest, and puts pairs in front of it. But a script
// that replaces a cell of a board by concat and slice goes on to index the result. Copying a last
// list that is not much longer makes such a search three times as fast.
//
// A script that holds many lists with one tail must still fit in the Memory that their pairs would
// take. So a copy is charged as those would be, and a census does not count it. Instead the copies
// have an allowance of their own, of half the limit, to which each census returns the dead ones.

// flatConcat returns one array of lists that have the given lengths, front in all, and of last. It
// reports false if that is not worth it, or there is no room. It takes the steps that pairs would.
func (h *Heap) flatConcat(lists []Value, lengths []int, front int, last Value) (_ Value, ok bool, _ *foil.Error) {
	const itemsPerPair, fewItems, fewInSlice = 4, 16, 256
	most := itemsPerPair*int64(front) + fewItems
	if last.IsSlice() { // which is seldom a list that is being built from the front
		most += fewInSlice
	}
	if !testmode.Shortcuts || !last.IsArray() || last.ArrayLength() > most {
		return Value{}, false, nil
	}
	bytes := ValueSize * (int64(front) + last.ArrayLength())
	isAllowed := bytes <= budget.MaxArray && h.flatBytes+bytes <= h.Budget.MaxMemory()/2
	if !isAllowed || !spare(&h.Budget, (ValueSize+PairSize)*int64(front)) {
		return Value{}, false, nil
	}
	h.flatBytes += bytes
	items := newValues(front + len(last.items()))
	copy(items[front:], last.items())
	h.unfinished = items[:front] // since reading a view may take a census
	err := h.copyLists(items, lists, lengths)
	h.unfinished = nil
	return arrayWith(items, flagFlat), true, err
}

// visitFlat goes through the array v, which has flagFlat, and counts only what its items hold.
func (t *Tally) visitFlat(v Value) {
	before := t.census.Bytes()
	t.visitArray(v)
	own := t.census.Bytes() - before
	t.census.Add(-own)
	t.flat += own
}
