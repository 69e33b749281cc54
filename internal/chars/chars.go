// Package chars counts and skips the characters of a text, and holds a short text in one word.
// A byte that is not valid UTF-8 counts as one character.
//
// The indexes of long texts are not here, since each language charges steps for its own.
package chars

import (
	"encoding/binary"
	"unicode/utf8"
	"unsafe"
)

// highBits are those that no ASCII character has, in each byte of a word.
const highBits = 0x8080808080808080

// bytesOf returns text without copying it, so that a word can be loaded from it. Nothing writes to it.
func bytesOf(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// Count is utf8.RuneCountInString, and quicker on ASCII.
func Count(text string) int {
	ascii := ASCIIPrefix(text)
	if ascii == len(text) {
		return ascii
	}
	return ascii + utf8.RuneCountInString(text[ascii:])
}

// ASCIIPrefix returns how many bytes at the start of text are ASCII.
func ASCIIPrefix(text string) int {
	bytes, i := bytesOf(text), 0
	for i+8 <= len(bytes) && binary.LittleEndian.Uint64(bytes[i:])&highBits == 0 {
		i += 8
	}
	for i < len(bytes) && bytes[i] < utf8.RuneSelf {
		i++
	}
	return i
}

// IsLongASCII reports whether text, which has more than MaxShort bytes, is all ASCII. It is
// quicker than ASCIIPrefix.
func IsLongASCII(text string) bool {
	bytes := bytesOf(text)
	all := binary.LittleEndian.Uint64(bytes[len(bytes)-8:])
	for ; len(bytes) > 8; bytes = bytes[8:] {
		all |= binary.LittleEndian.Uint64(bytes)
	}
	return all&highBits == 0
}

// Skip returns the offset that is so many characters after the given one.
func Skip(text string, offset, count int) int {
	for range count {
		_, size := utf8.DecodeRuneInString(text[offset:])
		offset += size
	}
	return offset
}

// SkipBack returns the offset that is so many characters before the given one.
func SkipBack(text string, offset, count int) int {
	for range count {
		_, size := utf8.DecodeLastRuneInString(text[:offset])
		offset -= size
	}
	return offset
}
