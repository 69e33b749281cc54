package chars

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// MaxShort is the most bytes that a Short holds. That leaves a byte of the word for a
// language's own tag and the size.
const MaxShort = 7

// A Short is the bytes of a short text, with the first lowest and zeros after the last.
// It does not know its size. Shifts by a number of bytes are masked with 63, which spares
// the compiler's test for a longer shift.
type Short uint64

// Pack returns text, which has at most MaxShort bytes.
func Pack(text string) Short {
	switch size := len(text); { // the loads may overlap
	case size >= 4:
		all := bytesOf(text)
		return Short(binary.LittleEndian.Uint32(all)) | Short(binary.LittleEndian.Uint32(all[size-4:]))<<(8*(size-4)&63)
	case size > 0:
		return Short(text[0]) | Short(text[size/2])<<(8*(size/2)&63) | Short(text[size-1])<<(8*(size-1)&63)
	}
	return 0
}

// PackPart is Pack(text[start:start+size]) in one load, for a text of more than MaxShort bytes.
func PackPart(text string, start, size int) Short {
	from := min(start, len(text)-8)
	return Short(binary.LittleEndian.Uint64(bytesOf(text)[from:])).Part(start-from, size)
}

// Part returns so many bytes of s, from the given offset on.
func (s Short) Part(start, size int) Short { return s >> (8 * start & 63) & (1<<(8*size&63) - 1) }

// IsASCII reports whether every byte of s is a character.
func (s Short) IsASCII() bool { return s&highBits == 0 }

// SortKey returns a number that is in the order of the bytes. Texts that differ only by zero
// bytes at the end have the same key.
func (s Short) SortKey() uint64 { return bits.ReverseBytes64(uint64(s)) }

// A Scratch is room for the bytes of a Short, while they are needed as a Go string.
type Scratch [MaxShort + 1]byte

// Unpack returns the first size bytes of s. They lie in scratch, so the caller must not keep
// them once it uses that again.
func (s Short) Unpack(size int, scratch *Scratch) string {
	binary.LittleEndian.PutUint64(scratch[:], uint64(s))
	return unsafe.String(&scratch[0], size)
}
