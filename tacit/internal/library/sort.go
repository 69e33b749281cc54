package library

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/tacit/internal/value"
)

func sort(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	n := args[0].Len()
	if err := h.ChargeVector(2 * int64(n)); err != nil { // for the spare array too
		return value.Value{}, err
	}
	result, err := h.PaidVector(n)
	if err == nil {
		err = h.CopyPart(result.Items(), args[0].Object(), 0)
	}
	switch {
	case err != nil:
	case n == 1: // which must still be of a kind that has an order
		_, err = order{h}.less(result.Item(0), result.Item(0))
	case n > 1:
		err = sortItems(h, result.Items())
	}
	return result.Value(), err
}

func sortItems(h *value.Heap, items []value.Value) (err *foil.Error) {
	spare := h.Scratch.Take(len(items))
	if spare != nil {
		defer h.Scratch.Release(len(items))
	} else {
		spare, err = h.NewItems(len(items))
		if err != nil {
			return err
		}
	}
	sorted, err := budget.Sort(&h.Budget, items, spare, order{h}.less)
	if err != nil || &sorted[0] == &items[0] {
		return err
	}
	return h.CopyPaid(items, sorted)
}

// An order compares the items of a vector that is being sorted.
type order struct{ heap *value.Heap }

func (o order) less(a, b value.Value) (bool, *foil.Error) {
	if a.IsNumber() && b.IsNumber() {
		return cmp.Less(a.AsNumber(), b.AsNumber()), nil
	}
	x, y, err := asOrdered(o.heap, "sort", a, b)
	return x < y, err
}
