package value

import (
	"math/bits"
	"math/rand/v2"
	"unsafe"

	"example.com/foil/internal/chars"
	"example.com/foil/stack"
)

// A large dict keeps its entries in a trie that branches on the half-bytes of the keys,
// and only where two keys differ. A search takes a few hops and compares one key. Unlike a
// hash trie, it holds its keys in order and has the same shape on every run, so steps and
// memory are counted alike. overlay.go puts a hash table in front of it for speed.

// An entry is a key, which is text, and its value.
type entry struct{ key, value Value }

// A twig points to an entry, or to an array of twigs, which makes it a branch.
type twig struct {
	p unsafe.Pointer
	// From the lowest: a bit for each way that the branch goes, the flag owned, and the
	// position of the half-byte that chooses the way.
	word uint64
}

const (
	// A key that has ended goes the first way, and any other by its half-byte.
	wayCount = 1 + 16
	waysMask = 1<<wayCount - 1
	// owned says that nothing else points to p, provided that this holds of all the twigs
	// above. What is owned may change in place.
	owned         = 1 << wayCount
	positionShift = wayCount + 1

	entrySize = 2 * ValueSize
	// twigSize is a little less than a twig takes, so that a dict and its changed copies
	// count for no more than scripts were promised.
	twigSize = 12
)

func entryTwig(key, v Value) twig { return twig{unsafe.Pointer(&entry{key, v}), owned} }

func (t twig) ways() uint32     { return uint32(t.word & waysMask) }
func (t twig) isBranch() bool   { return t.ways() != 0 }
func (t twig) position() uint64 { return t.word >> positionShift }
func (t twig) entry() *entry    { return (*entry)(t.p) }
func (t twig) twigs() []twig    { return unsafe.Slice((*twig)(t.p), bits.OnesCount32(t.ways())) }

// shared returns t as one of two twigs that point to the same thing.
func (t twig) shared() twig { return twig{t.p, t.word &^ owned} }

// index returns where a way is, or would be, among the twigs of the branch t.
func (t twig) index(way uint32) int { return bits.OnesCount32(uint32(t.word) & (way - 1)) }

func (t twig) child(i int) *twig { return (*twig)(unsafe.Add(t.p, i*int(unsafe.Sizeof(t)))) }

// wayOf returns the bit for the way that key goes at a position.
func wayOf(key string, position uint64) uint32 {
	if position/2 >= uint64(len(key)) {
		return 1
	}
	shift := ^position & 1 << 2 // the high half comes first
	return 2 << (uint32(key[position/2]) >> shift & 15)
}

// commonStart returns how many bytes a and b have in common at their start.
func commonStart(a, b string) int {
	const piece = 256
	i, size := 0, min(len(a), len(b))
	for i+piece <= size && a[i:i+piece] == b[i:i+piece] {
		i += piece
	}
	for i < size && a[i] == b[i] {
		i++
	}
	return i
}

// firstDifference returns the position at which two unequal keys part.
func firstDifference(a, b string) uint64 {
	i := commonStart(a, b)
	if position := 2 * uint64(i); wayOf(a, position) != wayOf(b, position) {
		return position
	}
	return 2*uint64(i) + 1
}

// find returns the entry of key under t, or nil.
func (t twig) find(key Value) *entry {
	var scratch chars.Scratch
	text := key.Peek(&scratch)
	for t.isBranch() {
		way := wayOf(text, t.position())
		if t.ways()&way == 0 {
			return nil
		}
		t = *t.child(t.index(way))
	}
	if e := t.entry(); sameText(key, e.key) {
		return e
	}
	return nil
}

// nearest returns an entry under t whose key has the longest start in common with key. It
// also gives the number of branches that have a way for key, and whether the entry is owned.
func (t twig) nearest(key string) (_ *entry, depth int, isOwned bool) {
	all := t.word
	for ; t.isBranch(); depth++ {
		way := wayOf(key, t.position())
		if t.ways()&way == 0 {
			return t.anyEntry(), depth, false
		}
		t = *t.child(t.index(way))
		all &= t.word
	}
	return t.entry(), depth, all&owned != 0
}

// anyEntry returns an entry under t. A script could make any fixed choice of ways lead very far
// down, but most random ones at least halve the entries that are left.
func (t twig) anyEntry() *entry {
	for t.isBranch() {
		twigs := t.twigs()
		t = twigs[rand.IntN(len(twigs))]
	}
	return t.entry()
}

// stepsForDepth returns the charge for passing so many branches. The charge for a key covers
// as many as ordinary keys make.
func stepsForDepth(depth int) int64 {
	const free, branchesPerStep = 64, 2
	return int64(max(0, depth-free) / branchesPerStep)
}

// reshape gives the branch t an array of its own with the given ways. It copies the twigs
// of the ways that it had before; there may be one more or one fewer.
func (t *twig) reshape(ways uint32) {
	old, fresh := t.twigs(), make([]twig, bits.OnesCount32(ways))
	same := len(old)
	if changed := ways ^ t.ways(); changed != 0 {
		same = t.index(changed)
	}
	rest := min(len(old), len(fresh)) - same
	copy(fresh, old[:same])
	copy(fresh[len(fresh)-rest:], old[len(old)-rest:])
	if t.word&owned == 0 {
		for i := range fresh {
			fresh[i].word &^= owned
		}
	}
	*t = twig{unsafe.Pointer(&fresh[0]), t.position()<<positionShift | owned | uint64(ways)}
}

// descend returns the twig that key goes to from the branch t, in an array that t owns.
func (t *twig) descend(key string) *twig {
	if t.word&owned == 0 {
		t.reshape(t.ways())
	}
	return t.child(t.index(wayOf(key, t.position())))
}

// set gives key the value v in the trie t, which is not empty. It reports whether t had key,
// and how deep it looked.
func (t *twig) set(key, v Value) (had bool, depth int) {
	var scratch, other chars.Scratch
	text := key.Peek(&scratch)
	near, depth, isOwned := t.nearest(text)
	if sameText(key, near.key) {
		if isOwned {
			near.value = v
			return true, depth
		}
		for t.isBranch() {
			t = t.descend(text)
		}
		*t = entryTwig(near.key, v)
		return true, depth
	}
	nearText := near.key.Peek(&other)
	position := firstDifference(text, nearText)
	for t.isBranch() && t.position() < position {
		t = t.descend(text)
	}
	way := wayOf(text, position)
	if t.isBranch() && t.position() == position {
		t.reshape(t.ways() | way)
	} else {
		both := &[2]twig{*t, *t}
		*t = twig{unsafe.Pointer(both), position<<positionShift | owned | uint64(way|wayOf(nearText, position))}
	}
	*t.child(t.index(way)) = entryTwig(key, v)
	return false, depth
}

// remove takes key out of the trie t, which has it and at least one other.
func (t *twig) remove(key Value) {
	var scratch chars.Scratch
	text := key.Peek(&scratch)
	for t.child(t.index(wayOf(text, t.position()))).isBranch() {
		t = t.descend(text)
	}
	t.reshape(t.ways() &^ wayOf(text, t.position()))
	if len(t.twigs()) == 1 {
		*t = *t.child(0)
	}
}

// shareWith replaces each part of t that it owns by the same part of other, where they are equal.
// It reports whether t is then other itself.
func (t *twig) shareWith(other twig) bool {
	if t.word&owned == 0 {
		return t.p == other.p
	}
	var isEqual bool
	switch {
	case !t.isBranch():
		isEqual = !other.isBranch() && t.entry().value == other.entry().value && sameText(t.entry().key, other.entry().key)
	case other.isBranch() && other.position() == t.position():
		isEqual = t.ways() == other.ways()
		for ways := t.ways() & other.ways(); ways != 0; ways &= ways - 1 {
			way := uint32(1) << bits.TrailingZeros32(ways)
			isEqual = t.child(t.index(way)).shareWith(*other.child(other.index(way))) && isEqual
		}
	default: // t branches sooner, so other lies under one of its ways at most
		for i := range t.twigs() {
			t.child(i).shareWith(other)
		}
	}
	if isEqual {
		*t = other.shared()
	}
	return isEqual
}

// A trieWalk goes through the entries of a trie in order.
type trieWalk struct {
	pending stack.Stack[[]twig]
	descent int // the branches that it has gone down to reach the latest entry
}

func walkTrie(root twig) *trieWalk {
	w := new(trieWalk)
	w.pending.Push([]twig{root})
	return w
}

// next returns the next entry, which there must be.
func (w *trieWalk) next() *entry {
	twigs, _ := w.pending.Pop()
	for w.descent = 0; ; w.descent++ {
		if len(twigs) > 1 {
			w.pending.Push(twigs[1:])
		}
		if !twigs[0].isBranch() {
			return twigs[0].entry()
		}
		twigs = twigs[0].twigs()
	}
}
