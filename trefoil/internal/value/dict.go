package value

import (
	"cmp"
	"iter"
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A dict of up to maxSmallDict keys is small. Its n holds their number, and its p points
// to a header that leads to the sorted keys, and after that to the values. Dicts that one
// expression makes, or that differ only in their values, share the keys.
//
// largedict.go has the large dicts.

const maxSmallDict = 8

// EmptyDict returns the dict without keys.
func EmptyDict() Value { return tagged(tagSmallDict) }

// newSmallDict returns a dict of the keys, and its values, which the caller fills in.
func newSmallDict(keys []Value) (_ Value, values []Value) {
	if len(keys) == 0 {
		return EmptyDict(), nil
	}
	words := newValues(1 + len(keys))
	(*header)(unsafe.Pointer(unsafe.SliceData(words))).names = unsafe.Pointer(&keys[0])
	return Value{unsafe.Pointer(&words[0]), int64(len(keys))<<tagBits | tagSmallDict}, words[1:]
}

// The next three are only for a small dict.

func (v Value) keys() []Value {
	if v.p == nil {
		return nil
	}
	return unsafe.Slice((*Value)((*header)(v.p).names), v.Count())
}

func (v Value) values() []Value {
	if v.p == nil {
		return nil
	}
	return v.fields()
}

func (v Value) indexOf(key Value) int {
	keys := v.keys()
	if key.n&tagMask != tagShortText {
		return slices.IndexFunc(keys, func(other Value) bool { return sameText(key, other) })
	}
	for i := range keys {
		if keys[i].n == key.n {
			return i
		}
	}
	return -1
}

// isOwnDict reports whether v is a dict, and no view.
func (v Value) isOwnDict() bool { return v.has(tagSmallDict) || v.has(tagLargeDict) }

// DictLength returns the number of keys in the dict v.
func (v Value) DictLength() int {
	switch v.n & tagMask {
	case tagSmallDict:
		return v.Count()
	case tagLargeDict:
		return v.keyCount()
	}
	return v.viewedKeys()
}

// find returns what the dict v, which is no view, has under the text key.
func (h *Heap) find(v, key Value) (_ Value, found bool, _ *foil.Error) {
	if v.n&tagMask == tagLargeDict {
		return h.findLarge(v, key)
	}
	if i := v.indexOf(key); i >= 0 {
		return v.fields()[i], true, nil
	}
	return Value{}, false, nil
}

// payForKey charges for comparing a long key.
func (h *Heap) payForKey(key Value) *foil.Error {
	return h.Budget.Spend(int64(key.TextSize() / budget.BytesPerStep))
}

// smallDict returns the dict of a few keys that are distinct and in order. It keeps the slice
// of keys.
func smallDict(keys, values []Value) Value {
	d, into := newSmallDict(keys)
	copyValues(into, values)
	return d
}

// smallDictSize returns what a small dict with its own keys counts for.
func smallDictSize(keys int) int64 { return recordSize(keys) + ValueSize*int64(keys) }

// sortedDict is smallDict for any number of keys. The caller pays for each entry. Keys with a
// long start in common take longer to enter, and sortedDict charges for that itself.
func sortedDict(b *budget.Budget, keys, values []Value) (Value, *foil.Error) {
	const piece, comparedPerStep = 1 << 12, 1 << 10
	if len(keys) <= maxSmallDict {
		return smallDict(keys, values), nil
	}
	t := newDraft(keys[0], values[0])
	for i := 1; i < len(keys); i++ {
		steps := t.set(keys[i], values[i])
		if min(keys[i-1].TextSize(), keys[i].TextSize()) >= comparedPerStep {
			steps += int64(commonStart(keys[i-1].longString(), keys[i].longString()) / comparedPerStep)
		}
		err := b.Spend(steps)
		if err == nil && i%piece == 0 {
			err = b.Interrupted()
		}
		if err != nil {
			return Value{}, err
		}
	}
	return t.finished(), nil
}

// Put returns a dict like d in which the text key has the value v.
func (h *Heap) Put(d, key, v Value) (Value, *foil.Error) {
	switch d.n & tagMask {
	case tagLargeDict:
		return h.putLarge(d, key, v)
	case tagView:
		return h.putInView(d, key, v)
	}
	if i := d.indexOf(key); i >= 0 {
		if err := h.Budget.Make(recordSize(d.Count())); err != nil {
			return Value{}, err
		}
		changed, values := newSmallDict(d.keys())
		copyValues(values, d.values())
		values[i] = v
		return changed, h.payForKey(key)
	}
	at, _ := slices.BinarySearchFunc(d.keys(), key, compareTexts)
	var few [maxSmallDict + 1]Value
	keys := inserted(make([]Value, d.Count()+1), d.keys(), at, key)
	longer, err := sortedDict(&h.Budget, keys, inserted(few[:len(keys)], d.values(), at, v))
	if err == nil && len(keys) > 1 {
		err = h.payForKey(key)
	}
	if err != nil {
		return Value{}, err
	}
	if len(keys) > maxSmallDict {
		return longer, h.Budget.Make(tableSize + int64(len(keys))*(entrySize+2*twigSize+ValueSize))
	}
	return longer, h.Budget.Make(smallDictSize(len(keys)))
}

// inserted fills into with list, and with item at an index.
func inserted(into, list []Value, at int, item Value) []Value {
	copy(into, list[:at])
	into[at] = item
	copy(into[at+1:], list[at:])
	return into
}

// Remove returns a dict like d, which is no view, without the text key.
func (h *Heap) Remove(d, key Value) (Value, *foil.Error) {
	switch _, has, err := h.find(d, key); {
	case !has:
		return d, cmp.Or(err, h.payForKey(key))
	case d.DictLength() > maxSmallDict+1:
		return h.removeLarge(d, key)
	}
	keys, values := make([]Value, 0, d.DictLength()-1), make([]Value, 0, maxSmallDict)
	for other, v := range d.Entries() {
		if !sameText(other, key) {
			keys, values = append(keys, other), append(values, v)
		}
	}
	return smallDict(keys, values), cmp.Or(h.payForKey(key), h.Budget.Make(smallDictSize(len(keys))))
}

// Entries yields the keys and values of the dict v, which is no view, in the order of the
// keys. Meanwhile nothing may be put in v.
func (v Value) Entries() iter.Seq2[Value, Value] {
	return func(yield func(key, v Value) bool) {
		parts := v.cursor()
		for key, item, ok := parts.nextEntry(); ok && yield(key, item); {
			key, item, ok = parts.nextEntry()
		}
	}
}

// MakeDict returns the dict of keys and values that alternate. A later key wins.
func (h *Heap) MakeDict(pairs []Value) (Value, *foil.Error) {
	var few [2][maxSmallDict]Value
	keys, values := few[0][:0], few[1][:0]
	for ; len(pairs) > 0 && len(keys) < maxSmallDict; pairs = pairs[2:] {
		if !pairs[0].IsText() {
			return Value{}, h.NeedsKey("dict", pairs[0])
		}
		if at, found := slices.BinarySearchFunc(keys, pairs[0], compareTexts); found {
			values[at] = pairs[1]
		} else {
			keys, values = slices.Insert(keys, at, pairs[0]), slices.Insert(values, at, pairs[1])
		}
		if len(keys) > 1 {
			if err := h.payForKey(pairs[0]); err != nil {
				return Value{}, err
			}
		}
	}
	d := smallDict(cloned(keys), values)
	if len(pairs) > 0 {
		return h.extendDict(d, pairs)
	}
	return d, h.Budget.Make(smallDictSize(len(keys)))
}

// extendDict is MakeDict for the pairs after those that fill the small dict d.
func (h *Heap) extendDict(d Value, pairs []Value) (Value, *foil.Error) {
	if err := h.Budget.MakeItems(int64(maxSmallDict+len(pairs)/2), entrySize+2*twigSize); err != nil {
		return Value{}, err
	}
	t := newDraft(d.keys()[0], d.values()[0])
	for i := 1; i < maxSmallDict; i++ {
		t.set(d.keys()[i], d.values()[i])
	}
	for ; len(pairs) > 0; pairs = pairs[2:] {
		if !pairs[0].IsText() {
			return Value{}, h.NeedsKey("dict", pairs[0])
		}
		if err := cmp.Or(h.payForKey(pairs[0]), h.Budget.Interrupted()); err != nil {
			return Value{}, err
		}
		if err := h.Budget.Spend(t.set(pairs[0], pairs[1])); err != nil {
			return Value{}, err
		}
	}
	return t.finished(), nil
}

// A DictShape makes dicts that all have the same few keys. They share those, so each takes one
// allocation, and a little over half the memory of a dict with its own.
type DictShape struct {
	keys  []Value // sorted
	order []int   // where each of the keys, as they were given, is among those
}

// NewDictShape returns the shape of the keys, which are text. It returns nil unless they
// are few, distinct, and so short that comparing them costs no steps.
func NewDictShape(keys []Value) *DictShape {
	isLong := func(key Value) bool { return key.TextSize() >= budget.BytesPerStep }
	if len(keys) > maxSmallDict || slices.ContainsFunc(keys, isLong) {
		return nil
	}
	s := &DictShape{keys: cloned(keys)}
	slices.SortFunc(s.keys, compareTexts)
	for _, key := range keys {
		at, _ := slices.BinarySearchFunc(s.keys, key, compareTexts)
		if slices.Contains(s.order, at) {
			return nil
		}
		s.order = append(s.order, at)
	}
	return s
}

// Make returns the dict that has these values for the keys of s.
func (s *DictShape) Make(h *Heap, values []Value) (Value, *foil.Error) {
	if err := h.Budget.Make(recordSize(len(values))); err != nil {
		return Value{}, err
	}
	d, into := newSmallDict(s.keys)
	for i, v := range values {
		into[s.order[i]] = v
	}
	return d, nil
}
