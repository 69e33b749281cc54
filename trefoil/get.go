package trefoil

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/source"
)

// This file reads the parts of dicts, structs and lists.

// lookup returns the part of c under key, and whether there is one.
func (h *heap) lookup(name string, c, key Value) (_ Value, found bool, _ *foil.Error) {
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
	text, isText := key.text()
	switch kind := c.kind(); {
	case kind == kindDict && isText:
		_, err := h.payForSearch(c.entries(), text)
		v, found := c.entries().get(text)
		return v, found, err
	case c.has(tagView) && isText && kind == kindStruct, c.has(tagView) && key.kind() == kindInt && kind == kindPair:
		return Value{}, false, nil
	case kind == kindStruct && isText:
		if i := c.layout().Find(text); i >= 0 {
			return c.fields()[i], true, h.budget.Spend(int64(i / 8))
		}
		return Value{}, false, h.budget.Spend(int64(c.count() / 8))
	case kind == kindDict, kind == kindStruct:
		return Value{}, false, needsKey(name, key)
	case kind == kindNil && isText: // which is also JSON's null
		return Value{}, false, nil
	case kind != kindPair && kind != kindNil:
		return Value{}, false, needs(name, "a dict, a struct or a list", c)
	case key.kind() != kindInt:
		return Value{}, false, diag.New(foil.ErrType, "%s needs an integer to index a list, but got %s", name, key.brief())
	case !key.small() || key.n < 0:
		return Value{}, false, nil
	}
	for i := key.n; c.is(tagPair); c, i = c.pair().cdr, i-1 {
		if err := h.budget.Spend(1); err != nil || i == 0 {
			return c.pair().car, true, err
		}
		key = Int(i - 1)
	}
	if c.has(tagView) { // a script has consed onto it
		return h.lookup(name, c, key)
	}
	return Value{}, false, nil
}

// missing returns the error for a key that c does not have.
func (h *heap) missing(c, key Value) *foil.Error {
	text, isText := key.text()
	if !isText {
		length, err := h.length("get", c)
		return cmp.Or(err, diag.New(foil.ErrIndex, "index %s is out of range for a list of length %d", key.brief(), length))
	}
	if c.is(tagNil) {
		return diag.New(foil.ErrIndex, "there is no key %s in nil", diag.Quote(text))
	}
	err := diag.New(foil.ErrIndex, "the %s has no key %s", c.kind(), diag.Quote(text))
	if c.kind() == kindStruct {
		err.Msg = "the struct " + diag.Clip(c.structLayout().Name.Value()) + " has no field " + diag.Quote(text)
	}
	if h.maySuggest() {
		names, failure := h.keysOf(c)
		return cmp.Or(failure, diag.Hint(err, diag.Suggest(text, slices.Values(names))))
	}
	return err
}

// keysOf returns the keys of a dict in order, or the fields of a struct.
func (h *heap) keysOf(c Value) ([]string, *foil.Error) {
	if c.kind() == kindStruct {
		return c.structLayout().Fields, nil
	}
	if view := c.view(); view != nil {
		defer func(before int64) { h.budget.Free(h.budget.Allocated() - before) }(h.budget.Allocated())
		return host.SortedKeys(&h.budget, reflect.Indirect(view.x), 0)
	}
	names := make([]string, 0, c.entries().len())
	for e := range c.entries().all() {
		if err := h.budget.Spend(1); err != nil {
			return nil, err
		}
		names = append(names, e.key)
	}
	return names, nil
}

// A path is a name such as order.items.0.price, which is short for nested gets.
type path struct {
	text string
	keys []pathKey
}

// A pathKey is one step of a path. Digits index a list, and are text for anything else.
type pathKey struct {
	name        string
	text, index Value
	start       int // in the path's text
}

// pathRoot returns the name that a path starts with, or false if name is no path.
func pathRoot(name string) (string, bool) {
	root, rest, _ := strings.Cut(name, ".")
	isPath := root != "" && rest != "" && rest[0] != '.' && !strings.HasSuffix(rest, ".") && !strings.Contains(rest, "..")
	return root, isPath && root[0] != '"' && !source.IsDigits(source.Unsigned(root))
}

func newPath(name string) *path {
	p := &path{text: name}
	root, rest, _ := strings.Cut(name, ".")
	start := len(root) + 1
	for text := range strings.SplitSeq(rest, ".") {
		key := pathKey{text, Symbol(text), Symbol(text), start}
		if n, err := strconv.ParseInt(text, 10, 64); err == nil && source.IsDigits(text) {
			key.index = Int(n)
		}
		p.keys, start = append(p.keys, key), start+len(text)+1
	}
	return p
}

// quickly follows a path of one key into a Go value, if quickPart can.
func (p *path) quickly(v Value) (Value, bool) {
	if len(p.keys) > 1 {
		return Value{}, false
	}
	return v.view().quickPart(p.keys[0].name)
}

// follow returns the part of v at the end of p.
func (h *heap) follow(p *path, v Value) (Value, *foil.Error) {
	for i := range p.keys {
		step := &p.keys[i]
		if part, ok := v.view().quickPart(step.name); ok {
			v = part
			continue
		}
		key := step.text
		if step.index.small() && (v.kind() == kindPair || v.is(tagNil)) {
			key = step.index
		}
		part, found, err := h.lookup("a path", v, key)
		if err == nil && !found {
			err = h.missing(v, key)
		}
		if err != nil {
			if !budget.Fatal(err) {
				err.Msg = diag.Clip(p.text[:step.start-1]) + ": " + err.Msg
			}
			return Value{}, err
		}
		v = part
	}
	return v, nil
}

// has reports whether c has a part under key, whether or not that would convert.
func (h *heap) has(c, key Value) (bool, *foil.Error) {
	if view := c.view(); view != nil {
		if x, _, ok := view.find(key); ok {
			return x.IsValid() || view.plan.Form() == host.FormStruct, nil
		}
	}
	_, found, err := h.lookup("has?", c, key)
	return found, err
}
