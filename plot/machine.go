package plot

import (
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// A machine evaluates compiled code one point at a time. It is the plain path,
// which defines what the code means. Its methods panic with a *foil.Error.
type machine struct {
	budget budget.Budget
	cells  *cells
	trace  func(Step) error
	guard  host.Guard
	inHost bool // the host's code is running, and may call back

	n, t float64
	// barred is the constant being evaluated, or the function that Go called
	// without n and t. It is nil when they may be read.
	barred *function

	values   []float64 // arguments, constants and divisors
	closures []closure // function arguments
	calls    []activation
	base     int // the first slot of the innermost call
}

// A closure is a function and the index of the call that declared it.
type closure struct {
	fn    *function
	scope int
}

// An activation is a call in progress.
type activation struct {
	closure
	site         *call
	base, fnBase int
	depth        int   // the calls that count toward Limits.Depth
	stack        int64 // the estimated Go stack in use
}

// unsetBits is the NaN in the slot of a constant that has no value yet. No
// constant is ever given it.
const unsetBits = 0x7FF8_0000_DEAD_0001

// try runs f, and leaves m as it was if f fails.
func (m *machine) try(f func()) *foil.Error {
	values, closures, calls, base, barred := len(m.values), len(m.closures), len(m.calls), m.base, m.barred
	err := diag.Try(f)
	m.values, m.closures, m.calls, m.base, m.barred = m.values[:values], m.closures[:closures], m.calls[:calls], base, barred
	return err
}

func (m *machine) fail(at diag.Span, err *foil.Error) {
	if err = at.Place(err); err.Backtrace == nil {
		for _, a := range slices.Backward(m.calls) {
			if !diag.AddCall(err, a.fn.name, a.site.at.Pos, len(m.calls)) {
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

func (k number) eval(*machine) float64 { return float64(k) }

func (in *input) eval(m *machine) float64 {
	switch {
	case m.barred != nil:
		m.refuseInput(in)
	case in.which == onN:
		return m.n
	}
	return m.t
}

func (m *machine) refuseInput(in *input) {
	if m.barred.isConst {
		m.fail(in.at, dependsOnInput(m.barred, in.which))
	}
	err := diag.New(foil.ErrName, "%s depends on %s, which has no value here", diag.Clip(m.barred.name), in.which)
	m.fail(in.at, diag.Hint(err, "Interpreter.Value evaluates an expression at a given n and t"))
}

func (l local) eval(m *machine) float64 {
	if l.hops == 0 {
		return m.values[m.base+l.slot]
	}
	return m.values[m.calls[m.outer(l.hops)].base+l.slot]
}

func (c *constant) eval(m *machine) float64 {
	scope, level := len(m.calls)-1, c.level
	for v := c.nested; v != nil; v = v.covers {
		for ; level > v.level; level-- {
			scope = m.calls[scope].scope
		}
		if value := m.values[m.calls[scope].base+v.slot]; v.isConst && math.Float64bits(value) != unsetBits {
			return value
		}
	}
	value, ok := c.topLevel(m.cells)
	if !ok {
		m.fail(c.at, diag.New(foil.ErrName, "the constant %s is read before it has been evaluated", diag.Clip(c.at.Text)))
	}
	return value
}

// topLevel returns the value of the top-level constant, if there is one yet.
func (c *constant) topLevel(cells *cells) (float64, bool) {
	switch {
	case c.global == noCell:
		return 0, false
	case c.global < len(rangeNames):
		return rangeConstant(cells, c.global)
	}
	global := cells.At(c.global)
	return global.value, global.set
}

func (c *chain) eval(m *machine) float64 {
	value := c.first.eval(m)
	for _, l := range c.links {
		value = l.op.apply(value, l.x.eval(m))
	}
	return value
}

// eval takes the divisors first, from the right, and evaluates nothing to the
// left of one that is zero or undefined.
func (q *quotient) eval(m *machine) float64 {
	start := len(q.links)
	for ; start > 0; start-- {
		if l := q.links[start-1]; l.op == opDiv {
			divisor := l.x.eval(m)
			if !isDivisor(divisor) {
				break
			}
			m.values = append(m.values, divisor)
		}
	}
	value := undefined()
	if start == 0 {
		value = q.first.eval(m)
	}
	for _, l := range q.links[start:] {
		if last := len(m.values) - 1; l.op == opDiv {
			value, m.values = value/m.values[last], m.values[:last]
		} else {
			value *= l.x.eval(m)
		}
	}
	return value
}

func (p piecewise) eval(m *machine) (value float64) {
	for _, piece := range p {
		if value = piece.eval(m); !math.IsNaN(value) {
			break
		}
	}
	return value
}

func (m *machine) closure(ref *funcRef) closure {
	if ref.fn == nil {
		return m.closures[m.calls[m.outer(ref.hops)].fnBase+ref.index]
	}
	return closure{ref.fn, m.outer(ref.hops)}
}

func (c *call) eval(m *machine) float64 {
	for _, arg := range c.args {
		value := arg.eval(m)
		m.values = append(m.values, value)
	}
	for i := range c.funcs {
		m.closures = append(m.closures, m.closure(&c.funcs[i]))
	}
	callee := m.closure(&c.callee)
	if c.callee.fn == nil && !callee.fn.takes(len(c.args), len(c.funcs)) {
		m.misfit(c, callee.fn)
	}
	return m.invoke(c, callee, len(c.args))
}

// misfit fails on a function that came through another function argument, where
// no signature could describe it.
func (m *machine) misfit(c *call, fn *function) {
	m.fail(c.at, wrongArity(diag.At(c.at.Pos, fn.name), fn.signature(), len(c.args), len(c.funcs)))
}

// invoke calls a function whose count arguments have been pushed, and pops them.
func (m *machine) invoke(site *call, callee closure, count int) (value float64) {
	fn, base, outerBase := callee.fn, len(m.values)-count, m.base
	switch {
	case fn.unary != nil:
		value = fn.unary(m.values[base])
	case fn.binary != nil:
		value = fn.binary(m.values[base], m.values[base+1])
	default:
		if m.enter(site, callee, base) > m.budget.StackRoom {
			value = m.bodyOnNewStack(site, fn)
		} else {
			value = m.body(site, fn)
		}
		m.calls, m.closures, m.base = m.calls[:len(m.calls)-1], m.closures[:len(m.closures)-len(fn.formals)], outerBase
	}
	m.values = m.values[:base]
	return value
}

// body evaluates the innermost call.
func (m *machine) body(site *call, fn *function) float64 {
	if fn.host != nil {
		return m.callHost(site, fn, m.values[m.base:])
	}
	if len(fn.constants) > 0 || m.trace != nil {
		m.prepare(fn)
	}
	return fn.result.eval(m)
}

func (m *machine) bodyOnNewStack(site *call, fn *function) (value float64) {
	m.budget.OnNewStack(m.calls[len(m.calls)-1].stack, func() { value = m.body(site, fn) })
	return value
}

// enter records a call, and returns the estimated Go stack in use with it.
func (m *machine) enter(site *call, callee closure, base int) int64 {
	fn := callee.fn
	a := activation{closure: callee, site: site, base: base, fnBase: len(m.closures) - len(fn.formals), depth: site.depth, stack: site.stack}
	if len(m.calls) > 0 {
		caller := &m.calls[len(m.calls)-1]
		a.depth, a.stack = caller.depth, caller.stack+site.stack
		if fn.level > 0 && !fn.isConst {
			a.depth++
		}
	}
	a.stack += 16 * int64(len(fn.slots))
	err := m.budget.Spend(fn.size)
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

func (m *machine) refuseCall(site *call, fn *function, err *foil.Error) {
	m.fail(fn.at, site.at.Place(err))
}

// prepare evaluates the constants of the innermost call, and traces it.
func (m *machine) prepare(fn *function) {
	for range len(fn.slots) - fn.params {
		m.values = append(m.values, math.Float64frombits(unsetBits))
	}
	barred := m.barred
	for _, c := range fn.constants {
		m.step(c.decl)
		m.barred = c.body.callee.fn
		value := c.body.eval(m)
		m.values[m.base+c.slot], m.barred = orElse(value, undefined()), barred
	}
	m.step(fn.source)
}

// fromGo is the site of the calls that no script makes.
var fromGo = call{stack: budget.HostStack}

// call calls a top-level function.
func (m *machine) call(fn *function, args ...float64) float64 {
	m.values = append(m.values, args...)
	return m.invoke(&fromGo, closure{fn: fn}, len(args))
}

// point returns the coordinate that fn gives, which is n if there is no fn.
func (m *machine) point(fn *function) float64 {
	if fn == nil {
		return m.n
	}
	return m.call(fn)
}
