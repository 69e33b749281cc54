package trout

import (
	"slices"

	"example.com/foil/internal/diag"
)

// When two values grow from the same words, only one can have the room after them:
//
//	s = s & [0]    // cannot, since the t of the pass before has taken it
//	t = s & 0
//
// So s is copied to another buffer, and soon the first is released. The next time,
// that one still has all but the latest words of s, and only those need copying.
// Twins are the few buffers that have been copied from one another in this way, with
// the words that they have in common. That makes such a loop linear.
type twins struct {
	buffers [maxTwins]*buffer
	// A word has one place in all the buffers: its index in each, less that one's origin.
	origins [maxTwins]int
	common  [maxTwins][maxTwins]places
	turn    int // the entry to give up next
}

const (
	maxTwins = 8
	// minTwinSize is the fewest words that are worth not copying.
	minTwinSize = 64
)

// places is a run of places, which is empty unless lo is below hi.
type places struct{ lo, hi int }

func (p places) within(q places) places { return places{max(p.lo, q.lo), min(p.hi, q.hi)} }

// entry returns the index of b, which it enters if need be in place of any but keep.
func (t *twins) entry(b *buffer, keep int) int {
	if i := slices.Index(t.buffers[:], b); i >= 0 {
		return i
	}
	i := slices.Index(t.buffers[:], nil)
	for i < 0 || i == keep {
		i, t.turn = t.turn, (t.turn+1)%maxTwins
	}
	t.buffers[i], t.origins[i] = b, 0
	for j := range maxTwins {
		t.common[i][j], t.common[j][i] = places{}, places{}
	}
	return i
}

// copied records that twin to now has the given words of twin from.
func (t *twins) copied(to, from int, words places) {
	for j := range maxTwins {
		shared := words.within(t.common[from][j])
		if j == from {
			shared = words
		}
		t.common[to][j], t.common[j][to] = shared, shared
	}
}

// released keeps b for another use only while the released twins fit in the memory left.
func (t *twins) released(b *buffer, memoryLeft int64) {
	var idle int64
	for _, twin := range t.buffers {
		if twin != nil && twin.holds == 0 {
			idle += twin.cost()
		}
	}
	if i := slices.Index(t.buffers[:], b); i >= 0 && (b.exported || idle > memoryLeft) {
		t.buffers[i] = nil
	}
}

// isCrowded reports whether another value has taken the room that v would grow into.
func (v value) isCrowded(before, after int64) bool {
	if v.hi-v.lo < minTwinSize {
		return false
	}
	return before > 0 && v.lo != v.buf.lo || after > 0 && v.hi != v.buf.hi
}

// fork returns a held copy of v, with so many more words on each side.
func (m *machine) fork(at *diag.Span, v value, before, after int64) value {
	if m.twins == nil {
		m.twins = new(twins)
	}
	t, total := m.twins, before+int64(v.hi-v.lo)+after
	from := t.entry(v.buf, -1)
	words := places{v.lo - t.origins[from], v.hi - t.origins[from]}
	roomBefore, roomAfter := m.slack(before, total), m.slack(after, total)
	for to, b := range t.buffers {
		if b == nil || b.holds > 0 {
			continue
		}
		have, origin := words.within(t.common[from][to]), t.origins[to]
		lo, hi := int64(origin+words.lo)-before, int64(origin+words.hi)+after
		fits := lo >= 0 && hi <= int64(len(b.data)) && int64(len(b.data)) <= roomBefore+total+roomAfter
		hasHalf := 2*(have.hi-have.lo) >= words.hi-words.lo
		if !fits || !hasHalf {
			continue
		}
		m.check(at, m.budget.Alloc(b.cost()))
		b.lo, b.hi, b.holds, b.input = int(lo), int(hi), 1, noInput
		m.copyWords(at, b.data[origin+words.lo:], v.words()[:have.lo-words.lo])
		m.copyWords(at, b.data[origin+have.hi:], v.words()[have.hi-words.lo:])
		t.copied(to, from, words)
		return value{kind: v.kind, buf: b, lo: b.lo, hi: b.hi}
	}
	result := m.newValueWithRoom(at, v.kind, roomBefore, total, roomAfter)
	m.copyWords(at, result.words()[before:], v.words())
	to := t.entry(result.buf, from)
	t.origins[to] = result.lo + int(before) - words.lo
	t.copied(to, from, words)
	return result
}
