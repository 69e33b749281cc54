package value

import (
	"example.com/foil"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/growing"
	"example.com/foil/internal/testmode"
)

// A long slice shares the memory of what it is cut from, so that taking the rest of a
// vector or string in a loop is not quadratic. It does so only if it is most of that
// memory, which bounds what it can keep alive.

// SliceVector returns the items of v from one index up to another, which have been checked.
func (h *Heap) SliceVector(v *Object, from, end int) (part *Object, err *foil.Error) {
	switch length := end - from; {
	case length == v.length:
		return v, nil
	case length == 0:
		return &emptyVector, nil
	case v.form == chunkedVector && sharesChunks(v, length):
		part, err = h.sliceChunks(v, from, end)
	case v.form == flatVector && h.sharesItems(v, length):
		s := h.ownStore(v)
		if s == nil {
			s = h.newStore()
			s.items = growing.Array[Value]{All: v.Items(), To: v.length}
		}
		part = sharedVector(v.Items()[from:end], s).obj
		err = h.Charge(objectSize)
	default:
		part, err = h.NewVector(length)
		if err == nil {
			err = h.CopyPart(part.Items(), v, from)
		}
	}
	if err != nil {
		return nil, err
	}
	part.popped = popped(v, front, from) | popped(v, back, v.length-end)
	return part, nil
}

// popped returns the side, if cutting n items from there looks like a step of using v as
// a stack. A larger cut does not count: a copy after it costs no more than growing back.
func popped(v *Object, at side, n int) side {
	switch {
	case n == 0:
		return v.popped & at
	case n <= max(2, v.length/16), v.top == at:
		return at
	}
	return 0
}

// sharesItems reports whether a part of the flat vector v, of the given length, is at
// least half of the items that it would keep alive.
func (h *Heap) sharesItems(v *Object, length int) bool {
	whole := v.length
	if s := h.ownStore(v); s != nil {
		whole = len(s.items.Used())
	} else if v.store != nil {
		return false
	}
	return testmode.Shortcuts && length >= max(worthSharing/ItemSize, whole/2)
}

// leastShared returns the size of the smallest part that keeps a text of the given size.
func leastShared(size int) int { return size - size/8 }

// SliceString is like SliceVector, for the characters of a string.
func (h *Heap) SliceString(v Value, from, end int) (Value, *foil.Error) {
	length := end - from
	if length == v.obj.length {
		return v, nil
	}
	var room chars.Scratch
	text := v.TextIn(&room)
	first, last, err := h.span(v, text, from, end)
	if err != nil {
		return Value{}, err
	}
	size := last - first
	if size < max(worthSharing, leastShared(len(text))) {
		return h.newString(text[first:last], length)
	}
	if s := h.ownStore(v.obj); s != nil && size >= leastShared(len(s.bytes.Used())) {
		s.cut = true
		shared := asBytes(v.longText()[first:last])
		o := s.text(shared, v.obj.start+int32(from))
		return longString(o, size, length), h.Charge(objectSize)
	}
	o, copied, err := h.newStoredText(size, margin{})
	if err != nil {
		return Value{}, err
	}
	return longString(o, size, length), h.copyText(copied, text[first:last])
}
