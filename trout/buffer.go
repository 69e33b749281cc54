package trout

import (
	"math"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// A buffer stores the words of frames and streams.
//
// Words in use never change, so values can share them. A value that reaches
// the edge of the words in use can grow into the free room beyond that edge,
// which makes a = a, v and s = v & s take constant time on average.
//
// Buffers count the values that hold them, because Limits.Memory bounds what a run
// retains. There are three rules:
//
//   - Whatever evaluates to a value holds it for its caller.
//   - Whoever is given a value passes the hold on, or releases it.
//   - A variable holds its value until it is assigned again.
//
// So for b = a, 1 the read of a holds its buffer a second time, join holds it a third
// for the longer result and releases the second, and b keeps the third.
//
// Other goroutines may have a Value that refers to an exported buffer. They read only
// data, exported and owner, which no longer change, and the words of that Value. Only
// the owner's runs use the rest, since holdKept gives any other run a buffer of its own.
type buffer struct {
	data     []int64
	lo, hi   int // the words in use
	holds    int
	input    int64        // the earliest offset that a marker in it refers to, or noInput
	exported bool         // a Value may refer to it, so it must not be used again
	owner    *Interpreter // once it is exported, the only one that may extend it or count its holds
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

func (b *buffer) isReusable() bool { return len(b.data) == smallBuffer && !b.exported }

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
	b.holds--
	if b.holds > 0 {
		return
	}
	m.budget.Free(b.cost())
	if b.input != noInput {
		delete(m.input.holders, b)
	}
	if m.twins != nil && len(b.data) >= minTwinSize {
		m.twins.released(b, m.budget.MemoryLeft())
	}
	if testmode.Shortcuts && b.isReusable() && len(m.spare) < maxSpare {
		m.spare = append(m.spare, b)
	}
}

// adopt turns a scratch slice of records into a stream, and empties it.
func (m *machine) adopt(at *diag.Span, words *[]int64) value {
	size := len(*words)
	if !testmode.Shortcuts || size <= piece {
		v := m.newValue(at, streamKind, size)
		copy(v.words(), *words)
		*words = (*words)[:0]
		return v
	}
	m.check(at, m.budget.Alloc(bufferSize))
	b := &buffer{data: (*words)[:cap(*words)], hi: size, holds: 1, input: noInput}
	*words = nil
	return value{kind: streamKind, buf: b, hi: size}
}

// assign stores v, and takes over the hold on it.
func (m *machine) assign(slot int, v value) {
	old := m.vars[slot]
	m.vars[slot], m.assigned[slot] = v, true
	m.release(old)
	if v.reads {
		m.horizon = max(m.horizon, m.code.variables[slot].lastRead)
	}
}

// holdKept counts anew the holds of the variables, which have the values that the
// interpreter kept. Several may share a buffer.
func (m *machine) holdKept() {
	for i := range m.vars {
		switch v := &m.vars[i]; {
		case v.buf == nil || !v.buf.exported:
		case v.buf.owner == m.in:
			v.buf.holds, v.buf.input = 0, noInput
		default: // it came by Define or Clone
			*v = v.sealed()
		}
	}
	for i, v := range m.vars {
		if v.buf == nil || !v.buf.exported {
			continue
		}
		m.hold(v)
		if v.buf.holds == 1 {
			m.check(&m.code.variables[i].first, m.budget.Alloc(v.buf.cost()))
		}
	}
}

// sealed returns v with a buffer of its own, which has the same words and no room.
func (v value) sealed() value {
	words := v.words()
	v.buf = sealedBuffer(words)
	v.lo, v.hi = 0, len(words)
	return v
}

// sealedBuffer returns a buffer of words, which no run writes to.
func sealedBuffer(words []int64) *buffer {
	return &buffer{data: words, hi: len(words), input: noInput, exported: true}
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
	if testmode.Shortcuts && base >= 0 {
		after = total - before - parts[base].size(k)
		result = parts[base].extended(before, after)
		if result.buf == nil && parts[base].isCrowded(before, after) {
			result = m.fork(at, parts[base], before, after)
		}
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
	if b == nil ||
		before > 0 && (v.lo != b.lo || before > int64(b.lo)) || // the words before v are taken, or too few
		after > 0 && (v.hi != b.hi || after > int64(len(b.data)-b.hi)) { // or those after it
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
