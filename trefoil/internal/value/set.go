package value

import (
	"math/bits"

	"example.com/foil"
)

// A Set holds values that differ by [Heap.Equal], while one predefined function runs. Two
// values are compared only if their hashes agree in all 64 bits, so the steps are the same
// on every run although the hashes are not.
type Set struct {
	hasher
	slots []slot // a power of two of them, of which at most two thirds are taken
}

type slot struct {
	hash  uint64 // never 0 once it is taken
	value Value
}

const slotSize = 8 + ValueSize

// NewSet returns a set for the function name, with room for so many values. The caller
// must keep those where a census finds them, and close the set.
func (h *Heap) NewSet(name string, room int) (Set, *foil.Error) {
	count := int64(1) << bits.Len(uint(room+room/2))
	if err := h.Budget.AllocItems(count, slotSize); err != nil {
		return Set{}, err
	}
	return Set{hasher{heap: h, name: name}, make([]slot, count)}, nil
}

// Close gives back the memory of s.
func (s *Set) Close() {
	s.heap.Budget.Free(slotSize*int64(len(s.slots)) + seenSize*int64(len(s.known)))
}

// Add puts v in s, and reports whether it is new there.
func (s *Set) Add(v Value) (isNew bool, _ *foil.Error) {
	place, hash, err := s.find(v)
	if err != nil || place.hash != 0 {
		return false, err
	}
	*place = slot{hash, v}
	return true, nil
}

// Has reports whether s holds a value that equals v.
func (s *Set) Has(v Value) (bool, *foil.Error) {
	place, _, err := s.find(v)
	return err == nil && place.hash != 0, err
}

// find returns the slot that holds v, or else the free one for it.
func (s *Set) find(v Value) (_ *slot, hash uint64, _ *foil.Error) {
	hash, err := s.hash(v, 0)
	hash = max(hash, 1)
	for i := hash; err == nil; i++ {
		place := &s.slots[i&uint64(len(s.slots)-1)]
		found := place.hash == 0
		if place.hash == hash {
			found, err = s.heap.Equal(place.value, v)
		}
		if found {
			return place, hash, err
		}
	}
	return nil, 0, err
}
