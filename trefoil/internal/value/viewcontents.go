package value

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gotype"
)

// This file converts one level of a view, for what needs all of its parts in order.

// open returns v, or if it is a view with parts, a pair, struct or dict whose parts are
// views. A part that does not convert fails only when it is looked into.
func (h *Heap) open(v Value) (Value, *foil.Error) {
	w := v.view()
	switch {
	case w == nil:
		return v, v.Prepare(&h.Budget)
	case w.isHandle():
		return v, nil
	case !w.HasParts():
		return w.convert(&h.Budget)
	case w.edits != nil:
		base, err := h.openEdited(w.edits.base)
		if err != nil {
			return Value{}, err
		}
		return merged(&h.Budget, base, w.edits.changes)
	case w.Plan.Form() == gotype.FormList:
		car, cdr, err := h.SplitView(v)
		return Cons(car, cdr), err
	}
	return h.openKeyed(v, &h.Budget)
}

// openEdited opens the view under some edits. To a script that is a dict of its own by now,
// whose keys are in order, so sorting them costs no steps unless they are many or long.
func (h *Heap) openEdited(base Value) (Value, *foil.Error) {
	const freeSteps = 1 << 11 // which sort about 200 keys
	var sorting budget.Budget
	sorting.Start(h.Budget.Context(), foil.Limits{Steps: freeSteps + h.Budget.StepsLeft() + 1, Memory: h.Budget.MaxMemory()})
	d, err := h.openKeyed(base, &sorting)
	return d, cmp.Or(h.Budget.Spend(max(0, sorting.Steps()-freeSteps)), err)
}

// openKeyed opens a map or a struct. It charges sorting for putting the keys in order.
func (h *Heap) openKeyed(c Value, sorting *budget.Budget) (Value, *foil.Error) {
	keys, parts, err := h.keyedParts(c, sorting)
	switch layout := c.StructLayout(); {
	case err != nil:
		return Value{}, err
	case layout != nil:
		return h.Construct(RecordShape(layout, len(parts)), parts)
	}
	return madeDict(&h.Budget, keys, parts)
}

// listedParts charges by Alloc, and a step for each item that does not cost one itself.
func (h *Heap) listedParts(c Value) (parts []Value, err *foil.Error) {
	if err := h.Budget.AllocItems(int64(c.view().Count), ValueSize); err != nil {
		return nil, err
	}
	parts = make([]Value, c.view().Count)
	for i := 0; i < len(parts) && err == nil; i++ {
		before := h.Budget.Steps()
		parts[i], err = h.item(c, i, true)
		isLeaf := parts[i].has(tagView) && !parts[i].view().HasParts() // which costs its step later
		if err == nil && h.Budget.Steps() == before && !isLeaf {
			err = h.Budget.Spend(1)
		}
	}
	return parts, err
}

func (h *Heap) keyedParts(c Value, sorting *budget.Budget) (keys, parts []Value, _ *foil.Error) {
	v := c.view()
	if v.Plan.Form() == gotype.FormMap {
		return h.mapParts(c, sorting)
	}
	layout := v.Plan.Layout()
	keys, parts = make([]Value, 0, len(layout.Fields)), make([]Value, 0, len(layout.Fields))
	for i, name := range layout.Fields {
		f := layout.GoField(i)
		at, presence := f.In(&v.Ref)
		if presence != gotype.Present {
			continue
		}
		part, err := h.partAt(c, Text(name), at, f.Plan, true)
		if err != nil {
			return nil, nil, err
		}
		keys, parts = append(keys, Text(name)), append(parts, part)
	}
	return keys, parts, nil
}

func (h *Heap) mapParts(c Value, sorting *budget.Budget) (keys, parts []Value, _ *foil.Error) {
	defer func(before int64) { sorting.Free(sorting.Allocated() - before) }(sorting.Allocated())
	v := c.view()
	if err := h.payForCopies(v, int64(v.Len())); err != nil {
		return nil, nil, err
	}
	entries, err := v.Entries(sorting, 0)
	if err != nil {
		return nil, nil, err
	}
	keys = make([]Value, len(entries.Keys))
	parts, err = h.NewItems(len(keys))
	for i := 0; i < len(parts) && err == nil; i++ {
		keys[i] = Text(entries.Keys[i])
		parts[i], err = h.partOf(c, keys[i], entries.Item(i), true)
		err = cmp.Or(err, h.Poll(i+1))
	}
	h.unfinished = nil
	return keys, parts, err
}

// madeDict pays for and returns a sortedDict. Long keys cost steps, which also stand for
// the comparisons that have put them in order.
func madeDict(b *budget.Budget, keys, values []Value) (Value, *foil.Error) {
	for _, key := range keys {
		if err := payForLongKey(b, key); err != nil {
			return Value{}, err
		}
	}
	if err := b.MakeItems(int64(len(keys)), entrySize+2*twigSize); err != nil {
		return Value{}, err
	}
	return sortedDict(b, keys, values)
}

// payForLongKey charges for those bytes of a key that the step for the key does not cover.
func payForLongKey(b *budget.Budget, key Value) *foil.Error {
	const covered = 1 << 10
	return b.Spend(int64(max(0, key.TextSize()-covered) / budget.BytesPerStep))
}

// merged returns the dict of the entries of base and of changes, which wins. Neither is a
// view. It charges a step for each key of the larger.
func merged(b *budget.Budget, base, changes Value) (Value, *foil.Error) {
	most := base.DictLength() + changes.DictLength()
	if err := cmp.Or(b.Fit(2*ValueSize*int64(most)), b.Spend(int64(max(base.DictLength(), changes.DictLength())))); err != nil {
		return Value{}, err
	}
	if err := changes.Prepare(b); err != nil {
		return Value{}, err
	}
	keys, values := make([]Value, 0, most), make([]Value, 0, most)
	later := changes.cursor()
	key, v, more := later.nextEntry()
	for earlierKey, earlier := range base.Entries() {
		for more && compareTexts(key, earlierKey) <= 0 {
			keys, values = append(keys, key), append(values, v)
			key, v, more = later.nextEntry()
		}
		if len(keys) == 0 || !sameText(keys[len(keys)-1], earlierKey) {
			keys, values = append(keys, earlierKey), append(values, earlier)
		}
	}
	for ; more; key, v, more = later.nextEntry() {
		keys, values = append(keys, key), append(values, v)
	}
	return madeDict(b, cloned(keys), values)
}

// OwnDict returns any dict or struct as a dict that is no view. Its values may be views.
func (h *Heap) OwnDict(v Value) (Value, *foil.Error) {
	if v.isLargeMap() {
		return h.recallDict(v, h.openToChange)
	}
	return h.asDict(v, func(layout *gotype.Layout, i int) string { return layout.Fields[i] })
}

// asDict is OwnDict with the given keys for the fields of a struct. It leaves out those
// that are tagged json:"-".
func (h *Heap) asDict(v Value, keyOf func(*gotype.Layout, int) string) (Value, *foil.Error) {
	if fault := v.Fault(); fault != nil {
		return Value{}, fault
	}
	if v.isOwnDict() { // which opening would close to puts in place
		return v, nil
	}
	v, err := h.open(v)
	if err != nil || !v.isRecord() {
		return v, err
	}
	var pairs []Value
	for i, field := range v.fields()[:v.size()] {
		if !v.layout().Secret(i) {
			pairs = append(pairs, Text(keyOf(v.layout(), i)), field)
		}
	}
	if err := h.Budget.Spend(int64(len(pairs) / 2)); err != nil {
		return Value{}, err
	}
	return h.MakeDict(pairs)
}

// putInView is Put for a viewed dict. It reads nothing of it but whether it has the key.
func (h *Heap) putInView(d, key, v Value) (Value, *foil.Error) {
	next := edits{base: d, changes: EmptyDict()}
	if e := d.view().edits; e != nil {
		next = *e
	}
	_, changed, err := h.find(next.changes, key)
	if err != nil {
		return Value{}, err
	}
	if !changed {
		has, err := h.Has(next.base, key)
		if err != nil {
			return Value{}, err
		}
		if !has {
			next.added++
		}
	}
	err = h.Budget.Make(2 * ViewSize)
	if err == nil {
		next.changes, err = h.Put(next.changes, key, v)
	}
	return viewValue(&view{Ref: gotype.Ref{Plan: d.view().Plan}, root: d.view().root, edits: &next}, d.depth()), err
}
