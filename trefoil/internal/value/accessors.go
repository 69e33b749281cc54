package value

// This file lets the host go through a value. Each call works on a heap of its own, so it
// writes nothing that another goroutine can reach.

// hostHeap returns a heap without limits, all of whose values may reach the host.
func hostHeap() *Heap {
	h := StandaloneHeap(-1)
	h.Share()
	return h
}

// ListItems returns the items of v in a new slice. It reports false if v is no list, or is a
// view with an item that does not convert.
func (v Value) ListItems() ([]Value, bool) {
	if !v.IsList() {
		return nil, false
	}
	count, _ := v.KnownLength()
	items := make([]Value, 0, count)
	for item, err := range hostHeap().Items("Items", v) {
		if err != nil {
			return nil, false
		}
		items = append(items, item)
	}
	return items, true
}

// hasKeys reports whether v is a dict, or a struct that can be looked into.
func (v Value) hasKeys() bool { return v.Kind()&(KindDict|KindStruct) != 0 && v.Fault() == nil }

// KeyNames returns the sorted keys of a dict, or fields of a struct, but for those that are
// tagged json:"-". It reports false for any other value.
func (v Value) KeyNames() ([]string, bool) {
	if !v.hasKeys() {
		return nil, false
	}
	h := hostHeap()
	if v.Kind() == KindStruct {
		dict, err := h.OwnDict(v)
		if err != nil {
			return nil, false
		}
		v = dict
	}
	names, err := h.keysOf(v)
	if err != nil {
		return nil, false
	}
	return names, true
}

// Under returns what a dict or a struct has under key. It reports false if there is no such
// part, or that does not convert.
func (v Value) Under(key string) (Value, bool) {
	if !v.hasKeys() {
		return Value{}, false
	}
	part, found, err := hostHeap().Lookup("Get", v, Text(key))
	if err != nil || !found {
		return Value{}, false
	}
	return part, true
}

// Halves returns the two halves of v. It reports false if v is no pair, or is a
// view whose first item does not convert.
func (v Value) Halves() (car, cdr Value, ok bool) {
	if car, cdr, ok := v.Split(); ok {
		return car, cdr, true
	}
	if v.Kind() == KindPair { // a view
		car, cdr, err := StandaloneHeap(0).SplitView(v)
		return car, cdr, err == nil
	}
	return car, cdr, false
}

// Equal reports whether v and w have the same structure. Two functions are equal if
// they are written alike, and the values that they took from around them are equal.
func (v Value) Equal(w Value) bool {
	equal, _ := (&comparison{heap: StandaloneHeap(-1), functions: true}).run(v, w)
	return equal
}
