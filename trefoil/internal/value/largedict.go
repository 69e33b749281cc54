package value

import (
	"cmp"
	"math/bits"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/testmode"
)

// A large dict never changes, as far as a script can tell. But most loops put a key in
// the dict that the last put gave, and never look at the one before. Copying a path of
// the trie each time would take many times as long as the rest of such a loop.
//
// So a put on the latest version of a dict goes to an overlay, in place, and notes in a journal how
// to undo that. The trie of any version is worked out from these two if it is ever needed, which
// closes the overlay to further changes; see journal.go. Only the heap that made a table changes
// it, and only until [Heap.Share] says that other goroutines may see it.
//
// The p of a large dict points to a table. Its n holds the number of its keys, and below that its
// version, which is how many puts of the table's journal have gone into it.

// A table is a trie, and the puts that have been made on it in place.
type table struct {
	root    twig
	owner   *owner
	journal *journal // nil if there have been none
}

// An owner stands for a heap for some time, by its address alone.
type owner struct{ _ byte }

const (
	tableSize   = 32
	versionBits = 14 // which hold maxJournal
	// A key of longKey bytes or more can lead so far down a trie that the walk is charged. Steps
	// must not depend on what is in an overlay, so such a key always goes to the whole trie.
	longKey = 128
)

// dict returns the latest version in t, which has so many keys.
func (t *table) dict(keys int) Value {
	n := int64(keys) << versionBits
	if t.journal != nil {
		n |= int64(t.journal.undo.count)
	}
	return Value{unsafe.Pointer(t), n<<tagBits | tagLargeDict}
}

// The next four are only for a large dict.

func (v Value) table() *table { return (*table)(v.p) }

func (v Value) version() int { return int(v.n >> tagBits & (1<<versionBits - 1)) }

func (v Value) keyCount() int { return int(v.n >> (tagBits + versionBits)) }

// isLatest reports whether no put has been made on v in place.
func (v Value) isLatest() bool {
	j := v.table().journal
	return j == nil || j.undo.count == v.version() && j.next == nil
}

// fork returns a table that starts with the trie of t, which must change no more.
func (t *table) fork(o *owner) *table { return &table{root: t.root.shared(), owner: o} }

// A draft is a large dict that nothing else has seen.
type draft struct {
	*table
	keys int
}

func newDraft(key, v Value) draft { return draft{&table{root: entryTwig(key, v)}, 1} }

// set returns the steps for the depth of key.
func (d *draft) set(key, v Value) int64 {
	had, depth := d.root.set(key, v)
	if !had {
		d.keys++
	}
	return stepsForDepth(depth)
}

func (d *draft) finished() Value { return d.dict(d.keys) }

// findLarge returns the value of key in the large dict v.
func (h *Heap) findLarge(v, key Value) (_ Value, found bool, _ *foil.Error) {
	if key.TextSize() >= longKey {
		return h.findLongKey(v, key)
	}
	t := v.table()
	if !v.isLatest() {
		before, isChanged, isRecent := t.journal.recently(v.version(), key)
		if isChanged {
			return before, before != absent(), nil
		}
		if !isRecent {
			var err *foil.Error
			t, err = v.snapshot(&h.Budget)
			if err != nil {
				return Value{}, false, err
			}
		}
	}
	if t.journal != nil {
		if e := t.journal.overlay.slot(key); e.key.n != tagNil {
			return e.value, true, nil
		}
	}
	if e := t.root.find(key); e != nil {
		return e.value, true, nil
	}
	return Value{}, false, nil
}

// findLongKey is findLarge for a long key. The caller's charge for the key notices if this has
// used up the fuel.
func (h *Heap) findLongKey(v, key Value) (_ Value, found bool, _ *foil.Error) {
	t, err := v.snapshot(&h.Budget)
	if err != nil {
		return Value{}, false, err
	}
	e, depth, _ := t.root.nearest(key.longString())
	h.Budget.Fuel -= stepsForDepth(depth)
	if !sameText(key, e.key) {
		return Value{}, false, nil
	}
	return e.value, true, nil
}

// isOpen reports whether the large dict d may be changed in place.
func (h *Heap) isOpen(d Value) bool {
	t := d.table()
	isOwn := testmode.Shortcuts && h.owner != nil && t.owner == h.owner
	return isOwn && d.isLatest() && (t.journal == nil || t.journal.overlay.takesMore())
}

// putLarge is Put for a large dict. In place or not, it pays for a copy of the path through
// the trie, since this version may yet need one.
func (h *Heap) putLarge(d, key, v Value) (Value, *foil.Error) {
	const levelSize, usualKey = 64, 16
	levels, size := bits.Len(uint(d.keyCount())), key.TextSize()
	steps := int64(levels * (1 + size/budget.BytesPerStep))
	var err *foil.Error
	if size < longKey && h.isOpen(d) {
		d, err = h.putInPlace(d, key, v)
	} else {
		d, err = h.putInFork(d, key, v)
	}
	if err != nil {
		return Value{}, err
	}
	if err := h.Budget.Spend(steps); err != nil {
		return Value{}, err
	}
	// The path to a long key can be longer than the number of keys suggests.
	further := min(max(0, size-usualKey), d.keyCount()/2)
	return d, h.Budget.Make(int64(levels+2+further) * levelSize)
}

// putInFork is Put for any large dict. The caller's charge notices if a long key has used up the fuel.
func (h *Heap) putInFork(d, key, v Value) (Value, *foil.Error) {
	t, err := d.snapshot(&h.Budget)
	if err != nil {
		return Value{}, err
	}
	if h.owner == nil {
		h.owner = new(owner)
	}
	changed := draft{t.fork(h.owner), d.keyCount()}
	forDepth := changed.set(key, v)
	if key.TextSize() >= longKey {
		h.Budget.Fuel -= forDepth
	}
	return changed.finished(), nil
}

// putInPlace is Put for a large dict that is open.
func (h *Heap) putInPlace(d, key, v Value) (Value, *foil.Error) {
	if j := d.table().journal; j != nil && !j.overlay.hasRoom() {
		if err := j.overlay.grow(h); err != nil {
			return Value{}, err
		}
	}
	t, keys, old := d.table().withRoom(), d.keyCount(), absent()
	j := t.journal
	if e := j.overlay.slot(key); e.key.n != tagNil {
		old, e.value = e.value, v
	} else {
		if before := t.root.find(key); before != nil {
			old = before.value
		} else {
			keys++
		}
		j.overlay.add(e, key, v)
	}
	j.overlay.puts++
	j.undo.add(entry{key, old})
	return t.dict(keys), nil
}

// removeLarge is Remove for a dict that has key, and stays large without it.
func (h *Heap) removeLarge(d, key Value) (Value, *foil.Error) {
	const levelSize = 64
	t, err := d.snapshot(&h.Budget)
	if err != nil {
		return Value{}, err
	}
	t = t.fork(nil)
	h.owner = nil // the table of d may have been open, and now has a fork
	var scratch chars.Scratch
	_, depth, _ := t.root.nearest(key.Peek(&scratch))
	t.root.remove(key)
	steps := int64(depth + key.TextSize()/budget.BytesPerStep)
	return t.dict(d.keyCount() - 1), cmp.Or(h.Budget.Spend(steps), h.Budget.Make(int64(4*depth+1)*levelSize))
}
