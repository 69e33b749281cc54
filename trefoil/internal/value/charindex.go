package value

import (
	"slices"
	"unicode/utf8"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/testmode"
)

// This file finds the characters of a text.

// A charIndex knows where the characters of a long text are. It also serves the slices
// of that text, and grows with it.
type charIndex struct {
	text  string
	count int
	marks []int // the offset of every charsPerMark-th character; nil while all are one byte

	// The latest character that was looked for, so that a loop need not start from a mark.
	char, offset int
}

const (
	// maxUnindexed is the size of a text that is quicker to scan than to look up.
	maxUnindexed = 64
	charsPerMark = 64
	charsPerStep = 16
)

// TextLength returns the number of characters in the text v.
func (h *Heap) TextLength(v Value) (int, *foil.Error) {
	if v.TextSize() <= maxUnindexed {
		var scratch chars.Scratch
		return chars.Count(v.Peek(&scratch)), nil
	}
	_, first, end, err := h.locate(v.longString())
	return end - first, err
}

// SliceText returns the characters of the text v from one index up to another. It reports
// false, with the length, if they are out of range.
func (h *Heap) SliceText(v Value, from, to int64) (_ Value, length int, ok bool, _ *foil.Error) {
	if x := h.latestIndex(); x != nil && x.marks == nil && v.has(tagLongText) && x.isOf(v.longString()) {
		if 0 <= from && from <= to && to <= int64(x.count) { // the commonest case: a loop over ASCII
			return v.Cut(int(from), int(to)), x.count, true, nil
		}
	}
	var scratch chars.Scratch
	text := v.Peek(&scratch)
	var start, stop int
	if len(text) <= maxUnindexed {
		length = chars.Count(text)
		if from < 0 || from > to || to > int64(length) {
			return Value{}, length, false, nil
		}
		start, stop = int(from), int(to)
		if length < len(text) {
			start = chars.Skip(text, 0, start)
			stop = chars.Skip(text, start, int(to-from))
		}
	} else {
		index, first, end, err := h.locate(v.longString())
		length = end - first
		if err != nil || from < 0 || from > to || to > int64(length) {
			return Value{}, length, false, err
		}
		base := index.offsetOf(v.longString())
		start, stop = index.find(first+int(from))-base, index.find(first+int(to))-base
	}
	return v.Cut(start, stop), length, true, nil
}

// locate returns an index that covers text, and the numbers in it of the first character
// of text and of the one after its last.
func (h *Heap) locate(text string) (_ *charIndex, first, end int, _ *foil.Error) {
	if x := h.latestIndex(); x != nil && x.isOf(text) {
		return x, 0, x.count, nil
	}
	recent := &h.needShortcuts().recentIndexes
	for i, x := range recent {
		if first, end, ok := x.covers(text); ok {
			recent[0], recent[i] = x, recent[0]
			return x, first, end, nil
		}
	}
	x := h.indexFor(text)
	if err := x.extend(&h.Budget, x.joined(text)); err != nil {
		return nil, 0, 0, err
	}
	first, end, ok := x.covers(text)
	if !ok { // text ends in the middle of a character of a longer one
		x = new(charIndex)
		err := x.extend(&h.Budget, text)
		return x, 0, x.count, err
	}
	if x != recent[0] {
		copy(recent[1:], recent[:])
		recent[0] = x
	}
	return x, first, end, nil
}

// indexFor returns an index of a text that text begins in, or else a new one.
// It is kept for the run if there is room.
func (h *Heap) indexFor(text string) *charIndex {
	const indexSize, markSize = 128, 8
	start, s := unsafe.StringData(text), h.needShortcuts()
	for _, x := range s.recentIndexes {
		if x != nil && unsafe.StringData(x.text) == start {
			return x
		}
	}
	if x := s.indexes[start]; x != nil {
		return x
	}
	if x := h.latestIndex(); x != nil && uint(x.offsetOf(text)) < uint(len(x.text)) { // a queue
		return x
	}
	x := new(charIndex)
	recentAreFull := s.recentIndexes[len(s.recentIndexes)-1] != nil
	if recentAreFull && spare(&h.Budget, indexSize+markSize*int64(len(text)/charsPerMark)) {
		if s.indexes == nil {
			s.indexes = map[*byte]*charIndex{}
		}
		s.indexes[start] = x
	}
	return x
}

// joined returns text with what x.text has before it. The two overlap, unless x is new.
func (x *charIndex) joined(text string) string {
	if x.text == "" {
		return text
	}
	return unsafe.String(unsafe.StringData(x.text), x.offsetOf(text)+len(text))
}

// offsetOf returns how far text starts after the start of x.text.
func (x *charIndex) offsetOf(text string) int {
	return int(uintptr(unsafe.Pointer(unsafe.StringData(text))) - uintptr(unsafe.Pointer(unsafe.StringData(x.text))))
}

// covers is locate for one index. It reports false unless text is whole characters of x.text.
func (x *charIndex) covers(text string) (first, end int, ok bool) {
	if x == nil || len(text) > len(x.text) || uint(x.offsetOf(text)) > uint(len(x.text)-len(text)) {
		return 0, 0, false
	}
	first, okFirst := x.charAt(x.offsetOf(text))
	end, okEnd := x.charAt(x.offsetOf(text) + len(text))
	return first, end, okFirst && okEnd
}

// charAt returns the number of the character at offset, or false if none starts there.
func (x *charIndex) charAt(offset int) (int, bool) {
	switch {
	case x.marks == nil:
		return offset, true
	case offset == len(x.text):
		return x.count, true
	}
	if offset < x.offset || offset > x.offset+charsPerMark {
		mark, exact := slices.BinarySearch(x.marks, offset)
		if !exact {
			mark--
		}
		x.char, x.offset = mark*charsPerMark, x.marks[mark]
	}
	for x.offset < offset {
		x.char, x.offset = x.char+1, chars.Skip(x.text, x.offset, 1)
	}
	return x.char, x.offset == offset
}

// find returns the offset of a character, or that of the end.
func (x *charIndex) find(char int) int {
	switch {
	case x.marks == nil:
		return char
	case char == x.count:
		return len(x.text)
	}
	if char < x.char || char/charsPerMark > x.char/charsPerMark {
		x.char, x.offset = char-char%charsPerMark, x.marks[char/charsPerMark]
	}
	x.char, x.offset = char, chars.Skip(x.text, x.offset, char-x.char)
	return x.offset
}

// extend makes x cover text, which begins where x.text does. It charges for the
// characters that are new.
func (x *charIndex) extend(b *budget.Budget, text string) *foil.Error {
	const piece = 1 << 16
	if len(text) <= len(x.text) {
		return nil
	}
	// The bytes at the old end may be the start of a character now, so go back over them.
	known, count, offset := x.count, max(0, x.count-utf8.UTFMax), 0
	marks := x.marks
	if count > 0 {
		offset = x.find(count)
	}
	if marks != nil {
		marks = marks[:(count+charsPerMark-1)/charsPerMark]
	}
	*x = charIndex{}
	for offset < len(text) {
		if marks == nil {
			window := text[offset:min(offset+piece, len(text))]
			ascii := chars.ASCIIPrefix(window)
			count, offset = count+ascii, offset+ascii
			if ascii < len(window) {
				marks = asciiMarks(count)
			}
		}
		for end := min(offset+piece, len(text)); marks != nil && offset < end; count++ {
			if count%charsPerMark == 0 {
				marks = append(marks, offset)
			}
			offset = chars.Skip(text, offset, 1)
		}
		if err := b.Spend(int64(max(0, count-known) / charsPerStep)); err != nil {
			return err
		}
		known = max(known, count)
	}
	*x = charIndex{text: text, count: count, marks: marks}
	return nil
}

// asciiMarks returns the marks for so many characters of one byte.
func asciiMarks(count int) []int {
	marks := make([]int, 0, count/charsPerMark+1)
	for offset := 0; offset < count; offset += charsPerMark {
		marks = append(marks, offset)
	}
	return marks
}

// QuickLength returns the length of v if it is the text that was indexed last, or is short
// and ASCII. Otherwise it reports false.
func (h *Heap) QuickLength(v Value) (Value, bool) {
	if !testmode.Shortcuts {
		return Value{}, false
	}
	switch x := h.latestIndex(); {
	case v.has(tagShortText):
		return Int(int64(v.shortSize())), v.shortBytes().IsASCII()
	case v.has(tagLongText) && x != nil && x.isOf(v.longString()):
		return Int(int64(x.count)), true
	}
	return Value{}, false
}

func (x *charIndex) isOf(text string) bool { return len(x.text) == len(text) && x.offsetOf(text) == 0 }

// latestIndex returns the index that was used last, or nil.
func (h *Heap) latestIndex() *charIndex {
	if !testmode.Shortcuts || h.shortcuts == nil {
		return nil
	}
	return h.shortcuts.recentIndexes[0]
}
