package value

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A cursor goes through the parts of a value that is no view, in the order in which they
// print: the halves of a pair, the fields of a struct, or each key and value of a dict.
type cursor struct {
	of    Value
	left  int // the number of parts still to come
	trie  *trieWalk
	entry *entry // of a large dict, whose key came last
}

// size returns the number of parts of v, which is 0 for an atom.
func (v Value) size() int {
	switch {
	case v.IsPair(), v.IsArray():
		return 2
	case v.isRecord():
		return v.Count() - v.layout().Hidden()
	case v.isOwnDict():
		return 2 * v.DictLength()
	}
	return 0
}

// Prepare does the slow part of starting to go through v, so that b can interrupt it. A run must call
// it before a cursor or [Value.Entries], as [Heap.open] does, wherever v may be a large dict.
func (v Value) Prepare(b *budget.Budget) *foil.Error {
	_, err := v.settled(b)
	return err
}

func (v Value) cursor() cursor {
	c := cursor{of: v, left: v.size()}
	if v.has(tagLargeDict) {
		t, _ := v.snapshot(nil)
		c.trie = walkTrie(t.root)
	}
	return c
}

// next returns the next part, which there must be.
func (c *cursor) next() Value {
	c.left--
	isFirstOfTwo := c.left%2 == 1
	switch v := c.of; {
	case v.isRecord():
		return v.fields()[v.size()-1-c.left]
	case c.trie != nil && isFirstOfTwo:
		c.entry = c.trie.next()
		return c.entry.key
	case c.trie != nil:
		return c.entry.value
	case v.has(tagSmallDict) && isFirstOfTwo:
		return v.keys()[v.Count()-1-c.left/2]
	case v.has(tagSmallDict):
		return v.values()[v.Count()-1-c.left/2]
	}
	car, cdr, _ := c.of.Split()
	if isFirstOfTwo {
		return car
	}
	return cdr
}

// stepsForKey returns the charge for finding the latest part, if that was a key deep in a trie.
func (c *cursor) stepsForKey() int64 {
	if c.trie == nil || c.left%2 == 0 {
		return 0
	}
	return stepsForDepth(c.trie.descent)
}

// nextEntry returns the next key and value of a dict, or false at its end.
func (c *cursor) nextEntry() (key, v Value, ok bool) {
	if c.left == 0 {
		return key, v, false
	}
	key = c.next()
	return key, c.next(), true
}
