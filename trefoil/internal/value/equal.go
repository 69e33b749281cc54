package value

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/stack"
)

// Equal is the = of Extended. It costs no steps where the loop decides it.
func (h *Heap) Equal(a, b Value) (bool, *foil.Error) {
	if a.IsSmall() && b.IsSmall() || PlainToSee(a, b) {
		return a.n == b.n, nil
	}
	if a.has(tagLongText) && b.has(tagLongText) {
		first, _ := a.Text()
		second, _ := b.Text()
		order, err := h.Budget.Compare(first, second)
		return order == 0, err
	}
	return (&comparison{budget: &h.Budget}).run(a, b)
}

// A comparison tests two values for structural equality, from left to right.
type comparison struct {
	budget    *budget.Budget
	functions bool // compare them, instead of failing on them
	pending   stack.Stack[[2]Value]
}

func (c *comparison) run(a, b Value) (bool, *foil.Error) {
	// Values that share their parts can be exponentially large as trees. Past
	// a size that ordinary values stay under, forks already met are skipped.
	const ordinary, seenSize = 1 << 12, 64
	var seen map[[2]Value]struct{}
	defer func() { c.budget.Free(seenSize * int64(len(seen))) }()
	for both, more, count := [2]Value{a, b}, true, 0; more; both, more = c.pending.Pop() {
		a, b, err := c.owned(both[0], both[1])
		if err != nil {
			return false, err
		}
		if same, err := c.shallow(a, b); !same || err != nil {
			return false, err
		}
		count++
		if count > ordinary && a.forks() || a.is(tagFunction) { // functions can go round in circles
			if _, ok := seen[both]; ok {
				continue
			}
			if err := c.budget.Alloc(seenSize); err != nil {
				return false, err
			}
			if seen == nil {
				seen = map[[2]Value]struct{}{}
			}
			seen[both] = struct{}{}
		}
		if !c.pushItems(a, b) {
			return false, nil
		}
	}
	return true, nil
}

// owned returns a and b, with a view converted unless that is sure to change nothing.
func (c *comparison) owned(a, b Value) (_, _ Value, err *foil.Error) {
	switch first, second := a.view(), b.view(); {
	case first == nil && second == nil:
		return a, b, nil
	case first != nil && second != nil && first.isHandle() && second.isHandle():
		return Bool(true), Bool(first.x.Equal(second.x)), nil
	case a.Kind() != b.Kind() && !a.is(tagFunction) && !b.is(tagFunction):
		for _, v := range [...]*view{first, second} {
			if v != nil && !v.isHandle() {
				err = cmp.Or(err, v.fault())
			}
		}
		return Bool(true), Bool(false), err
	}
	a, err = a.own(c.budget)
	if err == nil {
		b, err = b.own(c.budget)
	}
	return a, b, err
}

// pushItems puts off comparing the items of a and b, which are alike so far. It
// reports false if they cannot be paired.
func (c *comparison) pushItems(a, b Value) bool {
	if a.is(tagFunction) {
		f, g := a.Function(), b.Function()
		return f == g || f.Body.PairScopes(f, g, func(x, y Value) { c.pending.Push([2]Value{x, y}) })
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
			return false
		}
		c.pending.Push([2]Value{a.item(i), other})
	}
	return true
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
func (c *comparison) shallow(a, b Value) (bool, *foil.Error) {
	if !c.functions && (a.is(tagFunction) || b.is(tagFunction)) {
		if !a.is(tagFunction) {
			a = b
		}
		return false, diag.New(foil.ErrType, "= cannot compare functions, but met %s", a.Brief())
	}
	work := int64(1)
	if n := a.big(); n != nil {
		work += words(n)
	} else if a.has(tagLongText) || a.is(tagBigDecimal) {
		work += a.ownSize() / budget.BytesPerStep
	}
	if err := c.budget.Spend(work); err != nil {
		return false, err
	}
	switch {
	case a.is(tagPair):
		return b.is(tagPair), nil
	case a.is(tagDict):
		return b.is(tagDict) && a.size() == b.size(), nil
	case a.isRecord():
		return b.isRecord() && a.layout().Name == b.layout().Name && a.size() == b.size(), nil
	case a.is(tagFunction):
		return b.is(tagFunction) && a.Function().Body.IsLike(b.Function().Body), nil
	}
	return SameAtom(a, b), nil
}

// SameAtom reports whether a and b are the same value, given that one of them has no items.
func SameAtom(a, b Value) bool {
	switch {
	case a == b:
		return true
	case a.n != b.n || a.IsSmall() || b.IsSmall():
		return false
	case a.Kind() == KindText:
		first, _ := a.Text()
		second, _ := b.Text()
		return first == second
	case a.is(tagWide):
		return *a.wide() == *b.wide()
	case a.is(tagBigDecimal):
		return a.bigDecimal().scale == b.bigDecimal().scale && a.bigDecimal().digits.Cmp(b.bigDecimal().digits) == 0
	}
	return a.is(tagBig) && a.big().Cmp(b.big()) == 0
}
