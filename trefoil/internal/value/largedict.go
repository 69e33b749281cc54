package value

import (
	"math/bits"
	"sync"
	"sync/atomic"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/testmode"
)

// A large dict never changes, as far as a script can tell. But most loops put a key in
// the dict that the last put gave, and never look at the one before. Copying a path of
// the trie each time would take several times as long as the rest of such a loop.
//
// So a large dict is a table and a version. A put on the latest version goes to the table's
// overlay, in place, and notes in a journal how to undo that. The trie of any version is
// worked out from these two if it is ever needed, which closes the table to further changes.
// Only the heap that made a table changes it, and only until [Heap.Share] says that other
// goroutines may see it.

// A table is the latest version of a large dict.
type table struct {
	root    twig // of the first version, if there is a journal
	size    int
	version int64
	owner   *owner
	journal *journal // nil if there is no earlier version
}

// An owner stands for a heap for some time, by its address alone.
type owner struct{ _ byte }

// A journal leads back from a table to its earlier versions.
type journal struct {
	latest overlay
	undo   log // for each put, the key and the value that it had, or absent
	closed atomic.Bool

	mutex sync.Mutex
	past  []*table // that never change: the latest version, the one before, and so on
}

const (
	tableSize = 32
	// maxJournal bounds the time that working out an old version takes.
	maxJournal = 1 << 13
	// A key of longKey bytes or more can lead so far down a trie that the walk is charged. Steps
	// must not depend on what is in an overlay, so such a key always goes to the whole trie.
	longKey = 128
)

func (t *table) value() Value { return Value{unsafe.Pointer(t), t.version<<tagBits | tagLargeDict} }

// The next three are only for a large dict.

func (v Value) version() int64 { return v.n >> tagBits }

// table returns one whose latest version is v, for its size.
func (v Value) table() *table {
	if t := (*table)(v.p); t.version == v.version() {
		return t
	}
	return v.snapshot()
}

// snapshot is like table, but the result has no journal, and so has all in its trie.
func (v Value) snapshot() *table {
	t := (*table)(v.p)
	j := t.journal
	if j == nil {
		return t
	}
	j.closed.Store(true)
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.past == nil {
		latest := t.fork(nil)
		for _, e := range j.latest.slots {
			if e.key.n != tagNil {
				latest.root.set(e.key, e.value)
			}
		}
		j.past = []*table{latest}
	}
	for int64(len(j.past)) <= t.version-v.version() {
		before := j.past[len(j.past)-1].fork(nil)
		change := j.undo.fromEnd(len(j.past))
		before.version--
		if change.value == absent() {
			before.root.remove(change.key)
			before.size--
		} else {
			before.root.set(change.key, change.value)
		}
		j.past = append(j.past, before)
	}
	return j.past[t.version-v.version()]
}

// fork returns a table that starts with the entries of t, which must change no more.
func (t *table) fork(o *owner) *table {
	return &table{root: t.root.shared(), size: t.size, version: t.version, owner: o}
}

// set changes a table that nothing else has seen. It returns the steps for the depth of key.
func (t *table) set(key, v Value) int64 {
	had, depth := t.root.set(key, v)
	if !had {
		t.size++
	}
	return stepsForDepth(depth)
}

// settled returns v, or if it is a large dict, the same without its other versions.
func (v Value) settled() Value {
	if v.has(tagLargeDict) {
		return v.snapshot().value()
	}
	return v
}

// findLarge returns the value of key in the large dict v.
func (h *Heap) findLarge(v, key Value) (Value, bool) {
	// A loop often reads the dict that it has just put a key in.
	const recent = 8
	if key.TextSize() >= longKey {
		return h.findLongKey(v, key)
	}
	t := (*table)(v.p)
	if behind := t.version - v.version(); behind > recent {
		t = v.snapshot()
	} else if behind > 0 {
		for back := int(behind); back > 0; back-- {
			if change := t.journal.undo.fromEnd(back); sameText(key, change.key) {
				return change.value, change.value != absent()
			}
		}
	}
	if t.journal != nil {
		if e := t.journal.latest.slot(key); e.key.n != tagNil {
			return e.value, true
		}
	}
	if e := t.root.find(key); e != nil {
		return e.value, true
	}
	return Value{}, false
}

// findLongKey is findLarge for a long key. The caller's charge for the key notices if this has
// used up the fuel.
func (h *Heap) findLongKey(v, key Value) (Value, bool) {
	e, depth, _ := v.snapshot().root.nearest(key.longString())
	h.Budget.Fuel -= stepsForDepth(depth)
	if !sameText(key, e.key) {
		return Value{}, false
	}
	return e.value, true
}

// isOpen reports whether the large dict d may be changed in place.
func (h *Heap) isOpen(d Value) bool {
	t := (*table)(d.p)
	j := t.journal
	isOwn := testmode.Shortcuts && h.owner != nil && t.owner == h.owner
	return isOwn && t.version == d.version() && (j == nil || !j.closed.Load())
}

// putLarge is Put for a large dict. In place or not, it pays for a copy of the path through
// the trie, since this version may yet need one.
func (h *Heap) putLarge(d, key, v Value) (Value, *foil.Error) {
	const levelSize, usualKey = 64, 16
	t, levels := (*table)(d.p), bits.Len(uint(d.table().size))
	steps := int64(levels * (1 + key.TextSize()/budget.BytesPerStep))
	isLong := key.TextSize() >= longKey
	if h.isOpen(d) && !isLong {
		t = h.putInPlace(t, key, v)
	} else {
		if h.owner == nil {
			h.owner = new(owner)
		}
		t = d.snapshot().fork(h.owner)
		forDepth := t.set(key, v)
		if isLong {
			steps += forDepth
		}
	}
	t.version++
	result := t.value()
	if err := h.Budget.Spend(steps); err != nil {
		return Value{}, err
	}
	// The path to a long key can be longer than the number of keys suggests.
	further := min(max(0, key.TextSize()-usualKey), t.size/2)
	return result, h.Budget.Make(int64(levels+2+further) * levelSize)
}

// putInPlace changes the open table t, or if its journal is full, a successor, which it returns.
func (h *Heap) putInPlace(t *table, key, v Value) *table {
	switch j := t.journal; {
	case j == nil:
		t.journal = &journal{latest: newOverlay()}
	case j.undo.count < maxJournal:
	case j.latest.count <= maxJournal/2:
		j.closed.Store(true)
		t = t.fork(h.owner)
		t.journal = &journal{latest: j.latest.clone()}
	default:
		t = t.value().snapshot().fork(h.owner)
		t.journal = &journal{latest: newOverlay()}
	}
	j, old := t.journal, absent()
	if e := j.latest.slot(key); e.key.n != tagNil {
		old, e.value = e.value, v
	} else {
		if before := t.root.find(key); before != nil {
			old = before.value
		} else {
			t.size++
		}
		j.latest.add(e, key, v)
	}
	j.undo.add(entry{key, old})
	return t
}

// A log is a list of entries in pages, so that growing copies little and leaves no garbage.
type log struct {
	full  [][]entry
	last  []entry
	count int
}

const pageEntries = 64

func (l *log) add(e entry) {
	if len(l.last) == pageEntries {
		l.full, l.last = append(l.full, l.last), make([]entry, 0, pageEntries)
	}
	l.last = append(l.last, e)
	l.count++
}

// fromEnd returns the last entry for 1, the one before for 2, and so on.
func (l *log) fromEnd(back int) entry {
	i := l.count - back
	if i/pageEntries < len(l.full) {
		return l.full[i/pageEntries][i%pageEntries]
	}
	return l.last[i%pageEntries]
}
