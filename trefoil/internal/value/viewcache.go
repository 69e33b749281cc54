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

// generationOf returns a number that stays the same as long as the Go value of v must.
func (h *Heap) generationOf(v *view) int64 {
	if v.root == inputRoot && h.root != nil { // a view may outlive its rule's run, in an interpreter
		return -1
	}
	return h.hostTurns
}

// CountHostTurn must be called whenever the host gets control, and may change its data.
func (h *Heap) CountHostTurn() { h.hostTurns++ }

// A mapKey is the same for two views of one map in one generation. A view with edits has only itself.
type mapKey struct {
	plan       *gotype.Plan
	at         unsafe.Pointer
	generation int64
	edits      *edits
}

func (h *Heap) mapKey(v *view) mapKey { return mapKey{v.Plan, v.At, h.generationOf(v), v.edits} }

// remember puts an entry in one of the shortcuts, if there is room for it and for size more bytes.
func remember[K comparable, V any](h *Heap, m *map[K]V, key K, v V, size int64) {
	const entrySize = 128
	if !spare(&h.Budget, entrySize+size) {
		return
	}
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

// recallDict returns the dict of the large map c, which open makes the first time.
func (h *Heap) recallDict(c Value, open func(Value) (Value, *foil.Error)) (Value, *foil.Error) {
	key := h.mapKey(c.view())
	if d, ok := h.needShortcuts().dicts[key]; ok {
		return d, nil
	}
	d, err := open(c)
	if err == nil {
		remember(h, &h.needShortcuts().dicts, key, d, 0)
	}
	return d, err
}

// openToChange is [Heap.open] for a large map, whose dict a function may go on to change. If it
// has few edits, it puts those in the dict of the map under them.
func (h *Heap) openToChange(c Value) (Value, *foil.Error) {
	const keysPerPut = 32 // which a merge goes through in the steps that a put may take
	e := c.view().edits
	if e == nil || e.changes.DictLength() > c.viewedKeys()/keysPerPut {
		return h.open(c)
	}
	if err := e.changes.Prepare(&h.Budget); err != nil {
		return Value{}, err
	}
	d, err := h.recallDict(e.base, h.openEdited)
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
	if index, ok := h.needShortcuts().keyIndexes[h.mapKey(v)]; ok {
		return index, nil
	}
	index, size, err := v.Index(&h.Budget)
	if err == nil {
		remember(h, &h.needShortcuts().keyIndexes, h.mapKey(v), index, size)
	}
	return index, err
}
