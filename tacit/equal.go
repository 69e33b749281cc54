package tacit

import (
	"cmp"
	"math"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// Equal reports whether v and w have the same contents. NaN equals NaN, and
// blocks are equal if they are written alike.
func (v Value) Equal(w Value) bool {
	same, _ := equal(budget.Standalone(-1), v, w)
	return same
}

// comparesByNum reports whether x and y are equal exactly if their num is.
func comparesByNum(x, y Value) bool {
	return x.obj == y.obj && (x.obj == nil || x.obj == &oneCharacter) || x.num != y.num
}

func equal(b *budget.Budget, v, w Value) (bool, *foil.Error) {
	// Vectors that share their parts can be exponentially large as trees. Past
	// a size that ordinary values stay under, pairs already met are skipped.
	const ordinary, entrySize = 1 << 12, 64
	type remainder struct{ v, w []Value }
	var pending stack.Stack[remainder]
	var seen map[[2]*object]bool
	defer func() { b.Free(entrySize * int64(len(seen))) }()
	for rest, count := (remainder{}), 0; ; count++ {
		if same, err := alike(b, v, w); !same || err != nil {
			return false, err
		}
		if both := [2]*object{v.obj, w.obj}; v.obj != w.obj && len(v.obj.items) > 0 && !seen[both] {
			if count > ordinary {
				if err := b.Alloc(entrySize); err != nil {
					return false, err
				} else if seen == nil {
					seen = map[[2]*object]bool{}
				}
				seen[both] = true
			}
			if len(rest.v) > 0 {
				pending.Push(rest)
			}
			rest = remainder{v.obj.items, w.obj.items}
		}
		if len(rest.v) == 0 {
			var more bool
			rest, more = pending.Pop()
			if !more {
				return true, nil
			}
		}
		v, w, rest = rest.v[0], rest.w[0], remainder{rest.v[1:], rest.w[1:]}
	}
}

// alike compares v and w without looking at their items.
func alike(b *budget.Budget, v, w Value) (bool, *foil.Error) {
	switch kind := v.Kind(); {
	case kind != w.Kind():
		return false, nil
	case kind == KindNumber:
		return v.num == w.num || math.IsNaN(v.num) && math.IsNaN(w.num), b.Spend(1)
	case v.num != w.num:
		return false, nil
	case kind == KindVector, v.obj == w.obj:
		return len(v.obj.items) == len(w.obj.items), b.Spend(1)
	case kind == KindString:
		order, err := b.Compare(v.text(), w.text())
		return order == 0, cmp.Or(err, b.Spend(1))
	}
	first, second := v.obj.block.body.String(), w.obj.block.body.String()
	return first == second, b.Spend(int64(len(first) + len(second)))
}
