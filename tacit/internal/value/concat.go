package value

import (
	"example.com/foil"
	"example.com/foil/internal/chars"
)

// ConcatVectors joins two vectors, neither of which is empty. The longer one grows.
func (h *Heap) ConcatVectors(a, b *Object) (*Object, *foil.Error) {
	base, at, added := a, back, b
	if a.length < b.length {
		base, at, added = b, front, a
	}
	if added.form == flatVector {
		return h.grow(base, at, added.Items())
	}
	items, err := h.NewItems(added.length)
	if err == nil {
		err = added.chunk().copyInPieces(&h.Budget, items, 0)
	}
	if err != nil {
		return nil, err
	}
	return h.grow(base, at, items)
}

// Append returns the vector base with items added at its end. They are no more than its own.
func (h *Heap) Append(base *Object, added []Value) (*Object, *foil.Error) {
	return h.grow(base, back, added)
}

// grow returns the vector base with items added at one side. They are no more than its own.
func (h *Heap) grow(base *Object, at side, added []Value) (*Object, *foil.Error) {
	before, after := at.counts(len(added))
	if s := h.ownStore(base); s != nil && s.items.CanGrow(base.Items(), before, after) {
		return h.growInPlace(s, base.length, at, added)
	}
	if growsInChunks(base, at, len(added)) {
		return h.pushChunks(base, at, added)
	}
	grown, err := h.roomToGrow(base, at, len(added))
	if err != nil {
		return nil, err
	}
	old, fresh := divide(grown.Items(), at, len(added))
	if err := h.CopyPart(old, base, 0); err != nil {
		return nil, err
	}
	return grown, h.CopyItems(fresh, added)
}

// counts returns how many items come before and after a value that gets n at this side.
func (at side) counts(n int) (before, after int) {
	if at == front {
		return n, 0
	}
	return 0, n
}

// divide cuts all into the n items at one side, and the others.
func divide[T any](all []T, at side, n int) (others, those []T) {
	if at == front {
		return all[n:], all[:n]
	}
	return all[:len(all)-n], all[len(all)-n:]
}

// growInPlace is grow for a vector of the given length that s has room next to.
func (h *Heap) growInPlace(s *store, length int, at side, added []Value) (*Object, *foil.Error) {
	if err := h.Charge(VectorSize(len(added))); err != nil {
		return nil, err
	}
	before, after := at.counts(len(added))
	all := s.items.Grow(length, before, after)
	_, fresh := divide(all, at, len(added))
	return sharedVector(all, s).obj, h.CopyItems(fresh, added)
}

// roomToGrow returns a vector that is n items longer than base, for the caller to fill in.
func (h *Heap) roomToGrow(base *Object, at side, n int) (*Object, *foil.Error) {
	length := base.length + n
	switch free := marginFor(base.length, at, n, ItemSize); {
	case free == margin{}:
		return h.NewVector(length)
	case base.form == chunkedVector: // which has been growing on the other side
		return h.newStoredVector(length, margin{before: length / 2, after: length / 2})
	default:
		return h.newStoredVector(length, free)
	}
}

// ConcatStrings joins two strings, neither of which is empty. The longer one grows.
func (h *Heap) ConcatStrings(first, second Value) (Value, *foil.Error) {
	size := first.Size() + second.Size()
	if size <= chars.MaxShort {
		return first.packed().followedBy(second.packed()).value(), nil
	}
	var rooms [2]chars.Scratch
	a, b := first.TextIn(&rooms[0]), second.TextIn(&rooms[1])
	lost := charsLostAtSeam(a, b)
	length := first.obj.length + second.obj.length - lost
	base, text, at, added := first.obj, a, back, b
	if len(a) < len(b) {
		base, text, at, added = second.obj, b, front, a
	}
	before, after := at.counts(len(added))
	// With characters lost, those of a store would no longer be where its index has them.
	keepsIndex := lost == 0
	if s := h.ownStore(base); s != nil && keepsIndex && s.bytes.CanGrow(asBytes(text), before, after) {
		if err := h.Charge(objectSize + int64(len(added))); err != nil {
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

// roomToGrowText is roomToGrow for a text of the given size.
func (h *Heap) roomToGrowText(size int, at side, n int) (*Object, []byte, *foil.Error) {
	if free := marginFor(size, at, n, 1); free != (margin{}) {
		return h.newStoredText(size+n, free)
	}
	return h.newText(size + n)
}
