package value

import (
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A builder is an array that map or filter is filling. Its n holds how many items it
// has, and above that how many it has room for. It starts as NewBuilder.

const (
	filledBits = 29
	maxBuilder = 1<<filledBits - 1
)

// NewBuilder returns a builder without items.
func NewBuilder() Value { return tagged(tagBuilder) }

func builderOf(items []Value) Value {
	return Value{unsafe.Pointer(unsafe.SliceData(items)), (int64(cap(items))<<filledBits|int64(len(items)))<<tagBits | tagBuilder}
}

func (v Value) filled() int64   { return v.n >> tagBits & maxBuilder }
func (v Value) capacity() int64 { return v.n >> (tagBits + filledBits) }

// built returns the items of the builder v.
func (v Value) built() []Value { return unsafe.Slice((*Value)(v.p), v.capacity())[:v.filled()] }

// HasRoom reports whether the builder v can take an item.
func (v Value) HasRoom() bool { return v.filled() < v.capacity() }

// Push adds an item to the builder v, which has room.
func (v *Value) Push(item Value) {
	*(*Value)(unsafe.Add(v.p, int(v.filled())*itemSize)) = item
	v.n += 1 << tagBits
}

// Finished returns the list that the builder v has made. With arrayWith it would be too large for
// the machine's loop to inline.
func (v Value) Finished() Value {
	if v.filled() == 0 {
		return Empty()
	}
	list := Value{v.p, v.filled()<<countShift | tagArray}
	if v.HasRoom() {
		list.n |= flagSlice
	}
	return list
}

// Grow makes room in a builder that a census can reach. No more than most further items
// will come, and if sure is set, that many will.
func (h *Heap) Grow(builder *Value, most int, sure bool) *foil.Error {
	const least = 8
	filled := int(builder.filled())
	more := min(most, max(filled, least))
	if sure {
		more = most
	}
	more = min(more, maxBuilder-filled)
	if more == 0 {
		return diag.New(foil.ErrLimit, "a list would have more than the fixed limit of %d items", maxBuilder)
	}
	// The old array is garbage at once, so the two need not fit side by side.
	if err := h.Budget.MakeItems(int64(more), ValueSize); err != nil {
		return err
	}
	items := newValues(filled + more)[:filled]
	copyValues(items, builder.built())
	*builder = builderOf(items)
	return nil
}
