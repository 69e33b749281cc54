package value

import (
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/testmode"
)

// A run is a list whose items lie side by side in an array. Its p points to the first,
// and its n holds their number, which is never 0. So its length, an item, its cdr and
// any slice of it take no time and no memory. A script cannot tell it from a chain of
// pairs, and cons puts a pair in front of one.

const (
	countShift = tagBits + 2 // above the flags
	itemSize   = int(unsafe.Sizeof(Value{}))
)

// Run returns the list of the items. They must be all of their array, and never change.
func Run(items []Value) Value { return runWith(items, 0) }

func runWith(items []Value, flags int64) Value {
	if len(items) == 0 {
		return Empty()
	}
	return Value{unsafe.Pointer(&items[0]), int64(len(items))<<countShift | flags | tagRun}
}

// IsRun reports whether v is a run.
func (v Value) IsRun() bool { return v.has(tagRun) }

// The next four are only for a run.

// RunLength returns the number of items.
func (v Value) RunLength() int64 { return v.n >> countShift }

// RunItem returns item i, which must be in range.
func (v Value) RunItem(i int64) Value { return *(*Value)(unsafe.Add(v.p, int(i)*itemSize)) }

// RunRest returns the cdr.
func (v Value) RunRest() Value {
	if v.n < 2<<countShift {
		return Empty()
	}
	return Value{unsafe.Add(v.p, itemSize), (v.n - 1<<countShift) | flagPart}
}

func (v Value) items() []Value { return unsafe.Slice((*Value)(v.p), v.RunLength()) }

// part returns the items of the run v from one index up to another.
func (v Value) part(from, to int) Value {
	if to-from == len(v.items()) {
		return v
	}
	return runWith(v.items()[from:to], v.flagsOfPart(to == len(v.items())))
}

// flagsOfPart returns the flags for a part of the run or long text v. A part that ends where v
// ends can be extended in place if v could, so that a queue made by slice and concat is linear.
func (v Value) flagsOfPart(hasEnd bool) int64 {
	if hasEnd {
		return flagPart | v.n&flagGrown
	}
	return flagPart
}

// split returns the halves of a pair or a run.
func (v Value) split() (car, cdr Value, ok bool) {
	switch {
	case v.IsPair():
		return v.AsPair().Car, v.AsPair().Cdr, true
	case v.IsRun():
		return v.RunItem(0), v.RunRest(), true
	}
	return car, cdr, false
}

// NewItems pays for and returns an array for [Run]. A census counts what is put in it
// until [Heap.Finish] or the next call, so one may charge more while filling it.
func (h *Heap) NewItems(count int) ([]Value, *foil.Error) {
	if err := h.Budget.MakeItems(int64(count), ValueSize); err != nil {
		return nil, err
	}
	h.unfinished = make([]Value, count)
	return h.unfinished, nil
}

// Finish returns the list of items, which are those from NewItems or the first few of
// them. It passes err on.
func (h *Heap) Finish(items []Value, err *foil.Error) (Value, *foil.Error) {
	h.unfinished = nil
	if len(items) < cap(items) {
		return runWith(items, flagPart), err
	}
	return Run(items), err
}

// MakeList returns a list of the items, which it copies.
func (h *Heap) MakeList(items []Value) (Value, *foil.Error) {
	if err := h.Budget.MakeItems(int64(len(items)), ValueSize); err != nil {
		return Value{}, err
	}
	return Run(cloned(items)), nil
}

// RunItems returns the items of v, which must not be changed, if it is a run.
func (v Value) RunItems() ([]Value, bool) {
	if !v.IsRun() {
		return nil, false
	}
	return v.items(), true
}

// HasItem reports whether v is a run, and i the index of one of its items.
func (v Value) HasItem(i Value) bool {
	return v.IsRun() && i.IsSmall() && uint64(i.n) < uint64(v.RunLength())
}

// IsOwnPair reports whether v is a pair or a run.
func (v Value) IsOwnPair() bool { return v.IsPair() || v.IsRun() }

// Range returns the list of the first count integers, at a step for each. Loops ask for one
// again and again, so they all share the array of the longest so far.
func (h *Heap) Range(count int64) (Value, *foil.Error) {
	const piece = 1 << 14
	if count == 0 {
		return Empty(), nil
	}
	if s := h.shortcuts; testmode.Shortcuts && s != nil && count <= int64(len(s.integers)) {
		return Run(s.integers).part(0, int(count)), h.Budget.Spend(count)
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
	return Run(items), nil
}
