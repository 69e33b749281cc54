package value

import (
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"example.com/foil"
)

// An overlay is a hash table of the latest puts on a large dict, which are not in its trie
// yet. A loop that counts or collects never gets further than this. Its order is random,
// so that no script can aim at collisions, and nothing that is counted depends on it.
type overlay struct {
	slots []entry // a power of two of them; the key of a free one is nil
	count int
	seed  maphash.Seed
	odd   uint64 // multiplies a short key

	puts   int
	closed atomic.Bool
	mutex  sync.Mutex // for the past of its journals
}

func newOverlay() *overlay {
	return &overlay{slots: make([]entry, 4), seed: maphash.MakeSeed(), odd: rand.Uint64() | 1}
}

// takesMore reports whether its owner may go on changing o.
func (o *overlay) takesMore() bool { return o.puts < maxPuts && !o.closed.Load() }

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

// add fills the free slot e. There must be room for that.
func (o *overlay) add(e *entry, key, v Value) {
	*e = entry{key, v}
	o.count++
}

// hasRoom reports whether o can take another key.
func (o *overlay) hasRoom() bool { return 4*o.count < 3*len(o.slots) }

// grow gives o more slots, unless the run is stopped meanwhile.
func (o *overlay) grow(h *Heap) *foil.Error {
	old := o.slots
	o.slots = make([]entry, max(2*len(old), min(4*len(old), 256)))
	for i, moved := range old {
		if err := h.Poll(i + 1); err != nil {
			o.slots = old
			return err
		}
		if moved.key.n != tagNil {
			*o.slot(moved.key) = moved
		}
	}
	return nil
}

// entries yields those of o, in no order.
func (o *overlay) entries(yield func(entry) bool) {
	for _, e := range o.slots {
		if e.key.n != tagNil && !yield(e) {
			return
		}
	}
}
