package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/stack"
)

// A comparison tests two values for structural equality, from left to right.
type comparison struct {
	budget     *budget.Budget
	byIdentity bool // compare functions so, instead of failing on them
}

// equal is the = of Extended. It costs no steps where the loop decides it.
func (m *machine) equal(a, b Value) (bool, *foil.Error) {
	if a.small() && b.small() || plainToSee(a, b) {
		return a.n == b.n, nil
	}
	if a.Kind() == KindSymbol && b.Kind() == KindSymbol {
		return sameAtom(a, b), m.budget.Spend(a.ownSize() / 64)
	}
	return comparison{budget: &m.budget}.run(a, b)
}

func (c comparison) run(a, b Value) (bool, *foil.Error) {
	// Values that share their parts can be exponentially large as trees. Past
	// a size that ordinary values stay under, forks already met are skipped.
	const ordinary, entrySize = 1 << 12, 64
	var seen map[[2]Value]struct{}
	var pending stack.Stack[[2]Value]
	charged := int64(0)
	defer func() { c.budget.Free(charged) }()
	for both, more, count := [2]Value{a, b}, true, 0; more; both, more = pending.Pop() {
		a, b = both[0], both[1]
		if same, err := c.shallow(a, b); !same || err != nil {
			return false, err
		}
		if count++; count > ordinary && a.forks() {
			if _, ok := seen[both]; ok {
				continue
			}
			if err := c.budget.Alloc(entrySize); err != nil {
				return false, err
			}
			if charged += entrySize; seen == nil {
				seen = map[[2]Value]struct{}{}
			}
			seen[both] = struct{}{}
		}
		if a.has(tagGoRecord) {
			a, b = b, a
		}
		for i := a.size() - 1; i >= 0; i-- {
			other, ok := b.item(i), true
			if b.isRecord() {
				other, ok = b.field(a.layout(), i)
			}
			if !ok {
				return false, nil
			}
			pending.Push([2]Value{a.item(i), other})
		}
	}
	return true, nil
}

// forks reports whether two or more items of v have items of their own, or v
// is too wide to go through twice.
func (v Value) forks() bool {
	const wide = 8
	compound := 0
	for i := range min(v.size(), wide) {
		compound += min(v.item(i).size(), 1)
	}
	return compound >= 2 || v.size() > wide
}

// shallow compares a and b without looking at their items.
func (c comparison) shallow(a, b Value) (bool, *foil.Error) {
	if !c.byIdentity && (a.function() != nil || b.function() != nil) {
		if a.function() == nil {
			a = b
		}
		return false, diag.New(foil.ErrType, "= cannot compare functions, but met %s", a.brief())
	}
	work := int64(1)
	if n := a.big(); n != nil {
		work += words(n)
	} else if text, ok := a.text(); ok {
		work += int64(len(text) / 64)
	}
	if err := c.budget.Spend(work); err != nil {
		return false, err
	}
	switch {
	case a.pair() != nil:
		return b.pair() != nil, nil
	case a.isRecord():
		return b.isRecord() && a.layout().Name == b.layout().Name && a.size() == b.size(), nil
	}
	return sameAtom(a, b), nil
}

// sameAtom reports whether a and b are the same value, given that one of them
// is neither a pair nor a struct.
func sameAtom(a, b Value) bool {
	switch {
	case a == b:
		return true
	case a.n != b.n || a.small() || b.small():
		return false
	case a.Kind() == KindSymbol:
		first, _ := a.text()
		second, _ := b.text()
		return first == second
	case a.is(tagWide):
		return *a.wide() == *b.wide()
	}
	return a.is(tagBig) && a.big().Cmp(b.big()) == 0
}
