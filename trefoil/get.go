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

func get(h *heap, args []Value) (Value, *foil.Error) {
	v, found, err := h.lookup("get", args[0], args[1])
	switch {
	case found || err != nil:
		return v, err
	case len(args) > 2:
		return args[2], nil
	}
	return v, h.missing(args[0], args[1])
}

func has(h *heap, args []Value) (Value, *foil.Error) {
	if c := args[0].view(); c != nil {
		if x, _, ok := c.find(args[1]); ok {
			return Bool(x.IsValid() || c.plan.Form() == host.FormStruct), nil // whether or not it would convert
		}
	}
	_, found, err := h.lookup("has?", args[0], args[1])
	return Bool(found), err
}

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
	switch kind := c.Kind(); {
	case kind == KindDict && isText:
		_, err := h.payForSearch(c.entries(), text)
		v, found := c.entries().get(text)
		return v, found, err
	case c.has(tagView) && isText && kind == KindStruct, c.has(tagView) && key.Kind() == KindInt && kind == KindPair:
		return Value{}, false, nil
	case kind == KindStruct && isText:
		if i := c.layout().Find(text); i >= 0 {
			return c.fields()[i], true, h.budget.Spend(int64(i / 8))
		}
		return Value{}, false, h.budget.Spend(int64(c.count() / 8))
	case kind == KindDict, kind == KindStruct:
		return Value{}, false, needsKey(name, key)
	case kind == KindNil && isText: // which is also JSON's null
		return Value{}, false, nil
	case kind != KindPair && kind != KindNil:
		return Value{}, false, needs(name, "a dict, a struct or a list", c)
	case key.Kind() != KindInt:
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
	err := diag.New(foil.ErrIndex, "the %s has no key %s", c.Kind(), diag.Quote(text))
	if c.Kind() == KindStruct {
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
	if c.Kind() == KindStruct {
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
		if step.index.small() && (v.Kind() == KindPair || v.is(tagNil)) {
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
