package tacit

import (
	"unicode/utf8"
	"unsafe"

	"example.com/foil"
)

// A charIndex finds the characters of a string that is not ASCII. It is built only
// as far as it is asked, and serves all the strings that start at the same byte.
type charIndex struct {
	start   *byte
	offsets []int // of every so many characters
}

const charsPerOffset = 4

// offset returns where character i of the string v starts, or its end if it has just i.
func (m *machine) offset(v Value, i int) (int, *foil.Error) {
	const short = 32
	text, offset := v.text(), 0
	if v.obj.chars == len(text) {
		return i, nil
	}
	if i >= short {
		index, err := m.indexOf(text, i/charsPerOffset)
		if err != nil {
			return 0, err
		}
		offset, i = index.offsets[i/charsPerOffset], i%charsPerOffset
	}
	return skip(text, min(offset, len(text)), i), nil
}

func skip(text string, offset, chars int) int {
	for range chars {
		_, width := utf8.DecodeRuneInString(text[offset:])
		offset += width
	}
	return offset
}

// indexOf returns the index of text, built up to the given entry at a step for each.
func (m *machine) indexOf(text string, entry int) (*charIndex, *foil.Error) {
	start, index := unsafe.StringData(text), m.memory.index
	if index == nil || index.start != start {
		const maxIndexes = 1 << 10
		if m.memory.indexes == nil || len(m.memory.indexes) > maxIndexes {
			m.memory.indexes = map[*byte]*charIndex{}
		}
		index = m.memory.indexes[start]
		if index == nil {
			index = &charIndex{start, []int{0}}
			m.memory.indexes[start] = index
		}
		m.memory.index = index
	}
	for n := len(index.offsets); n <= entry; n++ {
		if err := m.budget.Spend(1); err != nil {
			return nil, err
		}
		index.offsets = append(index.offsets, skip(text, min(index.offsets[n-1], len(text)), charsPerOffset))
	}
	return index, nil
}

// find returns character i of s, or utf8.RuneError if the index does not have it.
func (index *charIndex) find(s *object, i int) rune {
	if index == nil || index.start != unsafe.StringData(s.text) || i >= s.chars || i/charsPerOffset >= len(index.offsets) {
		return utf8.RuneError
	}
	skipped := i % charsPerOffset
	for _, r := range s.text[min(index.offsets[i/charsPerOffset], len(s.text)):] {
		if skipped == 0 {
			return r
		}
		skipped--
	}
	return utf8.RuneError
}
