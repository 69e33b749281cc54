package tacit

import (
	"unsafe"

	"example.com/foil"
)

// value returns the vector o as a Value.
func (o *object) value() Value { return Value{obj: o} }

// len returns the number of items of the vector o.
func (o *object) len() int { return o.length }

// isFlat reports whether o is a vector whose items are one array.
func (o *object) isFlat() bool { return o.form == flatVector }

// items returns the items of a flat vector.
func (o *object) items() []Value { return unsafe.Slice((*Value)(o.data), o.length) }

// flatItem is o.items()[i], for an i that has been checked.
func (o *object) flatItem(i int) *Value {
	return (*Value)(unsafe.Add(o.data, i*int(unsafe.Sizeof(Value{}))))
}

// item returns an item of any vector.
func (o *object) item(i int) Value {
	if o.form == flatVector {
		return o.items()[i]
	}
	position, _ := o.chunk().positions(i, i+1)
	c := o.chunk().holding(position)
	return c.own()[position-c.base]
}

// allItems returns the items of any vector, which must not be written.
func (o *object) allItems() []Value {
	if o.form == flatVector {
		return o.items()
	}
	items := make([]Value, o.length)
	o.chunk().copyTo(items, 0)
	return items
}

// A cursor goes through the items of any vector. The zero cursor has none.
type cursor struct {
	of   *object
	next int
}

func (c *cursor) more() bool { return c.of != nil && c.next < c.of.length }

func (c *cursor) take() Value {
	c.next++
	return c.of.item(c.next - 1)
}

// itemsOf returns a cursor at the first item of the vector o.
func itemsOf(o *object) cursor { return cursor{of: o} }

// emptyVector is never written.
var emptyVector = object{form: flatVector}

// vector returns a vector that keeps items.
func vector(items []Value) Value { return sharedVector(items, nil) }

func sharedVector(items []Value, s *store) Value {
	if len(items) == 0 {
		return Value{obj: &emptyVector}
	}
	return Value{obj: &object{data: unsafe.Pointer(&items[0]), length: len(items), store: s, form: flatVector}}
}

// smallVector returns a vector of up to maxSmallItems, for the caller to fill in.
func smallVector(n int) *object {
	var o *object
	switch {
	case n == 0:
		return &emptyVector
	case n == 1:
		o = withRoom[[1]Value]()
	case n == 2:
		o = withRoom[[2]Value]()
	case n <= 4:
		o = withRoom[[4]Value]()
	case n <= 6:
		o = withRoom[[6]Value]()
	case n <= 9:
		o = withRoom[[9]Value]()
	case n <= 14:
		o = withRoom[[14]Value]()
	case n <= 20:
		o = withRoom[[20]Value]()
	default:
		o = withRoom[[maxSmallItems]Value]()
	}
	o.length, o.form = n, flatVector
	return o
}

// vectorSize returns what a vector of n items is charged.
func vectorSize(n int) int64 { return objectSize + valueSize*int64(n) }

// chargeVector pays for a vector of n items.
func (h *heap) chargeVector(n int64) *foil.Error {
	return h.budget.MakeItems(n+objectSize/valueSize, valueSize)
}

// newVector pays for a flat vector of n items, and returns it for the caller to fill in.
func (h *heap) newVector(n int) (*object, *foil.Error) {
	if n <= maxSmallItems {
		if err := h.charge(objectSize + valueSize*int64(n)); err != nil {
			return nil, err
		}
		return smallVector(n), nil
	}
	if err := h.chargeVector(int64(n)); err != nil {
		return nil, err
	}
	return h.paidVector(n)
}

// paidVector is newVector for a vector that has been paid for.
func (h *heap) paidVector(n int) (*object, *foil.Error) {
	if n <= maxSmallItems {
		return smallVector(n), nil
	}
	items, err := allocate[Value](&h.budget, n)
	return vector(items).obj, err
}

// paidLeaves is paidVector for a vector that will hold only numbers and short strings.
// Those point to nothing that the collector could free, so it is told of no pointers, and
// does not go through a long range or a text's characters again at each of its cycles.
// The benchmark data/brackets takes over half as many instructions again without that.
func (h *heap) paidLeaves(n int) (*object, *foil.Error) {
	if n <= maxSmallItems {
		return smallVector(n), nil
	}
	type leaf struct {
		_ uintptr
		_ float64
	}
	leaves, err := allocate[leaf](&h.budget, n)
	return &object{data: unsafe.Pointer(unsafe.SliceData(leaves)), length: len(leaves), form: flatVector}, err
}

// paidRange returns a range that has been paid for.
func (h *heap) paidRange(n int) (Value, *foil.Error) {
	v, err := h.paidLeaves(n)
	for start := 0; start < n && err == nil; start += itemsPerPiece {
		items := v.items()[start:min(start+itemsPerPiece, n)]
		for i := range items {
			items[i].num = float64(start + i)
		}
		if len(items) == itemsPerPiece {
			err = h.budget.Interrupted()
		}
	}
	return Value{obj: v}, err
}
