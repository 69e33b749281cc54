package tacit

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

func sort(h *heap, args []Value) (Value, *foil.Error) {
	n := args[0].len()
	if err := h.chargeVector(2 * int64(n)); err != nil { // for the spare array too
		return Value{}, err
	}
	result, err := h.paidVector(n)
	if err == nil {
		err = h.copyPart(result.items(), args[0].object(), 0)
	}
	switch {
	case err != nil:
	case n == 1:
		_, err = order{h}.less(result.item(0), result.item(0))
	case n > 1:
		err = sortItems(h, result.items())
	}
	return result.value(), err
}

func sortItems(h *heap, items []Value) (err *foil.Error) {
	spare := h.scratch.take(len(items))
	if spare != nil {
		defer h.scratch.release(len(items))
	} else {
		spare, err = h.newItems(len(items))
		if err != nil {
			return err
		}
	}
	sorted, err := budget.Sort(&h.budget, items, spare, order{h}.less)
	if err != nil || &sorted[0] == &items[0] {
		return err
	}
	return h.copyPaid(items, sorted)
}

// An order compares the items of a vector that is being sorted.
type order struct{ heap *heap }

func (o order) less(a, b Value) (bool, *foil.Error) {
	if a.isNumber() && b.isNumber() {
		return cmp.Less(a.asNumber(), b.asNumber()), nil
	}
	x, y, err := asOrdered(o.heap, "sort", a, b)
	return x < y, err
}
