package value

import (
	"cmp"
	"reflect"
	"slices"

	"example.com/foil"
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
	text, isText := key.Text()
	switch kind := c.Kind(); {
	case kind == KindDict && isText:
		_, err := h.PayForSearch(c.Entries(), text)
		v, found := c.Entries().get(text)
		return v, found, err
	case c.has(tagView) && isText && kind == KindStruct, c.has(tagView) && key.Kind() == KindInt && kind == KindPair:
		return Value{}, false, nil
	case kind == KindStruct && isText:
		if i := c.layout().Find(text); i >= 0 {
			return c.fields()[i], true, h.Budget.Spend(int64(i / 8))
		}
		return Value{}, false, h.Budget.Spend(int64(c.Count() / 8))
	case kind == KindDict, kind == KindStruct:
		return Value{}, false, NeedsKey(name, key)
	case kind == KindNil && isText: // which is also JSON's null
		return Value{}, false, nil
	case kind != KindPair && kind != KindNil:
		return Value{}, false, Needs(name, "a dict, a struct or a list", c)
	case key.Kind() != KindInt:
		return Value{}, false, diag.New(foil.ErrType, "%s needs an integer to index a list, but got %s", name, key.Brief())
	case !key.IsSmall() || key.n < 0:
		return Value{}, false, nil
	}
	for i := key.n; c.is(tagPair); c, i = c.pairOrNil().Cdr, i-1 {
		if err := h.Budget.Spend(1); err != nil || i == 0 {
			return c.pairOrNil().Car, true, err
		}
		key = Int(i - 1)
	}
	if c.has(tagView) { // a script has consed onto it
		return h.Lookup(name, c, key)
	}
	return Value{}, false, nil
}

// Missing returns the error for a key that c does not have.
func (h *Heap) Missing(c, key Value) *foil.Error {
	text, isText := key.Text()
	if !isText {
		length, err := h.Length("get", c)
		return cmp.Or(err, diag.New(foil.ErrIndex, "index %s is out of range for a list of length %d", key.Brief(), length))
	}
	if c.is(tagNil) {
		return diag.New(foil.ErrIndex, "there is no key %s in nil", diag.Quote(text))
	}
	err := diag.New(foil.ErrIndex, "the %s has no key %s", c.Kind(), diag.Quote(text))
	if c.Kind() == KindStruct {
		err.Msg = "the struct " + diag.Clip(c.StructLayout().Name.Value()) + " has no field " + diag.Quote(text)
	}
	if h.MaySuggest() {
		names, failure := h.KeysOf(c)
		return cmp.Or(failure, diag.Hint(err, diag.Suggest(text, slices.Values(names))))
	}
	return err
}

// KeysOf returns the keys of a dict in order, or the fields of a struct.
func (h *Heap) KeysOf(c Value) ([]string, *foil.Error) {
	if c.Kind() == KindStruct {
		return c.StructLayout().Fields, nil
	}
	if view := c.view(); view != nil {
		defer func(before int64) { h.Budget.Free(h.Budget.Allocated() - before) }(h.Budget.Allocated())
		return host.SortedKeys(&h.Budget, reflect.Indirect(view.x), 0)
	}
	names := make([]string, 0, c.Entries().Len())
	for e := range c.Entries().all() {
		if err := h.Budget.Spend(1); err != nil {
			return nil, err
		}
		names = append(names, e.key)
	}
	return names, nil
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
