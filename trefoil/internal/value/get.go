package value

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// This file reads the parts of dicts, structs and lists.

// Lookup returns the part of c under key, and whether there is one.
func (h *Heap) Lookup(name string, c, key Value) (_ Value, found bool, _ *foil.Error) {
	if view := c.view(); view != nil {
		if x, plan, ok := view.find(key); ok {
			if !x.IsValid() {
				return Value{}, view.plan.Form() == host.FormStruct, nil
			}
			v, err := h.part(c, key, x, plan)
			return v, true, err
		}
		if err := view.fault(); err != nil {
			return Value{}, false, err
		}
	}
	switch kind, isText := c.Kind(), key.IsText(); {
	case kind == KindDict && isText:
		return h.lookupKey(c, key)
	case c.has(tagView) && isText && kind == KindStruct:
		return Value{}, false, nil
	case kind == KindStruct && isText:
		var scratch Scratch
		if i := c.layout().Find(key.Peek(&scratch)); i >= 0 {
			return c.fields()[i], true, h.Budget.Spend(int64(i / 8))
		}
		return Value{}, false, h.Budget.Spend(int64(c.Count() / 8))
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

func (h *Heap) lookupKey(d, key Value) (_ Value, found bool, _ *foil.Error) {
	if d == EmptyDict() {
		return Value{}, false, nil
	}
	v, found := d.find(key)
	return v, found, h.payForKey(key)
}

// QuickLookup is Lookup for a dict that is no view and a key that costs no steps. It
// reports false if it does not apply.
func QuickLookup(d, key Value) (_ Value, found, ok bool) {
	if !d.isOwnDict() || !key.IsText() || key.TextSize() >= budget.BytesPerStep {
		return Value{}, false, false
	}
	v, found := d.find(key)
	return v, found, true
}

// Missing returns the error for a key that c does not have.
func (h *Heap) Missing(c, key Value) *foil.Error {
	text, isText := key.Text()
	if !isText {
		length, err := h.Length("get", c)
		return cmp.Or(err, diag.New(foil.ErrIndex, "index %s is out of range for a list of length %d", h.Brief(key), length))
	}
	if c.is(tagNil) {
		return diag.New(foil.ErrIndex, "there is no key %s in nil", diag.Quote(text))
	}
	err := diag.New(foil.ErrIndex, "the %s has no key %s", c.Kind(), diag.Quote(text))
	if c.Kind() == KindStruct {
		err.Msg = "the struct " + diag.Clip(c.StructLayout().Name.Value()) + " has no field " + diag.Quote(text)
	}
	if h.MaySuggest() {
		names, failure := h.keysOf(c)
		return cmp.Or(failure, diag.Hint(err, diag.Suggest(text, slices.Values(names))))
	}
	return err
}

// keysOf returns the keys of a dict in order, or the fields of a struct.
func (h *Heap) keysOf(c Value) ([]string, *foil.Error) {
	if c.Kind() == KindStruct {
		return c.StructLayout().Fields, nil
	}
	if view := c.view(); view != nil {
		defer func(before int64) { h.Budget.Free(h.Budget.Allocated() - before) }(h.Budget.Allocated())
		return host.SortedKeys(&h.Budget, reflect.Indirect(view.x), 0)
	}
	names := make([]string, 0, c.DictLength())
	for key := range c.Entries() {
		if err := h.Budget.Spend(1); err != nil {
			return nil, err
		}
		names = append(names, key.AsText())
	}
	return names, nil
}

// Keys returns the list of the keys of the dict d, in order.
func (h *Heap) Keys(d Value) (Value, *foil.Error) {
	if d.has(tagView) {
		names, err := h.keysOf(d)
		if err != nil {
			return Value{}, err
		}
		keys, err := h.NewItems(len(names))
		for i := range keys {
			keys[i] = Text(names[i])
		}
		return h.Finish(keys, err)
	}
	keys, err := h.NewItems(d.DictLength())
	for i, parts := 0, d.cursor(); i < len(keys) && err == nil; i++ {
		keys[i], err = parts.next(), h.Budget.Spend(1)
		parts.next()
	}
	return h.Finish(keys, err)
}

// Has reports whether c has a part under key, whether or not that would convert.
func (h *Heap) Has(c, key Value) (bool, *foil.Error) {
	if view := c.view(); view != nil {
		if x, _, ok := view.find(key); ok {
			return x.IsValid() || view.plan.Form() == host.FormStruct, nil
		}
	}
	_, found, err := h.Lookup("has?", c, key)
	return found, err
}
