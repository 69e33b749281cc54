package value

import (
	"hash/maphash"
	"math/big"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/exact"
)

// seed is random, so that nobody can prepare values whose hashes collide. No step count
// depends on it.
var seed = maphash.MakeSeed()

func mix(a, b uint64) uint64 { return maphash.Comparable(seed, [2]uint64{a, b}) }

// A Hasher gives the same number to values that are equal by [Heap.Equal], at a step for
// each part.
type Hasher struct {
	heap *Heap
	name string // of the function, for messages
	// Values that share their parts can be exponentially large as trees, so the hash of
	// a part that took long is remembered. Each is charged seenSize.
	known map[hashed]uint64
	work  int // the parts gone through, where one that is remembered counts as one

	maxDepth int  // how far into a value it looks, since Go values can go round in circles
	cutShort bool // some value has had parts past that
	orders   fieldOrders
}

type hashed struct {
	identity
	depth int
}

// firstHashDepth is the maxDepth of a new Hasher.
const firstHashDepth = 64

// NewHasher returns one for the function name. The caller must call Forget when it is done.
func NewHasher(h *Heap, name string) Hasher {
	return Hasher{heap: h, name: name, maxDepth: firstHashDepth}
}

// Hash returns the hash of v.
func (s *Hasher) Hash(v Value) (uint64, *foil.Error) { return s.hash(v, 0) }

// Deepen makes hashes look twice as deep, if that can change any. It reports whether it has,
// and so whether the earlier hashes are void.
func (s *Hasher) Deepen() bool {
	if !s.cutShort || s.maxDepth == source.MaxNesting {
		return false
	}
	s.maxDepth, s.cutShort = min(2*s.maxDepth, source.MaxNesting), false
	return true
}

// IgnoresFieldOrder reports whether s has met structs whose fields it cannot rank. The hashes
// from before it did are void.
func (s *Hasher) IgnoresFieldOrder() bool { return s.orders.conflict }

func (s *Hasher) hash(v Value, depth int) (uint64, *foil.Error) {
	s.work++
	if err := s.heap.Budget.Spend(1); err != nil {
		return 0, err
	}
	if depth == s.maxDepth {
		s.cutShort = true
		return 0, nil
	}
	sum, err := s.hashOrRecall(v, depth)
	if err != nil && depth >= firstHashDepth && !budget.Fatal(err) {
		return 0, nil // whether so deep a part is a fault must not depend on maxDepth
	}
	return sum, err
}

func (s *Hasher) hashOrRecall(v Value, depth int) (uint64, *foil.Error) {
	if !v.has(tagView) && v.size() == 0 {
		return s.hashOfScalar(v)
	}
	key, before := hashed{v.identity(), depth}, s.work
	if sum, ok := s.known[key]; ok {
		return sum, nil
	}
	sum, err := s.hashOfParts(v, depth)
	const long = 64
	if err == nil && s.work-before > long {
		s.work = before
		err = s.remember(key, sum)
	}
	return sum, err
}

func (s *Hasher) remember(key hashed, sum uint64) *foil.Error {
	if err := s.heap.Budget.Alloc(seenSize); err != nil {
		return err
	}
	if s.known == nil {
		s.known = map[hashed]uint64{}
	}
	s.known[key] = sum
	return nil
}

// Forget drops the hashes that s has remembered.
func (s *Hasher) Forget() {
	s.heap.Budget.Free(seenSize * int64(len(s.known)))
	s.known = nil
}

func (s *Hasher) hashOfParts(v Value, depth int) (sum uint64, err *foil.Error) {
	if v.Kind() == KindPair {
		return s.hashOfList(v, depth)
	}
	opened, err := s.heap.open(v)
	if err != nil {
		return 0, err
	}
	if opened.size() == 0 {
		return s.hashOfScalar(opened)
	}
	if opened != v { // so no census finds it
		size := ValueSize * int64(opened.size())
		if err := s.heap.Budget.Alloc(size); err != nil {
			return 0, err
		}
		defer s.heap.Budget.Free(size)
	}
	if opened.isRecord() {
		return s.hashOfStruct(opened, depth)
	}
	for parts := opened.cursor(); parts.left > 0 && err == nil; {
		var part uint64
		part, err = s.hash(parts.next(), depth+1)
		sum = mix(part, sum)
	}
	return sum, err
}

func (s *Hasher) hashOfStruct(v Value, depth int) (uint64, *foil.Error) {
	sum := maphash.Comparable(seed, v.layout().Name)
	for i, rank := range s.orders.of(v.layout(), v.size()) {
		part, err := s.hash(v.fields()[i], depth+1)
		if err != nil {
			return 0, err
		}
		if s.orders.conflict {
			rank = 0
		}
		sum += mix(part, uint64(rank))
	}
	return mix(sum, 0), nil
}

func (s *Hasher) hashOfList(list Value, depth int) (sum uint64, err *foil.Error) {
	for list.Kind() == KindPair {
		var item Value
		var part uint64
		item, err = s.heap.Car(list)
		if err == nil {
			part, err = s.hash(item, depth+1)
		}
		if err == nil {
			list, err = s.heap.Cdr(list)
		}
		if err != nil {
			return 0, err
		}
		sum = mix(part, sum)
	}
	end, err := s.hash(list, depth+1)
	return mix(sum, end), err
}

// hashOfScalar returns that of a value without parts.
func (s *Hasher) hashOfScalar(v Value) (uint64, *foil.Error) {
	switch {
	case v.IsSmall():
		return mix(uint64(v.n), 0), nil
	case v.IsAtom():
		return mix(uint64(v.n), 1), nil
	case v.IsFunction():
		return 0, diag.New(foil.ErrType, "%s cannot compare functions, but met %s", s.name, s.heap.Brief(v))
	case v.IsText():
		return s.hashOfText(v.longString())
	case v.IsNumber():
		d := v.Decimal()
		return mix(hashOfBig(d.Digits), uint64(d.Scale)), s.heap.Budget.Spend(exact.Words(d.Digits))
	case v.has(tagView): // a handle
		return mix(uint64(uintptr(v.view().Home)), 2), nil
	case v.isRecord():
		return maphash.Comparable(seed, v.layout().Name), nil
	}
	return mix(uint64(v.Kind()), 3), nil
}

func hashOfBig(n *big.Int) uint64 { return mix(maphash.Bytes(seed, n.Bytes()), uint64(n.Sign())) }

func (s *Hasher) hashOfText(text string) (sum uint64, err *foil.Error) {
	const piece = 1 << 18
	for text != "" && err == nil {
		size := min(len(text), piece)
		sum = mix(sum, maphash.String(seed, text[:size]))
		text = text[size:]
		err = s.heap.Budget.Spend(int64(size / budget.BytesPerStep))
	}
	return sum, err
}
