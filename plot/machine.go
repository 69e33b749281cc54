package plot

import (
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/column"
	"example.com/foil/plot/internal/kernel"
)

// A machine evaluates compiled code one point at a time. It is the plain path,
// which defines what the code means. Its methods panic with a *foil.Error.
type machine struct {
	budget budget.Budget
	cells  *cells
	trace  func(Step) error
	guard  gofunc.Guard
	inHost bool // the host's code is running, and may call back

	n, t float64
	// barred is the constant being evaluated, or the function that Go called
	// without n and t. It is nil when they may be read.
	barred *code.Function

	values   []float64 // arguments, constants and divisors
	closures []closure // function arguments
	calls    []activation
	base     int // the first slot of the innermost call
}

// A closure is a function and the index of the call that declared it.
type closure struct {
	fn    *code.Function
	scope int
}

// An activation is a call in progress.
type activation struct {
	closure
	site         *code.Call
	base, fnBase int
	depth        int   // the calls that count toward Limits.Depth
	stack        int64 // the estimated Go stack in use
}

// unsetBits is the NaN in the slot of a constant that has no value yet. No
// constant is ever given it.
const unsetBits = 0x7FF8_0000_DEAD_0001

func isUnset(slot float64) bool { return math.Float64bits(slot) == unsetBits }

// try runs f, and leaves m as it was if f fails.
func (m *machine) try(f func()) *foil.Error {
	values, closures, calls, base, barred := len(m.values), len(m.closures), len(m.calls), m.base, m.barred
	err := diag.Try(f)
	m.values, m.closures, m.calls = m.values[:values], m.closures[:closures], m.calls[:calls]
	m.base, m.barred = base, barred
	return err
}

func (m *machine) fail(at diag.Span, err *foil.Error) {
	err = at.Place(err)
	if err.Backtrace == nil {
		for _, a := range slices.Backward(m.calls) {
			if !diag.AddCall(err, a.fn.Name, a.site.At.Pos, len(m.calls)) {
				break
			}
		}
	}
	panic(err)
}

// outer returns the index of the call that is hops scopes out from the innermost.
func (m *machine) outer(hops int) int {
	i := len(m.calls) - 1
	for range hops {
		i = m.calls[i].scope
	}
	return i
}

func (m *machine) eval(n code.Node) float64 {
	switch n := n.(type) {
	case code.Number:
		return float64(n)
	case code.Local:
		if n.Hops == 0 {
			return m.values[m.base+n.Slot]
		}
		return m.values[m.calls[m.outer(n.Hops)].base+n.Slot]
	case *code.Input:
		return m.input(n)
	case *code.Constant:
		return m.constant(n)
	case *code.Chain:
		value := m.eval(n.First)
		for _, l := range n.Links {
			value = l.Op.Apply(value, m.eval(l.X))
		}
		return value
	case *code.Quotient:
		return m.quotient(n)
	case code.Piecewise:
		return m.piecewise(n)
	}
	site, _ := n.(*code.Call)
	return m.callAt(site)
}

func (m *machine) input(in *code.Input) float64 {
	switch {
	case m.barred != nil:
		m.refuseInput(in)
	case in.Which == code.OnN:
		return m.n
	}
	return m.t
}

func (m *machine) refuseInput(in *code.Input) {
	if m.barred.IsConst {
		m.fail(in.At, dependsOnInput(m.barred, in.Which))
	}
	err := diag.New(foil.ErrName, "%s depends on %s, which has no value here", diag.Clip(m.barred.Name), in.Which)
	m.fail(in.At, diag.Hint(err, "Interpreter.Value evaluates an expression at a given n and t"))
}

func (m *machine) constant(c *code.Constant) float64 {
	scope, level := len(m.calls)-1, c.Level
	for v := c.Nested; v != nil; v = v.Covers {
		for ; level > v.Level; level-- {
			scope = m.calls[scope].scope
		}
		if value := m.values[m.calls[scope].base+v.Slot]; v.IsConst && !isUnset(value) {
			return value
		}
	}
	value, ok := topLevel(m.cells, c.Global)
	if !ok {
		m.fail(c.At, diag.New(foil.ErrName, "the constant %s is read before it has been evaluated", diag.Clip(c.At.Text)))
	}
	return value
}

func (m *machine) quotient(q *code.Quotient) float64 {
	start := len(q.Links)
	for ; start > 0; start-- {
		if l := q.Links[start-1]; l.Op == kernel.Div {
			divisor := m.eval(l.X)
			if !kernel.IsDivisor(divisor) {
				break
			}
			m.values = append(m.values, divisor)
		}
	}
	value := math.NaN()
	if start == 0 {
		value = m.eval(q.First)
	}
	for _, l := range q.Links[start:] {
		if last := len(m.values) - 1; l.Op == kernel.Div {
			value, m.values = value/m.values[last], m.values[:last]
		} else {
			value *= m.eval(l.X)
		}
	}
	return value
}

func (m *machine) piecewise(p code.Piecewise) (value float64) {
	for _, piece := range p {
		if watched, ok := piece.(*code.Watched); ok {
			watched.Visit()
			piece = watched.Piece
		}
		value = m.eval(piece)
		if !math.IsNaN(value) {
			break
		}
	}
	return value
}

func (m *machine) closure(ref *code.FuncRef) closure {
	if ref.Fn == nil {
		return m.closures[m.calls[m.outer(ref.Hops)].fnBase+ref.Index]
	}
	return closure{ref.Fn, m.outer(ref.Hops)}
}

func (m *machine) callAt(c *code.Call) float64 {
	for _, arg := range c.Args {
		value := m.eval(arg)
		m.values = append(m.values, value)
	}
	for i := range c.Funcs {
		m.closures = append(m.closures, m.closure(&c.Funcs[i]))
	}
	callee := m.closure(&c.Callee)
	if c.Callee.Fn == nil && !callee.fn.Takes(len(c.Args), len(c.Funcs)) {
		m.misfit(c, callee.fn)
	}
	return m.invoke(c, callee, len(c.Args))
}

// misfit fails on a function that came through another function argument, where
// no signature could describe it.
func (m *machine) misfit(c *code.Call, fn *code.Function) {
	m.fail(c.At, wrongArity(diag.At(c.At.Pos, fn.Name), functionSignature(fn), len(c.Args), len(c.Funcs)))
}

// invoke calls a function whose count arguments have been pushed, and pops them.
func (m *machine) invoke(site *code.Call, callee closure, count int) (value float64) {
	fn, base, outerBase := callee.fn, len(m.values)-count, m.base
	switch {
	case fn.Op != 0:
		value, m.values = fn.Op.Apply(m.values[base], m.values[base+count-1]), m.values[:base]
		return value
	case m.enter(site, callee, base) > m.budget.StackRoom:
		value = m.bodyOnNewStack(site, fn)
	default:
		value = m.body(site, fn)
	}
	m.calls, m.closures = m.calls[:len(m.calls)-1], m.closures[:len(m.closures)-len(fn.Formals)]
	m.values, m.base = m.values[:base], outerBase
	return value
}

// body evaluates the innermost call.
func (m *machine) body(site *code.Call, fn *code.Function) float64 {
	if fn.Host != nil {
		return m.callHost(site, fn, m.values[m.base:])
	}
	if len(fn.Constants) > 0 || m.trace != nil {
		m.prepare(fn)
	}
	return m.eval(fn.Result)
}

func (m *machine) bodyOnNewStack(site *code.Call, fn *code.Function) (value float64) {
	m.budget.OnNewStack(m.calls[len(m.calls)-1].stack, func() { value = m.body(site, fn) })
	return value
}

// enter records a call, and returns the estimated Go stack in use with it.
func (m *machine) enter(site *code.Call, callee closure, base int) int64 {
	fn := callee.fn
	a := activation{closure: callee, site: site, base: base, fnBase: len(m.closures) - len(fn.Formals), depth: site.Depth, stack: fn.Stack(site)}
	if len(m.calls) > 0 {
		caller := &m.calls[len(m.calls)-1]
		a.depth, a.stack = caller.depth, caller.stack+a.stack
		if fn.Counts() {
			a.depth++
		}
	}
	err := m.budget.Spend(fn.Size)
	switch {
	case err != nil:
	case a.depth > m.budget.MaxDepth:
		err = m.budget.TooDeep()
	case a.stack > m.budget.StackRoom:
		err = m.budget.GrowStack(a.stack)
	}
	if err != nil {
		m.refuseCall(site, fn, err)
	}
	m.calls, m.base = append(m.calls, a), base
	return a.stack
}

func (m *machine) refuseCall(site *code.Call, fn *code.Function, err *foil.Error) {
	m.fail(fn.At, site.At.Place(err))
}

// prepare evaluates the constants of the innermost call, and traces it.
func (m *machine) prepare(fn *code.Function) {
	for range len(fn.Slots) - fn.Params {
		m.values = append(m.values, math.Float64frombits(unsetBits))
	}
	barred := m.barred
	for _, c := range fn.Constants {
		m.step(c.Decl)
		m.barred = c.Body.Callee.Fn
		value := m.eval(c.Body)
		m.values[m.base+c.Slot] = kernel.Else.Apply(value, math.NaN()) // so that no NaN has unsetBits
		m.barred = barred
	}
	m.step(fn.Source)
}

// fromGo is the site of the calls that no script makes.
var fromGo = code.Call{Stack: budget.HostStack}

// call calls a top-level function.
func (m *machine) call(fn *code.Function, args ...float64) float64 {
	m.values = append(m.values, args...)
	return m.invoke(&fromGo, closure{fn: fn}, len(args))
}

// point returns the coordinate that fn gives, which is n if there is no fn.
func (m *machine) point(fn *code.Function) float64 {
	if fn == nil {
		return m.n
	}
	return m.call(fn)
}

// Constant and Call make a machine a column.Points.

func (m *machine) Constant(index int) (float64, bool) { return topLevel(m.cells, index) }

func (m *machine) Call(c *column.Call, args []float64, n, t float64) float64 {
	m.n, m.t, m.values = n, t, append(m.values, args...)
	for _, fn := range c.Funcs {
		m.closures = append(m.closures, closure{fn: fn})
	}
	return m.invoke(&c.Site, closure{fn: c.Fn}, len(args))
}
