package value

import (
	"iter"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// CountFrom visits all that the roots reach.
func CountFrom(c *budget.Census, roots iter.Seq[Value]) {
	var pending stack.Stack[Value]
	later := func(parts ...Value) {
		for _, part := range parts {
			if !part.IsAtom() {
				pending.Push(part)
			}
		}
	}
	for root := range roots {
		for v, more := root, true; more && c.More(); v, more = pending.Pop() {
			// Most of what a large run holds is lists.
			for v.is(tagPair) && c.More() && c.Visit(v.p, PairSize) {
				p := v.pairOrNil()
				if p.Car.IsAtom() {
					v = p.Cdr
				} else {
					later(p.Cdr)
					v = p.Car
				}
			}
			if !v.IsAtom() && v.p != nil && c.Visit(v.p, v.ownSize()) {
				v.parts(c, later)
			}
		}
	}
}

// ownSize returns what v, which is on the heap, is charged without its parts.
func (v Value) ownSize() int64 {
	switch v.n & tagMask {
	case tagPair:
		return PairSize
	case tagWide:
		return wideSize
	case tagBig:
		return bigSize(v.big())
	case tagLongText:
		text, _ := v.Text()
		return int64(len(text))
	case tagBigDecimal:
		return bigSize(v.bigDecimal().digits)
	case tagDict:
		return EntrySize
	case tagView:
		return viewSize
	case tagRecord, tagGoRecord:
		return recordSize(v.Count())
	}
	if fn := v.Function(); fn.Body.IsLambda() {
		return HeaderSize + ValueSize*int64(len(fn.Captured))
	}
	return 0 // it was made by a binding, and is bounded by the source
}

// parts passes the values that v holds to visit.
func (v Value) parts(c *budget.Census, visit func(...Value)) {
	if v.isRecord() {
		visit(v.fields()...)
	}
	if e := v.Entries(); e != nil {
		visit(Text(e.key), e.value, DictValue(e.left), DictValue(e.right))
	}
	if view := v.view(); view != nil && view.parent != nil {
		visit(viewValue(view.parent, 0), view.key)
	}
	fn := v.Function()
	if fn == nil {
		return
	}
	visit(fn.Captured...)
	if fn.Outer != nil {
		visit(FunctionValue(fn.Outer))
	}
	fn.Body.Constants(c, visit)
}
