package value

import (
	"strings"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/host/gotype"
)

// This file converts the Go values that have no parts to view, where no shortcut does.

// readLeaf returns the value of the leaf v. One that was costly is remembered, so that a loop
// which reads a long text or a document takes as long as it would on JSON.
func (h *Heap) readLeaf(v *view) (Value, *foil.Error) {
	const costly = 16
	if h.Origins.wantsLeaf(v.Plan) {
		return h.readWanted(v)
	}
	if h.shortcuts != nil && h.shortcuts.leaves != nil {
		if known, ok := h.shortcuts.leaves[v.leafKey()]; ok {
			return known.value, nil
		}
	}
	before := h.Budget.Steps()
	plain, err := v.convert(&h.Budget)
	if err == nil && h.Budget.Steps()-before >= costly && spare(&h.Budget, recallSize) {
		remember(&h.needShortcuts().leaves, v.leafKey().kept(), knownLeaf{plain, v.At})
	}
	return plain, err
}

// wantsLeaf reports whether plan is of a type that has more in it than its methods may show,
// and that the host may want back.
func (o *Origins) wantsLeaf(plan *gotype.Plan) bool {
	form := plan.Form()
	byMethod := form == gotype.FormText || form == gotype.FormMarshaler || form == gotype.FormRat
	return byMethod && plan.AsJSON() && o.wants(plan.Type)
}

type knownLeaf struct {
	value Value
	at    unsafe.Pointer // keeps alive whatever the bytes of the key point to
}

// A leafKey is the same for two leaves only if they convert alike. It has the bytes of the Go
// value, since a map gives a new copy of its item each time, or else its address.
type leafKey struct {
	plan  *gotype.Plan
	call  int64
	bytes string
	at    unsafe.Pointer
}

// leafKey returns a key that reads the Go value in place.
func (v *view) leafKey() leafKey {
	const mostBytes = 256
	size := v.Plan.Type.Size()
	if size > mostBytes || v.Home != nil || v.Plan.HoldsLock() {
		return leafKey{plan: v.Plan, call: v.call, at: v.At}
	}
	return leafKey{plan: v.Plan, call: v.call, bytes: unsafe.String((*byte)(v.At), size)}
}

// kept returns k with its own bytes.
func (k leafKey) kept() leafKey {
	k.bytes = strings.Clone(k.bytes)
	return k
}
