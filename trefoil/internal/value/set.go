package value

import (
	"math/bits"

	"example.com/foil"
	"example.com/foil/internal/source"
)

// A Set holds values that differ by [Heap.Equal], while one predefined function runs. Two
// values are compared only if their hashes agree in all 64 bits, so the steps are the same
// on every run although the hashes are not.
type Set struct {
	hasher
	slots []slot   // a power of two of them, of which at most two thirds are taken
	taken []uint32 // the indexes of those, in the order in which they were filled
	// The steps for hashing, and for comparing values that hash alike but differ.
	hashing, wasted int64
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
	return Set{hasher: hasher{heap: h, name: name, maxDepth: firstHashDepth}, slots: make([]slot, count), taken: make([]uint32, 0, room)}, nil
}

// Close gives back the memory of s.
func (s *Set) Close() {
	s.heap.Budget.Free(slotSize * int64(len(s.slots)))
	s.forget()
}

// Add puts v in s, and reports whether it is new there.
func (s *Set) Add(v Value) (isNew bool, _ *foil.Error) {
	i, hash, err := s.find(v)
	if err != nil || s.slots[i].hash != 0 {
		return false, err
	}
	s.slots[i], s.taken = slot{hash, v}, append(s.taken, i)
	return true, nil
}

// Has reports whether s holds a value that equals v.
func (s *Set) Has(v Value) (bool, *foil.Error) {
	i, _, err := s.find(v)
	return err == nil && s.slots[i].hash != 0, err
}

// find returns the index of the slot that holds v, or else of the free one for it.
func (s *Set) find(v Value) (i uint32, hash uint64, _ *foil.Error) {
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

func (s *Set) wrap(i uint32) uint32 { return i & uint32(len(s.slots)-1) }

// hashFor returns the hash of v. Whenever the way of hashing changes, all the values of s are
// hashed again.
func (s *Set) hashFor(v Value) (uint64, *foil.Error) {
	isStale := s.deepen()
	for {
		hadConflict := s.orders.conflict
		if isStale {
			if err := s.rehash(); err != nil {
				return 0, err
			}
		}
		if hash, err := s.slotHash(v); err != nil || s.orders.conflict == hadConflict {
			return hash, err
		}
		isStale = true
	}
}

// deepen makes hashes look twice as deep, if values that may differ only further in have
// cost far more to compare than to hash. It reports whether it has.
func (s *Set) deepen() bool {
	const farMore = 8
	if !s.cutShort || s.wasted <= farMore*s.hashing || s.maxDepth == source.MaxNesting {
		return false
	}
	s.maxDepth, s.cutShort = min(2*s.maxDepth, source.MaxNesting), false
	return true
}

// rehash takes the values in the order in which they came, since that of the slots differs
// from run to run, and the steps must not.
func (s *Set) rehash() *foil.Error {
	s.forget()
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
		moved[n], s.slots[i] = slot{hash, s.slots[i].value}, slot{}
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

func (s *Set) slotHash(v Value) (uint64, *foil.Error) {
	before := s.heap.Budget.Steps()
	hash, err := s.hash(v, 0)
	s.hashing += s.heap.Budget.Steps() - before
	return max(hash, 1), err
}
