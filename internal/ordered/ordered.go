// Package ordered provides an immutable map that remembers the order of its
// latest updates. It lets every Result hold the interpreter's bindings without
// copying them, which would make a long session quadratic.
package ordered

import (
	"cmp"
	"hash/maphash"
	"iter"
	"slices"
)

// A Map binds names to values. The zero value is empty, and a Map is safe for
// concurrent use.
type Map[V any] struct {
	root    *node[V]
	seed    maphash.Seed
	size    int
	updates int64
}

// A node holds one entry. Successive bits of a name's hash choose the path
// below it, so the tree stays shallow without rebalancing.
type node[V any] struct {
	name     string
	value    V
	order    int64
	children [fanOut]*node[V]
}

// fanOut weighs the size of a node against the number that an update copies.
const fanOut = 4

// Len returns the number of names.
func (m Map[V]) Len() int { return m.size }

// Get returns the value of name.
func (m Map[V]) Get(name string) (value V, ok bool) {
	if m.root == nil {
		return value, false
	}
	hash := maphash.String(m.seed, name)
	for n := m.root; n != nil; n, hash = n.children[hash%fanOut], hash/fanOut {
		if n.name == name {
			return n.value, true
		}
	}
	return value, false
}

// With returns a map like m in which name has value and comes last.
func (m Map[V]) With(name string, value V) Map[V] {
	if m.root == nil {
		m.seed = maphash.MakeSeed()
	}
	m.updates++
	entry := &node[V]{name: name, value: value, order: m.updates}
	link := &m.root
	for hash := maphash.String(m.seed, name); *link != nil; hash /= fanOut {
		if (*link).name == name {
			entry.children = (*link).children
			m.size--
			break
		}
		clone := **link
		*link, link = &clone, &clone.children[hash%fanOut]
	}
	*link = entry
	m.size++
	return m
}

// All yields the entries, the one updated longest ago first.
func (m Map[V]) All() iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		nodes := make([]*node[V], 0, m.size)
		m.root.each(func(n *node[V]) bool {
			nodes = append(nodes, n)
			return true
		})
		slices.SortFunc(nodes, func(a, b *node[V]) int { return cmp.Compare(a.order, b.order) })
		for _, n := range nodes {
			if !yield(n.name, n.value) {
				return
			}
		}
	}
}

// Names yields the names in no particular order.
func (m Map[V]) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		m.root.each(func(n *node[V]) bool { return yield(n.name) })
	}
}

// Values yields the values in no particular order.
func (m Map[V]) Values() iter.Seq[V] {
	return func(yield func(V) bool) {
		m.root.each(func(n *node[V]) bool { return yield(n.value) })
	}
}

// Equal reports whether m and other bind the same names to equal values.
func (m Map[V]) Equal(other Map[V], equal func(a, b V) bool) bool {
	return m.size == other.size && m.root.each(func(n *node[V]) bool {
		value, ok := other.Get(n.name)
		return ok && equal(n.value, value)
	})
}

func (n *node[V]) each(visit func(*node[V]) bool) bool {
	return n == nil || visit(n) && !slices.ContainsFunc(n.children[:], func(child *node[V]) bool { return !child.each(visit) })
}
