package trout

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A value is an integer, or a view of words in a buffer.
//
// The words of a frame are its integers. Those of a stream are a series of
// records: a length followed by that many integers, or a single negative
// marker that stands for # or for the input from some offset to its end.
type value struct {
	n      int64
	buf    *buffer
	lo, hi int
	kind   kind
	ones   bool // the last record is the marker for #
	reads  bool // some record is a marker for the input
}

type kind uint8

const (
	unset kind = iota
	integerKind
	frameKind
	streamKind
)

const onesMarker = -1

// inputMarker turns an offset in the input into a marker, and back.
func inputMarker(n int64) int64 { return -2 - n }

// one is the frame of #. It is never written.
var one = []int64{1}

// fromOnes reports whether a cursor took f from #.
func fromOnes(f []int64) bool { return len(f) == 1 && &f[0] == &one[0] }

func integer(n int64) value { return value{kind: integerKind, n: n} }

func (v *value) words() []int64 {
	if v.buf == nil {
		return nil
	}
	return v.buf.data[v.lo:v.hi:v.hi]
}

// firstFrame returns the integers of the record that words starts with.
func firstFrame(words []int64) []int64 { return words[1 : 1+words[0]%(1<<lengthBits)] }

// lengthBits is how much of a record's first word is its length.
const lengthBits = 32

// A cursor goes through the frames of a value.
type cursor struct {
	single  []int64 // the one frame of an integer or a frame
	records []int64
	offset  int64 // in the input, while a marker for it is being followed
	inInput bool
}

// cursor returns a cursor over v, which uses cell for an integer.
func (v *value) cursor(cell []int64) cursor {
	switch v.kind {
	case integerKind:
		cell[0] = v.n
		return cursor{single: cell[:1]}
	case frameKind:
		return cursor{single: v.words()}
	}
	return cursor{records: v.words()}
}

// endless reports whether only # is left.
func (c *cursor) endless() bool {
	return !c.inInput && len(c.records) > 0 && c.records[0] == onesMarker
}

// next returns the next frame, or nil. It gets frames of the input from
// frameAt, which returns nil past the end.
func (c *cursor) next(frameAt func(offset int64) []int64) []int64 {
	for {
		switch f := c.single; {
		case f != nil:
			c.single = nil
			return f
		case c.inInput:
			if f := frameAt(c.offset); f != nil {
				c.offset += int64(1 + len(f))
				return f
			}
			c.inInput = false
		case len(c.records) == 0:
			return nil
		case c.records[0] == onesMarker:
			return one
		case c.records[0] < 0:
			c.inInput, c.offset = true, inputMarker(c.records[0])
			c.records = c.records[1:]
		default:
			f = firstFrame(c.records)
			c.records = c.records[1+len(f):]
			return f
		}
	}
}

// pull returns the next frame under c, or nil. A frame of the input is copied
// to *temp, since reading on may move it.
func (m *machine) pull(at *diag.Span, c *cursor, temp *[]int64) []int64 {
	f := c.next(func(offset int64) []int64 { return m.inputAt(at, offset) })
	if c.inInput {
		return m.copyTo(at, temp, f)
	}
	return f
}

// each passes the frames of v to emit, releases v, and reports whether emit
// took them all.
func (m *machine) each(at *diag.Span, v value, temp *[]int64, emit sink) bool {
	defer m.release(v)
	for c := v.cursor(m.cell(at, temp)); ; {
		f := m.pull(at, &c, temp)
		if f == nil {
			return true
		}
		if v.kind == streamKind {
			m.spend(at, 1)
		}
		var more bool
		if c.inInput {
			more = m.pass(emit, f)
		} else {
			more = emit(m, f)
		}
		if !more {
			return false
		}
	}
}

// toFrame casts v down to a frame or an integer, and takes over the hold on it.
func (m *machine) toFrame(at *diag.Span, v value, want string) value {
	if v.kind != streamKind {
		return v
	}
	c := v.cursor(nil)
	f := m.pull(at, &c, &m.compared[0])
	if f == nil {
		m.fail(at, diag.New(foil.ErrType, "expected %s, but got an empty stream", want))
	}
	if m.pull(at, &c, &m.compared[1]) != nil {
		m.fail(at, diag.New(foil.ErrType, "expected %s, but got a stream of more than one frame", want))
	}
	result := m.newValue(at, frameKind, len(f))
	m.copyWords(at, result.words(), f)
	m.release(v)
	return result
}

// toInteger casts v down to an integer, and releases it.
func (m *machine) toInteger(at *diag.Span, v value) int64 {
	v = m.toFrame(at, v, "an integer")
	if v.kind == integerKind {
		return v.n
	}
	f := v.words()
	if len(f) != 1 {
		m.fail(at, diag.New(foil.ErrType, "expected an integer, but got a frame of %d integers", len(f)))
	}
	n := f[0]
	m.release(v)
	return n
}

// equal reports whether a and b have the same frames, and releases them.
func (m *machine) equal(at *diag.Span, a, b value) bool {
	defer m.release(a)
	defer m.release(b)
	left, right := &m.compared[0], &m.compared[1]
	for p, q := a.cursor(m.cell(at, left)), b.cursor(m.cell(at, right)); !p.endless() || !q.endless(); {
		f, g := m.pull(at, &p, left), m.pull(at, &q, right)
		if f == nil || len(f) != len(g) {
			return f == nil && g == nil
		}
		for part := range slices.Chunk(f, piece) {
			m.spend(at, int64(1+len(part)/8))
			if !slices.Equal(part, g[:len(part)]) {
				return false
			}
			g = g[len(part):]
		}
	}
	return true
}
