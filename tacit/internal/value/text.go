package value

import (
	"encoding/binary"
	"unicode/utf8"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
)

// roomForString returns an object for longString, and the bytes for the caller to fill in.
func roomForString(size int) (*Object, []byte) {
	var o *Object
	switch {
	case size <= 16:
		o = withRoom[[16]byte]()
	case size <= 48:
		o = withRoom[[48]byte]()
	case size <= MaxSmallBytes:
		o = withRoom[[MaxSmallBytes]byte]()
	default:
		o = textObject(make([]byte, size))
	}
	return o, unsafe.Slice((*byte)(o.data), size)
}

// textObject returns an object for longString that keeps bytes.
func textObject(bytes []byte) *Object { return &Object{data: unsafe.Pointer(unsafe.SliceData(bytes))} }

// longString completes o, whose data is a text of more than chars.MaxShort bytes. It has size
// bytes and length characters.
func longString(o *Object, size, length int) Value {
	o.length, o.form = length, wideString
	if length == size {
		o.form = narrowString
	}
	return Value{o, -float64(size)}
}

// longSize returns the number of bytes in a string that is not short. The key is negative so
// that it differs from that of every short string.
func (v Value) longSize() int { return int(-v.num) }

// String returns a string that keeps text.
func String(text string) Value {
	if len(text) <= chars.MaxShort {
		return short(text)
	}
	return longString(textObject(asBytes(text)), len(text), chars.Count(text))
}

// CopiedString returns a string with a copy of text.
func CopiedString(text string) Value {
	if len(text) <= chars.MaxShort {
		return short(text)
	}
	o, room := roomForString(len(text))
	copy(room, text)
	return longString(o, len(text), chars.Count(text))
}

// Size returns the number of bytes in the string v.
func (v Value) Size() int {
	if v.obj.form == shortString {
		return v.packed().size()
	}
	return v.longSize()
}

// longText returns the contents of a string that is not short.
func (v Value) longText() string { return unsafe.String(v.obj.firstByte(), v.longSize()) }

// TextIn returns the contents of the string v, which for a short one are put in room.
func (v Value) TextIn(room *chars.Scratch) string {
	if v.obj.form == shortString {
		return v.packed().unpack(room)
	}
	return v.longText()
}

// AsText returns the contents of the string v.
func (v Value) AsText() string {
	if v.obj.form == shortString {
		return v.packed().unpack(new(chars.Scratch))
	}
	return v.longText()
}

// IsNarrow reports whether v, which is no number, is a long string whose characters are one byte each.
func (v Value) IsNarrow() bool { return v.obj.form == narrowString }

// NarrowChar returns a character of such a string, for an i that has been checked.
func (v Value) NarrowChar(i int) Value { return oneByte(*(*byte)(unsafe.Add(v.obj.data, i))) }

// firstByte returns where a string that is not short starts.
func (o *Object) firstByte() *byte { return (*byte)(o.data) }

// offsetIn returns where that is in bytes, which the string is a part of.
func (o *Object) offsetIn(bytes []byte) int {
	return int(uintptr(o.data) - uintptr(unsafe.Pointer(&bytes[0])))
}

// asString returns bytes as a string, which is good until they are written again.
func asString(bytes []byte) string { return unsafe.String(unsafe.SliceData(bytes), len(bytes)) }

// asBytes returns the bytes of text, which must not be written.
func asBytes(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// AppendText adds the contents of the string v to buf.
func AppendText(buf []byte, v Value) []byte {
	if v.obj.form != shortString {
		return append(buf, v.longText()...)
	}
	p := v.packed()
	padded := binary.LittleEndian.AppendUint64(buf, uint64(p.text()))
	return padded[:len(buf)+p.size()]
}

// newString pays for a string with a copy of text, which has so many characters.
func (h *Heap) newString(text string, length int) (Value, *foil.Error) {
	if len(text) <= chars.MaxShort {
		return packText(text).valueOf(length), nil
	}
	o, room, err := h.newText(len(text))
	if err != nil {
		return Value{}, err
	}
	return longString(o, len(text), length), h.copyText(room, text)
}

// newText is roomForString, and pays for it.
func (h *Heap) newText(size int) (*Object, []byte, *foil.Error) {
	if size <= Piece {
		if err := h.Charge(objectSize + int64(size)); err != nil {
			return nil, nil, err
		}
		o, room := roomForString(size)
		return o, room, nil
	}
	if err := h.Budget.MakeItems(objectSize+int64(size), 1); err != nil {
		return nil, nil, err
	}
	room, err := allocate[byte](&h.Budget, size)
	return textObject(room), room, err
}

// Write returns the string that format produces.
func (h *Heap) Write(format func(*budget.Text)) (Value, *foil.Error) {
	text, err := h.Budget.Text(objectSize, format)
	return String(text), err
}

// NewWritten pays for a copy of a text that has just been written in a small buffer.
func (h *Heap) NewWritten(text []byte) (Value, *foil.Error) {
	if len(text) <= chars.MaxShort {
		return short(asString(text)), nil
	}
	return h.newString(asString(text), chars.Count(asString(text)))
}

// Characters returns a vector of the characters of text, which are so many.
func (h *Heap) Characters(text string, count int) (Value, *foil.Error) {
	if err := h.ChargeVector(int64(count)); err != nil {
		return Value{}, err
	}
	vector, err := h.paidLeaves(count)
	for i := 0; i < count && err == nil; i++ {
		char := oneByte(text[0])
		if text[0] >= utf8.RuneSelf {
			char = firstChar(text)
		}
		vector.FlatItem(i).Set(char)
		text = text[char.Size():]
		err = h.Budget.Spend(1)
	}
	return Value{obj: vector}, err
}

// RoomForParts returns a vector for the parts of a text, and pays for them too, since
// a census could not find them before the vector is on the stack.
func (h *Heap) RoomForParts(count, size int) (*Object, *foil.Error) {
	objects := min(count, 1+size/(chars.MaxShort+1))
	bytes := ItemSize*int64(count) + objectSize*int64(objects) + int64(size)
	if err := h.Budget.MakeItems(bytes, 1); err != nil {
		return nil, err
	}
	return h.PaidVector(count)
}
