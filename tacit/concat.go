package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/chars"
)

func (h *heap) concatVectors(a, b *object) (*object, *foil.Error) {
	base, at, added := a, back, b
	if a.length < b.length {
		base, at, added = b, front, a
	}
	if added.form == flatVector {
		return h.grow(base, at, added.items())
	}
	items, err := allocate[Value](&h.budget, added.length)
	if err == nil {
		err = added.chunk().copyInPieces(&h.budget, items, 0)
	}
	if err != nil {
		return nil, err
	}
	return h.grow(base, at, items)
}

// appendItems returns the vector base with items added at its end. They are no more than its own.
func (h *heap) appendItems(base *object, added []Value) (*object, *foil.Error) {
	return h.grow(base, back, added)
}

// grow returns the vector base with items added at one side. They are no more than its own.
func (h *heap) grow(base *object, at side, added []Value) (*object, *foil.Error) {
	before, after := at.counts(len(added))
	if s := h.ownStore(base); s != nil && s.items.CanGrow(base.items(), before, after) {
		return h.growInPlace(s, base.length, at, added)
	}
	if growsInChunks(base, at, len(added)) {
		return h.pushChunks(base, at, added)
	}
	grown, err := h.roomToGrow(base, at, len(added))
	if err != nil {
		return nil, err
	}
	old, fresh := divide(grown.items(), at, len(added))
	if err := h.copyPart(old, base, 0); err != nil {
		return nil, err
	}
	return grown, h.copyItems(fresh, added)
}

// counts returns how many items come before and after a value that gets n at this side.
func (at side) counts(n int) (before, after int) {
	if at == front {
		return n, 0
	}
	return 0, n
}

// divide returns the n items at one side of all, after the others.
func divide[T any](all []T, at side, n int) (others, those []T) {
	if at == front {
		return all[n:], all[:n]
	}
	return all[:len(all)-n], all[len(all)-n:]
}

// growInPlace is grow for a vector of the given length that s has room next to.
func (h *heap) growInPlace(s *store, length int, at side, added []Value) (*object, *foil.Error) {
	if err := h.charge(objectSize + valueSize*int64(len(added))); err != nil {
		return nil, err
	}
	before, after := at.counts(len(added))
	all := s.items.Grow(length, before, after)
	_, fresh := divide(all, at, len(added))
	return sharedVector(all, s).obj, h.copyItems(fresh, added)
}

// roomToGrow returns a vector that is n items longer than base, for the caller to fill in.
func (h *heap) roomToGrow(base *object, at side, n int) (*object, *foil.Error) {
	length := base.length + n
	switch free := marginFor(base.length, at, n, valueSize); {
	case free == margin{}:
		return h.newVector(length)
	case base.form == chunkedVector: // which has been growing on the other side
		return h.newStoredVector(length, margin{length / 2, length / 2})
	default:
		return h.newStoredVector(length, free)
	}
}

func (h *heap) concatStrings(first, second Value) (Value, *foil.Error) {
	size := first.size() + second.size()
	if size <= chars.MaxShort {
		return first.packed().followedBy(second.packed()).value(), nil
	}
	var rooms [2]chars.Scratch
	a, b := first.textIn(&rooms[0]), second.textIn(&rooms[1])
	lost := charsLostAtSeam(a, b)
	length := first.obj.length + second.obj.length - lost
	base, text, at, added := first.obj, a, back, b
	if len(a) < len(b) {
		base, text, at, added = second.obj, b, front, a
	}
	before, after := at.counts(len(added))
	// With characters lost, those of a store would no longer be where its index has them.
	if s := h.ownStore(base); s != nil && lost == 0 && s.bytes.CanGrow(asBytes(text), before, after) {
		if err := h.charge(objectSize + int64(len(added))); err != nil {
			return Value{}, err
		}
		all := s.bytes.Grow(len(text), before, after)
		o := s.text(all, base.start)
		if at == front {
			o.start -= int32(first.obj.length)
		}
		_, fresh := divide(all, at, len(added))
		return longString(o, size, length), h.copyText(fresh, added)
	}
	o, room, err := h.roomToGrowText(len(text), at, len(added))
	if err != nil {
		return Value{}, err
	}
	if err := h.copyText(room, a); err != nil {
		return Value{}, err
	}
	return longString(o, size, length), h.copyText(room[len(a):], b)
}

func (h *heap) roomToGrowText(size int, at side, n int) (*object, []byte, *foil.Error) {
	if free := marginFor(size, at, n, 1); free != (margin{}) {
		return h.newStoredText(size+n, free)
	}
	return h.newText(size + n)
}
