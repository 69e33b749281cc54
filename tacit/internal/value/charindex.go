package value

import (
	"math"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/testmode"
)

// This file finds the characters of strings that are not ASCII. An index has the offset
// of every few characters, and is built only as far as it is asked.

const charsPerOffset = 4

// A textIndex serves all the strings outside the run's stores that start at one byte.
type textIndex struct {
	start   *byte
	offsets []int
}

// A storeIndex serves all the strings of a store. It numbers the characters from the
// one that was first when the store was made, so it lasts while they grow at either end.
type storeIndex struct {
	origin        int     // the offset of character 0
	after, before []int32 // the offsets of characters 0, 4, 8 and of 0, -4, -8, and so on
}

// charsLostAtSeam returns how many fewer characters a and b have when they are joined.
// That is none, unless the host has passed in text that was cut inside a character.
func charsLostAtSeam(a, b string) int {
	if utf8.RuneStart(b[0]) {
		return 0
	}
	a, b = a[max(0, len(a)-utf8.UTFMax):], b[:min(len(b), utf8.UTFMax)]
	return chars.Count(a) + chars.Count(b) - chars.Count(a+b)
}

// nearby is how many characters are skipped without an index.
const nearby = 32

// span returns the offsets of two characters of v, whose contents are text.
func (h *Heap) span(v Value, text string, from, end int) (first, last int, err *foil.Error) {
	first, err = h.offset(v, text, from)
	switch {
	case err != nil:
		return 0, 0, err
	case v.obj.form == wideString && end-from < charsPerOffset:
		return first, chars.Skip(text, first, end-from), nil
	}
	last, err = h.offset(v, text, end)
	return first, last, err
}

// offset returns where character i of v starts, or its end if it has just i.
func (h *Heap) offset(v Value, text string, i int) (int, *foil.Error) {
	switch {
	case v.obj.length == len(text):
		return i, nil
	case i == v.obj.length:
		return len(text), nil
	case i < nearby, !testmode.Shortcuts:
		return chars.Skip(text, 0, i), nil
	}
	if s := h.ownStore(v.obj); s != nil && len(s.bytes.All) <= math.MaxInt32 {
		offset, err := s.offset(&h.Budget, int(v.obj.start)+i)
		return offset - v.obj.offsetIn(s.bytes.All), err
	}
	// If v is cut inside a character, its last few are not those of a longer string with
	// the same index, so they are found without it.
	entry := min(i, v.obj.length-utf8.UTFMax) / charsPerOffset
	index, err := h.indexOf(v, entry)
	if err != nil {
		return 0, err
	}
	return chars.Skip(text, index.offsets[entry], i-entry*charsPerOffset), nil
}

// offset returns where a character of s starts. Building the index costs no steps,
// since it happens once for text that was paid for when it was copied in.
func (s *store) offset(b *budget.Budget, char int) (int, *foil.Error) {
	text := asString(s.bytes.All[:s.bytes.To])
	offsets, skip := &s.chars.after, chars.Skip
	if char < 0 {
		char = -char
		offsets, skip = &s.chars.before, chars.SkipBack
	}
	if len(*offsets) == 0 {
		*offsets = append(*offsets, int32(s.chars.origin))
	}
	for n := len(*offsets); n <= char/charsPerOffset; n++ {
		if n%itemsPerPiece == 0 {
			if err := b.Interrupted(); err != nil {
				return 0, err
			}
		}
		previous := int((*offsets)[n-1])
		next := skip(text, previous, charsPerOffset)
		*offsets = append(*offsets, int32(next))
	}
	nearest := int((*offsets)[char/charsPerOffset])
	return skip(text, nearest, char%charsPerOffset), nil
}

// indexOf returns the index of v, built up to the given entry at a step for each.
func (h *Heap) indexOf(v Value, entry int) (*textIndex, *foil.Error) {
	start, index := v.obj.firstByte(), h.index
	if index == nil || index.start != start {
		const maxIndexes = 1 << 10
		if h.indexes == nil || len(h.indexes) > maxIndexes {
			h.indexes = map[*byte]*textIndex{}
		}
		index = h.indexes[start]
		if index == nil {
			index = &textIndex{start, []int{0}}
			h.indexes[start] = index
		}
		h.index = index
	}
	for n := len(index.offsets); n <= entry; n++ {
		if err := h.Budget.Spend(1); err != nil {
			return nil, err
		}
		next := chars.Skip(v.longText(), index.offsets[n-1], charsPerOffset)
		index.offsets = append(index.offsets, next)
	}
	return index, nil
}

// CharAt returns character i of the string v, which has it.
func (h *Heap) CharAt(v Value, i int) (Value, *foil.Error) {
	var room chars.Scratch
	text := v.TextIn(&room)
	offset, err := h.offset(v, text, i)
	if err != nil {
		return Value{}, err
	}
	return firstChar(text[offset:]), nil
}
