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
	list, err := h.Keys(v)
	if err != nil {
		return nil, false
	}
	keys, ok := list.ListItems()
	names := make([]string, len(keys))
	for i, key := range keys {
		names[i] = key.AsText()
	}
	return names, ok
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
