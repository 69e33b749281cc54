package value

import (
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/testmode"
)

// An array is the form of a list whose items lie side by side. Its p points to the first,
// and its n holds their number, which is never 0. So its length, an item, its cdr and
// any slice of it take no time and no memory. A script cannot tell it from a chain of
// pairs, and cons puts a pair in front of one.

const (
	countShift = tagBits + 3 // above the flags
	itemSize   = int(unsafe.Sizeof(Value{}))
)

// Array returns the list of the items. They must be all of their backing array, and never change.
func Array(items []Value) Value { return arrayWith(items, 0) }

func arrayWith(items []Value, flags int64) Value {
	if len(items) == 0 {
		return Empty()
	}
	return Value{unsafe.Pointer(&items[0]), int64(len(items))<<countShift | flags | tagArray}
}

// IsArray reports whether v is an array.
func (v Value) IsArray() bool { return v.has(tagArray) }

// The next four are only for an array.

// ArrayLength returns the number of items.
func (v Value) ArrayLength() int64 { return v.n >> countShift }

// ArrayItem returns item i, which must be in range.
func (v Value) ArrayItem(i int64) Value { return *(*Value)(unsafe.Add(v.p, int(i)*itemSize)) }

// ArrayRest returns the cdr.
func (v Value) ArrayRest() Value {
	if v.n < 2<<countShift {
		return Empty()
	}
	return Value{unsafe.Add(v.p, itemSize), (v.n - 1<<countShift) | flagSlice}
}

func (v Value) items() []Value { return unsafe.Slice((*Value)(v.p), v.ArrayLength()) }

// slice returns the items of the array v from one index up to another.
func (v Value) slice(from, to int) Value {
	if to-from == len(v.items()) {
		return v
	}
	return arrayWith(v.items()[from:to], v.flagsOfSlice(to == len(v.items()))|v.n&flagFlat)
}

// flagsOfSlice returns the flags for a slice of the array or long text v. One that ends where v
// ends can be extended in place if v could, so that a queue made by slice and concat is linear.
func (v Value) flagsOfSlice(hasEnd bool) int64 {
	if hasEnd {
		return flagSlice | v.n&flagGrown
	}
	return flagSlice
}

// Split returns the halves of a pair or an array.
func (v Value) Split() (car, cdr Value, ok bool) {
	switch {
	case v.IsPair():
		return v.AsPair().Car, v.AsPair().Cdr, true
	case v.IsArray():
		return v.ArrayItem(0), v.ArrayRest(), true
	}
	return car, cdr, false
}

// NewItems pays for and returns the items for [Array]. A census counts what is put in it
// until [Heap.Finish] or the next call, so one may charge more while filling it.
func (h *Heap) NewItems(count int) ([]Value, *foil.Error) {
	if err := h.Budget.MakeItems(int64(count), ValueSize); err != nil {
		return nil, err
	}
	h.unfinished = newValues(count)
	return h.unfinished, nil
}

// Finish returns the list of items, which are those from NewItems or the first few of
// them. It passes err on.
func (h *Heap) Finish(items []Value, err *foil.Error) (Value, *foil.Error) {
	h.unfinished = nil
	if len(items) < cap(items) {
		return arrayWith(items, flagSlice), err
	}
	return Array(items), err
}

// MakeList returns a list of the items, which it copies.
func (h *Heap) MakeList(items []Value) (Value, *foil.Error) {
	if err := h.Budget.MakeItems(int64(len(items)), ValueSize); err != nil {
		return Value{}, err
	}
	return Array(cloned(items)), nil
}

// ArrayItems returns the items of v, which must not be changed, if it is an array.
func (v Value) ArrayItems() ([]Value, bool) {
	if !v.IsArray() {
		return nil, false
	}
	return v.items(), true
}

// HasItem reports whether v is an array, and i the index of one of its items.
func (v Value) HasItem(i Value) bool {
	return v.IsArray() && i.IsSmall() && uint64(i.n) < uint64(v.ArrayLength())
}

// IsOwnPair reports whether v is a pair or an array.
func (v Value) IsOwnPair() bool { return v.IsPair() || v.IsArray() }

// Range returns the list of the first count integers, at a step for each. Loops ask for one
// again and again, so they all share the array of the longest so far.
func (h *Heap) Range(count int64) (Value, *foil.Error) {
	const piece = 1 << 14
	if count == 0 {
		return Empty(), nil
	}
	if s := h.shortcuts; testmode.Shortcuts && s != nil && count <= int64(len(s.integers)) {
		return Array(s.integers).slice(0, int(count)), h.Budget.Spend(count)
	}
	if err := h.Budget.MakeItems(count, ValueSize); err != nil {
		return Value{}, err
	}
	// Small integers point to nothing on Go's heap, so the collector is not told that the
	// array has pointers, and does not go through it.
	words := make([]uintptr, int(count)*itemSize/int(unsafe.Sizeof(uintptr(0))))
	items := unsafe.Slice((*Value)(unsafe.Pointer(&words[0])), count)
	for start := 0; start < len(items); start += piece {
		end := min(start+piece, len(items))
		for i := start; i < end; i++ {
			items[i] = Int(int64(i))
		}
		if err := h.Budget.Spend(int64(end - start)); err != nil {
			return Value{}, err
		}
	}
	h.needShortcuts().integers = items
	return Array(items), nil
}
