package machine

import (
	"context"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/cacheline"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
)

// This file is where a run crosses between Go and the script.

// passToHost is how the host gets control in the middle of a run. Whatever it is given, it can
// then share among goroutines, so the run gives up all that it has made.
func (m *Machine) passToHost() {
	m.Share()
	m.inHost = true
}

// A gate is the code that a call from Go is made by, and returns to.
type gate [2]code.Instr

// outermost is the gate of a run's first call. It is never written.
var outermost = gate{{Op: code.OpCallValue}, {Op: code.OpHalt}}

// callFromGo calls fn in the window at base, which is above all that is in use.
// The result is left at base.
func (m *Machine) callFromGo(g *gate, base int, fn value.Value, args []value.Value) *foil.Error {
	if err := m.reserve(base+len(args)+1, m.depth()+1); err != nil {
		return err
	}
	m.ip = &g[0]
	m.moveTo(base, m.depth())
	copy(m.stack[base:], args)
	err := m.Budget.Check()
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
func (m *Machine) enterFirst(fn *value.Function, args []value.Value) bool {
	callee, w := code.Of(fn), m.window
	m.Budget.Fill()
	if !testmode.Shortcuts || !callee.Runs(int64(len(args))) || m.Budget.Fuel < callee.Cost || !m.hasRoom(m.top, w, callee.Size) {
		return false
	}
	for i, arg := range args {
		*w.at(code.Reg(i) * code.RegSize) = arg
	}
	*w.at(code.Reg(len(args)) * code.RegSize) = value.FunctionValue(fn)
	m.ip, m.top = callee.Entry, m.top.plus(1)
	*m.top = call{madeBy: &outermost[0]}
	m.Budget.Fuel -= callee.Cost
	return true
}

// finishCall runs a call from Go that has been entered.
func (m *Machine) finishCall() *foil.Error {
	if err := m.run(); err != nil {
		return err
	}
	return m.Budget.Spend(0) // for the inlined calls since the last look
}

// refuse blames a call from Go. The nearest thing to a place is the function's definition.
func (m *Machine) refuse(fn value.Value, err *foil.Error) *foil.Error {
	if f := fn.Function(); f != nil && code.Of(f).Unit != nil {
		err = diag.At(code.Of(f).Unit.Binding.Node.Pos(), "(").Place(err)
	}
	return m.blame(err)
}

// CallBack calls fn from inside a host function or Trace.
func (m *Machine) CallBack(ctx context.Context, fn value.Value, args []value.Value) (result value.Value, _ error) {
	if !m.inHost {
		return result, diag.Busy()
	}
	ip, base, depth, height := m.ip, m.base(), m.depth(), m.height()
	g := outermost
	g[0].Site = &code.Site{Top: code.Reg(len(args)) * code.RegSize}
	if ip.Site != nil {
		g[0].Site.Code = ip.Site.Code
	}
	m.inHost = false
	own := make([]value.Value, len(args)) // if args itself were kept, those of every Call would be on the heap
	for i, arg := range args {
		own[i] = m.takeBack(arg)
	}
	fn = m.takeBack(fn)
	err := m.Budget.Reenter(ctx, func() *foil.Error { return m.callFromGo(&g, height, fn, own) })
	if err == nil {
		result = m.stack[height]
	}
	m.moveTo(base, depth)
	m.ip, m.guard.Callback = ip, err
	m.passToHost()
	m.CountHostTurn()
	return result, diag.Err(err)
}

// callHost calls a function of the host.
func (m *Machine) callHost(callee *code.Code, args []value.Value) (value.Value, *foil.Error) {
	f := callee.Host
	if testmode.Shortcuts && f.Direct != nil && m.fillFrame(f.Direct, args) {
		return m.callDirect(callee)
	}
	if err := f.CheckArity(len(args)); err != nil {
		return value.Value{}, m.note(err, mistake.Miscount(f.Name, len(args)))
	}
	c := m.Converter(f.Style)
	defer c.Close()
	in, err := gofunc.Arguments(&c, &m.guard, f, args)
	if err != nil {
		return value.Value{}, err
	}
	var result value.Value
	err = m.inside(callee, len(args), func() (err *foil.Error) {
		m.passToHost()
		m.CountHostTurn()
		result, err = m.invoke(&c, f, in)
		return err
	})
	return result, err
}

// fillFrame reports whether the arguments are plainly those that d takes.
func (m *Machine) fillFrame(d *gofunc.Direct, args []value.Value) bool {
	if len(args) != len(d.Params) {
		return false
	}
	if m.frame == nil {
		m.frame = cacheline.New[gofunc.Frame]()
	}
	for i, place := range d.Params {
		if !args[i].StoreScalar(place.Kind, place.In(m.frame)) {
			return false
		}
	}
	return true
}

// callDirect calls a function of the host on the frame. That has no room for a value, so the run
// keeps what it owns.
func (m *Machine) callDirect(callee *code.Code) (result value.Value, err *foil.Error) {
	f := callee.Host
	m.CountHostTurn()
	if m.guard.Caller == nil { // so that it cannot call back
		err = m.guard.CallDirect(&m.Budget, f, m.frame)
	} else {
		err = m.inside(callee, len(f.Params), func() *foil.Error {
			m.inHost = true
			return m.guard.CallDirect(&m.Budget, f, m.frame)
		})
	}
	if err == nil {
		result, err = m.DirectResult(f, m.frame)
	}
	*m.frame = gofunc.Frame{}
	return result, err
}

// invoke calls f, and converts its result. As JSON, that is a view.
func (m *Machine) invoke(c *convert.Converter[value.Value], f *gofunc.Func, in []reflect.Value) (value.Value, *foil.Error) {
	if f.Style != gotype.Own {
		results, err := m.guard.Call(&m.Budget, f, in)
		if len(results) == 0 {
			return value.Value{}, err
		}
		return m.ViewResult(f, results[0])
	}
	results, err := gofunc.Invoke(c, &m.guard, f, in)
	if len(results) == 0 {
		return value.Value{}, err
	}
	return results[0], err
}

// A hostCall stands for the running instruction while a function of the host runs.
type hostCall struct {
	instr        code.Instr
	site         code.Site
	first, count int           // of the registers that hold its arguments
	lent         []value.Value // those arguments as the host has them, from the first takeBack on
}

// takeBack returns the run's own form of v, which the host calls back with or defines. If v is
// an argument of the host's function, a compaction in an earlier call back may have copied it,
// and the two would both count.
func (m *Machine) takeBack(v value.Value) value.Value {
	call := m.hostCall
	if call == nil {
		return v
	}
	args := m.stack[call.first:][:call.count]
	if call.lent == nil {
		call.lent = slices.Clone(args)
	}
	if i := slices.Index(call.lent, v); i >= 0 {
		return args[i]
	}
	return v
}

// inside runs the host's function callee by run. That counts as a call in progress, so that
// it shows in the backtrace of a call back.
func (m *Machine) inside(callee *code.Code, count int, run func() *foil.Error) *foil.Error {
	if err := m.reserve(0, m.depth()+1); err != nil {
		return err
	}
	ip, outer, running := m.ip, m.hostCall, m.spareCall
	if running == nil {
		running = cacheline.New[hostCall]()
	}
	running.site = code.Site{Code: callee, Top: ip.B + code.Reg(count)*code.RegSize}
	running.instr.Site = &running.site
	running.first, running.count = m.base()+ip.B.Index(), count
	m.hostCall, m.spareCall = running, nil
	m.top = m.top.plus(1)
	*m.top = call{madeBy: ip}
	m.ip = &running.instr
	err := run()
	m.ip, m.top = ip, m.top.plus(-1)
	m.inHost = false
	m.hostCall, m.spareCall = outer, running
	running.lent = nil
	return err
}
