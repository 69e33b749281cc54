package trout

import (
	"math"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A buffer stores the words of frames and streams.
//
// Words in use never change, so values can share them. A value that reaches
// the edge of the words in use can grow into the free room beyond that edge,
// which makes a = a, v and s = v & s take constant time on average.
//
// Buffers count the values that hold them, because Limits.Memory bounds what
// a run retains. Whatever evaluates to a value holds it for its caller.
type buffer struct {
	data     []int64
	lo, hi   int // the words in use
	holds    int
	input    int64 // the earliest offset that a marker in it refers to, or noInput
	exported bool  // a Value may refer to it, so it must not be used again
}

const (
	noInput    = math.MaxInt64
	wordSize   = 8
	bufferSize = 64
	// smallBuffer is the size of the buffers that are kept for reuse, so that
	// storing a frame for each line of input does not allocate.
	smallBuffer = 8
	// piece is how many words to work on between looks at the budget.
	piece = 1 << 12
)

func (b *buffer) cost() int64 { return bufferSize + wordSize*int64(len(b.data)) }

// newValue returns a held value of size words, with no room to grow.
func (m *machine) newValue(at *diag.Span, k kind, size int) value {
	return m.newValueWithRoom(at, k, 0, int64(size), 0)
}

func (m *machine) newValueWithRoom(at *diag.Span, k kind, before, size, after int64) value {
	total := max(before+size+after, smallBuffer)
	m.check(at, m.budget.AllocItems(total+bufferSize/wordSize, wordSize))
	var b *buffer
	if last := len(m.spare) - 1; total == smallBuffer && last >= 0 {
		b, m.spare = m.spare[last], m.spare[:last]
	} else {
		b = &buffer{data: make([]int64, total)}
	}
	b.lo, b.hi, b.holds, b.input = int(before), int(before+size), 1, noInput
	return value{kind: k, buf: b, lo: b.lo, hi: b.hi}
}

func (m *machine) hold(v value) value {
	if v.buf != nil {
		v.buf.holds++
	}
	return v
}

func (m *machine) release(v value) {
	const maxSpare = 64
	b := v.buf
	if b == nil {
		return
	}
	if b.holds--; b.holds > 0 {
		return
	}
	m.budget.Free(b.cost())
	if b.input != noInput {
		delete(m.input.holders, b)
	}
	if len(b.data) == smallBuffer && !b.exported && len(m.spare) < maxSpare {
		m.spare = append(m.spare, b)
	}
}

// size returns the words that v takes as a part of a value of kind k.
func (v *value) size(k kind) int64 {
	size := int64(v.hi - v.lo)
	if v.kind == integerKind {
		size = 1
	}
	if k == streamKind && v.kind != streamKind {
		size++
	}
	return size
}

// join returns the frame or stream made of parts, and releases them.
func (m *machine) join(at *diag.Span, k kind, parts []value) value {
	base := -1 // the largest part that could stay where it is
	var before, after, total int64
	for i := range parts {
		size := parts[i].size(k)
		if parts[i].kind == k && (base < 0 || size > parts[base].size(k)) {
			base, before = i, total
		}
		total += size
	}
	var result value
	if base >= 0 {
		after = total - before - parts[base].size(k)
		result = parts[base].extended(before, after)
	}
	if result.buf == nil {
		result = m.newValueWithRoom(at, k, m.slack(before, total), total, m.slack(after, total))
		base = -1
	}
	words := result.words()
	for i, part := range parts {
		if i != base {
			m.writePart(at, words[:part.size(k)], part)
		}
		if part.reads {
			m.markInput(&result, part.buf.input)
		}
		words, result.ones = words[part.size(k):], part.ones
		m.release(part)
	}
	return result
}

// extended returns v, held anew, with more words claimed on each side. It
// returns the zero value if the buffer has no such room next to v.
func (v value) extended(before, after int64) value {
	b := v.buf
	if b == nil || before > 0 && (v.lo != b.lo || before > int64(b.lo)) || after > 0 && (v.hi != b.hi || after > int64(len(b.data)-b.hi)) {
		return value{}
	}
	v.lo, v.hi = v.lo-int(before), v.hi+int(after)
	b.lo, b.hi = min(b.lo, v.lo), max(b.hi, v.hi)
	b.holds++
	return v
}

// slack returns the room to leave on one side of a value of total words, which
// has just grown by grown words there. Even a side that has not grown gets a
// share, or growing on each side in turn would copy every time.
func (m *machine) slack(grown, total int64) int64 {
	if total <= smallBuffer {
		return 0
	}
	room := total / 8
	if grown > 0 {
		room = total / 2
	}
	return max(0, min(room, (m.budget.MemoryLeft()/wordSize-total-bufferSize)/2))
}

// writePart fills words with part, after its length if there is room for one.
func (m *machine) writePart(at *diag.Span, words []int64, part value) {
	if size := part.size(frameKind); int64(len(words)) > size {
		words[0], words = size, words[1:]
	}
	if part.kind == integerKind {
		words[0] = part.n
	} else {
		m.copyWords(at, words, part.words())
	}
}

// markInput records that v needs the input from offset on.
func (m *machine) markInput(v *value, offset int64) {
	v.reads, v.buf.input = true, min(v.buf.input, offset)
	if m.input.holders == nil {
		m.input.holders = map[*buffer]struct{}{}
	}
	m.input.holders[v.buf] = struct{}{}
}

func (m *machine) copyWords(at *diag.Span, dst, src []int64) {
	m.check(at, budget.Copy(&m.budget, dst, src))
}

// reserve makes room in a working slice for extra more words. The slice stays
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

// appendWords adds f to a working slice.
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

// copyTo makes a working slice a copy of f, and returns it.
func (m *machine) copyTo(at *diag.Span, words *[]int64, f []int64) []int64 {
	*words = (*words)[:0]
	m.appendWords(at, words, f)
	return *words
}

// cell returns a working slice as one word.
func (m *machine) cell(at *diag.Span, words *[]int64) []int64 { return m.copyTo(at, words, one) }
