package value

import (
	"cmp"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/host/gotype"
)

// A document is read once, but a view reads its Go value each time. This file has the shortcuts
// that keep a loop over one large map from reading all of it in each round. They are dropped at
// a census, like the others. readLeaf has one more.

// A mapKey is the same for two views of one map, unless a host function may have changed it in
// between. A view with edits has only itself.
type mapKey struct {
	plan  *gotype.Plan
	at    unsafe.Pointer
	call  int64
	edits *edits
}

func (v *view) mapKey() mapKey { return mapKey{v.Plan, v.At, v.call, v.edits} }

// recallSize is what one entry of these shortcuts is charged.
const recallSize = 128

// remember puts an entry in a map that is made on first use.
func remember[K comparable, V any](m *map[K]V, key K, v V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = v
}

// isLargeMap reports whether v is a view of a map that is worth remembering.
func (v Value) isLargeMap() bool {
	const few = 32
	w := v.view()
	return w != nil && w.Plan.Form() == gotype.FormMap && v.viewedKeys() > few
}

// recallDict is [Heap.open] for a large map, whose result a function may go on to change.
func (h *Heap) recallDict(c Value) (d Value, err *foil.Error) {
	v := c.view()
	if d, ok := h.needShortcuts().dicts[v.mapKey()]; ok {
		return d, nil
	}
	if v.edits != nil && v.edits.changes.DictLength() <= c.viewedKeys()/8 {
		d, err = h.applyEdits(v.edits)
	} else {
		d, err = h.open(c)
	}
	if err == nil && spare(&h.Budget, recallSize) {
		remember(&h.needShortcuts().dicts, v.mapKey(), d)
	}
	return d, err
}

// applyEdits makes a few changes to the dict of the map that they are for.
func (h *Heap) applyEdits(e *edits) (d Value, err *foil.Error) {
	d, known := h.needShortcuts().dicts[e.base.view().mapKey()]
	if !known {
		d, err = h.openEdited(e.base)
		if err == nil && spare(&h.Budget, recallSize) {
			remember(&h.needShortcuts().dicts, e.base.view().mapKey(), d)
		}
	}
	var changes []Value // since nothing may be put while a dict is gone through
	for key, v := range e.changes.Entries() {
		changes = append(changes, key, v)
	}
	for ; len(changes) > 0 && err == nil; changes = changes[2:] {
		d, err = h.Put(d, changes[0], changes[1])
		err = cmp.Or(err, h.Budget.Spend(1))
	}
	return d, err
}

// recallIndex returns the index of the keys of the viewed map v.
func (h *Heap) recallIndex(v *view) (gotype.KeyIndex, *foil.Error) {
	if index, ok := h.needShortcuts().keyIndexes[v.mapKey()]; ok {
		return index, nil
	}
	index, size, err := v.Index(&h.Budget)
	if err == nil && spare(&h.Budget, recallSize+size) {
		remember(&h.needShortcuts().keyIndexes, v.mapKey(), index)
	}
	return index, err
}
