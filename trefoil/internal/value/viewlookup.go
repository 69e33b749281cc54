package value

import (
	"cmp"
	"reflect"
	"strings"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
)

// This file finds the parts of views.

// finishView settles v, which is from the pool and so many levels down, and returns its
// value. If lazily is set, a part that does not convert stays a view, and fails later.
func (h *Heap) finishView(v *view, depth int, lazily bool) (Value, *foil.Error) {
	plain, found := v.settle()
	var err *foil.Error
	if found == leafValue && h.toHost && h.Origins.wantsLeaf(v.Plan) {
		found = viewable
	}
	if found == leafValue {
		plain, err = h.readLeaf(v)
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
	case c.depth() > pathSteps:
		v.parent, v.key = parent.parent, parent.key
	case key.IsSlice():
		v.parent, v.key = parent, Text(strings.Clone(key.AsText()))
	default:
		v.parent, v.key = parent, key
	}
	v.copy, v.root = parent.copy, parent.root
	return v
}

// partAt returns the part of the view c under key, which is at an address.
func (h *Heap) partAt(c, key Value, at unsafe.Pointer, plan *gotype.Plan, lazily bool) (Value, *foil.Error) {
	if at == nil {
		return Value{}, nil
	}
	if v, ok := scalarAt(at, plan); ok {
		return c.view().owning(v), nil
	}
	v := h.child(c, key)
	v.Follow(at, plan)
	return h.finishView(v, c.depth()+1, lazily)
}

// partOf returns x, which is the item of the viewed map c under key.
func (h *Heap) partOf(c, key Value, x any, lazily bool) (Value, *foil.Error) {
	plan := c.view().Plan.Elem()
	if plan.Kind == reflect.Interface {
		if v, ok := quickContent(x, plan); ok {
			return c.view().owning(v), nil
		}
		if object := objectIn(x); testmode.Shortcuts && object != nil {
			return h.recordAt(c, key, gotype.Ref{Plan: plan.Style.ObjectPlan(), At: object})
		}
	}
	v := h.child(c, key)
	v.Hold(x, plan)
	if size := int64(plan.Type.Size()); size > ViewSize {
		v.copy = &copied{size}
	}
	return h.finishView(v, c.depth()+1, lazily)
}

// Item returns item i of the viewed list c.
func (h *Heap) Item(c Value, i int) (Value, *foil.Error) { return h.item(c, i, false) }

func (h *Heap) item(c Value, i int, lazily bool) (Value, *foil.Error) {
	list := (*view)(c.p)
	index, at := Int(int64(list.skip+i)), list.ItemAt(i)
	if record := quickRecord(at, list.Plan.Elem()); record.At != nil {
		return h.recordAt(c, index, record)
	}
	return h.partAt(c, index, at, list.Plan.Elem(), lazily)
}

// recordAt returns the part of the view c under key, which is a struct or an object.
func (h *Heap) recordAt(c, key Value, record gotype.Ref) (Value, *foil.Error) {
	v := h.child(c, key)
	v.Ref = record
	return h.paidView(v, c.depth()+1)
}

// paidView charges for v, which is so many levels down, and returns it as a value. Those
// in the pool are few and free, so a run that only reads has no memory to account for.
func (h *Heap) paidView(v *view, depth int) (Value, *foil.Error) {
	h.views.latest = uintptr(unsafe.Pointer(v))
	if h.views.used < maxPooled {
		return viewValue(v, depth), nil
	}
	return viewValue(v, depth), h.Budget.Make(ViewSize)
}

// ViewedItems returns the length of v, if it is a viewed list.
func (v Value) ViewedItems() (int, bool) {
	if w := v.view(); w != nil && w.Count > 0 {
		return w.Count, true
	}
	return 0, false
}

// SplitView returns the halves of the viewed list c.
func (h *Heap) SplitView(c Value) (car, cdr Value, _ *foil.Error) {
	car, errCar := h.Item(c, 0)
	cdr, errCdr := h.sliceView(c, 1, c.view().Count)
	return car, cdr, cmp.Or(errCar, errCdr)
}

// sliceView returns the items of the viewed list c from one index up to another.
func (h *Heap) sliceView(c Value, from, to int) (Value, *foil.Error) {
	if from == to {
		return Empty(), nil
	}
	v := h.views.next()
	*v = *c.view()
	v.Slice(from, to)
	v.skip += from
	return h.paidView(v, c.depth())
}

// A demand says how much is asked of a key.
type demand uint8

const (
	ifPresent demand = iota
	required         // so that a field which JSON omits is read all the same
	keyAlone         // its part is not wanted
)

// viewedKey returns what the viewed dict or struct c has under the text key.
func (h *Heap) viewedKey(c, key Value, asked demand) (_ Value, found bool, err *foil.Error) {
	var scratch chars.Scratch
	v := c.view()
	if v.edits != nil {
		if changed, found, err := h.find(v.edits.changes, key); found || err != nil {
			return changed, found, cmp.Or(err, h.payForKey(key))
		}
		return h.viewedKey(v.edits.base, key, asked)
	}
	if v.Plan.Form() == gotype.FormMap {
		return h.mapItem(c, key, asked)
	}
	i := v.Plan.Layout().Find(key.Peek(&scratch))
	if i < 0 {
		return Value{}, false, h.payForKey(key)
	}
	return h.viewedField(c, key, v.Plan.Layout().GoField(i), asked)
}

func (h *Heap) viewedField(c, key Value, f *gotype.Field, asked demand) (_ Value, found bool, _ *foil.Error) {
	at, presence := f.In(&c.view().Ref)
	found = presence == gotype.Present || presence == gotype.Omitted && asked == required
	if !found || asked == keyAlone {
		return Value{}, found, nil
	}
	part, err := h.partAt(c, key, at, f.Plan, false)
	return part, true, err
}

func (h *Heap) mapItem(c, key Value, asked demand) (part Value, found bool, err *foil.Error) {
	var scratch chars.Scratch
	v := c.view()
	name := key.Peek(&scratch)
	var x any
	if isObject(v.Plan) {
		x, found = mapAt[any](v.At)[name]
		err = h.payForKey(key)
	} else if scalar, has, ok := quickMapItem(v.At, v.Plan, name); ok {
		return v.owning(scalar), has, nil
	} else {
		x, found, err = h.copyMapItem(v, key)
	}
	if !found && err == nil && v.Plan.MayHide(name) {
		x, found, err = h.searchMap(v, key)
	}
	if !found || err != nil || asked == keyAlone {
		return Value{}, found, err
	}
	part, err = h.partOf(c, key, x, false)
	return part, true, err
}

// copyMapItem pays for and returns a copy of an item of the viewed map v.
func (h *Heap) copyMapItem(v *view, key Value) (x any, found bool, _ *foil.Error) {
	if err := cmp.Or(h.payForCopies(v, 1), h.payForKey(key)); err != nil {
		return nil, false, err
	}
	x, found = v.Lookup(key.AsText())
	return x, found, nil
}

// searchMap looks among all the keys of the viewed map v for the one that is written as key.
func (h *Heap) searchMap(v *view, key Value) (x any, found bool, _ *foil.Error) {
	index, err := h.recallIndex(v)
	if err != nil {
		return nil, false, err
	}
	return index.Lookup(&v.Ref, key.AsText())
}

// payForCopies charges for copying so many items out of the viewed map v. A small one is
// covered by its view, and only a very large one costs steps.
func (h *Heap) payForCopies(v *view, count int64) *foil.Error {
	const freeOfSteps = 1 << 10
	size := int64(v.Plan.Elem().Type.Size())
	if size <= ViewSize {
		return nil
	}
	return cmp.Or(h.Budget.MakeItems(count, size), h.Budget.Spend(count*(max(0, size-freeOfSteps)/budget.BytesPerStep)))
}
