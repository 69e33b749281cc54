package value

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"sync/atomic"
	"unsafe"

	"example.com/foil/internal/budget"
)

// A slice or a cdr shares the array of the list or text that it was cut from, and Go keeps
// all of an array, with all that it points to, while any part is in use. A census counts
// only what a script can still reach. To make that true of the memory too, it moves the
// parts that no longer have their whole to arrays of their own.

// An extent is the addresses that a run or a text takes.
type extent struct{ start, end uintptr }

func (v Value) extent() extent {
	size := v.TextSize()
	if v.IsRun() {
		size = len(v.items()) * itemSize
	}
	return extent{uintptr(v.p), uintptr(v.p) + uintptr(size)}
}

// A group is parts that overlap, and so are in one array.
type group struct {
	extent
	first Value          // the part that starts it
	stays bool           // its array is held whole, or was given to the run
	copy  unsafe.Pointer // of what it spans, once it has moved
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

// merge sorts the extents, and joins those that overlap.
func (t *Tally) merge(extents []extent) []extent {
	sortBy(t.census, extents, func(e extent) uintptr { return e.start })
	merged := extents[:0]
	for _, e := range extents {
		if last := len(merged) - 1; last >= 0 && e.start < merged[last].end {
			merged[last].end = max(merged[last].end, e.end)
		} else {
			merged = append(merged, e)
		}
	}
	return merged
}

func (t *Tally) groups() (groups []group) {
	sortBy(t.census, t.parts, func(place *Value) uintptr { return uintptr(place.p) })
	for _, place := range t.parts {
		e := place.extent()
		if last := len(groups) - 1; last >= 0 && e.start < groups[last].end {
			groups[last].end = max(groups[last].end, e.end)
		} else {
			groups = append(groups, group{extent: e, first: *place})
		}
	}
	return groups
}

// groupAfter returns the index of the first group that ends after address.
func groupAfter(groups []group, address uintptr) int {
	return sort.Search(len(groups), func(i int) bool { return groups[i].end > address })
}

func (g *given) overlaps(e extent) bool {
	i := sort.Search(len(g.extents), func(i int) bool { return g.extents[i].end > e.start })
	return i < len(g.extents) && g.extents[i].start < e.end
}

// tidy counts the texts among the parts, and moves the parts that need it.
func (t *Tally) tidy() {
	groups := t.groups()
	for i := 0; len(groups) > 0 && i < len(t.wholes) && t.census.More(); i++ {
		whole := t.wholes[i]
		for j := groupAfter(groups, whole.start); j < len(groups) && groups[j].start < whole.end && !groups[j].stays; j++ {
			groups[j].stays = true
		}
	}
	groups = slices.DeleteFunc(groups, func(g group) bool { return g.stays || t.heap.given.overlaps(g.extent) })
	var total int64
	for _, g := range groups {
		total += int64(g.end - g.start)
		if !g.first.IsRun() {
			t.census.Add(int64(g.end - g.start))
		}
	}
	// Parts of a host's texts can add up to any size. Then the run is about to fail anyway.
	if total/2 <= t.heap.Budget.MaxMemory() {
		t.move(groups)
	}
}

func (t *Tally) move(groups []group) {
	var arrays [][]Value
	for i := range groups {
		if !t.census.More() {
			return
		}
		g := &groups[i]
		size := int(g.end - g.start)
		if g.first.IsRun() {
			items := cloned(unsafe.Slice((*Value)(g.first.p), size/itemSize))
			g.copy, arrays = unsafe.Pointer(&items[0]), append(arrays, items)
		} else {
			g.copy = unsafe.Pointer(unsafe.StringData(strings.Clone(unsafe.String((*byte)(g.first.p), size))))
		}
	}
	for _, items := range arrays {
		for i := 0; i < len(items) && t.census.More(); i++ {
			follow(groups, &items[i])
		}
	}
	// The copies must be written before any pointer to them is.
	var fence atomic.Int32
	fence.Add(1)
	for i := 0; i < len(t.parts) && t.census.More(); i++ {
		follow(groups, t.parts[i])
	}
}

// follow points the value at place to its group's copy, if it has one.
func follow(groups []group, place *Value) {
	if !place.IsPart() {
		return
	}
	e := place.extent()
	i := groupAfter(groups, e.start)
	if i == len(groups) || groups[i].start > e.start {
		return
	}
	moved := Value{unsafe.Add(groups[i].copy, e.start-groups[i].start), place.n}
	if e == groups[i].extent {
		moved.n &^= flagPart
	}
	repoint(place, moved)
}

// repoint replaces a value by the same one elsewhere. A host function may have passed what
// holds it to another goroutine, which is safe: the two differ only in p and in flagPart,
// so a reader gets the same contents from any mix of their words.
//
//go:norace
func repoint(place *Value, moved Value) {
	place.p = moved.p
	place.n = moved.n
}
