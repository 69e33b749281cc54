package value

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
)

// An overlay is a hash table of the latest puts on a large dict, which are not in its trie
// yet. A loop that counts or collects never gets further than this. Its order is random,
// so that no script can aim at collisions, and nothing that is counted depends on it.
type overlay struct {
	slots []entry // a power of two of them; the key of a free one is nil
	count int
	seed  maphash.Seed
	odd   uint64 // multiplies a short key
}

func newOverlay() overlay {
	return overlay{slots: make([]entry, 4), seed: maphash.MakeSeed(), odd: rand.Uint64() | 1}
}

// slot returns the entry of key, or the free one where it would go.
func (o *overlay) slot(key Value) *entry {
	word := uint64(key.n)
	if key.n&tagMask != tagShortText {
		word = maphash.String(o.seed, key.longString())
	}
	for i := scatter(word, o.odd); ; i++ {
		if e := &o.slots[i&uint(len(o.slots)-1)]; e.key.n == tagNil || sameText(key, e.key) {
			return e
		}
	}
}

// scatter returns a number whose low bits depend on all those of word.
func scatter(word, odd uint64) uint {
	high, low := bits.Mul64(word^odd>>7, odd)
	return uint(high ^ low>>32)
}

// add fills the free slot e.
func (o *overlay) add(e *entry, key, v Value) {
	*e = entry{key, v}
	o.count++
	if 4*o.count <= 3*len(o.slots) {
		return
	}
	old := o.slots
	o.slots = make([]entry, max(2*len(old), min(4*len(old), 256)))
	for _, moved := range old {
		if moved.key.n != tagNil {
			*o.slot(moved.key) = moved
		}
	}
}

func (o *overlay) clone() overlay {
	clone := *o
	clone.slots = slices.Clone(o.slots)
	return clone
}

// A keyCache remembers where a run has lately found keys in tries. It takes a table that is
// read again and again, such as a graph, to the speed of a hash table too.
type keyCache struct {
	places []keyPlace // a power of two of them, or none
	misses int
}

type keyPlace struct {
	table *table
	entry *entry
}

// findInTrie returns the entry of key in the trie of t, or nil.
func (h *Heap) findInTrie(t *table, key Value) *entry {
	const leastToCache, mostPlaces, placeSize = 32, 1 << 15, 16
	if t.size < leastToCache || key.TextSize() > 2*len(chars.Scratch{}) {
		return t.root.find(key)
	}
	c := &h.needShortcuts().keys
	var place *keyPlace
	if len(c.places) > 0 {
		place = &c.places[scatter(key.sketch()^uint64(uintptr(unsafe.Pointer(t))), goldenRatio)&uint(len(c.places)-1)]
		if place.table == t && sameText(key, place.entry.key) {
			return place.entry
		}
	}
	e := t.root.find(key)
	if e == nil {
		return nil
	}
	if place != nil {
		*place = keyPlace{t, e}
	}
	c.misses++
	if size := max(256, 4*len(c.places)); c.misses > size/8 && size <= min(mostPlaces, 16*t.size) && size*placeSize <= maxCacheShare(&h.Budget) {
		*c = keyCache{places: make([]keyPlace, size)}
	}
	return e
}

// maxCacheShare bounds a cache that is not charged for, because its size depends on addresses.
func maxCacheShare(b *budget.Budget) int { return int(min(b.MaxMemory()/16, math.MaxInt32)) }

const goldenRatio = 0x9e3779b97f4a7c15

// sketch returns a number that depends on every byte of a text of up to 16.
func (v Value) sketch() uint64 {
	if v.n&tagMask == tagShortText {
		return uint64(v.n)
	}
	bytes := unsafe.Slice((*byte)(v.p), v.TextSize())
	return binary.LittleEndian.Uint64(bytes)*goldenRatio ^ binary.LittleEndian.Uint64(bytes[len(bytes)-8:])
}
