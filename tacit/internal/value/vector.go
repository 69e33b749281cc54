package value

import (
	"unsafe"

	"example.com/foil"
)

// Value returns the vector o as a Value. For nil, that is the number 0.
func (o *Object) Value() Value { return Value{obj: o} }

// Len returns the number of items of the vector o.
func (o *Object) Len() int { return o.length }

// IsFlat reports whether o is a vector whose items are one array.
func (o *Object) IsFlat() bool { return o.form == flatVector }

// Items returns the items of a flat vector.
func (o *Object) Items() []Value { return unsafe.Slice((*Value)(o.data), o.length) }

// FlatItem is &o.Items()[i], for an i that has been checked.
func (o *Object) FlatItem(i int) *Value {
	return (*Value)(unsafe.Add(o.data, i*int(unsafe.Sizeof(Value{}))))
}

// Item returns an item of any vector.
func (o *Object) Item(i int) Value {
	if o.form == flatVector {
		return o.Items()[i]
	}
	position, _ := o.chunk().positions(i, i+1)
	c := o.chunk().holding(position)
	return c.own()[position-c.base]
}

// AllItems returns the items of any vector, which must not be written.
func (o *Object) AllItems() []Value {
	if o.form == flatVector {
		return o.Items()
	}
	items := make([]Value, o.length)
	o.chunk().copyTo(items, 0)
	return items
}

// emptyVector is never written.
var emptyVector = Object{form: flatVector}

// Vector returns a vector that keeps items.
func Vector(items []Value) Value { return sharedVector(items, nil) }

func sharedVector(items []Value, s *store) Value {
	if len(items) == 0 {
		return Value{obj: &emptyVector}
	}
	return Value{obj: &Object{data: unsafe.Pointer(&items[0]), length: len(items), store: s, form: flatVector}}
}

// SmallVector returns a vector of up to maxSmallItems, for the caller to fill in.
func SmallVector(n int) *Object {
	var o *Object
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

// VectorSize returns what a vector of n items is charged.
func VectorSize(n int) int64 { return objectSize + ItemSize*int64(n) }

// ChargeVector pays for a vector of n items.
func (h *Heap) ChargeVector(n int64) *foil.Error {
	return h.Budget.MakeItems(n+objectSize/ItemSize, ItemSize)
}

// NewVector pays for a flat vector of n items, and returns it for the caller to fill in.
func (h *Heap) NewVector(n int) (*Object, *foil.Error) {
	if n <= maxSmallItems {
		if err := h.Charge(VectorSize(n)); err != nil {
			return nil, err
		}
		return SmallVector(n), nil
	}
	if err := h.ChargeVector(int64(n)); err != nil {
		return nil, err
	}
	return h.PaidVector(n)
}

// PaidVector is NewVector for a vector that has been paid for.
func (h *Heap) PaidVector(n int) (*Object, *foil.Error) {
	if n <= maxSmallItems {
		return SmallVector(n), nil
	}
	items, err := allocate[Value](&h.Budget, n)
	return Vector(items).obj, err
}

// paidLeaves is PaidVector for a vector that will hold only numbers and short strings.
// Those point to nothing that the collector could free, so it is told of no pointers, and
// does not go through a long range or a text's characters again at each of its cycles.
// The benchmark data/brackets takes over half as many instructions again without that.
func (h *Heap) paidLeaves(n int) (*Object, *foil.Error) {
	if n <= maxSmallItems {
		return SmallVector(n), nil
	}
	type leaf struct {
		_ uintptr
		_ float64
	}
	leaves, err := allocate[leaf](&h.Budget, n)
	return &Object{data: unsafe.Pointer(unsafe.SliceData(leaves)), length: len(leaves), form: flatVector}, err
}

// PaidRange returns a range that has been paid for.
func (h *Heap) PaidRange(n int) (Value, *foil.Error) {
	v, err := h.paidLeaves(n)
	for start := 0; start < n && err == nil; start += itemsPerPiece {
		items := v.Items()[start:min(start+itemsPerPiece, n)]
		for i := range items {
			items[i].num = float64(start + i)
		}
		if len(items) == itemsPerPiece {
			err = h.Budget.Interrupted()
		}
	}
	return Value{obj: v}, err
}

// A Cursor goes through the items of any vector. The zero cursor has none.
type Cursor struct {
	of   *Object
	next int
}

// ItemsOf returns a cursor at the first item of the vector o.
func ItemsOf(o *Object) Cursor { return Cursor{of: o} }

// More reports whether an item is left.
func (c *Cursor) More() bool { return c.of != nil && c.next < c.of.length }

// Take returns the next item, of which there must be one.
func (c *Cursor) Take() Value {
	c.next++
	return c.of.Item(c.next - 1)
}
