package value

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"strings"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A text of up to 7 bytes is short: n holds its size and its bytes, so it takes no memory.
// Its p points to the same bytes if they were at hand, and is nil otherwise.
//
// The p of a long text points to its bytes. Its n holds their number and a digest of three
// of them, which tells most unequal texts apart.

const (
	maxShortText    = 7
	shortBytesShift = 8
	longLengthShift = 24
)

// Text returns the text s, which it keeps.
func Text(s string) Value {
	if len(s) > maxShortText {
		return longText(s, 0)
	}
	v := shortText(s)
	if s != "" {
		v.p = unsafe.Pointer(unsafe.StringData(s))
	}
	return v
}

// shortText returns the text s without keeping it.
func shortText(s string) Value {
	var bytes int64
	switch size := len(s); { // the loads may overlap
	case size >= 4:
		all := unsafe.Slice(unsafe.StringData(s), size)
		bytes = int64(binary.LittleEndian.Uint32(all)) | int64(binary.LittleEndian.Uint32(all[size-4:]))<<(8*(size-4)&63)
	case size > 0:
		bytes = int64(s[0]) | int64(s[size/2])<<(8*(size/2)&63) | int64(s[size-1])<<(8*(size-1)&63)
	}
	return packedText(bytes, len(s))
}

// packedText returns the short text of so many bytes, the first of which is lowest.
func packedText(bytes int64, size int) Value {
	return tagged(bytes<<shortBytesShift | int64(size)<<tagBits | tagShortText)
}

func longText(s string, flags int64) Value {
	digest := int64(s[len(s)-1])<<8 | int64(s[0]^s[len(s)/2]<<1)
	return Value{unsafe.Pointer(unsafe.StringData(s)), int64(len(s))<<longLengthShift | digest<<8 | flags | tagLongText}
}

// Cut returns the bytes of the text v from one offset up to another, which it shares.
func (v Value) Cut(start, end int) Value {
	size := end - start
	if v.n&tagMask == tagShortText {
		return packedText(lowBytes(v.shortBytes()>>(8*start&63), size), size)
	}
	switch text := v.longString(); {
	case size == len(text):
		return v
	case size > maxShortText && v.n&flagBorrowed != 0:
		return longText(text[start:end], flagBorrowed)
	case size > maxShortText:
		return longText(text[start:end], v.flagsOfPart(end == len(text)))
	default:
		from := min(start, len(text)-8) // so that one load has them all
		word := binary.LittleEndian.Uint64(unsafe.Slice((*byte)(unsafe.Add(v.p, from)), 8))
		return packedText(lowBytes(word>>(8*(start-from)&63), size), size)
	}
}

// lowBytes returns the lowest few bytes of word.
func lowBytes(word uint64, count int) int64 { return int64(word & (1<<(8*count&63) - 1)) }

// IsText reports whether v is text.
func (v Value) IsText() bool { return v.has(tagShortText) || v.has(tagLongText) }

// The next three are only for a short text.

func (v Value) shortSize() int     { return int(v.n >> tagBits & maxShortText) }
func (v Value) shortBytes() uint64 { return uint64(v.n) >> shortBytesShift }

func (v Value) isShortASCII() bool { return v.shortBytes()&highBits == 0 }

func (v Value) longString() string { return unsafe.String((*byte)(v.p), v.n>>longLengthShift) }

// TextSize returns the number of bytes in the text v.
func (v Value) TextSize() int {
	if v.n&tagMask == tagShortText {
		return v.shortSize()
	}
	return int(v.n >> longLengthShift)
}

// A Scratch is room for the bytes of a short text.
type Scratch [8]byte

// Peek returns the contents of the text v without allocating. They may lie in scratch,
// so the caller must not keep them once it uses that again.
func (v Value) Peek(scratch *Scratch) string {
	if v.n&tagMask != tagShortText {
		return v.longString()
	}
	binary.LittleEndian.PutUint64(scratch[:], v.shortBytes())
	return unsafe.String(&scratch[0], v.shortSize())
}

// AsText returns the contents of the text v.
func (v Value) AsText() string {
	if v.p != nil {
		return unsafe.String((*byte)(v.p), v.TextSize())
	}
	var scratch Scratch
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
	return cmp.Compare(bits.ReverseBytes64(a.shortBytes()), bits.ReverseBytes64(b.shortBytes()))
}

// compareTexts orders two texts by their bytes.
func compareTexts(a, b Value) int {
	var first, second Scratch
	return strings.Compare(a.Peek(&first), b.Peek(&second))
}

// Write returns the text that format produces.
func (h *Heap) Write(format func(*budget.Text)) (Value, *foil.Error) {
	text, err := h.Budget.Text(0, format)
	return Text(text), err
}

// CopyText returns a text with a copy of the bytes, which must be few enough to copy
// without a look at the context.
func (h *Heap) CopyText(bytes []byte) (Value, *foil.Error) {
	if len(bytes) <= maxShortText {
		return shortText(unsafe.String(unsafe.SliceData(bytes), len(bytes))), nil
	}
	if err := h.Budget.Make(int64(len(bytes))); err != nil {
		return Value{}, err
	}
	return longText(string(bytes), 0), h.Budget.Spend(int64(len(bytes) / budget.BytesPerStep))
}
