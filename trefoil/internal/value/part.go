package value

import (
	"cmp"
	"reflect"
	"strings"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
)

// This file finds the parts of views.

// finishView settles v, which is from the pool and so many levels down, and returns its
// value. If lazily is set, a part that does not convert stays a view, and fails later.
func (h *Heap) finishView(v *view, depth int, lazily bool) (Value, *foil.Error) {
	plain, found := v.settle()
	var err *foil.Error
	if found == wholeValue {
		plain, err = v.convert(&h.Budget)
	}
	if found == viewable || lazily && err != nil && !budget.Fatal(err) {
		return h.paidView(v, depth)
	}
	h.views.putBack(v)
	return plain, err
}

// child returns a view from the pool for the part of c under key. Its place is still to be set.
func (h *Heap) child(c, key Value) *view {
	v, parent := h.views.next(), (*view)(c.p)
	switch {
	case c.Count() > pathSteps:
		v.parent, v.key = parent.parent, parent.key
	case key.IsPart():
		v.parent, v.key = parent, Text(strings.Clone(key.AsText()))
	default:
		v.parent, v.key = parent, key
	}
	v.copy = parent.copy
	return v
}

// partAt returns the part of the view c under key, which is at an address.
func (h *Heap) partAt(c, key Value, at unsafe.Pointer, plan *gotype.Plan, lazily bool) (Value, *foil.Error) {
	if v, ok := scalarAt(at, plan); ok {
		return v, nil
	}
	v := h.child(c, key)
	v.at, v.plan = at, plan
	return h.finishView(v, c.Count()+1, lazily)
}

// partOf returns x, which is the item of the viewed map c under key.
func (h *Heap) partOf(c, key Value, x any, lazily bool) (Value, *foil.Error) {
	plan := c.view().plan.Elem()
	if plan.Form() == gotype.FormInterface {
		if v, ok := quickContent(x, plan); ok {
			return v, nil
		}
		v := h.child(c, key)
		v.hold(x, contentPlan(x, plan))
		return h.finishView(v, c.Count()+1, lazily)
	}
	v := h.child(c, key)
	v.hold(x, plan)
	if size := int64(plan.Type.Size()); size > viewSize {
		v.copy = &copied{size}
	}
	return h.finishView(v, c.Count()+1, lazily)
}

// Item returns item i of the viewed list c.
func (h *Heap) Item(c Value, i int) (Value, *foil.Error) {
	list := (*view)(c.p)
	at, plan := unsafe.Add(list.at, uintptr(i)*list.plan.ElemSize()), list.plan.Elem()
	index := Int(int64(list.skip + i))
	// A rule spends much of its time on lists of structs and of objects, which need no settling.
	if arrayPlans.has(list.plan) {
		if object, ok := (*(*any)(at)).(map[string]any); ok && object != nil {
			return h.settled(c, index, dataWord(object), objectPlans.like(plan))
		}
	} else if plan.Form() == gotype.FormStruct {
		return h.settled(c, index, at, plan)
	}
	return h.partAt(c, index, at, plan, false)
}

// settled returns the part of the view c under key, given what its view is to have as its address.
func (h *Heap) settled(c, key Value, at unsafe.Pointer, plan *gotype.Plan) (Value, *foil.Error) {
	v := h.child(c, key)
	v.at, v.plan = at, plan
	return h.paidView(v, c.Count()+1)
}

// paidView charges for v, which is so many levels down, and returns it as a value. Those
// in the pool are few and free, so a run that only reads has no memory to account for.
func (h *Heap) paidView(v *view, depth int) (Value, *foil.Error) {
	if h.views.used < maxPooled {
		return viewValue(v, depth), nil
	}
	return viewValue(v, depth), h.Budget.Make(viewSize)
}

// ViewedItems returns the length of v, if it is a viewed list.
func (v Value) ViewedItems() (int, bool) {
	if w := v.view(); w != nil && w.count > 0 {
		return w.count, true
	}
	return 0, false
}

// Rest returns the viewed list c without its first item.
func (h *Heap) Rest(c Value) (Value, *foil.Error) { return h.sliceView(c, 1, c.view().count) }

// sliceView returns the items of the viewed list c from one index up to another.
func (h *Heap) sliceView(c Value, from, to int) (Value, *foil.Error) {
	if from == to {
		return Empty(), nil
	}
	v := h.views.next()
	*v = *c.view()
	v.at, v.home = unsafe.Add(v.at, uintptr(from)*v.plan.ElemSize()), nil
	v.skip, v.count = v.skip+from, to-from
	return h.paidView(v, c.Count())
}

// viewedKey returns what the viewed dict or struct c has under the text key.
func (h *Heap) viewedKey(c, key Value, lazily bool) (_ Value, found bool, err *foil.Error) {
	var scratch Scratch
	v := c.view()
	if v.edits != nil {
		if changed, found := h.find(v.edits.changes, key); found {
			return changed, true, h.payForKey(key)
		}
		return h.viewedKey(v.edits.base, key, lazily)
	}
	if v.plan.Form() == gotype.FormMap {
		return h.mapItem(c, key, lazily)
	}
	i := v.plan.Layout().Find(key.Peek(&scratch))
	if i < 0 {
		return Value{}, false, h.payForKey(key)
	}
	return h.viewedField(c, key, v.plan.Layout().GoField(i), lazily)
}

func (h *Heap) viewedField(c, key Value, f *gotype.Field, lazily bool) (_ Value, found bool, _ *foil.Error) {
	at := f.At(c.view().at)
	if at == nil {
		return Value{}, !c.view().plan.AsJSON(), nil
	}
	part, err := h.partAt(c, key, at, f.Plan, lazily)
	return part, true, err
}

// mapAt returns the map that a view has as its address. Its keys must be of kind string,
// and its items be laid out as T is.
func mapAt[T any](at unsafe.Pointer) map[string]T { return *(*map[string]T)(unsafe.Pointer(&at)) }

func (h *Heap) mapItem(c, key Value, lazily bool) (part Value, found bool, err *foil.Error) {
	v := c.view()
	var x any
	if objectPlans.has(v.plan) {
		var scratch Scratch
		x, found = mapAt[any](v.at)[key.Peek(&scratch)]
		err = h.payForKey(key)
	} else if scalar, has, ok := quickMapItem(v, key); ok {
		return scalar, has, nil
	} else {
		x, found, err = h.copyMapItem(v, key)
	}
	if !found || err != nil {
		return Value{}, false, err
	}
	if object, ok := x.(map[string]any); ok && object != nil && objectPlans.has(v.plan) {
		part, err = h.settled(c, key, dataWord(x), v.plan)
		return part, true, err
	}
	part, err = h.partOf(c, key, x, lazily)
	return part, true, err
}

// quickMapItem is mapItem for a map from strings to scalars. It reports false if it does not apply.
func quickMapItem(v *view, key Value) (_ Value, found, ok bool) {
	var scratch Scratch
	elem := v.plan.Elem()
	if !testmode.Shortcuts || key.TextSize() >= budget.BytesPerStep || !labelsPlans.has(v.plan) && v.plan.Type.Key().Kind() != reflect.String {
		return Value{}, false, false
	}
	switch name := key.Peek(&scratch); {
	case elem.Form() == gotype.FormString:
		s, found := mapAt[string](v.at)[name]
		part, ok := quickText(s, elem)
		return part, found, ok
	case elem.Form() == gotype.FormBool:
		b, found := mapAt[bool](v.at)[name]
		return Bool(b), found, true
	case elem.Form() == gotype.FormInt && elem.Kind == reflect.Int:
		n, found := mapAt[int](v.at)[name]
		return Int(int64(n)), found, true
	case elem.Form() == gotype.FormFloat && elem.Kind == reflect.Float64:
		f, found := mapAt[float64](v.at)[name]
		part, ok := shortFloat(f)
		return part, found, ok
	}
	return Value{}, false, false
}

// copyMapItem pays for and returns a copy of an item of the viewed map v.
func (h *Heap) copyMapItem(v *view, key Value) (_ any, found bool, _ *foil.Error) {
	if err := h.payForCopies(v, 1); err != nil {
		return nil, false, err
	}
	item, err := gotype.Lookup(&h.Budget, v.goValue(), key.AsText())
	if !item.IsValid() || err != nil {
		return nil, false, err
	}
	return item.Interface(), true, nil
}

// payForCopies charges for copying so many items out of the viewed map v. A small one is
// covered by its view, and only a very large one costs steps.
func (h *Heap) payForCopies(v *view, count int64) *foil.Error {
	const freeOfSteps = 1 << 10
	size := int64(v.plan.Elem().Type.Size())
	if size <= viewSize {
		return nil
	}
	return cmp.Or(h.Budget.MakeItems(count, size), h.Budget.Spend(count*(max(0, size-freeOfSteps)/budget.BytesPerStep)))
}
