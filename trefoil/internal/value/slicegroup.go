package value

import (
	"cmp"
	"slices"
	"sort"
	"unsafe"

	"example.com/foil/internal/budget"
)

// This file finds out, for a census, which backing arrays the slices of lists and texts lie in.

// An extent is the addresses that an array or a text takes.
type extent struct{ start, end uintptr }

func (v Value) extent() extent {
	size := v.TextSize()
	if v.IsArray() {
		size = len(v.items()) * itemSize
	}
	return extent{uintptr(v.p), uintptr(v.p) + uintptr(size)}
}

func (e extent) contains(inner extent) bool { return e.start <= inner.start && inner.end <= e.end }

// A group is slices that overlap, and so have one backing array. It is an orphan if it has no base.
type group struct {
	start  unsafe.Pointer
	size   int   // in bytes
	base   Value // the value that is all of the backing array, if the run holds it or a compaction made it
	isText bool

	isOne     bool // all its slices are the same
	isSpanned bool // one of its slices is all of it
}

func (g *group) extent() extent { return extent{uintptr(g.start), uintptr(g.start) + uintptr(g.size)} }

func (g *group) isOrphan() bool { return g.base.IsNil() }

// baseAt returns the array or text that is all of a copy of g.
func (g *group) baseAt(array unsafe.Pointer) Value {
	if g.isText {
		return longText(unsafe.String((*byte)(array), g.size), 0)
	}
	return Array(unsafe.Slice((*Value)(array), g.size/itemSize))
}

// groupsOf returns the groups of the slices, in the order of their addresses.
func groupsOf(c *budget.Census, all []Value) (groups []group) {
	// budget.Sort would compare more often where the slices are mostly in order, and the visits
	// of a census can cost steps.
	slices.SortFunc(all, func(a, b Value) int {
		if !c.More() {
			return 0
		}
		return cmp.Compare(uintptr(a.p), uintptr(b.p))
	})
	for _, slice := range all {
		if !c.More() {
			return nil // the slices may be out of order
		}
		e, last := slice.extent(), len(groups)-1
		if last < 0 || e.start >= groups[last].extent().end {
			groups = append(groups, group{start: slice.p, size: int(e.end - e.start), isText: !slice.IsArray(), isOne: true, isSpanned: true})
			continue
		}
		g := &groups[last]
		old := g.extent()
		g.size = max(g.size, int(e.end-old.start))
		g.isOne = g.isOne && e == old
		g.isSpanned = g.isSpanned && old.contains(e) || e.contains(old)
	}
	return groups
}

// overlapping returns those of the groups that overlap e.
func overlapping(groups []group, e extent) []group {
	groups = groups[groupAfter(groups, e.start):]
	return groups[:sort.Search(len(groups), func(i int) bool { return uintptr(groups[i].start) >= e.end })]
}

// groupAfter returns the index of the first group that ends after address.
func groupAfter(groups []group, address uintptr) int {
	return sort.Search(len(groups), func(i int) bool { return groups[i].extent().end > address })
}

// movableGroups returns the groups that a compaction may have to move: the orphans, and the
// slices of arrays, whose bases it may copy. What the run was given stays where it is.
func (t *Tally) movableGroups() []group {
	groups := groupsOf(t.census, t.slices)
	for i := 0; len(groups) > 0 && i < len(t.bases) && t.census.More(); i++ {
		inside := overlapping(groups, t.bases[i].extent())
		for j := 0; j < len(inside) && inside[j].isOrphan(); j++ {
			inside[j].base = t.bases[i]
		}
	}
	return slices.DeleteFunc(groups, func(g group) bool {
		return g.isText && !g.isOrphan() || len(overlapping(t.heap.given.arrays, g.extent())) > 0
	})
}

// adoptCompacted gives a base to each group that still covers all of a compacted array, since another
// copy would free nothing. It forgets the other compacted arrays.
func (h *Heap) adoptCompacted(groups []group) {
	h.compacted = slices.DeleteFunc(h.compacted, func(array Value) bool {
		inside := overlapping(groups, array.extent())
		fits := len(inside) == 1 && inside[0].extent() == array.extent()
		if fits {
			inside[0].base = array
		}
		return !fits
	})
}
