package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/testmode"
)

// A store is the memory that long vectors or strings share.
//
// What is in use never changes. A value that reaches the edge of it can grow into
// the free room beyond, so adding to either end in a loop takes constant time on
// average.
//
// A value may go to another goroutine while the run that made its store goes on. So all
// code comes to a store through ownStore, which gives it to that run alone. To any other
// run a value is only its own items, which are in use. That also keeps the steps the same
// on every run.
//
// The free room is not charged. It is never more than what is.
type store struct {
	owner *byte // never changes, and is all that other runs read
	items room[Value]
	bytes room[byte]
	chars storeIndex // of bytes
	cut   bool       // a string has been sliced from bytes
}

// worthSharing is the size, in bytes, below which a value is copied rather than shared.
const worthSharing = 512

// A room is an array, and the part of it that is in use.
type room[T any] struct {
	all    []T
	lo, hi int
}

func (r *room[T]) used() []T { return r.all[r.lo:r.hi] }

// canGrow reports whether value, which is a part of r, can have n more items at one side.
func (r *room[T]) canGrow(value []T, at side, n int) bool {
	if at == front {
		return &value[0] == &r.all[r.lo] && n <= r.lo
	}
	return &value[len(value)-1] == &r.all[r.hi-1] && n <= len(r.all)-r.hi
}

// grow takes n more items into use, and returns them together with the value that canGrow allowed.
func (r *room[T]) grow(length int, at side, n int) []T {
	if at == front {
		r.lo -= n
		return r.all[r.lo : r.lo+n+length]
	}
	r.hi += n
	return r.all[r.hi-n-length : r.hi]
}

// A margin is the free room of a new store, before and after its value.
type margin struct{ before, after int }

// marginFor returns the room for a value that grows by n items at one side. There is none
// unless they are few, so that more are likely to follow. The other side gets a share
// too, or growing on each in turn would copy every time.
func marginFor(length int, at side, n int, itemSize int64) margin {
	size := length + n
	bytes := int64(size) * itemSize
	switch {
	case bytes < worthSharing, bytes >= budget.MaxArray/2, n > size/4:
		return margin{}
	case at == front:
		return margin{before: size / 2, after: size / 8}
	}
	return margin{before: size / 8, after: size / 2}
}

func newRoom[T any](b *budget.Budget, size int, free margin) (room[T], *foil.Error) {
	all, err := allocate[T](b, free.before+size+free.after)
	return room[T]{all, free.before, free.before + size}, err
}

// newStore returns an empty store that this run may extend.
func (m *machine) newStore() *store {
	if m.memory.owner == nil {
		m.memory.owner = new(byte)
	}
	return &store{owner: m.memory.owner}
}

// ownStore returns the store of o if this run has made it, and otherwise nil.
func (m *machine) ownStore(o *object) *store {
	if !testmode.Shortcuts || o.store == nil || o.store.owner != m.memory.owner {
		return nil
	}
	return o.store
}

// newStoredText pays for a store with a text of the given size, for the caller to fill in.
func (m *machine) newStoredText(size int, free margin) (*object, []byte, *foil.Error) {
	if err := m.budget.MakeItems(objectSize+int64(size), 1); err != nil {
		return nil, nil, err
	}
	r, err := newRoom[byte](&m.budget, size, free)
	if err != nil {
		return nil, nil, err
	}
	s := m.newStore()
	s.bytes, s.chars.origin = r, r.lo
	return s.text(r.used(), 0), r.used(), nil
}

// text returns an object for longString with some bytes of s, which start at the given character.
func (s *store) text(bytes []byte, start int32) *object {
	o := textObject(bytes)
	o.store, o.start = s, start
	return o
}

// newStoredVector is like newStoredText, for a vector.
func (m *machine) newStoredVector(length int, free margin) (*object, *foil.Error) {
	if err := m.chargeVector(int64(length)); err != nil {
		return nil, err
	}
	r, err := newRoom[Value](&m.budget, length, free)
	if err != nil {
		return nil, err
	}
	s := m.newStore()
	s.items = r
	return sharedVector(r.used(), s).obj, nil
}
