package trefoil

import (
	"context"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// This file is where a run crosses between Go and the script.

// A gate is the code that a call from Go is made by, and returns to.
type gate [2]instr

// outermost is the gate of a run's first call. It is never written.
var outermost = gate{{op: opCallValue}, {op: opHalt}}

// callFromGo calls fn in the window at base, which is above all that is in use.
// The result is left at base.
func (m *machine) callFromGo(g *gate, base int, fn Value, args []Value) *foil.Error {
	if err := m.reserve(base+len(args)+1, m.depth()+1); err != nil {
		return err
	}
	m.ip = &g[0]
	m.moveTo(base, m.depth())
	copy(m.stack[base:], args)
	err := m.budget.Check()
	if err == nil {
		err = m.call(fn, len(args), false)
	}
	if err != nil {
		return m.refuse(fn, err)
	}
	return m.finishCall()
}

// enterFirst is the short way into the first call of a run. The benchmark of a rule
// on two integers earns it its place. It reports false if it does not apply.
func (m *machine) enterFirst(fn *function, args []Value) bool {
	callee, w := codeOf(fn), m.window
	m.budget.Fill()
	if !callee.runs(int64(len(args))) || m.budget.Fuel < callee.cost || !m.hasRoom(m.top, w, callee.size) {
		return false
	}
	for i, arg := range args {
		*w.at(reg(i) * regSize) = arg
	}
	*w.at(reg(len(args)) * regSize) = functionValue(fn)
	m.ip, m.top = callee.entry, m.top.plus(1)
	*m.top = call{site: &outermost[0]}
	m.budget.Fuel -= callee.cost
	return true
}

// finishCall runs a call from Go that has been entered.
func (m *machine) finishCall() *foil.Error {
	if err := m.run(); err != nil {
		return err
	}
	return m.budget.Spend(0) // for the inlined calls since the last look
}

// refuse blames a call from Go. The nearest thing to a place is the function's definition.
func (m *machine) refuse(fn Value, err *foil.Error) *foil.Error {
	if f := fn.function(); f != nil && codeOf(f).unit != nil {
		err = diag.At(codeOf(f).unit.binding.node.Pos(), "(").Place(err)
	}
	return m.blame(err)
}

// callBack calls fn from inside a host function or Trace.
func (m *machine) callBack(ctx context.Context, fn Value, args []Value) (result Value, _ error) {
	if !m.inHost {
		return result, diag.Busy()
	}
	ip, base, depth, height := m.ip, m.base(), m.depth(), m.height()
	g := outermost
	g[0].site = &site{top: reg(len(args)) * regSize}
	if ip.site != nil {
		g[0].site.code = ip.site.code
	}
	m.inHost = false
	own := slices.Clone(args) // so that the arguments of a Call from outside stay off the heap
	err := m.budget.Reenter(ctx, func() *foil.Error { return m.callFromGo(&g, height, fn, own) })
	if err == nil {
		result = m.stack[height]
	}
	m.moveTo(base, depth)
	m.ip, m.inHost, m.guard.Callback = ip, true, err
	return result, diag.Err(err)
}

// valueOf converts a Go value, which may be a function. That is then called name.
func valueOf(name string, x any) (Value, *foil.Error) {
	if !host.IsFunc(x) {
		return dataOf(x)
	}
	fn, err := checkFunc(name, x)
	if err != nil {
		return Value{}, err
	}
	return functionValue(&function{body: &code{name: name, arity: variadic, host: fn}}), nil
}

// callHost counts as a call in progress, so that it shows in the backtrace of a
// call back.
func (m *machine) callHost(callee *code, args []Value) (Value, *foil.Error) {
	if err := callee.host.CheckArity(len(args)); err != nil {
		return Value{}, err
	}
	c := m.converter()
	defer c.Close()
	in, err := c.Arguments(&m.guard, callee.host, args)
	if err == nil {
		err = m.reserve(0, m.depth()+1)
	}
	if err != nil {
		return Value{}, err
	}
	ip := m.ip
	inside := &struct {
		instr
		at site
	}{at: site{code: callee, top: ip.b + reg(len(args))*regSize}}
	inside.site = &inside.at
	m.top = m.top.plus(1)
	*m.top = call{site: ip}
	m.ip, m.inHost = &inside.instr, true
	results, err := c.Invoke(&m.guard, callee.host, in)
	m.ip, m.inHost, m.top = ip, false, m.top.plus(-1)
	if len(results) == 0 {
		return Value{}, err
	}
	return results[0], err
}

func (h *heap) converter() host.Converter[Value] {
	return host.Converter[Value]{Builder: language{}, Viewer: language{}, Budget: &h.budget}
}
