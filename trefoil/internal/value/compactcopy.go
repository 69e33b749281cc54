package value

import (
	"slices"
	"unsafe"
)

// This file copies one value of any form with other parts in it, for a compaction.

// holdsValues reports whether v points to something that has values in it.
func (v Value) holdsValues() bool {
	return !v.IsAtom() && v.p != nil && !v.has(tagLongText) && !v.IsNumber()
}

// withParts applies change to each value that is directly in v. If any is changed, it returns the
// address of a copy of v that has the results, and otherwise that of v. The caller deals with
// pairs, with slices, and with dicts that are still in a journal.
func (v Value) withParts(change func(Value) Value) unsafe.Pointer {
	switch v.n & tagMask {
	case tagArray:
		return changedArray(v.items(), 0, change)
	case tagBuilder:
		return changedArray(v.built(), 0, change)
	case tagRecord, tagGoRecord:
		return changedArray(unsafe.Slice((*Value)(v.p), 1+v.Count()), 1, change)
	case tagSmallDict:
		words := unsafe.Slice((*Value)(v.p), 1+v.Count())
		keys := change(Array(v.keys()))
		p := changedArray(words, 1, change)
		if keys.p == (*header)(v.p).names {
			return p
		}
		words = cloned(unsafe.Slice((*Value)(p), len(words)))
		p = unsafe.Pointer(&words[0])
		(*header)(p).names = keys.p
		return p
	case tagLargeDict:
		old := (*table)(v.p)
		if root := old.root.changed(change); root != old.root {
			return unsafe.Pointer(&table{root: root})
		}
	case tagBranch:
		return changedTwigs(twig{v.p, uint64(v.Count())}.twigs(), change)
	case tagFunction:
		return unsafe.Pointer(v.AsFunction().changed(change))
	case tagView:
		return unsafe.Pointer(v.view().changed(change))
	}
	return v.p
}

// changedArray is withParts for an array whose values start at an index.
func changedArray(old []Value, first int, change func(Value) Value) unsafe.Pointer {
	values, isCopy := old, false
	for i := first; i < len(old); i++ {
		v := change(old[i])
		if v == old[i] {
			continue
		}
		if !isCopy {
			values, isCopy = append(make([]Value, 0, cap(old)), old...), true
		}
		values[i] = v
	}
	return unsafe.Pointer(unsafe.SliceData(values))
}

func changedTwigs(old []twig, change func(Value) Value) unsafe.Pointer {
	var few [wayCount]twig
	twigs := few[:len(old)]
	for i, t := range old {
		twigs[i] = t.changed(change)
	}
	if slices.Equal(twigs, old) {
		return unsafe.Pointer(&old[0])
	}
	return unsafe.Pointer(&slices.Clone(twigs)[0])
}

// changed passes what t points to through change, disguised as a value: an entry as a pair.
func (t twig) changed(change func(Value) Value) twig {
	v := PairValue((*Pair)(t.p))
	if t.isBranch() {
		v = Value{t.p, int64(t.ways())<<tagBits | tagBranch}
	}
	return twig{change(v).p, t.word}
}

func (fn *Function) changed(change func(Value) Value) *Function {
	captured, outer := changedArray(fn.Captured, 0, change), fn.Outer
	if outer != nil {
		outer = change(FunctionValue(outer)).AsFunction()
	}
	if captured == unsafe.Pointer(unsafe.SliceData(fn.Captured)) && outer == fn.Outer {
		return fn
	}
	// The old function may be one allocation with its captures, so the new one cannot share them.
	return &Function{fn.Body, cloned(unsafe.Slice((*Value)(captured), len(fn.Captured))), outer}
}

func (v *view) changed(change func(Value) Value) *view {
	if v.edits == nil {
		return v
	}
	edits := *v.edits
	edits.changes = change(edits.changes)
	if edits == *v.edits {
		return v
	}
	clone := *v
	clone.edits = &edits
	return &clone
}
