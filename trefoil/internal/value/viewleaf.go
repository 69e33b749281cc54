package value

import (
	"strings"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gotype"
)

// This file converts the Go values that have no parts to view, where no shortcut does.

// readLeaf returns the value of the leaf v. One that was costly is remembered, so that a loop
// which reads a long text or a document takes as long as it would on JSON.
func (h *Heap) readLeaf(v *view) (Value, *foil.Error) {
	const costly = 16
	if h.shortcuts != nil && h.shortcuts.leaves != nil {
		if known, ok := h.shortcuts.leaves[h.leafKey(v)]; ok {
			if o := h.origins[known.value]; o != nil {
				o.round = h.compactions
			}
			return known.value, nil
		}
	}
	before := h.Budget.Steps()
	plain, err := v.convert(&h.Budget)
	if err != nil {
		return plain, err
	}
	if h.Origins.wantsLeaf(v.Plan) {
		plain = h.withOrigin(plain, v)
	}
	if h.Budget.Steps()-before >= costly {
		key := h.leafKey(v)
		key.bytes = strings.Clone(key.bytes)
		remember(h, &h.needShortcuts().leaves, key, knownLeaf{plain, v.At}, 0)
	}
	return plain, nil
}

// isUnread reports whether v is a leaf that has stayed a view on its way to the host.
func (v Value) isUnread() bool { return v.has(tagView) && v.view().Plan.GoesByMethod() }

// resolved returns v as a script would see it.
func (v Value) resolved(b *budget.Budget) (Value, *foil.Error) {
	if v.isUnread() {
		return v.view().convert(b)
	}
	return v, nil
}

// ForReason resolves v as far as b allows, and its parts too if it is a list or a dict of at most
// so many.
func (v Value) ForReason(b *budget.Budget, most int) Value {
	changed := false
	resolve := func(v Value) Value {
		plain, err := v.resolved(b)
		if err != nil {
			return v
		}
		changed = changed || plain != v
		return plain
	}
	var keys, parts []Value
	if v.isOwnDict() && v.DictLength() <= most {
		for key, part := range v.Entries() {
			keys, parts = append(keys, key), append(parts, resolve(part))
		}
	}
	if length, isShort := v.shortLength(most); isShort && length > 0 {
		for part, rest, ok := v.Split(); ok; part, rest, ok = rest.Split() {
			parts = append(parts, resolve(part))
		}
	}
	switch {
	case !changed:
		return resolve(v)
	case keys == nil:
		return Array(parts)
	}
	d, _ := sortedDict(budget.Standalone(0), keys, parts) // which only steps could stop
	return d
}

type knownLeaf struct {
	value Value
	at    unsafe.Pointer // keeps alive whatever the bytes of the key point to
}

// A leafKey is the same for two leaves only if they convert alike. It has the bytes of the Go
// value, since a map gives a new copy of its item each time, or else its address.
type leafKey struct {
	plan       *gotype.Plan
	generation int64
	bytes      string
	at         unsafe.Pointer
}

// leafKey returns a key whose bytes are those of the Go value itself.
func (h *Heap) leafKey(v *view) leafKey {
	const mostBytes = 256
	size := v.Plan.Type.Size()
	if size > mostBytes || v.Home != nil || v.Plan.HoldsLock() {
		return leafKey{plan: v.Plan, generation: h.generationOf(v), at: v.At}
	}
	return leafKey{plan: v.Plan, generation: h.generationOf(v), bytes: unsafe.String((*byte)(v.At), size)}
}
