package value

import (
	"cmp"
	"math"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/testmode"
	"example.com/foil/stack"
)

// ComparesQuickly reports whether QuickEqual can tell if x and y are equal.
func ComparesQuickly(x, y Value) bool { return x.obj == y.obj || x.num != y.num }

// QuickEqual is = for two values that compare quickly. NaN is not equal to itself.
func QuickEqual(x, y Value) bool { return x.num == y.num }

// Equal reports whether v and w have the same contents, and charges b for finding out.
func Equal(b *budget.Budget, v, w Value) (bool, *foil.Error) {
	// Vectors that share their parts can be exponentially large as trees. Past
	// a size that ordinary values stay under, pairs already met are skipped.
	const ordinary, entrySize = 1 << 12, 64
	type remainder struct{ v, w Cursor }
	var pending stack.Stack[remainder]
	var seen map[[2]*Object]bool
	defer func() { b.Free(entrySize * int64(len(seen))) }()
	var rest remainder
	for count := 0; ; count++ {
		if same, err := alike(b, v, w); !same || err != nil {
			return false, err
		}
		both := [2]*Object{v.obj, w.obj}
		areTwoVectors := v.obj != w.obj && v.Is(KindVector)
		if areTwoVectors && !seen[both] {
			if count > ordinary {
				if err := b.Alloc(entrySize); err != nil {
					return false, err
				}
				if seen == nil {
					seen = map[[2]*Object]bool{}
				}
				seen[both] = true
			}
			if rest.v.More() {
				pending.Push(rest)
			}
			rest = remainder{ItemsOf(v.obj), ItemsOf(w.obj)}
		}
		if !rest.v.More() {
			var more bool
			rest, more = pending.Pop()
			if !more {
				return true, nil
			}
		}
		v, w = rest.v.Take(), rest.w.Take()
	}
}

// alike compares v and w without looking at their items.
func alike(b *budget.Budget, v, w Value) (bool, *foil.Error) {
	switch {
	case v.obj == nil && w.obj == nil:
		bothNaN := math.IsNaN(v.num) && math.IsNaN(w.num)
		return v.num == w.num || bothNaN, b.Spend(1)
	case v.num != w.num, v.Kind() != w.Kind():
		return false, nil
	case v.Is(KindVector), v.obj == w.obj:
		return v.obj.length == w.obj.length, b.Spend(1)
	case v.Is(KindString):
		order, err := CompareStrings(b, v, w)
		return order == 0, cmp.Or(err, b.Spend(1))
	}
	first, second := v.AsBlock().Body.String(), w.AsBlock().Body.String()
	return first == second, b.Spend(int64(len(first) + len(second)))
}

// CompareStrings is strings.Compare.
func CompareStrings(b *budget.Budget, v, w Value) (int, *foil.Error) {
	if testmode.Shortcuts && v.obj.form == shortString && w.obj.form == shortString {
		return cmp.Compare(v.packed().sortKey(), w.packed().sortKey()), nil
	}
	var rooms [2]chars.Scratch
	return b.Compare(v.TextIn(&rooms[0]), w.TextIn(&rooms[1]))
}
