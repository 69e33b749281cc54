package value

import (
	"cmp"
	"slices"
	"sort"
	"unsafe"

	"example.com/foil/internal/budget"
)

// This file finds out, for a census, which arrays the parts of lists and texts lie in.

// An extent is the addresses that a run or a text takes.
type extent struct{ start, end uintptr }

func (v Value) extent() extent {
	size := v.TextSize()
	if v.IsRun() {
		size = len(v.items()) * itemSize
	}
	return extent{uintptr(v.p), uintptr(v.p) + uintptr(size)}
}

func (e extent) contains(inner extent) bool { return e.start <= inner.start && inner.end <= e.end }

// A group is parts that overlap, and so are in one array. It is an orphan if it has no whole.
type group struct {
	start  unsafe.Pointer
	size   int   // in bytes
	whole  Value // the run or text that is all of the array, if the run holds that or the array is fitted
	isText bool

	isOne     bool // all its parts are the same
	isSpanned bool // one of its parts is all of it
}

func (g *group) extent() extent { return extent{uintptr(g.start), uintptr(g.start) + uintptr(g.size)} }

func (g *group) isOrphan() bool { return g.whole.IsNil() }

// wholeAt returns the run or text that is all of a copy of g.
func (g *group) wholeAt(array unsafe.Pointer) Value {
	if g.isText {
		return longText(unsafe.String((*byte)(array), g.size), 0)
	}
	return Run(unsafe.Slice((*Value)(array), g.size/itemSize))
}

// sortBy sorts list by the addresses that start gives, or gives up if the run is cancelled.
func sortBy[T any](c *budget.Census, list []T, start func(T) uintptr) {
	slices.SortFunc(list, func(a, b T) int {
		if !c.More() {
			return 0
		}
		return cmp.Compare(start(a), start(b))
	})
}

// groupsOf returns the groups of the parts, in the order of their addresses.
func groupsOf(c *budget.Census, parts []Value) (groups []group) {
	sortBy(c, parts, func(part Value) uintptr { return uintptr(part.p) })
	for _, part := range parts {
		if !c.More() {
			return nil // the parts may be out of order
		}
		e, last := part.extent(), len(groups)-1
		if last < 0 || e.start >= groups[last].extent().end {
			groups = append(groups, group{start: part.p, size: int(e.end - e.start), isText: !part.IsRun(), isOne: true, isSpanned: true})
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
// parts of runs, whose wholes it may copy. What the run was given stays where it is.
func (t *Tally) movableGroups() []group {
	groups := groupsOf(t.census, t.parts)
	for i := 0; len(groups) > 0 && i < len(t.wholes) && t.census.More(); i++ {
		inside := overlapping(groups, t.wholes[i].extent())
		for j := 0; j < len(inside) && inside[j].isOrphan(); j++ {
			inside[j].whole = t.wholes[i]
		}
	}
	return slices.DeleteFunc(groups, func(g group) bool {
		return g.isText && !g.isOrphan() || len(overlapping(t.heap.given.arrays, g.extent())) > 0
	})
}

// adoptFitted gives a whole to each group that still covers all of a fitted array, since another
// copy would free nothing. It forgets the other fitted arrays.
func (h *Heap) adoptFitted(groups []group) {
	h.fitted = slices.DeleteFunc(h.fitted, func(array Value) bool {
		inside := overlapping(groups, array.extent())
		fits := len(inside) == 1 && inside[0].extent() == array.extent()
		if fits {
			inside[0].whole = array
		}
		return !fits
	})
}
