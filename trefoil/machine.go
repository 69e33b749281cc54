package trefoil

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/trefoil/syntax"
)

// A machine is the state of a run. An Interpreter keeps one, with its frames,
// so that calls need not allocate.
type machine struct {
	budget budget.Budget
	// easyDepth is the greatest depth at which a call may skip frame.admit.
	easyDepth int

	in      *Interpreter
	trace   func(Step) error
	running bool
	halted  bool   // Trace has asked for the run to stop
	host    *frame // the frame from which the host's code was entered, if it is running
	guard   host.Guard
	out     budget.Output

	root        frame
	rootVars    [minSlots]Value
	grown       int64 // slots added to frames beyond minSlots
	suggestions int
}

// A frame holds one call in progress. Each depth has its own, used again by
// every call at that depth.
type frame struct {
	vars   []Value // arguments, then locals
	fn     *function
	site   *site
	m      *machine
	next   *frame
	caller *frame
	stack  int64 // the estimated Go stack in use
	depth  int
	argc   int // set only for a variadic function
}

// minSlots is the size of a new frame. Any narrow call fits in it.
const minSlots = 4

func (m *machine) start(ctx context.Context) {
	m.running, m.halted, m.trace = true, false, m.in.Trace
	m.budget.Start(ctx, m.in.Limits)
	m.out.Start(&m.budget, m.in.Output)
	m.easyDepth, m.suggestions = m.budget.MaxDepth, 0
	if m.trace != nil {
		m.easyDepth = 0
	}
}

// stop ends a run, and lets go of the frames if there are many or large ones.
func (m *machine) stop() {
	const keptSlots = 1 << 10
	m.running, m.host = false, nil
	if m.budget.StackRoom > budget.FreeStack || m.grown > keptSlots {
		m.resetFrames()
	}
}

func (m *machine) resetFrames() {
	m.root, m.grown = frame{m: m, vars: m.rootVars[:]}, 0
}

// callee returns the frame for the calls that f makes.
func (f *frame) callee() *frame {
	if f.next == nil {
		f.extend()
	}
	return f.next
}

//go:noinline
func (f *frame) extend() {
	both := new(struct {
		frame
		slots [minSlots]Value
	})
	both.frame = frame{vars: both.slots[:], m: f.m, caller: f, depth: f.depth + 1}
	f.next = &both.frame
}

// widen gives f at least n slots.
func (f *frame) widen(n int) *foil.Error {
	if n <= len(f.vars) {
		return nil
	}
	if err := f.m.budget.AllocItems(int64(n), valueSize); err != nil {
		return err
	}
	f.m.grown += int64(n)
	f.vars = append(make([]Value, 0, n), f.vars...)[:n]
	return nil
}

// run calls fn, whose count arguments are in f already, and then whatever it
// tail-calls.
func (f *frame) run(at *site, fn *function, count int) Value {
	m, code := f.m, fn.code
	f.fn, f.site, f.stack = fn, at, f.caller.stack+at.stack
	if code.arity != count || code.slots > len(f.vars) || f.depth > m.easyDepth || f.stack > m.budget.StackRoom {
		if code = f.admit(count); f.stack > f.m.budget.StackRoom {
			return f.runOnNewStack(count)
		}
	}
	for {
		if f.m.budget.Fuel -= code.cost; f.m.budget.Fuel < 0 {
			f.refuel()
		}
		if v := code.body(f); !v.is(tagTail) {
			return v
		}
		if code = f.fn.code; f.m.trace != nil {
			code = code.traced()
		}
	}
}

func (f *frame) runOnNewStack(count int) (v Value) {
	f.m.budget.OnNewStack(f.stack, func() { v = f.run(f.site, f.fn, count) })
	return v
}

// admit does the rare parts of a call, and returns the code to run.
func (f *frame) admit(count int) *code {
	b, code := &f.m.budget, f.fn.code
	if f.m.trace != nil {
		code = code.traced()
	}
	f.argc = count
	var err *foil.Error
	switch {
	case code.arity != count && code.arity != variadic:
		err = diag.Arity(code.name, code.arity, count)
	case f.depth > b.MaxDepth && code.binding != nil:
		err = b.TooDeep()
	case f.stack > b.StackRoom:
		err = b.GrowStack(f.stack)
	}
	if err == nil {
		err = f.widen(code.slots)
	}
	if err != nil {
		f.failCall(err)
	}
	return code
}

func (f *frame) refuel() {
	if err := f.m.budget.Check(); err != nil {
		f.failCall(err)
	}
}

// fits reports whether a tail call of code can take over f as it is. A function
// written in Go never does, so that its caller stays in the backtrace.
func (f *frame) fits(code *code, count int) bool {
	return code.arity == count && code.binding != nil && code.slots <= len(f.vars)
}

// canBecome is like fits, but first widens f if need be.
func (f *frame) canBecome(code *code, count int) bool {
	return f.widen(code.slots) == nil && f.fits(code, count)
}

// apply calls v from f with any number of arguments.
func (f *frame) apply(at *site, v Value, args []Value, tail bool) Value {
	fn := v.function()
	switch {
	case fn == nil:
		return f.notFunction(at, v)
	case tail && (f.fits(fn.code, len(args)) || f.canBecome(fn.code, len(args))):
		copy(f.vars, args)
		f.fn, f.site = fn, at
		return tagged(tagTail)
	}
	g := f.callee()
	if len(args) > len(g.vars) {
		if err := g.widen(len(args)); err != nil {
			f.fail(at.span, err)
		}
	}
	for i, arg := range args { //nolint:staticcheck // For a few values, a loop is faster than copy.
		g.vars[i] = arg
	}
	return g.run(at, fn, len(args))
}

func (f *frame) notFunction(at *site, v Value) Value {
	return f.fail(at.span, diag.New(foil.ErrType, "cannot call %s: it is not a function", v.brief()))
}

// fail abandons the binding with err, placed at span unless it has a place.
// It never returns; the result lets a closure end with "return f.fail(…)".
func (f *frame) fail(span diag.Span, err *foil.Error) Value {
	if err = span.Place(err); err.Backtrace == nil {
		for g := f; g.caller != nil && diag.AddCall(err, g.fn.code.name, g.site.span.Pos, f.depth); {
			g = g.caller
		}
	}
	panic(err)
}

// failAt is fail for the operator head. It keeps the span out of the Go frames
// of closures that recurse.
//
//go:noinline
func (f *frame) failAt(head *syntax.Name, err *foil.Error) { f.fail(spanOf(head), err) }

// failCall blames the call that f holds, rather than anything inside it. For a
// call from Go, the nearest thing to a place is the function's definition.
func (f *frame) failCall(err *foil.Error) Value {
	span := f.site.span
	if b := f.fn.code.binding; !span.Pos.IsValid() && b != nil {
		span = diag.At(b.node.Pos(), "(")
	}
	return f.caller.fail(span, err)
}
