package value

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/stack"
	"example.com/foil/trefoil/internal/exact"
)

// Equal is the = of Extended. It costs no steps where a glance decides it.
func (h *Heap) Equal(a, b Value) (bool, *foil.Error) {
	switch {
	case PlainToSee(a, b):
		return a.n == b.n, nil
	case a.ordinary() && b.ordinary() && a.outline() != b.outline():
		return false, nil
	case a.has(tagLongText) && b.has(tagLongText):
		order, err := h.Budget.Compare(a.longString(), b.longString())
		return order == 0, err
	}
	return (&comparison{heap: h}).run(a, b)
}

// Equal reports whether v and w have the same structure. Two functions are equal if
// they are written alike, and the values that they took from around them are equal.
func (v Value) Equal(w Value) bool {
	equal, _ := (&comparison{heap: StandaloneHeap(-1), functions: true}).run(v, w)
	return equal
}

// outline returns a number that is the same for any two ordinary values that are equal.
func (v Value) outline() int64 {
	switch {
	case v.IsArray():
		return tagPair
	case v.isOwnDict():
		return tagSmallDict
	case v.has(tagLongText):
		return v.n &^ textFlags
	}
	return v.n
}

// A comparison tests two values for structural equality, from left to right.
type comparison struct {
	heap      *Heap
	functions bool // compare them, instead of failing on them
	pending   stack.Stack[[2]Value]
	// A pair of absent values in pending stands for the next parts of the top pair of these.
	dicts stack.Stack[*[2]cursor]
	count int // of the values compared
	seen  map[[2]identity]struct{}
}

// An identity tells a value from others that may be equal to it. Two views of the same Go
// value have the same one.
type identity struct {
	Value
	plan *gotype.Plan
}

func (v Value) identity() identity {
	if w := v.unedited(); w != nil {
		return identity{Value{w.At, int64(w.Count)}, w.Plan}
	}
	return identity{Value: v}
}

func (c *comparison) run(a, b Value) (bool, *foil.Error) {
	defer func() { c.heap.Budget.Free(seenSize * int64(len(c.seen))) }()
	for both, more := [2]Value{a, b}, true; more; both, more = c.pending.Pop() {
		if both[0] == absent() {
			both = c.nextOfDicts()
		}
		if same, err := c.compare(both[0], both[1]); !same || err != nil {
			return false, err
		}
	}
	return true, nil
}

// compare compares a and b as far as it can without their parts, and puts those off.
func (c *comparison) compare(a, b Value) (bool, *foil.Error) {
	// Values that share their parts can be exponentially large as trees, and functions and
	// Go values can go round in circles. Past a size that ordinary values stay under, forks
	// that have been met are skipped.
	const ordinary, wide = 1 << 12, 64
	c.count++
	if a.has(tagView) || b.has(tagView) {
		if same, decided, err := glance(a, b); decided {
			return same, cmp.Or(err, c.heap.Budget.Spend(1))
		}
		isWide := a.Kind() == KindDict && a.DictLength() > wide
		if isWide || c.count > ordinary && (startsView(a) || startsView(b)) {
			if met, err := c.met(a, b); met || err != nil {
				return true, cmp.Or(err, c.heap.Budget.Spend(1))
			}
		}
		return c.compareViews(a, b)
	}
	if same, err := c.shallow(a, b); !same || err != nil {
		return false, err
	}
	if c.count > ordinary && a.forks() || a.IsFunction() {
		if met, err := c.met(a, b); met || err != nil {
			return true, err
		}
	}
	return c.pushItems(a, b), nil
}

const seenSize = 64

// met reports whether a and b have been compared before, and notes that they have.
func (c *comparison) met(a, b Value) (bool, *foil.Error) {
	both := [2]identity{a.identity(), b.identity()}
	if _, ok := c.seen[both]; ok {
		return true, nil
	}
	if err := c.heap.Budget.Alloc(seenSize); err != nil {
		return false, err
	}
	if c.seen == nil {
		c.seen = map[[2]identity]struct{}{}
	}
	c.seen[both] = struct{}{}
	return false, nil
}

// startsView reports whether v is a view, and not the rest of a viewed list. Any circle
// through Go values passes one.
func startsView(v Value) bool { return v.has(tagView) && v.view().skip == 0 }

// glance compares a and b, of which one is a view, if their kinds or sizes decide that.
func glance(a, b Value) (same, decided bool, err *foil.Error) {
	first, second := a.view(), b.view()
	isHandle := func(v *view) bool { return v != nil && v.isHandle() }
	switch {
	case isHandle(first) && isHandle(second):
		return first.Home == second.Home && first.Plan.Type == second.Plan.Type, true, nil
	case a.IsFunction() || b.IsFunction():
		return false, false, nil
	}
	for _, v := range [...]*view{first, second} {
		if !isHandle(v) || a.Kind() == b.Kind() {
			err = cmp.Or(err, v.fault())
		}
	}
	differ := a.Kind() != b.Kind() || a.Kind() == KindDict && a.DictLength() != b.DictLength()
	return false, differ || err != nil, err
}

func (c *comparison) compareViews(a, b Value) (bool, *foil.Error) {
	a, err := c.heap.open(a)
	if err == nil {
		b, err = c.heap.open(b)
	}
	if err != nil {
		return false, err
	}
	same, err := c.shallow(a, b)
	return same && err == nil && c.pushItems(a, b), err
}

// pushItems puts off comparing the items of a and b, which are alike so far. It
// reports false if they cannot be paired.
func (c *comparison) pushItems(a, b Value) bool {
	switch {
	case a.IsFunction():
		f, g := a.AsFunction(), b.AsFunction()
		return f == g || f.Body.PairScopes(f, g, func(x, y Value) { c.pending.Push([2]Value{x, y}) })
	case a.isRecord():
		return c.pushFields(a, b)
	case a.Kind() == KindPair:
		carA, cdrA, _ := a.Split()
		carB, cdrB, _ := b.Split()
		c.pending.Push([2]Value{cdrA, cdrB})
		c.pending.Push([2]Value{carA, carB})
	case a.size() > 0:
		c.dicts.Push(&[2]cursor{a.cursor(), b.cursor()})
		c.pending.Push([2]Value{absent(), absent()})
	}
	return true
}

func (c *comparison) pushFields(a, b Value) bool {
	if a.has(tagGoRecord) {
		a, b = b, a
	}
	for i := a.size() - 1; i >= 0; i-- {
		other, ok := b.field(a.layout(), i)
		if !ok {
			return false
		}
		c.pending.Push([2]Value{a.fields()[i], other})
	}
	return true
}

// nextOfDicts returns the next keys or values of the innermost dicts.
func (c *comparison) nextOfDicts() [2]Value {
	dicts, _ := c.dicts.Peek()
	both := [2]Value{dicts[0].next(), dicts[1].next()}
	// The comparison may end at the first key, however deep that was.
	c.heap.Budget.Fuel -= dicts[0].stepsForKey() + dicts[1].stepsForKey()
	if dicts[0].left > 0 {
		c.pending.Push([2]Value{absent(), absent()})
	} else {
		c.dicts.Pop()
	}
	return both
}

// bulk returns the bytes of a long text or a big decimal.
func (v Value) bulk() int64 {
	if d := v.bigDecimal(); d != nil {
		return exact.Size(d.Digits)
	}
	return int64(v.TextSize())
}

// forks reports whether two or more items of v have items of their own, or v
// is too wide to go through twice.
func (v Value) forks() bool {
	const wide = 8
	if v.size() > wide {
		return true
	}
	compound := 0
	for parts := v.cursor(); parts.left > 0; {
		compound += min(parts.next().size(), 1)
	}
	return compound >= 2
}

// shallow compares a and b without looking at their items.
func (c *comparison) shallow(a, b Value) (bool, *foil.Error) {
	if !c.functions && (a.is(tagFunction) || b.is(tagFunction)) {
		if !a.is(tagFunction) {
			a = b
		}
		return false, diag.New(foil.ErrType, "= cannot compare functions, but met %s", c.heap.Brief(a))
	}
	work := int64(1)
	if n := a.big(); n != nil {
		work += exact.Words(n)
	} else if a.has(tagLongText) || a.is(tagBigDecimal) {
		work += a.bulk() / budget.BytesPerStep
	}
	if err := c.heap.Budget.Spend(work); err != nil {
		return false, err
	}
	switch {
	case a.Kind() == KindPair:
		return b.Kind() == KindPair, nil
	case a.isOwnDict():
		if !b.isOwnDict() || a.size() != b.size() {
			return false, nil
		}
		return true, cmp.Or(a.Prepare(&c.heap.Budget), b.Prepare(&c.heap.Budget))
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
	case a.IsText() && b.IsText():
		return sameText(a, b)
	case a.n != b.n || a.IsSmall() || b.IsSmall():
		return false
	case a.IsNil():
		return true
	case a.is(tagInt128):
		return *a.int128() == *b.int128()
	case a.is(tagBigDecimal):
		return a.bigDecimal().Scale == b.bigDecimal().Scale && a.bigDecimal().Digits.Cmp(b.bigDecimal().Digits) == 0
	}
	return a.is(tagBig) && a.big().Cmp(b.big()) == 0
}
