package trefoil

import (
	"iter"
	"slices"

	"example.com/foil/internal/budget"
	"example.com/foil/stack"
)

// given is what a run holds outside its registers and the current bindings.
type given struct {
	env     bindings // that it started with, once it has changed the bindings
	changed bool
	fn      Value   // of a Call
	args    []Value // those of its arguments that are on the heap
	last    Value   // the value of the latest top-level expression, which it has made itself
}

func (g *given) forget() {
	for i := range g.args {
		g.args[i] = Value{}
	}
	g.fn, g.args, g.last = Value{}, g.args[:0], Value{}
	if g.changed {
		g.env, g.changed = bindings{}, false
	}
}

// keepBindings is called before a run changes the interpreter's bindings.
func (m *machine) keepBindings() {
	if m.running && !m.given.changed {
		m.given.env, m.given.changed = *m.env, true
	}
}

// CountGiven goes through the bindings and the arguments that the run started with.
func (m *machine) CountGiven(c *budget.Census) {
	countFrom(c, slices.Values(append(m.given.args, m.given.fn)))
	m.keepBindings()
	countFrom(c, m.given.env.Values())
}

// CountHeld goes through the registers in use and the bindings. It also clears the
// other registers, and has the stacks paid for again as far as they are in use.
func (m *machine) CountHeld(c *budget.Census) {
	m.heap.forget() // which may hold a dead list
	height := m.height()
	if m.ip.site != nil { // otherwise there are arguments from Go above
		clear(m.stack[height:m.dirty])
	}
	countFrom(c, slices.Values(m.stack[:height]))
	countFrom(c, m.env.Values())
	countFrom(c, slices.Values([]Value{m.given.last, m.unfinished}))
	m.stackPaid, m.callsPaid = min(m.stackPaid, wholeSteps(height)), min(m.callsPaid, wholeSteps(m.depth()))
	c.Add(valueSize*int64(m.stackPaid-stackStep) + callSize*int64(m.callsPaid-stackStep))
	m.setEnds()
}

// countFrom visits all that the roots reach.
func countFrom(c *budget.Census, roots iter.Seq[Value]) {
	var pending stack.Stack[Value]
	later := func(parts ...Value) {
		for _, part := range parts {
			if !part.atom() {
				pending.Push(part)
			}
		}
	}
	for root := range roots {
		for v, more := root, true; more && c.More(); v, more = pending.Pop() {
			// Most of what a large run holds is lists.
			for v.is(tagPair) && c.More() && c.Visit(v.p, pairSize) {
				p := v.pair()
				if p.car.atom() {
					v = p.cdr
				} else {
					later(p.cdr)
					v = p.car
				}
			}
			if !v.atom() && v.p != nil && c.Visit(v.p, v.ownSize()) {
				v.parts(c, later)
			}
		}
	}
}

// ownSize returns what v, which is on the heap, is charged without its parts.
func (v Value) ownSize() int64 {
	switch v.n & tagMask {
	case tagPair:
		return pairSize
	case tagWide:
		return wideSize
	case tagBig:
		return bigSize(v.big())
	case tagLongText:
		text, _ := v.text()
		return int64(len(text))
	case tagBigDecimal:
		return bigSize(v.bigDecimal().digits)
	case tagDict:
		return entrySize
	case tagView:
		return viewSize
	case tagRecord, tagGoRecord:
		return recordSize(v.count())
	}
	if fn := v.function(); fn.body.IsLambda() {
		return headerSize + valueSize*int64(len(fn.captured))
	}
	return 0 // it was made by a binding, and is bounded by the source
}

// parts passes the values that v holds to visit.
func (v Value) parts(c *budget.Census, visit func(...Value)) {
	if v.isRecord() {
		visit(v.fields()...)
	}
	if e := v.entries(); e != nil {
		visit(Symbol(e.key), e.value, dictValue(e.left), dictValue(e.right))
	}
	if view := v.view(); view != nil && view.parent != nil {
		visit(viewValue(view.parent, 0), view.key)
	}
	fn := v.function()
	if fn == nil {
		return
	}
	visit(fn.captured...)
	if fn.outer != nil {
		visit(functionValue(fn.outer))
	}
	fn.body.Constants(c, visit)
}
