package column

import (
	"slices"

	"example.com/foil/plot/internal/code"
)

// This file decides which calls are inlined. Take
//
//	def s(k) = 0/(k == 0) ; sin(k n)/k + s(k - 1)
//	def y = s(2) + s(t)
//
// In s(2) the test folds at every level, so the guard never changes and the recursion
// unrolls into sin(2n)/2 + (sin(n) + 0). In s(t) the first level is inlined too, but the
// call inside it stands under a new guard, t != 0, and nothing says when that would end.
// So s(t - 1) becomes a callTerm, for the lanes of that guard.

func (c *inliner) call(site *code.Call, e *expansion) *term {
	callee := e.closure(site.Callee)
	inner := &expansion{outer: callee.scope}
	for _, arg := range site.Args {
		value := c.expand(arg, e)
		if value == nil {
			return nil
		}
		inner.slots = append(inner.slots, value)
	}
	for _, ref := range site.Funcs {
		inner.closures = append(inner.closures, e.closure(ref))
	}
	switch fn := callee.fn; {
	case !fn.Takes(len(site.Args), len(site.Funcs)), c.inConst && fn.Inputs != 0:
		return nil
	case fn.Op != 0:
		return c.apply(fn.Op, inner.slots[0], inner.slots[len(inner.slots)-1])
	case fn.Level == 0 && fn.Host == nil:
		return c.expand(fn.Result, nil)
	case fn.Counts():
		c.depth++
		defer func() { c.depth-- }()
	}
	return c.enter(site, callee.fn, inner)
}

// enter inlines a call if it can, and otherwise makes it a callTerm. Only a closed call
// can be one: it and its function arguments are top-level, and so need no enclosing scope.
func (c *inliner) enter(site *code.Call, fn *code.Function, inner *expansion) *term {
	args, reads, closed := inner.slots, fn.Inputs, fn.Level <= 1
	var funcs []*code.Function
	for _, f := range inner.closures {
		funcs = append(funcs, f.fn)
		reads |= f.fn.Inputs
		closed = closed && f.fn.Level <= 1
	}
	key := c.callKey(fn, args, funcs)
	switch {
	case c.inConst && reads != 0:
		return nil
	case !closed:
		return c.body(fn, inner)
	case c.expanded[key] != nil:
		return c.expanded[key]
	}
	t := c.body(fn, inner)
	if t == nil {
		t = c.intern(key, reads)
		t.args, t.call = args, &Call{Site: code.Call{At: site.At, Stack: code.CallStack, Depth: c.depth}, Fn: fn, Funcs: funcs}
		for _, operand := range t.operands() {
			t.inputs |= operand.inputs
		}
	}
	c.expanded[key] = t
	return t
}

func (c *inliner) callKey(fn *code.Function, args []*term, funcs []*code.Function) termKey {
	key := termKey{kind: callTerm, fn: fn, guard: c.guard, depth: c.depth}
	for _, arg := range args {
		key.a = c.intern(termKey{kind: listTerm, a: arg, b: key.a}, 0)
	}
	for _, f := range funcs {
		key.b = c.intern(termKey{kind: listTerm, fn: f, b: key.b}, 0)
	}
	return key
}

// mayInline reports whether fn fits the bounds and, if it is already being expanded,
// whether constants seem to steer the recursion.
func (c *inliner) mayInline(fn *code.Function, args []*term) bool {
	outer := c.active[fn]
	fits := c.depth <= c.maxDepth && fn.Size <= c.fuel && c.height+fn.Height <= maxHeight
	unrolls := outer.guard == c.guard && outer.count < maxUnrolled && hasNumber(args)
	return fn.Host == nil && fits && (outer.count == 0 || unrolls)
}

// body expands fn, whose arguments are in e, if it may be inlined.
func (c *inliner) body(fn *code.Function, e *expansion) *term {
	if !c.mayInline(fn, e.slots) {
		return nil
	}
	outer, height, inConst := c.active[fn], c.height, c.inConst
	defer func() { c.active[fn], c.height, c.inConst = outer, height, inConst }()
	c.active[fn] = activity{outer.count + 1, c.guard}
	c.fuel -= fn.Size
	c.height += fn.Height
	c.inConst = inConst || fn.IsConst
	if c.height/stackHeight == height/stackHeight {
		return c.result(fn, e)
	}
	var t *term
	c.budget.OnNewStack(0, func() { t = c.result(fn, e) })
	return t
}

// result expands the constants and the result of fn.
func (c *inliner) result(fn *code.Function, e *expansion) *term {
	e.slots = append(e.slots, make([]*term, len(fn.Slots)-fn.Params)...)
	for _, decl := range fn.Constants {
		e.slots[decl.Slot] = c.call(decl.Body, e)
		if e.slots[decl.Slot] == nil {
			return nil
		}
	}
	return c.expand(fn.Result, e)
}

func hasNumber(terms []*term) bool {
	return slices.ContainsFunc(terms, func(t *term) bool { return t.kind == numberTerm })
}
