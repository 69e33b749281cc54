package trefoil

import (
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// A site is a place where a function is called.
type site struct {
	span  diag.Span
	stack int64 // the Go stack that the call adds, with the expressions around it
}

// Estimates, in bytes, of the Go stack under one compiled expression,
// and of the stack and the frame that one call adds.
const (
	exprStack = 128
	callStack = 224
)

// A narrow is a call with one to three arguments, which Go locals can hold.
type narrow struct {
	site
	callee  reader
	capture int // the index of the callee among the captures, or -1
	args    [3]reader
	count   int
	tail    bool
}

// call compiles a call. All arguments are evaluated before any is stored in
// the next frame, because evaluating one may use that frame too.
func (c *compiler) call(e *syntax.Call, tail bool) expr {
	if inPlace := c.inline(e); inPlace != nil {
		return inPlace
	}
	n := &narrow{site: site{diag.At(e.At, "("), callStack + c.nesting*exprStack}, capture: -1, count: len(e.Args), tail: tail}
	var callee operand
	name, named := e.Func.(*syntax.Name)
	if named {
		n.span, callee = spanOf(name), c.variable(name)
	} else {
		callee = c.expr(e.Func, false)
	}
	if n.callee = callee.reader(); callee.captured {
		n.capture = callee.slot
	}
	if n.count == 0 || n.count > len(n.args) {
		return c.wideCall(e, &n.site, n.callee, tail)
	}
	for i, arg := range e.Args {
		n.args[i] = c.expr(arg, false).reader()
	}
	switch {
	case !named || len(c.functions) > 1 || c.lookup(name.Text).slot != self || c.function().arity != n.count:
		return n.call()
	case tail:
		return n.loop()
	}
	return n.recursion()
}

//go:noinline
func (n *narrow) call() expr {
	return func(f *frame) Value {
		var v, y, z Value
		if n.capture >= 0 {
			v = f.fn.captured[n.capture]
		}
		if !v.is(tagFunction) {
			v = n.callee.read(f)
		}
		x := n.args[0].read(f)
		if n.count > 1 {
			if y = n.args[1].read(f); n.count > 2 {
				z = n.args[2].read(f)
			}
		}
		fn, g := v.function(), f
		if fn == nil {
			return f.notFunction(&n.site, v)
		}
		if !n.tail || !f.fits(fn.code, n.count) && !f.canBecome(fn.code, n.count) {
			g = f.callee()
		}
		if g.vars[0] = x; n.count > 1 {
			g.vars[2], g.vars[1] = z, y
		}
		if g == f {
			f.fn, f.site = fn, &n.site
			return tagged(tagTail)
		}
		return g.run(&n.site, fn, n.count)
	}
}

// recursion compiles a function's call of itself.
//
//go:noinline
func (n *narrow) recursion() expr {
	if n.count == 1 {
		return func(f *frame) Value {
			x := n.args[0].read(f)
			g := f.callee()
			g.vars[0] = x
			return g.run(&n.site, f.fn, 1)
		}
	}
	return func(f *frame) Value {
		var z Value
		x, y := n.args[0].read(f), n.args[1].read(f)
		if n.count > 2 {
			z = n.args[2].read(f)
		}
		g := f.callee()
		g.vars[2], g.vars[1], g.vars[0] = z, y, x
		return g.run(&n.site, f.fn, n.count)
	}
}

// loop compiles a function's tail call of itself.
//
//go:noinline
func (n *narrow) loop() expr {
	return func(f *frame) Value {
		x := n.args[0].read(f)
		if n.count > 1 {
			y := n.args[1].read(f)
			if n.count > 2 {
				z := n.args[2].read(f)
				f.vars[2] = z
			}
			f.vars[1] = y
		}
		f.vars[0] = x
		return tagged(tagTail)
	}
}

// wideCall compiles any call, gathering the arguments in the caller's frame.
func (c *compiler) wideCall(e *syntax.Call, at *site, callee reader, tail bool) expr {
	defer c.release(c.mark())
	first := c.reserve(len(e.Args))
	args := c.readers(e.Args)
	return func(f *frame) Value {
		v := callee.read(f)
		for i := range args {
			x := args[i].read(f)
			f.vars[first+i] = x
		}
		return f.apply(at, v, f.vars[first:first+len(args)], tail)
	}
}
