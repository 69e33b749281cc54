package value

import (
	"cmp"
	"iter"
	"math"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
)

// This file works on lists of any form. A list is some pairs, and after them nil, an array
// or a view.

// IsList reports whether v is nil or a pair. It does not look at how the pairs end.
func (v Value) IsList() bool { return v.Kind()&KindList != 0 }

// Cons returns the pair of car and cdr.
func (h *Heap) Cons(car, cdr Value) (Value, *foil.Error) {
	if err := h.Budget.Make(PairSize); err != nil {
		return Value{}, err
	}
	return Cons(car, cdr), nil
}

// Car returns the first half of v.
func (h *Heap) Car(v Value) (Value, *foil.Error) {
	if car, _, ok := v.Split(); ok {
		return car, nil
	}
	if v.Kind() != KindPair {
		return Value{}, h.Needs("car", "a pair", v)
	}
	return h.Item(v, 0)
}

// Cdr returns the second half of v.
func (h *Heap) Cdr(v Value) (Value, *foil.Error) {
	if _, cdr, ok := v.Split(); ok {
		return cdr, nil
	}
	if v.Kind() != KindPair {
		return Value{}, h.Needs("cdr", "a pair", v)
	}
	return h.sliceView(v, 1, v.view().Count)
}

// KnownLength returns that of nil, an array or a viewed list, and false for other values.
func (v Value) KnownLength() (int, bool) {
	switch {
	case v.IsArray():
		return int(v.ArrayLength()), true
	case v.IsNil():
		return 0, true
	}
	return v.ViewedItems()
}

// Length returns that of list, for the function name. It converts no item of a view.
func (h *Heap) Length(name string, list Value) (int, *foil.Error) {
	if list.IsArray() {
		return len(list.items()), nil
	}
	pairs, end, err := h.passPairs(list, math.MaxInt)
	count, isList := end.KnownLength()
	if err == nil && !isList {
		err = h.Needs(name, "a list", list)
	}
	return pairs + count, err
}

// IsProperList reports whether v is a list all the way to its end.
func (h *Heap) IsProperList(v Value) (bool, *foil.Error) {
	_, end, err := h.passPairs(v, math.MaxInt)
	return end.IsList(), err
}

// itemAt returns item i of list, and whether it has one.
func (h *Heap) itemAt(list Value, i int) (_ Value, found bool, _ *foil.Error) {
	passed, rest, err := h.passPairs(list, i)
	count, _ := rest.KnownLength()
	i -= passed
	switch {
	case err != nil:
		return Value{}, false, err
	case rest.IsPair():
		return rest.AsPair().Car, true, nil
	case i >= count:
		return Value{}, false, nil
	case rest.IsArray():
		return rest.ArrayItem(int64(i)), true, nil
	}
	item, err := h.Item(rest, i)
	return item, true, err
}

// Items yields those of list, at a step for each. An error is the last thing it yields.
func (h *Heap) Items(name string, list Value) iter.Seq2[Value, *foil.Error] {
	return func(yield func(Value, *foil.Error) bool) {
		rest := list
		for item, next, ok := rest.Split(); ok; item, next, ok = rest.Split() {
			rest = next
			if err := h.Budget.Spend(1); !yield(item, err) || err != nil {
				return
			}
		}
		count, isList := rest.KnownLength()
		if !isList {
			yield(Value{}, h.Needs(name, "a list", list))
		}
		for i := range count {
			item, err := h.Item(rest, i)
			err = cmp.Or(err, h.Budget.Spend(1))
			if !yield(item, err) || err != nil {
				return
			}
		}
	}
}

// walkPairs is [Heap.passPairs] without its shortcut, for pairs that are about to be copied.
func walkPairs(b *budget.Budget, list Value, most int) (passed int, rest Value, _ *foil.Error) {
	for rest = list; passed < most && rest.IsPair(); passed++ {
		if err := b.Spend(1); err != nil {
			return 0, Value{}, err
		}
		rest = rest.AsPair().Cdr
	}
	return passed, rest, nil
}

// measure is Length for a list that is about to be copied. It goes through every pair.
func (h *Heap) measure(name string, list Value) (int, *foil.Error) {
	if list.IsArray() {
		return len(list.items()), nil
	}
	pairs, end, err := walkPairs(&h.Budget, list, math.MaxInt)
	if err != nil {
		return 0, err
	}
	count, isList := end.KnownLength()
	if !isList {
		return 0, h.Needs(name, "a list", list)
	}
	return pairs + count, nil
}

// Gather returns the items of list, at no more than a step for each. The caller must not change them.
// It may call [Heap.NewItems].
func (h *Heap) Gather(name string, list Value) ([]Value, *foil.Error) {
	if list.IsArray() {
		steps := list.ArrayLength()
		// Pairs on an array cost only a copy of that array. A flat concatenation stands in for those,
		// and so may any other that has taken in a flat one, so neither may cost more.
		if list.n&(flagFlat|flagGrown) != 0 {
			steps /= budget.ItemsPerStep
		}
		return list.items(), h.Budget.Spend(steps)
	}
	items, err := h.CopyOfItems(name, list)
	h.unfinished = nil
	return items, err
}

// CopyOfItems returns the items of list in an array from [Heap.NewItems].
func (h *Heap) CopyOfItems(name string, list Value) ([]Value, *foil.Error) {
	count, err := h.measure(name, list)
	if err != nil {
		return nil, err
	}
	items, err := h.NewItems(count)
	if err != nil {
		return nil, err
	}
	return items, h.copyItems(items, list)
}

// copyItems fills into with the first items of list. The caller has paid for going through
// its pairs.
func (h *Heap) copyItems(into []Value, list Value) (err *foil.Error) {
	for ; len(into) > 0 && list.IsPair(); into, list = into[1:], list.AsPair().Cdr {
		into[0] = list.AsPair().Car
		if err := h.Poll(len(into)); err != nil {
			return err
		}
	}
	if list.IsArray() {
		return budget.Copy(&h.Budget, into, list.items()[:len(into)])
	}
	for i := 0; i < len(into) && err == nil; i++ {
		into[i], err = h.Item(list, i)
		err = cmp.Or(err, h.Budget.Spend(1))
	}
	return err
}

// SliceList returns the items of list from one index up to another, which are in range.
func (h *Heap) SliceList(list Value, from, to int) (Value, *foil.Error) {
	if list.IsArray() {
		return list.slice(from, to), nil
	}
	passed, rest, err := h.passPairs(list, from)
	from, to = from-passed, to-passed
	switch {
	case err != nil || from == to:
		return Empty(), err
	case rest.IsArray():
		return rest.slice(from, to), nil
	case rest.has(tagView):
		return h.sliceView(rest, from, to)
	}
	if _, _, err := walkPairs(&h.Budget, rest, to); err != nil {
		return Value{}, err
	}
	items, err := h.NewItems(to)
	if err == nil {
		err = h.copyItems(items, rest)
	}
	return h.Finish(items, err)
}

// QuickContains reports whether a list of few items has the text part, where that takes one
// step for each item that it looks at, as = does on short texts. Otherwise ok is false.
func QuickContains(list, part Value) (found bool, looked int, ok bool) {
	const few = 1 << 10
	if !testmode.Shortcuts || !part.IsText() || part.TextSize() >= budget.BytesPerStep {
		return false, 0, false
	}
	if items, isArray := list.ArrayItems(); isArray && len(items) <= few {
		for i, item := range items {
			if !item.IsText() {
				return false, 0, false
			}
			if sameText(part, item) {
				return true, i + 1, true
			}
		}
		return false, len(items), true
	}
	count, isView := list.ViewedItems()
	var scratch chars.Scratch
	wanted := part.Peek(&scratch)
	if !isView || count > few || chars.ASCIIPrefix(wanted) < len(wanted) { // JSON mends no text into ASCII
		return false, 0, false
	}
	v := list.view()
	for i := range count {
		item, ok := "", false
		if elem := v.Plan.Elem(); elem.IsAny() {
			item, ok = (*(*any)(v.ItemAt(i))).(string)
		} else if elem.Form() == gotype.FormString {
			item, ok = elem.StringAt(v.ItemAt(i)), true
		}
		if !ok || item == wanted {
			return ok, i + 1, ok
		}
	}
	return false, count, true
}
