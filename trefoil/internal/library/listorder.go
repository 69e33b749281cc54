package library

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/trefoil/internal/value"
)

// A listOrder compares the keys of a sort that may be lists. The first items that differ
// decide, and a list comes before a longer one that starts with it. It keeps its own stack,
// since lists may nest without limit.
type listOrder struct {
	heap *value.Heap
	open [][2]listReader // the lists that are being compared, innermost last
	paid int             // how many levels of open have been charged
}

// orderLevelSize is the bytes for a level of a listOrder, with its two views and room to grow.
const orderLevelSize = 128 + 2*value.ViewSize

// compare returns the sign of the order of a and b, at a step for each item that it reads.
func (o *listOrder) compare(a, b value.Value) (sign int, err *foil.Error) {
	o.open = o.open[:0]
	sign, err = o.start(a, b)
	for sign == 0 && err == nil && len(o.open) > 0 {
		sign, err = o.advance()
	}
	return sign, err
}

// start compares a and b if they are numbers or text, and opens them if they are lists.
func (o *listOrder) start(a, b value.Value) (sign int, _ *foil.Error) {
	h := o.heap
	for _, v := range [...]value.Value{a, b} {
		if v.Kind()&listKeys.Kinds == 0 {
			return 0, h.Needs("sort", listKeys.Needs, v)
		}
	}
	switch {
	case !a.IsList() && !b.IsList():
		return h.Order("sort", a, b)
	case !a.IsList() || !b.IsList():
		return 0, diag.New(foil.ErrType, "sort needs all numbers, all text or all lists, but got %s and %s", h.Brief(a), h.Brief(b))
	case a.IsEndless() && b.IsEndless():
		return 0, host.TooDeep()
	}
	if len(o.open) == o.paid {
		if err := h.Budget.Alloc(orderLevelSize); err != nil {
			return 0, err
		}
		o.paid++
	}
	o.open = append(o.open, [2]listReader{{list: a}, {list: b}})
	return 0, nil
}

// advance goes on with the next items of the innermost lists.
func (o *listOrder) advance() (sign int, _ *foil.Error) {
	lists := &o.open[len(o.open)-1]
	a, hasA, errA := lists[0].next(o.heap)
	b, hasB, errB := lists[1].next(o.heap)
	switch err := cmp.Or(errA, errB, o.heap.Budget.Spend(1)); {
	case err != nil:
		return 0, err
	case hasA && hasB:
		return o.start(a, b)
	case hasA:
		return 1, nil
	case hasB:
		return -1, nil
	}
	o.open = o.open[:len(o.open)-1]
	return 0, nil
}

// close gives back the memory of the stack.
func (o *listOrder) close() { o.heap.Budget.Free(int64(o.paid) * orderLevelSize) }

// A listReader gives the items of a list of any form, one at a time.
type listReader struct {
	list  value.Value // what is left of it, or the view that it ends in
	index int         // of the next item of that view
}

func (r *listReader) next(h *value.Heap) (_ value.Value, ok bool, _ *foil.Error) {
	if item, rest, ok := r.list.Split(); ok {
		r.list = rest
		return item, true, nil
	}
	switch count, isList := r.list.KnownLength(); {
	case !isList:
		return value.Value{}, false, h.Needs("sort", "lists that end in null", r.list)
	case r.index == count:
		return value.Value{}, false, nil
	}
	item, err := h.Item(r.list, r.index)
	r.index++
	return item, true, err
}
