package value

import (
	"cmp"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
)

// A text of up to 7 bytes is short: n holds its size and its bytes, so it takes no memory.
// Its p points to the same bytes if they were at hand, and is nil otherwise.
//
// The p of a long text points to its bytes. Its n holds their number and a digest of three
// of them, which tells most unequal texts apart.

const (
	shortBytesShift = 8
	longLengthShift = 24
)

// Text returns the text s, which it keeps.
func Text(s string) Value {
	if len(s) > chars.MaxShort {
		return longText(s, 0)
	}
	return shortText(s, chars.Pack(s))
}

// shortText returns the text s, which has been packed into bytes.
func shortText(s string, bytes chars.Short) Value {
	v := packedText(bytes, len(s))
	if s != "" {
		v.p = unsafe.Pointer(unsafe.StringData(s))
	}
	return v
}

// packedText returns the short text of so many bytes.
func packedText(bytes chars.Short, size int) Value {
	return tagged(int64(bytes)<<shortBytesShift | int64(size)<<tagBits | tagShortText)
}

func longText(s string, flags int64) Value {
	digest := int64(s[len(s)-1])<<8 | int64(s[0]^s[len(s)/2]<<1)
	return Value{unsafe.Pointer(unsafe.StringData(s)), int64(len(s))<<longLengthShift | digest<<8 | flags | tagLongText}
}

// Cut returns the bytes of the text v from one offset up to another, which it shares.
func (v Value) Cut(start, end int) Value {
	size := end - start
	if v.n&tagMask == tagShortText {
		return packedText(v.shortBytes().Part(start, size), size)
	}
	switch text := v.longString(); {
	case size == len(text):
		return v
	case size > chars.MaxShort && v.n&flagBorrowed != 0:
		return longText(text[start:end], flagBorrowed)
	case size > chars.MaxShort:
		return longText(text[start:end], v.flagsOfSlice(end == len(text)))
	default:
		return packedText(chars.PackPart(text, start, size), size)
	}
}

// IsText reports whether v is text.
func (v Value) IsText() bool { return v.has(tagShortText) || v.has(tagLongText) }

// The next two are only for a short text.

func (v Value) shortSize() int          { return int(v.n >> tagBits & chars.MaxShort) }
func (v Value) shortBytes() chars.Short { return chars.Short(v.n) >> shortBytesShift }

func (v Value) longString() string { return unsafe.String((*byte)(v.p), v.n>>longLengthShift) }

// TextSize returns the number of bytes in the text v.
func (v Value) TextSize() int {
	if v.n&tagMask == tagShortText {
		return v.shortSize()
	}
	return int(v.n >> longLengthShift)
}

// Peek returns the contents of the text v without allocating. They may lie in scratch,
// so the caller must not keep them once it uses that again.
func (v Value) Peek(scratch *chars.Scratch) string {
	if v.n&tagMask != tagShortText {
		return v.longString()
	}
	return v.shortBytes().Unpack(v.shortSize(), scratch)
}

// AsText returns the contents of the text v.
func (v Value) AsText() string {
	if v.p != nil {
		return unsafe.String((*byte)(v.p), v.TextSize())
	}
	var scratch chars.Scratch
	return string(scratch[:len(v.Peek(&scratch))])
}

// Text returns the contents of v, or false if it is no text.
func (v Value) Text() (string, bool) {
	if !v.IsText() {
		return "", false
	}
	return v.AsText(), true
}

// sameText reports whether the texts a and b are equal.
func sameText(a, b Value) bool {
	if a.n&tagMask == tagShortText {
		return a.n == b.n
	}
	return a.n&^textFlags == b.n&^textFlags && a.longString() == b.longString()
}

// compareShortTexts orders two short texts by their bytes.
func compareShortTexts(a, b Value) int {
	if a.shortBytes() == b.shortBytes() {
		return cmp.Compare(a.shortSize(), b.shortSize())
	}
	return cmp.Compare(a.shortBytes().SortKey(), b.shortBytes().SortKey())
}

// compareTexts orders two texts by their bytes.
func compareTexts(a, b Value) int {
	if a.has(tagShortText) && b.has(tagShortText) {
		return compareShortTexts(a, b)
	}
	var first, second chars.Scratch
	return cmp.Compare(a.Peek(&first), b.Peek(&second)) // strings.Compare would allocate the scratch
}

// Write returns the text that format produces.
func (h *Heap) Write(format func(*budget.Text)) (Value, *foil.Error) {
	text, err := h.Budget.Text(0, format)
	return Text(text), err
}

// CopyText returns a text with a copy of the bytes, which must be few enough to copy
// without a look at the context.
func (h *Heap) CopyText(bytes []byte) (Value, *foil.Error) {
	if len(bytes) <= chars.MaxShort {
		return packedText(chars.Pack(unsafe.String(unsafe.SliceData(bytes), len(bytes))), len(bytes)), nil
	}
	if err := h.Budget.Make(int64(len(bytes))); err != nil {
		return Value{}, err
	}
	return longText(string(bytes), 0), h.Budget.Spend(int64(len(bytes) / budget.BytesPerStep))
}
