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

// Upper estimates, in bytes, of the Go stack under one compiled expression,
// and of the stack and the frame that one call adds.
const (
	exprStack = 128
	callStack = 224
)

// call compiles a call. All arguments are evaluated before any is stored in
// the next frame, because evaluating one may use that frame too.
func (c *compiler) call(e *syntax.Call, tail bool) expr {
	if inlined := c.inline(e); inlined != nil {
		return inlined
	}
	at := &site{span: diag.At(e.At, "("), stack: callStack + c.nesting*exprStack}
	var callee reader
	name, named := e.Func.(*syntax.Name)
	if named {
		at.span, callee = spanOf(name), c.variable(name).reader()
	} else {
		callee = c.expr(e.Func, false).reader()
	}
	if len(e.Args) == 0 || len(e.Args) > 3 {
		return c.wideCall(e, at, callee, tail)
	}
	var args [3]reader
	for i, arg := range e.Args {
		args[i] = c.expr(arg, false).reader()
	}
	if named && len(c.functions) == 1 && c.lookup(name.Text).slot == self && c.function().arity == len(e.Args) {
		if tail {
			return loop(len(e.Args), args[0], args[1], args[2])
		}
		return recursion(at, len(e.Args), args[0], args[1], args[2])
	}
	return narrowCall(at, callee, len(e.Args), args[0], args[1], args[2], tail)
}

// narrowCall compiles a call with one to three arguments.
func narrowCall(at *site, callee reader, count int, a, b, c reader, tail bool) expr {
	return func(f *frame) Value {
		v := callee.read(f)
		var y, z Value
		x := a.read(f)
		if count > 1 {
			if y = b.read(f); count > 2 {
				z = c.read(f)
			}
		}
		fn := v.function()
		if fn == nil {
			return f.notFunction(at, v)
		}
		g := f
		if !tail || !f.canBecome(fn.code, count) {
			g = f.callee()
		}
		if g.vars[0] = x; count > 1 {
			g.vars[1], g.vars[2] = y, z
		}
		if g == f {
			f.fn, f.site = fn, at
			return tagged(tagTail)
		}
		return g.run(at, fn, count)
	}
}

// recursion compiles a function's call of itself.
func recursion(at *site, count int, a, b, c reader) expr {
	if count == 1 {
		return func(f *frame) Value {
			x := a.read(f)
			g := f.callee()
			g.vars[0] = x
			return g.run(at, f.fn, 1)
		}
	}
	return func(f *frame) Value {
		var z Value
		x, y := a.read(f), b.read(f)
		if count > 2 {
			z = c.read(f)
		}
		g := f.callee()
		g.vars[2], g.vars[1], g.vars[0] = z, y, x
		return g.run(at, f.fn, count)
	}
}

// loop compiles a function's tail call of itself.
func loop(count int, a, b, c reader) expr {
	return func(f *frame) Value {
		x := a.read(f)
		if count > 1 {
			y := b.read(f)
			if count > 2 {
				z := c.read(f)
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
	args := c.exprs(e.Args)
	return func(f *frame) Value {
		v := callee.read(f)
		for i, arg := range args {
			x := arg(f)
			f.vars[first+i] = x
		}
		return f.apply(at, v, f.vars[first:first+len(args)], tail)
	}
}
