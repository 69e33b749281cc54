package plot

import (
	"cmp"
	"context"
	"math"
)

// A term is one operation in the expansion of x and y, in which calls are
// inlined, constants folded, and equal operations shared.
type term struct {
	termKey
	args   []*term     // of a call
	funcs  []*function // of a call
	site   *call
	inputs inputs // those it varies with

	// Filled in by the planner.
	needed  bool
	hoisted bool
	lastUse *term
	place   place
}

// A termKey is what makes two terms the same.
type termKey struct {
	kind termKind
	op   operator
	a, b *term
	// guard is positive at the points where the plain path would evaluate the
	// term. Elsewhere it may be skipped. It is nil if that is everywhere.
	guard *term
	fn    *function
	bits  uint64 // of a number; or the depth of a call
}

type termKind uint8

const (
	numberTerm termKind = iota
	nTerm
	tTerm
	operatorTerm
	nativeTerm // a function of the prelude
	callTerm   // left to the plain path, point by point; only these can fail
	listTerm   // arguments, as part of a key
)

func (t *term) number() (float64, bool) { return math.Float64frombits(t.bits), t.kind == numberTerm }

// isVerdict reports whether t can only be 1, 0 or undefined.
func (t *term) isVerdict() bool { return t.kind == operatorTerm && opLess <= t.op && t.op <= opOr }

// An inliner expands code into terms. Its methods return nil for code that
// cannot be expanded, and the nearest call of a top-level function around that
// code becomes a callTerm instead.
type inliner struct {
	ctx      context.Context // once it is done, any plan will do
	cells    *cells
	maxDepth int

	terms    []*term // each after its operands
	shared   map[termKey]*term
	expanded map[termKey]*term // the results of calls of top-level functions

	fuel    int64 // the nodes that may still be expanded
	height  int   // of the bodies being expanded, together
	depth   int
	guard   *term
	inConst bool
	active  map[*function]activity
}

// An activity describes the expansions of a function that are in progress.
type activity struct {
	count int
	guard *term
}

// The bounds on inlining. Past them code still runs, point by point.
const (
	// Beyond x and y themselves, so many nodes may be expanded.
	inlineFuel = 1 << 16
	// x or y is not expanded at all if it has more nodes than this.
	maxInlined = 1 << 18
	// maxTerms bounds the memory of an expansion, whatever its nodes are.
	maxTerms = 1 << 18
	// maxHeight keeps the inliner's own recursion shallow.
	maxHeight = 1 << 13
	// maxUnrolled bounds a recursion that constants steer, like a Fourier sum.
	maxUnrolled = 256
)

// An expansion is a call being inlined.
type expansion struct {
	slots    []*term
	closures []inlineClosure
	outer    *expansion
}

type inlineClosure struct {
	fn    *function
	scope *expansion
}

func (e *expansion) enclosing(hops int) *expansion {
	for range hops {
		e = e.outer
	}
	return e
}

func (e *expansion) closure(ref funcRef) inlineClosure {
	if ref.fn == nil {
		return e.enclosing(ref.hops).closures[ref.index]
	}
	return inlineClosure{ref.fn, e.enclosing(ref.hops)}
}

func (c *inliner) intern(key termKey, on inputs) *term {
	if t := c.shared[key]; t != nil {
		return t
	}
	t := &term{termKey: key, inputs: on}
	c.shared[key], c.terms = t, append(c.terms, t)
	return t
}

func (c *inliner) number(f float64) *term { return c.intern(termKey{bits: math.Float64bits(f)}, 0) }

// pure returns the term for an operation that cannot fail. A costly one that
// is done for every point keeps its guard, to skip the points that do not need it.
func (c *inliner) pure(key termKey, costly bool) *term {
	on := key.a.inputs | key.b.inputs
	if costly && on == onBoth && c.shared[key] == nil {
		key.guard = c.guard
	}
	return c.intern(key, on)
}

func (c *inliner) apply(op operator, a, b *term) *term {
	if a == nil || b == nil {
		return nil
	}
	x, knownA := a.number()
	y, knownB := b.number()
	switch k, small := smallPower(y); {
	case knownA && knownB:
		return c.number(op.apply(x, y))
	case op == opElse && knownA && math.IsNaN(x):
		return b
	case op == opPow && knownB && small:
		return bySquaring(a, k, func(p, q *term) *term { return c.apply(opMul, p, q) })
	case knownB && y == 1 && (op == opMul || op == opDiv):
		return a
	case op == opDiv && b.isVerdict():
		op = opProvided
	}
	return c.pure(termKey{kind: operatorTerm, op: op, a: a, b: b}, op == opPow)
}

// narrow restricts the guard to where op keeps it for x. It reports false if
// that is known to be nowhere.
func (c *inliner) narrow(op operator, x *term) bool {
	if value, known := x.number(); known {
		return op.apply(1, value) != 0
	}
	if c.guard == nil && op == opWhereDivisor && x.isVerdict() {
		c.guard = x
	} else {
		c.guard = c.apply(op, cmp.Or(c.guard, c.number(1)), x)
	}
	return true
}

func (c *inliner) expand(n node, e *expansion) *term {
	if len(c.terms) > maxTerms || c.ctx.Err() != nil {
		return nil
	}
	switch n := n.(type) {
	case number:
		return c.number(float64(n))
	case *input:
		if n.which == onN {
			return c.intern(termKey{kind: nTerm}, onN)
		}
		return c.intern(termKey{kind: tTerm}, onT)
	case local:
		return e.enclosing(n.hops).slots[n.slot]
	case *constant:
		return c.constant(n, e)
	case *chain:
		value := c.expand(n.first, e)
		for i := 0; i < len(n.links) && value != nil; i++ {
			value = c.apply(n.links[i].op, value, c.expand(n.links[i].x, e))
		}
		return value
	case *quotient:
		return c.quotient(n, e)
	case piecewise:
		return c.piecewise(n, e)
	}
	site, _ := n.(*call)
	return c.call(site, e)
}

func (c *inliner) constant(n *constant, e *expansion) *term {
	level := n.level
	for v := n.nested; v != nil; v = v.covers {
		e, level = e.enclosing(level-v.level), v.level
		if value := e.slots[v.slot]; v.isConst && value != nil {
			return value
		}
	}
	if value, ok := n.topLevel(c.cells); ok {
		return c.number(value)
	}
	return nil
}

func (c *inliner) piecewise(pieces piecewise, e *expansion) *term {
	defer func(guard *term) { c.guard = guard }(c.guard)
	value := c.number(undefined())
	for _, piece := range pieces {
		if !c.narrow(opWhereUndefined, value) {
			break
		}
		if value = c.apply(opElse, value, c.expand(piece, e)); value == nil {
			break
		}
	}
	return value
}

// quotient mirrors quotient.eval.
func (c *inliner) quotient(q *quotient, e *expansion) *term {
	defer func(guard *term) { c.guard = guard }(c.guard)
	type divisor struct{ value, guard *term }
	var divisors []divisor
	start := len(q.links)
	for ; start > 0; start-- {
		if l := q.links[start-1]; l.op == opDiv {
			d := divisor{c.expand(l.x, e), c.guard}
			if d.value == nil {
				return nil
			}
			if !c.narrow(opWhereDivisor, d.value) {
				break
			}
			divisors = append(divisors, d)
		}
	}
	value := c.number(undefined())
	if start == 0 {
		value = c.expand(q.first, e)
	}
	for _, l := range q.links[start:] {
		if last := len(divisors) - 1; l.op == opDiv {
			c.guard = divisors[last].guard
			value, divisors = c.apply(opDiv, value, divisors[last].value), divisors[:last]
		} else if value != nil {
			value = c.apply(opMul, value, c.expand(l.x, e))
		}
	}
	return value
}

func (c *inliner) call(site *call, e *expansion) *term {
	callee := e.closure(site.callee)
	inner := &expansion{outer: callee.scope}
	for _, arg := range site.args {
		value := c.expand(arg, e)
		if value == nil {
			return nil
		}
		inner.slots = append(inner.slots, value)
	}
	for _, ref := range site.funcs {
		inner.closures = append(inner.closures, e.closure(ref))
	}
	switch fn := callee.fn; {
	case !fn.takes(len(site.args), len(site.funcs)), c.inConst && fn.inputs != 0:
		return nil
	case fn.unary != nil, fn.binary != nil:
		return c.native(fn, inner.slots[0], inner.slots[len(inner.slots)-1])
	case fn.level == 0 && fn.host == nil:
		return c.expand(fn.result, nil)
	case fn.level > 0 && !fn.isConst:
		c.depth++
		defer func() { c.depth-- }()
	}
	return c.enter(site, callee.fn, inner)
}

func (c *inliner) native(fn *function, a, b *term) *term {
	x, knownA := a.number()
	y, knownB := b.number()
	switch {
	case !knownA || !knownB:
		return c.pure(termKey{kind: nativeTerm, fn: fn, a: a, b: b}, fn.costly)
	case fn.unary != nil:
		return c.number(fn.unary(x))
	}
	return c.number(fn.binary(x, y))
}

// enter inlines a call if it may, and otherwise leaves it to the plain path,
// which it can do only for a call that needs no enclosing scope.
func (c *inliner) enter(site *call, fn *function, inner *expansion) *term {
	key := termKey{kind: callTerm, fn: fn, guard: c.guard, bits: uint64(c.depth)}
	args, on, closed := inner.slots, fn.inputs, fn.level <= 1
	for _, arg := range args {
		key.a = c.intern(termKey{kind: listTerm, a: arg, b: key.a}, 0)
	}
	var funcs []*function
	for _, f := range inner.closures {
		key.b = c.intern(termKey{kind: listTerm, fn: f.fn, b: key.b}, 0)
		funcs, on, closed = append(funcs, f.fn), on|f.fn.inputs, closed && f.fn.level <= 1
	}
	if c.inConst && on != 0 {
		return nil
	}
	if t := c.expanded[key]; t != nil && closed {
		return t
	}
	t := c.body(fn, inner)
	if !closed {
		return t
	}
	if t == nil {
		for _, arg := range args {
			on |= arg.inputs
		}
		if c.guard != nil {
			on |= c.guard.inputs
		}
		t = c.intern(key, on)
		t.args, t.funcs, t.site = args, funcs, &call{at: site.at, stack: callStack, depth: c.depth}
	}
	c.expanded[key] = t
	return t
}

func (c *inliner) body(fn *function, e *expansion) *term {
	before := c.active[fn]
	if fn.host != nil || c.depth > c.maxDepth || fn.size > c.fuel || c.height+fn.height > maxHeight ||
		before.count > 0 && (before.guard != c.guard || before.count >= maxUnrolled || !hasNumber(e.slots)) {
		return nil
	}
	inConst := c.inConst
	c.fuel, c.height, c.active[fn] = c.fuel-fn.size, c.height+fn.height, activity{before.count + 1, c.guard}
	c.inConst = inConst || fn.isConst
	defer func() { c.height, c.active[fn], c.inConst = c.height-fn.height, before, inConst }()
	e.slots = append(e.slots, make([]*term, len(fn.slots)-fn.params)...)
	for _, decl := range fn.constants {
		value := c.call(decl.body, e)
		if value == nil {
			return nil
		}
		e.slots[decl.slot] = value
	}
	return c.expand(fn.result, e)
}

func hasNumber(terms []*term) bool {
	for _, t := range terms {
		if t.kind == numberTerm {
			return true
		}
	}
	return false
}

// coordinate expands x or y, which is n if there is no fn.
func (c *inliner) coordinate(fn *function) *term {
	if fn == nil {
		return c.intern(termKey{kind: nTerm}, onN)
	}
	if c.fuel = inlineFuel; fn.size <= maxInlined {
		c.fuel += fn.size
	}
	c.depth = -1 // x and y themselves do not count
	return c.call(&call{callee: funcRef{fn: fn}}, nil)
}
