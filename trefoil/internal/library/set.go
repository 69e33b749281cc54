package library

import (
	"math/bits"

	"example.com/foil"
	"example.com/foil/trefoil/internal/value"
)

func unique(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	seen, err := newSet(h, "unique", args[0])
	if err != nil {
		return value.Value{}, err
	}
	defer seen.close()
	return selected(h, "unique", args[0], seen.add)
}

func except(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	others, err := newSet(h, "except", args[1])
	if err != nil {
		return value.Value{}, err
	}
	defer others.close()
	for item, err := range h.Items("except", args[1]) {
		if err == nil {
			_, err = others.add(item)
		}
		if err != nil {
			return value.Value{}, err
		}
	}
	return selected(h, "except", args[0], func(item value.Value) (bool, *foil.Error) {
		found, err := others.has(item)
		return !found, err
	})
}

// selected returns the list of those items of list that pass a test.
func selected(h *value.Heap, name string, list value.Value, passes func(value.Value) (bool, *foil.Error)) (value.Value, *foil.Error) {
	count, err := h.Length(name, list)
	if err != nil {
		return value.Value{}, err
	}
	room, err := h.NewItems(count)
	if err != nil {
		return value.Value{}, err
	}
	return h.Finish(appendIf(h, name, room[:0], list, passes))
}

// A set holds values that differ by =, while one predefined function runs. Two
// values are compared only if their hashes agree in all 64 bits, so the steps are the same
// on every run although the hashes are not.
type set struct {
	heap   *value.Heap
	hasher value.Hasher
	slots  []slot   // a power of two of them, of which at most two thirds are taken
	taken  []uint32 // the indexes of those, in the order in which they were filled
	// The steps for hashing, and for comparing values that hash alike but differ.
	hashing, wasted int64
}

type slot struct {
	hash  uint64 // never 0 once it is taken
	value value.Value
}

const slotSize = 8 + value.ValueSize

// newSet returns a set for the function name, with room for the items of list. The caller
// must keep its values where a census finds them, and close it.
func newSet(h *value.Heap, name string, list value.Value) (set, *foil.Error) {
	room, err := h.Length(name, list)
	if err != nil {
		return set{}, err
	}
	count := int64(1) << bits.Len(uint(room+room/2))
	if err := h.Budget.AllocItems(count, slotSize); err != nil {
		return set{}, err
	}
	return set{heap: h, hasher: value.NewHasher(h, name), slots: make([]slot, count), taken: make([]uint32, 0, room)}, nil
}

// close gives back the memory of s.
func (s *set) close() {
	s.heap.Budget.Free(slotSize * int64(len(s.slots)))
	s.hasher.Forget()
}

// add puts v in s, and reports whether it is new there.
func (s *set) add(v value.Value) (isNew bool, _ *foil.Error) {
	i, hash, err := s.find(v)
	if err != nil || s.slots[i].hash != 0 {
		return false, err
	}
	s.slots[i] = slot{hash, v}
	s.taken = append(s.taken, i)
	return true, nil
}

// has reports whether s holds a value that equals v.
func (s *set) has(v value.Value) (bool, *foil.Error) {
	i, _, err := s.find(v)
	return err == nil && s.slots[i].hash != 0, err
}

// find returns the index of the slot that holds v, or else of the free one for it.
func (s *set) find(v value.Value) (i uint32, hash uint64, _ *foil.Error) {
	hash, err := s.hashFor(v)
	for i = s.wrap(uint32(hash)); err == nil && s.slots[i].hash != 0; i = s.wrap(i + 1) {
		if s.slots[i].hash != hash {
			continue
		}
		before := s.heap.Budget.Steps()
		if same, err := s.heap.Equal(s.slots[i].value, v); same || err != nil {
			return i, hash, err
		}
		s.wasted += s.heap.Budget.Steps() - before
	}
	return i, hash, err
}

func (s *set) wrap(i uint32) uint32 { return i & uint32(len(s.slots)-1) }

// hashFor returns the hash of v. Whenever the way of hashing changes, all the values of s are
// hashed again.
func (s *set) hashFor(v value.Value) (uint64, *foil.Error) {
	// Values that differ only further in than a hash looks cost far more to compare than to hash.
	const farMore = 8
	isStale := s.wasted > farMore*s.hashing && s.hasher.Deepen()
	for {
		ignoredOrder := s.hasher.IgnoresFieldOrder()
		if isStale {
			if err := s.rehash(); err != nil {
				return 0, err
			}
		}
		if hash, err := s.slotHash(v); err != nil || s.hasher.IgnoresFieldOrder() == ignoredOrder {
			return hash, err
		}
		isStale = true
	}
}

// rehash takes the values in the order in which they came, since that of the slots differs
// from run to run, and the steps must not.
func (s *set) rehash() *foil.Error {
	s.hasher.Forget()
	if err := s.heap.Budget.Alloc(slotSize * int64(len(s.taken))); err != nil {
		return err
	}
	defer s.heap.Budget.Free(slotSize * int64(len(s.taken)))
	moved := make([]slot, len(s.taken))
	for n, i := range s.taken {
		hash, err := s.slotHash(s.slots[i].value)
		if err != nil {
			return err
		}
		moved[n] = slot{hash, s.slots[i].value}
		s.slots[i] = slot{}
	}
	for n, filled := range moved {
		i := s.wrap(uint32(filled.hash))
		for s.slots[i].hash != 0 {
			i = s.wrap(i + 1)
		}
		s.slots[i], s.taken[n] = filled, i
	}
	return nil
}

func (s *set) slotHash(v value.Value) (uint64, *foil.Error) {
	before := s.heap.Budget.Steps()
	hash, err := s.hasher.Hash(v)
	s.hashing += s.heap.Budget.Steps() - before
	return max(hash, 1), err
}
