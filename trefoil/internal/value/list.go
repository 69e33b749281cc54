package value

import (
	"cmp"
	"iter"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// This file holds the predefined functions on lists, and those that take text as well.

func Needs(name, what string, got Value) *foil.Error {
	if view := got.view(); view != nil && view.fault() != nil {
		return view.fault()
	}
	return diag.New(foil.ErrType, "%s needs %s, but got %s", name, what, got.Brief())
}

func (v Value) IsList() bool { return v.is(tagNil) || v.Kind() == KindPair }

// Items yields those of list, at a step for each. An error is the last thing it yields.
func (h *Heap) Items(name string, list Value) iter.Seq2[Value, *foil.Error] {
	return func(yield func(Value, *foil.Error) bool) {
		rest := list
		for ; rest.is(tagPair); rest = rest.pairOrNil().Cdr {
			if err := h.Budget.Spend(1); !yield(rest.pairOrNil().Car, err) || err != nil {
				return
			}
		}
		if !rest.IsList() {
			yield(Value{}, Needs(name, "a list", list))
			return
		}
		for i := 0; rest.has(tagView) && i < rest.view().Len(); i++ {
			item, err := h.Item(rest, i)
			if err = cmp.Or(err, h.Budget.Spend(1)); !yield(item, err) || err != nil {
				return
			}
		}
	}
}

// Length returns that of list, and converts none of its items.
func (h *Heap) Length(name string, list Value) (int, *foil.Error) {
	count, rest := 0, list
	for ; rest.is(tagPair); rest = rest.pairOrNil().Cdr {
		if err := h.Budget.Spend(1); err != nil {
			return 0, err
		}
		count++
	}
	if !rest.IsList() {
		return 0, Needs(name, "a list", list)
	}
	if view := rest.view(); view != nil {
		count += view.Len()
	}
	return count, nil
}

// A lister builds a list from its first item on. Its pairs stay where a census finds
// them until it is finished, and change only until then.
type lister struct {
	h    *Heap
	last *Pair
}

func (h *Heap) Lister() lister {
	h.Unfinished = Value{}
	return lister{h: h}
}

func (l *lister) Add(item Value) *foil.Error {
	v := Cons(item, Value{})
	if l.last == nil {
		l.h.Unfinished = v
	} else {
		l.last.Cdr = v
	}
	l.last = v.pairOrNil()
	return l.h.Budget.Make(PairSize)
}

// Finish returns the list, which goes on with tail.
func (l *lister) Finish(tail Value, err *foil.Error) (Value, *foil.Error) {
	list := l.h.Unfinished
	l.h.Unfinished = Value{}
	if l.last == nil {
		return tail, err
	}
	l.last.Cdr = tail
	return list, err
}

// Gather returns the items of list in a slice.
func (h *Heap) Gather(name string, list Value) ([]Value, *foil.Error) {
	count, err := h.Length(name, list)
	if err == nil {
		err = h.Budget.MakeItems(int64(count), ValueSize)
	}
	if err != nil {
		return nil, err
	}
	items := make([]Value, 0, count)
	for item, err := range h.Items(name, list) {
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

func ListOfTexts(texts []string) (list Value) {
	for _, text := range slices.Backward(texts) {
		list = Cons(Text(text), list)
	}
	return list
}

func (h *Heap) MakeList(items []Value) (Value, *foil.Error) {
	if err := h.Budget.MakeItems(int64(len(items)), PairSize); err != nil {
		return Value{}, err
	}
	return List(items...), nil
}

func (h *Heap) Cons(car, cdr Value) (Value, *foil.Error) {
	if err := h.Budget.Make(PairSize); err != nil {
		return Value{}, err
	}
	return Cons(car, cdr), nil
}

// Car returns the first half of v.
func (h *Heap) Car(v Value) (Value, *foil.Error) {
	switch {
	case v.is(tagPair):
		return v.pairOrNil().Car, nil
	case v.Kind() != KindPair:
		return Value{}, Needs("car", "a pair", v)
	}
	return h.Item(v, 0)
}

// Cdr returns the second half of v.
func (h *Heap) Cdr(v Value) (Value, *foil.Error) {
	switch {
	case v.is(tagPair):
		return v.pairOrNil().Cdr, nil
	case v.Kind() != KindPair:
		return Value{}, Needs("cdr", "a pair", v)
	}
	return h.Rest(v)
}
