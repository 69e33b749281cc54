package tacit

import (
	"encoding/binary"
	"math"
	"math/bits"
	"unicode/utf8"
)

// A string of up to maxShort bytes is always kept in the num of its Value. Most words,
// digits and single characters therefore need no allocation, and compare as numbers do.
// Splitting, sorting and joining lines of words takes a third of the allocations for it.

const maxShort = 7

// A packed is a short string. Its lowest bytes are the text, and its top byte is the
// size plus shortTag. The tag makes its bits those of a float64 that is positive and
// finite, and so equal to itself and to no other.
type packed uint64

const (
	shortTag  = 0x40
	sizeShift = 8 * maxShort
	textMask  = 1<<sizeShift - 1
	highBits  = 0x8080808080808080 // which no ASCII byte has
)

// shortObjects are the objects of all short strings, by length. They are never written.
var shortObjects = func() (objects [maxShort + 1]object) {
	for i := range objects {
		objects[i] = object{length: i, form: shortString}
	}
	return objects
}()

// A shortRoom holds the text of a short string while it is needed as a Go string.
type shortRoom [maxShort + 1]byte

func pack(text uint64, size int) packed { return packed(text | uint64(shortTag+size)<<sizeShift) }

func (v Value) packed() packed { return packed(math.Float64bits(v.num)) }

func (p packed) size() int    { return int(p>>sizeShift) & maxShort }
func (p packed) text() uint64 { return uint64(p & textMask) }

func (p packed) isASCII() bool { return p&highBits == 0 }

func (p packed) byteAt(i int) byte { return byte(p >> (8 * (i & maxShort))) }

// sortKey returns a number that is in the order of the text: its first byte is highest.
func (p packed) sortKey() uint64 { return bits.ReverseBytes64(uint64(p)) }

// followedBy returns p and q together, which must be short as well.
func (p packed) followedBy(q packed) packed {
	return pack(p.text()|q.text()<<(8*p.size()), p.size()+q.size())
}

func (p packed) unpack(room *shortRoom) string {
	binary.LittleEndian.PutUint64(room[:], uint64(p))
	return asString(room[:p.size()])
}

func (p packed) value() Value {
	chars := p.size()
	if !p.isASCII() {
		var room shortRoom
		chars = utf8.RuneCountInString(p.unpack(&room))
	}
	return p.valueOf(chars)
}

func (p packed) valueOf(chars int) Value {
	return Value{&shortObjects[chars], math.Float64frombits(uint64(p))}
}

func packText(text string) packed {
	var all uint64
	for i := len(text) - 1; i >= 0; i-- {
		all = all<<8 | uint64(text[i])
	}
	return pack(all, len(text))
}

// short returns the string of text, which has at most maxShort bytes.
func short(text string) Value { return packText(text).value() }

// oneByte returns the string of that byte alone.
func oneByte(b byte) Value { return pack(uint64(b), 1).valueOf(1) }

// firstChar returns the string of the first character of text, which is not empty.
func firstChar(text string) Value { return packText(text[:skip(text, 0, 1)]).valueOf(1) }
