package value

import (
	"cmp"
	"math"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
)

// This file reads the parts of dicts, structs and lists.

// Lookup returns the part of c under key, and whether there is one.
func (h *Heap) Lookup(name string, c, key Value) (_ Value, found bool, _ *foil.Error) {
	if fault := c.Fault(); fault != nil {
		return Value{}, false, fault
	}
	switch kind, isText := c.Kind(), key.IsText(); {
	case c.has(tagView) && kind != KindPair && isText:
		return h.viewedKey(c, key, ifPresent)
	case c == EmptyDict() && isText: // which has no key to compare
		return Value{}, false, nil
	case kind == KindDict && isText:
		part, found, err := h.find(c, key)
		return part, found, cmp.Or(err, h.payForKey(key))
	case kind == KindStruct && isText:
		return h.lookupField(c, key)
	case kind == KindDict, kind == KindStruct:
		return Value{}, false, h.NeedsKey(name, key)
	case kind == KindNil && isText: // which is also JSON's null
		return Value{}, false, nil
	case kind&KindList == 0:
		return Value{}, false, h.Needs(name, "a dict, a struct or a list", c)
	case key.Kind() != KindInt:
		return Value{}, false, diag.New(foil.ErrType, "%s needs an integer to index a list, but got %s", name, h.Brief(key))
	case !key.IsSmall() || key.n < 0:
		return Value{}, false, nil
	}
	return h.itemAt(c, int(min(key.n, math.MaxInt-1)))
}

// lookupField charges for the names that it passes. Comparing two takes no time to speak of,
// unless both have the same great length.
func (h *Heap) lookupField(c, key Value) (field Value, found bool, _ *foil.Error) {
	const namesPerStep, bytesPerStep = 8, 1 << 10
	var scratch chars.Scratch
	name := key.Peek(&scratch)
	i, passed := c.layout().Find(name), c.Count()
	if i >= 0 {
		field, passed = c.fields()[i], i
	}
	work := int64(passed/namesPerStep + len(name)/bytesPerStep)
	if len(name) >= bytesPerStep {
		for _, other := range c.layout().Fields[:passed] {
			if len(other) == len(name) {
				work += int64(len(name) / bytesPerStep)
			}
		}
	}
	return field, i >= 0, h.Budget.Spend(work)
}

// QuickLookup is Lookup for a dict that is no view and a key that costs no steps. It
// reports false if it does not apply.
func (h *Heap) QuickLookup(d, key Value) (_ Value, found, ok bool) {
	if !testmode.Shortcuts {
		return Value{}, false, false
	}
	if d.has(tagSmallDict) && key.has(tagShortText) { // a record, mostly
		for i, other := range d.keys() {
			if other.n == key.n {
				return d.FieldAt(int32(i * itemSize)), true, true
			}
		}
		return Value{}, false, true
	}
	if !d.isOwnDict() || !key.IsText() || key.TextSize() >= budget.BytesPerStep {
		return Value{}, false, false
	}
	v, found, err := h.find(d, key)
	return v, found, err == nil
}

// Insist is for a key that Lookup has not found in c, where there is no default. It returns the
// value of a field that JSON omits, and otherwise fails.
func (h *Heap) Insist(c, key Value) (Value, *foil.Error) {
	source := c
	if c.isOwnDict() && h.Origins != nil && h.Origins.of[c] != nil { // a constant
		source = viewValue(&view{Ref: h.Origins.of[c].ref, key: Text("value")}, 0)
	}
	if v := source.view(); v != nil && v.Plan.Style == gotype.ExactJSON && v.Plan.Form() == gotype.FormStruct {
		if part, found, err := h.viewedKey(source, key, required); found || err != nil {
			return part, err
		}
	}
	return Value{}, h.missing(c, key)
}

// missing returns the error for a key that c does not have.
func (h *Heap) missing(c, key Value) *foil.Error {
	text, isText := key.Text()
	if !isText {
		length, err := h.Length("get", c)
		return cmp.Or(err, h.OutOfRange(key, length))
	}
	if c.is(tagNil) {
		err := diag.New(foil.ErrIndex, "there is no key %s in %s", diag.Quote(text), h.Brief(c))
		if h.Dialect == Rules && c.IsNull() {
			err.Hint = "in a path, ?." + diag.Clip(text) + " gives null where there is nothing to look into"
		}
		return err
	}
	err := diag.New(foil.ErrIndex, "the %s has no key %s", c.Kind(), diag.Quote(text))
	if c.Kind() == KindStruct {
		err.Msg = "the struct " + diag.Clip(c.StructLayout().Name.Value()) + " has no field " + diag.Quote(text)
	}
	if h.MaySuggest() {
		names, failure := h.KeyNames(c)
		hint, stopped := h.suggest(text, names)
		return cmp.Or(failure, stopped, diag.Hint(err, hint))
	}
	return err
}

// suggest returns the hint for a key that is none of the names. Holding it against a name takes
// a time that is the product of their sizes, and after the first few names that costs steps.
func (h *Heap) suggest(key string, names []string) (hint string, err *foil.Error) {
	const freeNames, productPerStep = 64, 128
	hint = diag.Suggest(key, func(yield func(string) bool) {
		for i, name := range names {
			if i >= freeNames {
				err = cmp.Or(h.Budget.Spend(int64(len(key)*min(len(name), 2*diag.MaxQuoted)/productPerStep)), h.Poll(i))
			}
			if err != nil || !yield(name) {
				return
			}
		}
	})
	return hint, err
}

// KeyNames returns the keys of a dict in order, or the fields of a struct but for those
// that are tagged json:"-".
func (h *Heap) KeyNames(c Value) (names []string, err *foil.Error) {
	if layout := c.StructLayout(); layout != nil {
		for i, name := range layout.Fields {
			if !layout.Secret(i) {
				names = append(names, name)
			}
		}
		return names, nil
	}
	if v := c.unedited(); v != nil && v.Plan.Form() == gotype.FormMap {
		defer func(before int64) { h.Budget.Free(h.Budget.Allocated() - before) }(h.Budget.Allocated())
		entries, err := v.Entries(&h.Budget, 0)
		return entries.Keys, err
	}
	paid := c.has(tagView) // by open
	c, err = h.open(c)
	if err != nil {
		return nil, err
	}
	names = make([]string, 0, c.DictLength())
	for key := range c.Entries() {
		if !paid {
			if err := h.Budget.Spend(1); err != nil {
				return nil, err
			}
		}
		names = append(names, key.AsText())
	}
	return names, nil
}

// Keys returns the list of the keys of the dict d, in order.
func (h *Heap) Keys(d Value) (Value, *foil.Error) {
	if d.has(tagView) {
		names, err := h.KeyNames(d)
		if err != nil {
			return Value{}, err
		}
		keys, err := h.NewItems(len(names))
		for i := range keys {
			keys[i] = Text(names[i])
			err = cmp.Or(err, payForLongKey(&h.Budget, keys[i]))
		}
		return h.Finish(keys, err)
	}
	if err := d.Prepare(&h.Budget); err != nil {
		return Value{}, err
	}
	keys, err := h.NewItems(d.DictLength())
	for i, parts := 0, d.cursor(); i < len(keys) && err == nil; i++ {
		keys[i] = parts.next()
		parts.next() // its value
		err = h.Budget.Spend(1)
	}
	return h.Finish(keys, err)
}

// Has reports whether c has a part under key, whether or not that would convert.
func (h *Heap) Has(c, key Value) (bool, *foil.Error) {
	switch view := c.view(); {
	case view == nil || !view.HasParts():
	case view.Count == 0 && key.IsText(): // it is no list
		_, found, err := h.viewedKey(c, key, keyAlone)
		return found, err
	case view.Count > 0 && key.IsSmall():
		return 0 <= key.n && key.n < int64(view.Count), nil
	}
	_, found, err := h.Lookup("has?", c, key)
	return found, err
}
