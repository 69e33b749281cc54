package column

import (
	"cmp"
	"context"
	"math"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/source"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/kernel"
)

// An inliner expands code into terms. Its methods return nil for code that
// cannot be expanded, and the nearest call of a top-level function around that
// code becomes a callTerm instead.
type inliner struct {
	ctx      context.Context // once it is done, any plan will do
	budget   *budget.Budget
	points   Points
	maxDepth int

	terms    []*term // each after its operands
	shared   map[termKey]*term
	expanded map[termKey]*term // the results of calls of top-level functions

	fuel    int64 // the nodes that may still be expanded
	height  int   // of the bodies being expanded, together
	depth   int
	guard   *term
	inConst bool
	active  map[*code.Function]activity
}

// An activity describes the expansions of a function that are in progress.
type activity struct {
	count int
	guard *term
}

// The bounds on inlining. Past them code still runs, as a callTerm.
const (
	// Beyond x and y themselves, so many nodes may be expanded.
	inlineFuel = 1 << 16
	// x or y is not expanded at all if it has more nodes than this.
	maxInlined = 1 << 18
	// maxTerms bounds the memory of an expansion, whatever its nodes are.
	maxTerms = 1 << 18
	// maxHeight keeps the inliner's own recursion shallow.
	maxHeight = 1 << 13
	// stackHeight is how much of that one goroutine takes: as much as the parser's does.
	// It is below maxHeight only under WebAssembly.
	stackHeight = source.MaxNesting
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
	fn    *code.Function
	scope *expansion
}

func (e *expansion) enclosing(hops int) *expansion {
	for range hops {
		e = e.outer
	}
	return e
}

func (e *expansion) closure(ref code.FuncRef) inlineClosure {
	if ref.Fn == nil {
		return e.enclosing(ref.Hops).closures[ref.Index]
	}
	return inlineClosure{ref.Fn, e.enclosing(ref.Hops)}
}

func (c *inliner) intern(key termKey, on code.Inputs) *term {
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
func (c *inliner) pure(key termKey) *term {
	on := key.a.inputs | key.b.inputs
	if key.op.IsCostly() && on == code.OnBoth && c.shared[key] == nil {
		key.guard = c.guard
	}
	return c.intern(key, on)
}

func (c *inliner) apply(op kernel.Op, a, b *term) *term {
	if a == nil || b == nil {
		return nil
	}
	x, knownA := a.number()
	y, knownB := b.number()
	switch k, small := kernel.SmallPower(y); {
	case knownA && knownB:
		return c.number(op.Apply(x, y))
	case op == kernel.Else && knownA && math.IsNaN(x):
		return b
	case op == kernel.Pow && knownB && small:
		return kernel.BySquaring(a, k, func(p, q *term) *term { return c.apply(kernel.Mul, p, q) })
	case knownB && y == 1 && (op == kernel.Mul || op == kernel.Div):
		return a
	case op == kernel.Div && b.isVerdict():
		op = kernel.Provided
	}
	return c.pure(termKey{kind: operatorTerm, op: op, a: a, b: b})
}

// narrow restricts the guard to where op keeps it for x. It reports false if
// that is known to be nowhere.
func (c *inliner) narrow(op kernel.Op, x *term) bool {
	if value, known := x.number(); known {
		return op.Apply(1, value) != 0
	}
	if c.guard == nil && op == kernel.WhereDivisor && x.isVerdict() {
		c.guard = x
	} else {
		c.guard = c.apply(op, cmp.Or(c.guard, c.number(1)), x)
	}
	return true
}

func (c *inliner) expand(n code.Node, e *expansion) *term {
	if len(c.terms) > maxTerms || c.ctx.Err() != nil {
		return nil
	}
	switch n := n.(type) {
	case code.Number:
		return c.number(float64(n))
	case *code.Input:
		if n.Which == code.OnN {
			return c.intern(termKey{kind: nTerm}, code.OnN)
		}
		return c.intern(termKey{kind: tTerm}, code.OnT)
	case code.Local:
		return e.enclosing(n.Hops).slots[n.Slot]
	case *code.Constant:
		return c.constant(n, e)
	case *code.Chain:
		value := c.expand(n.First, e)
		for i := 0; i < len(n.Links) && value != nil; i++ {
			value = c.apply(n.Links[i].Op, value, c.expand(n.Links[i].X, e))
		}
		return value
	case *code.Quotient:
		return c.quotient(n, e)
	case code.Piecewise:
		return c.piecewise(n, e)
	}
	site, _ := n.(*code.Call)
	return c.call(site, e)
}

func (c *inliner) constant(n *code.Constant, e *expansion) *term {
	level := n.Level
	for v := n.Nested; v != nil; v = v.Covers {
		e, level = e.enclosing(level-v.Level), v.Level
		if value := e.slots[v.Slot]; v.IsConst && value != nil {
			return value
		}
	}
	if value, ok := c.points.Constant(n.Global); ok {
		return c.number(value)
	}
	return nil
}

func (c *inliner) piecewise(pieces code.Piecewise, e *expansion) *term {
	defer func(guard *term) { c.guard = guard }(c.guard)
	value := c.number(math.NaN())
	for _, piece := range pieces {
		if !c.narrow(kernel.WhereUndefined, value) {
			break
		}
		value = c.apply(kernel.Else, value, c.expand(piece, e))
		if value == nil {
			break
		}
	}
	return value
}

// quotient narrows the guard by each divisor, from the right, and then widens it again.
func (c *inliner) quotient(q *code.Quotient, e *expansion) *term {
	defer func(guard *term) { c.guard = guard }(c.guard)
	type divisor struct{ value, guard *term }
	var divisors []divisor
	start := len(q.Links)
	for ; start > 0; start-- {
		if l := q.Links[start-1]; l.Op == kernel.Div {
			d := divisor{c.expand(l.X, e), c.guard}
			if d.value == nil {
				return nil
			}
			if !c.narrow(kernel.WhereDivisor, d.value) {
				break
			}
			divisors = append(divisors, d)
		}
	}
	value := c.number(math.NaN())
	if start == 0 {
		value = c.expand(q.First, e)
	}
	for _, l := range q.Links[start:] {
		if last := len(divisors) - 1; l.Op == kernel.Div {
			c.guard = divisors[last].guard
			value, divisors = c.apply(kernel.Div, value, divisors[last].value), divisors[:last]
		} else if value != nil {
			value = c.apply(kernel.Mul, value, c.expand(l.X, e))
		}
	}
	return value
}

// coordinate expands x or y, which is n if there is no fn.
func (c *inliner) coordinate(fn *code.Function) *term {
	if fn == nil {
		return c.intern(termKey{kind: nTerm}, code.OnN)
	}
	c.fuel = inlineFuel
	if fn.Size <= maxInlined {
		c.fuel += fn.Size
	}
	c.depth = -1 // x and y themselves do not count
	return c.call(&code.Call{Callee: code.FuncRef{Fn: fn}}, nil)
}
