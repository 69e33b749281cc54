package tacit

import (
	"unsafe"

	"example.com/foil/internal/chars"
)

// This file lays out strings, vectors and blocks in memory. A script that works on data
// spends most of its time allocating them, so an object is small, and a few items or
// bytes are allocated together with it.

// An object is a string, a vector or a block. Once a script can see it, it never changes.
type object struct {
	data   unsafe.Pointer // the first item, the first byte or the block
	length int            // in items or characters
	store  *store         // that data points into, or nil; only ownStore may follow it
	// start is the position of the first item or character in what it shares with others.
	// Only a chunked vector, and a string in a store, have a use for it.
	start  int32
	form   form
	popped side // of a vector: where a few items were cut off to make it
	top    side // of a chunked vector: where it grows
}

// A side is one end of a vector, or both, or neither.
type side uint8

const (
	front side = 1 << iota
	back
)

// A form says what an object is. Each is a bit, so that a union of forms is a set.
type form uint8

const (
	flatVector    form = 1 << iota // its items are one array
	chunkedVector                  // see chunks.go
	shortString                    // see short.go
	narrowString                   // each character is one byte
	wideString
	codeBlock
	number // which has no object

	anyVector = flatVector | chunkedVector
	anyString = shortString | narrowString | wideString
)

// What values are charged, in bytes. They are the same on every machine.
const (
	valueSize  = 16
	objectSize = 64
)

// is reports whether v has one of the forms.
func (v Value) is(forms form) bool {
	if v.obj == nil {
		return forms&number != 0
	}
	return v.obj.form&forms != 0
}

// block returns the block that o is, or nil.
func (o *object) block() *block {
	if o == nil || o.form != codeBlock {
		return nil
	}
	return (*block)(o.data)
}

// items returns the items of a flat vector.
func (o *object) items() []Value { return unsafe.Slice((*Value)(o.data), o.length) }

// flatItem is o.items()[i], for an i that has been checked.
func (o *object) flatItem(i int) *Value { return (*Value)(unsafe.Add(o.data, i*int(regSize))) }

// byteAt returns a byte of a string that is not short, for an i that has been checked.
func (o *object) byteAt(i int) byte { return *(*byte)(unsafe.Add(o.data, i)) }

// firstByte returns where a string that is not short starts.
func (o *object) firstByte() *byte { return (*byte)(o.data) }

// offsetIn returns where that is in bytes, which the string is a part of.
func (o *object) offsetIn(bytes []byte) int {
	return int(uintptr(o.data) - uintptr(unsafe.Pointer(&bytes[0])))
}

// emptyVector is never written.
var emptyVector = object{form: flatVector}

// vector returns a vector that keeps items.
func vector(items []Value) Value { return sharedVector(items, nil) }

func sharedVector(items []Value, s *store) Value {
	if len(items) == 0 {
		return Value{obj: &emptyVector}
	}
	return Value{obj: &object{data: unsafe.Pointer(&items[0]), length: len(items), store: s, form: flatVector}}
}

// withRoom allocates an object together with the array that its data points to.
func withRoom[Array any]() *object {
	both := new(struct {
		object
		room Array
	})
	both.data = unsafe.Pointer(&both.room)
	return &both.object
}

// The most items, and bytes, that are allocated together with their object.
const (
	maxSmallItems = 30
	maxSmallBytes = 96
)

// smallVector returns a vector of up to maxSmallItems, for the caller to fill in.
func smallVector(n int) *object {
	var o *object
	switch {
	case n == 0:
		return &emptyVector
	case n == 1:
		o = withRoom[[1]Value]()
	case n == 2:
		o = withRoom[[2]Value]()
	case n <= 4:
		o = withRoom[[4]Value]()
	case n <= 6:
		o = withRoom[[6]Value]()
	case n <= 9:
		o = withRoom[[9]Value]()
	case n <= 14:
		o = withRoom[[14]Value]()
	case n <= 20:
		o = withRoom[[20]Value]()
	default:
		o = withRoom[[maxSmallItems]Value]()
	}
	o.length, o.form = n, flatVector
	return o
}

// roomForString returns an object for longString, and the bytes for the caller to fill in.
func roomForString(size int) (*object, []byte) {
	var o *object
	switch {
	case size <= 16:
		o = withRoom[[16]byte]()
	case size <= 48:
		o = withRoom[[48]byte]()
	case size <= maxSmallBytes:
		o = withRoom[[maxSmallBytes]byte]()
	default:
		o = textObject(make([]byte, size))
	}
	return o, unsafe.Slice((*byte)(o.data), size)
}

// textObject returns an object for longString that keeps bytes.
func textObject(bytes []byte) *object { return &object{data: unsafe.Pointer(unsafe.SliceData(bytes))} }

// longString completes o, whose data is a text of more than chars.MaxShort bytes.
func longString(o *object, size, chars int) Value {
	o.length, o.form = chars, wideString
	if chars == size {
		o.form = narrowString
	}
	return Value{o, -float64(size)}
}

// keptString returns a string that keeps text.
func keptString(text string) Value {
	if len(text) <= chars.MaxShort {
		return short(text)
	}
	return longString(textObject(asBytes(text)), len(text), chars.Count(text))
}

// copiedString returns a string with a copy of text.
func copiedString(text string) Value {
	if len(text) <= chars.MaxShort {
		return short(text)
	}
	o, room := roomForString(len(text))
	copy(room, text)
	return longString(o, len(text), chars.Count(text))
}

// size returns the number of bytes in the string v.
func (v Value) size() int {
	if v.obj.form == shortString {
		return v.packed().size()
	}
	return int(-v.num)
}

// longText returns the contents of a string that is not short.
func (v Value) longText() string { return unsafe.String((*byte)(v.obj.data), int(-v.num)) }

// textIn returns the contents of the string v, which for a short one are put in room.
func (v Value) textIn(room *chars.Scratch) string {
	if v.obj.form == shortString {
		return v.packed().unpack(room)
	}
	return v.longText()
}

// text returns the contents of the string v.
func (v Value) text() string {
	if v.obj.form == shortString {
		return v.packed().unpack(new(chars.Scratch))
	}
	return v.longText()
}

// asString returns bytes as a string, which is good until they are written again.
func asString(bytes []byte) string { return unsafe.String(unsafe.SliceData(bytes), len(bytes)) }

// asBytes returns the bytes of text, which must not be written.
func asBytes(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }
