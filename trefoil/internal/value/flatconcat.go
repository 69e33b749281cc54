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
// take, so a census does not count these copies. Two rules keep them under 5/8 of the limit. Each
// brings the next census nearer by twice its size, and none is made after a census that has found
// an eighth of the limit in them.

// flatConcat returns one array of lists that have the given lengths, front in all, and of last. It
// reports false if that is not worth it, or there is no room. It takes the steps that pairs would.
func (h *Heap) flatConcat(lists []Value, lengths []int, front int, last Value) (_ Value, ok bool, _ *foil.Error) {
	const itemsPerPair, fewItems, fewInSlice = 4, 16, 256
	most := itemsPerPair*int64(front) + fewItems
	if last.IsSlice() { // which is seldom a list that is being built from the front
		most += fewInSlice
	}
	if !testmode.Shortcuts || !last.IsArray() || last.ArrayLength() > most || h.flatHeld > h.Budget.MaxMemory()/8 {
		return Value{}, false, nil
	}
	bytes := ValueSize * (int64(front) + last.ArrayLength())
	if bytes > budget.MaxArray || !spare(&h.Budget, 2*bytes) {
		return Value{}, false, nil
	}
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
