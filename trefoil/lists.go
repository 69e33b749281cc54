package trefoil

import (
	"cmp"
	"iter"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// This file holds the predefined functions on lists, and those that take text as well.

func needs(name, what string, got Value) *foil.Error {
	if view := got.view(); view != nil && view.fault() != nil {
		return view.fault()
	}
	return diag.New(foil.ErrType, "%s needs %s, but got %s", name, what, got.brief())
}

func (v Value) isList() bool { return v.is(tagNil) || v.kind() == kindPair }

// items yields those of list, at a step for each. An error is the last thing it yields.
func (h *heap) items(name string, list Value) iter.Seq2[Value, *foil.Error] {
	return func(yield func(Value, *foil.Error) bool) {
		rest := list
		for ; rest.is(tagPair); rest = rest.pair().cdr {
			if err := h.budget.Spend(1); !yield(rest.pair().car, err) || err != nil {
				return
			}
		}
		if !rest.isList() {
			yield(Value{}, needs(name, "a list", list))
			return
		}
		for i := 0; rest.has(tagView) && i < rest.view().len(); i++ {
			item, err := h.item(rest, i)
			if err = cmp.Or(err, h.budget.Spend(1)); !yield(item, err) || err != nil {
				return
			}
		}
	}
}

// length returns that of list, and converts none of its items.
func (h *heap) length(name string, list Value) (int, *foil.Error) {
	count, rest := 0, list
	for ; rest.is(tagPair); rest = rest.pair().cdr {
		if err := h.budget.Spend(1); err != nil {
			return 0, err
		}
		count++
	}
	if !rest.isList() {
		return 0, needs(name, "a list", list)
	}
	if view := rest.view(); view != nil {
		count += view.len()
	}
	return count, nil
}

// A lister builds a list from its first item on. Its pairs stay where a census finds
// them until it is finished, and change only until then.
type lister struct {
	h    *heap
	last *pair
}

func (h *heap) lister() lister {
	h.unfinished = Value{}
	return lister{h: h}
}

func (l *lister) add(item Value) *foil.Error {
	v := Cons(item, Value{})
	if l.last == nil {
		l.h.unfinished = v
	} else {
		l.last.cdr = v
	}
	l.last = v.pair()
	return l.h.budget.Make(pairSize)
}

// finish returns the list, which goes on with tail.
func (l *lister) finish(tail Value, err *foil.Error) (Value, *foil.Error) {
	list := l.h.unfinished
	l.h.unfinished = Value{}
	if l.last == nil {
		return tail, err
	}
	l.last.cdr = tail
	return list, err
}

// gather returns the items of list in a slice.
func (h *heap) gather(name string, list Value) ([]Value, *foil.Error) {
	count, err := h.length(name, list)
	if err == nil {
		err = h.budget.MakeItems(int64(count), valueSize)
	}
	if err != nil {
		return nil, err
	}
	items := make([]Value, 0, count)
	for item, err := range h.items(name, list) {
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

func listOfTexts(texts []string) (list Value) {
	for _, text := range slices.Backward(texts) {
		list = Cons(Symbol(text), list)
	}
	return list
}

func (h *heap) list(items []Value) (Value, *foil.Error) {
	if err := h.budget.MakeItems(int64(len(items)), pairSize); err != nil {
		return Value{}, err
	}
	return List(items...), nil
}

func (h *heap) cons(car, cdr Value) (Value, *foil.Error) {
	if err := h.budget.Make(pairSize); err != nil {
		return Value{}, err
	}
	return Cons(car, cdr), nil
}

// car returns the first half of v.
func (h *heap) car(v Value) (Value, *foil.Error) {
	switch {
	case v.is(tagPair):
		return v.pair().car, nil
	case v.kind() != kindPair:
		return Value{}, needs("car", "a pair", v)
	}
	return h.item(v, 0)
}

// cdr returns the second half of v.
func (h *heap) cdr(v Value) (Value, *foil.Error) {
	switch {
	case v.is(tagPair):
		return v.pair().cdr, nil
	case v.kind() != kindPair:
		return Value{}, needs("cdr", "a pair", v)
	}
	return h.rest(v)
}
