package value

import (
	"math/bits"
	"sync"
	"sync/atomic"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A large dict never changes, as far as a script can tell. But most loops put a key in
// the dict that the last put gave, and never look at the one before. Copying a path of
// the trie each time would take several times as long as the rest of such a loop.
//
// So a large dict is a table and a version. A put on the latest version changes the table
// in place, and notes in a journal how to undo that. An earlier version is worked out from
// the journal if it is ever needed, which closes the table to further changes. Only the
// heap that made a table changes it, and only until [Heap.Share] says that other
// goroutines may see it.

// A table is the latest version of a large dict.
type table struct {
	root    twig
	size    int
	version int64
	owner   *owner
	journal *journal // nil if there is no earlier version
}

// An owner stands for a heap, from one call of Share to the next.
type owner struct{ _ byte }

// A journal leads back from a table to its earlier versions.
type journal struct {
	undo   []entry // for each put, the key and the value that it had, or absent
	closed atomic.Bool

	mutex sync.Mutex
	past  []*table // that never change: the latest version, the one before, and so on
}

const (
	tableSize = 32
	// maxJournal bounds the time that working out an old version takes.
	maxJournal = 1 << 13
)

// absent stands in a journal for the value of a key that was not there.
func absent() Value { return NewBuilder() }

func (t *table) value() Value { return Value{unsafe.Pointer(t), t.version<<tagBits | tagLargeDict} }

// The next three are only for a large dict.

func (v Value) version() int64 { return v.n >> tagBits }

// table returns one whose latest version is v.
func (v Value) table() *table {
	if t := (*table)(v.p); t.version == v.version() {
		return t
	}
	return v.snapshot()
}

// snapshot is like table, but the result has no journal.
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
		j.past = []*table{t.fork(nil)}
	}
	for int64(len(j.past)) <= t.version-v.version() {
		before, change := j.past[len(j.past)-1].fork(nil), j.undo[len(j.undo)-len(j.past)]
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

// Settled returns v, or if it is a large dict, the same without its other versions.
func (v Value) Settled() Value {
	if v.has(tagLargeDict) {
		return v.snapshot().value()
	}
	return v
}

// findLarge returns the value of key in the large dict v.
func (v Value) findLarge(key Value) (Value, bool) {
	// A loop often reads the dict that it has just put a key in.
	const recent = 8
	t := (*table)(v.p)
	if behind := t.version - v.version(); behind > recent {
		t = v.snapshot()
	} else if behind > 0 {
		for _, change := range t.journal.undo[len(t.journal.undo)-int(behind):] {
			if sameText(key, change.key) {
				return change.value, change.value != absent()
			}
		}
	}
	if e := t.root.find(key); e != nil {
		return e.value, true
	}
	return Value{}, false
}

// isOpen reports whether the large dict d may be changed in place.
func (h *Heap) isOpen(d Value) bool {
	t := (*table)(d.p)
	j := t.journal
	return h.owner != nil && t.owner == h.owner && t.version == d.version() && (j == nil || len(j.undo) < maxJournal && !j.closed.Load())
}

// putLarge is Put for a large dict. In place or not, it pays for a copy of the path, since
// the version before may yet need one.
func (h *Heap) putLarge(d, key, v Value) (Value, *foil.Error) {
	const levelSize = 64
	t, inPlace := (*table)(d.p), h.isOpen(d)
	if !inPlace {
		if h.owner == nil {
			h.owner = new(owner)
		}
		t = d.snapshot().fork(h.owner)
	}
	levels := bits.Len(uint(t.size))
	old, had, depth := t.root.set(key, v)
	t.version++
	if !had {
		old = absent()
		t.size++
	}
	if inPlace {
		if t.journal == nil {
			t.journal = new(journal)
		}
		t.journal.note(entry{key, old})
	}
	result := t.value()
	if err := h.Budget.Spend(int64(levels * (1 + key.TextSize()/budget.BytesPerStep))); err != nil {
		return Value{}, err
	}
	return result, h.Budget.Make(int64(max(levels, depth)+2) * levelSize)
}

func (j *journal) note(change entry) {
	if len(j.undo) == cap(j.undo) {
		j.undo = append(make([]entry, 0, min(max(2, 4*len(j.undo)), maxJournal)), j.undo...)
	}
	j.undo = append(j.undo, change)
}
