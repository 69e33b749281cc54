package value

import (
	"runtime"
	"sync"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// This file works out the trie of any version of a large dict.
//
// The puts on one overlay fill one journal after another. A journal leads only to the next, so Go
// frees it once no value is a version in it. The tries are made backward, and each shares all that
// has not changed with the one after it:
//
//	the latest version       the first trie, with all that is in the overlay
//	the end of a journal     the end of the next, with all of that one's puts undone, and
//	                         sharing with the first trie whatever is then as it was there
//	any other version        the version after it, with one put undone
//
// Each trie is made once, and the puts have paid for it in advance, in steps and in memory. No
// reader has more than maxPuts to undo, and a run that is cancelled does not wait for the end.

// A journal leads back from the latest version in a table to the earlier ones.
type journal struct {
	overlay *overlay
	undo    log    // for each put, the key and the value that it had, or absent
	next    *table // that took the further puts once undo was full

	past []*table // that never change: the last version, the one before, and so on
}

const (
	// maxJournal bounds the tries that are made on the way to one version, and the dead values that
	// the latest keeps.
	maxJournal = 1 << 13
	// maxPuts bounds the puts on one overlay, and so what an old version keeps where no census comes.
	maxPuts = 1 << 20
)

// withRoom returns the open table t with a journal that can take a put, or else its successor.
func (t *table) withRoom() *table {
	switch j := t.journal; {
	case j == nil:
		t.journal = &journal{overlay: newOverlay()}
	case j.undo.count == maxJournal:
		j.next = &table{root: t.root, owner: t.owner, journal: &journal{overlay: j.overlay}}
		return j.next
	}
	return t
}

// recently looks for key in the puts since a version, if those are few. A loop often reads the dict
// that it has just put a key in. If key has been changed, it returns what it had, or absent.
func (j *journal) recently(version int, key Value) (before Value, isChanged, isRecent bool) {
	const few = 8
	for looked := 0; version < j.undo.count || j.next != nil; looked++ {
		if looked == few {
			return Value{}, false, false
		}
		if version == j.undo.count {
			j, version = j.next.journal, 0
		}
		if change := j.undo.at(version); sameText(key, change.key) {
			return change.value, true, true
		}
		version++
	}
	return Value{}, false, true
}

// snapshot returns a table that has all of the large dict v in its trie. It fails only if b is
// interrupted, and b may be nil.
func (v Value) snapshot(b *budget.Budget) (*table, *foil.Error) {
	t := v.table()
	j := t.journal
	if j == nil {
		return t, nil
	}
	j.overlay.closed.Store(true)
	work := rebuilding{budget: b}
	if err := work.lock(&j.overlay.mutex); err != nil {
		return nil, err
	}
	defer j.overlay.mutex.Unlock()
	if err := work.lastOf(t); err != nil {
		return nil, err
	}
	behind := j.undo.count - v.version()
	for len(j.past) <= behind {
		before := j.past[len(j.past)-1].fork(nil)
		if err := work.apply(before, j.undo.at(j.undo.count-len(j.past))); err != nil {
			return nil, err
		}
		j.past = append(j.past, before)
	}
	return j.past[behind], nil
}

// settled returns v, or if it is a large dict, the same without its other versions. Going through
// that takes no time to start. It fails as snapshot does, and then returns v itself.
func (v Value) settled(b *budget.Budget) (Value, *foil.Error) {
	if !v.has(tagLargeDict) {
		return v, nil
	}
	t, err := v.snapshot(b)
	if err != nil {
		return v, err
	}
	return t.dict(v.keyCount()), nil
}

// A rebuilding is the making of tries, under the mutex of their overlay.
type rebuilding struct {
	budget  *budget.Budget
	changes int
}

// lock takes the mutex, which another goroutine may hold for as long as its own rebuilding takes.
func (r *rebuilding) lock(mutex *sync.Mutex) *foil.Error {
	if r.budget == nil {
		mutex.Lock()
		return nil
	}
	for !mutex.TryLock() {
		if err := r.budget.Interrupted(); err != nil {
			return err
		}
		runtime.Gosched()
	}
	return nil
}

// lastOf makes the trie of the last version in t, unless there is one.
func (r *rebuilding) lastOf(t *table) *foil.Error {
	j := t.journal
	if j.past != nil {
		return nil
	}
	from, changes := t, j.overlay.entries
	if j.next != nil {
		if err := r.lastOf(j.next); err != nil {
			return err
		}
		from, changes = j.next.journal.past[0], j.next.journal.undo.backward
	}
	last := from.fork(nil)
	for change := range changes {
		if err := r.apply(last, change); err != nil {
			return err
		}
	}
	if j.next != nil {
		last.root.shareWith(t.root)
	}
	j.past = []*table{last}
	return nil
}

// apply gives a key its value in t, or removes it if that is absent.
func (r *rebuilding) apply(t *table, change entry) *foil.Error {
	const between = 1 << 10 // looks at the context
	if change.value == absent() {
		t.root.remove(change.key)
	} else {
		t.root.set(change.key, change.value)
	}
	r.changes++
	if r.budget == nil || r.changes%between != 0 {
		return nil
	}
	return r.budget.Interrupted()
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

func (l *log) at(i int) entry {
	if i/pageEntries < len(l.full) {
		return l.full[i/pageEntries][i%pageEntries]
	}
	return l.last[i%pageEntries]
}

// backward yields the entries from the last to the first.
func (l *log) backward(yield func(entry) bool) {
	for i := l.count - 1; i >= 0 && yield(l.at(i)); {
		i--
	}
}
