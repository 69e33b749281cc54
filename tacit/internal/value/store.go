package value

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/growing"
	"example.com/foil/internal/testmode"
)

// A store is the memory that long vectors or strings share.
//
// It has free room, so adding to either end in a loop takes constant time on average.
//
// A value may go to another goroutine while the run that made its store goes on. So all
// code comes to a store through ownStore, which gives it to that run alone. To any other
// run a value is only its own items, which are in use. That also keeps the steps the same
// on every run.
//
// The free room is not charged. It is never more than what is.
type store struct {
	owner *byte // never changes, and is all that other runs read
	items growing.Array[Value]
	bytes growing.Array[byte]
	chars storeIndex // of bytes
	cut   bool       // a string has been sliced from bytes
}

// worthSharing is the size, in bytes, below which a value is copied rather than shared.
const worthSharing = 512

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

func newArray[T any](b *budget.Budget, size int, free margin) (growing.Array[T], *foil.Error) {
	all, err := allocate[T](b, free.before+size+free.after)
	return growing.Array[T]{All: all, From: free.before, To: free.before + size}, err
}

// newStore returns an empty store that this run may extend.
func (h *Heap) newStore() *store {
	if h.owner == nil {
		h.owner = new(byte)
	}
	return &store{owner: h.owner}
}

// ownStore returns the store of o if this run has made it, and otherwise nil.
func (h *Heap) ownStore(o *Object) *store {
	if !testmode.Shortcuts || o.store == nil || o.store.owner != h.owner {
		return nil
	}
	return o.store
}

// newStoredText pays for a store with a text of the given size, for the caller to fill in.
func (h *Heap) newStoredText(size int, free margin) (*Object, []byte, *foil.Error) {
	if err := h.Budget.MakeItems(objectSize+int64(size), 1); err != nil {
		return nil, nil, err
	}
	array, err := newArray[byte](&h.Budget, size, free)
	if err != nil {
		return nil, nil, err
	}
	s := h.newStore()
	s.bytes = array
	s.chars.origin = array.From
	return s.text(array.Used(), 0), array.Used(), nil
}

// text returns an object for longString with some bytes of s, which start at the given character.
func (s *store) text(bytes []byte, start int32) *Object {
	o := textObject(bytes)
	o.store, o.start = s, start
	return o
}

// newStoredVector is like newStoredText, for a vector.
func (h *Heap) newStoredVector(length int, free margin) (*Object, *foil.Error) {
	if err := h.ChargeVector(int64(length)); err != nil {
		return nil, err
	}
	array, err := newArray[Value](&h.Budget, length, free)
	if err != nil {
		return nil, err
	}
	s := h.newStore()
	s.items = array
	return sharedVector(array.Used(), s).obj, nil
}
