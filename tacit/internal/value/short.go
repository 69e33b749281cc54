package value

import (
	"math"
	"unicode/utf8"

	"example.com/foil/internal/chars"
)

// A string of up to chars.MaxShort bytes is always kept in the num of its Value. Most words,
// digits and single characters therefore need no allocation, and compare as numbers do.
// Splitting, sorting and joining lines of words takes a third of the allocations for it.

// A packed is a short string. Its lowest bytes are the text, and its top byte is the
// size plus shortTag. The tag makes its bits those of a float64 that is positive and
// finite, and so equal to itself and to no other.
type packed uint64

const (
	shortTag  = 0x40
	sizeShift = 8 * chars.MaxShort
	textMask  = 1<<sizeShift - 1
)

// shortObjects are the objects of all short strings, by length. They are never written.
var shortObjects = func() (objects [chars.MaxShort + 1]Object) {
	for i := range objects {
		objects[i] = Object{length: i, form: shortString}
	}
	return objects
}()

func pack(text chars.Short, size int) packed { return packed(text) | packed(shortTag+size)<<sizeShift }

func (v Value) packed() packed { return packed(math.Float64bits(v.num)) }

func (p packed) size() int         { return int(p>>sizeShift) & chars.MaxShort }
func (p packed) text() chars.Short { return chars.Short(p & textMask) }

func (p packed) isASCII() bool { return chars.Short(p).IsASCII() }

// sortKey returns a number that is in the order of the text. The size breaks ties.
func (p packed) sortKey() uint64 { return chars.Short(p).SortKey() }

// followedBy returns p and q together, which must be short as well.
func (p packed) followedBy(q packed) packed {
	moved := q.text() << (8 * p.size())
	return pack(p.text()|moved, p.size()+q.size())
}

func (p packed) unpack(room *chars.Scratch) string { return chars.Short(p).Unpack(p.size(), room) }

// value returns the string p.
func (p packed) value() Value {
	length := p.size()
	if !p.isASCII() {
		var room chars.Scratch
		length = utf8.RuneCountInString(p.unpack(&room))
	}
	return p.valueOf(length)
}

// valueOf is value, for a caller that knows the number of characters.
func (p packed) valueOf(length int) Value {
	return Value{&shortObjects[length], math.Float64frombits(uint64(p))}
}

func packText(text string) packed { return pack(chars.Pack(text), len(text)) }

// short returns the string of text, which has at most chars.MaxShort bytes.
func short(text string) Value { return packText(text).value() }

// oneByte returns the string of that byte alone.
func oneByte(b byte) Value { return pack(chars.Short(b), 1).valueOf(1) }

// firstChar returns the string of the first character of text, which is not empty.
func firstChar(text string) Value {
	size := chars.Skip(text, 0, 1)
	return packText(text[:size]).valueOf(1)
}
