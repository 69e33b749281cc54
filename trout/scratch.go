package trout

import (
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A scratch slice is words that one part of the machine has to itself. No value
// refers to it, so it has no holds.

func (m *machine) copyWords(at *diag.Span, dst, src []int64) {
	m.check(at, budget.Copy(&m.budget, dst, src))
}

// reserve makes room in a scratch slice for extra more words. The slice stays
// charged until the run ends, or until discard.
func (m *machine) reserve(at *diag.Span, words *[]int64, extra int64) {
	if extra > int64(cap(*words)-len(*words)) {
		m.grow(at, words, extra)
	}
}

func (m *machine) grow(at *diag.Span, words *[]int64, extra int64) {
	need := int64(len(*words)) + min(extra, budget.Unlimited)
	size := max(need, min(max(2*int64(cap(*words)), smallBuffer), m.budget.MemoryLeft()/wordSize))
	m.check(at, m.budget.AllocItems(size, wordSize))
	larger := make([]int64, len(*words), size)
	for done := 0; done < len(larger); done += 16 * piece {
		m.check(at, m.budget.Check())
		copy(larger[done:min(done+16*piece, len(larger))], (*words)[done:])
	}
	m.discard(words)
	*words = larger
}

func (m *machine) discard(words *[]int64) {
	m.budget.Free(wordSize * int64(cap(*words)))
	*words = nil
}

// appendWords adds f to a scratch slice.
func (m *machine) appendWords(at *diag.Span, words *[]int64, f []int64) {
	m.reserve(at, words, int64(len(f)))
	start := len(*words)
	*words = (*words)[:start+len(f)]
	if len(f) >= smallBuffer {
		m.copyWords(at, (*words)[start:], f)
		return
	}
	for i, n := range f { // for a few words, faster than copy
		(*words)[start+i] = n
	}
}

// copyTo makes a scratch slice a copy of f, and returns it.
func (m *machine) copyTo(at *diag.Span, words *[]int64, f []int64) []int64 {
	*words = (*words)[:0]
	m.appendWords(at, words, f)
	return *words
}

// cell returns a scratch slice as one word.
func (m *machine) cell(at *diag.Span, words *[]int64) []int64 { return m.copyTo(at, words, one) }

func (m *machine) appendRecord(at *diag.Span, words *[]int64, f []int64) {
	m.reserve(at, words, int64(1+len(f)))
	*words = append(*words, int64(len(f)))
	m.appendWords(at, words, f)
}
