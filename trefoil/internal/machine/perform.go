package machine

import (
	"context"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/cacheline"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file runs a routine. Starting and ending a run would take longer than a small rule does. So
// a machine serves one routine for good, and is always started. A run that takes nothing but steps
// leaves it so, and only any other has to stop it and start it again.

// An Input describes the Go variable that a routine reads.
type Input struct {
	Plan *gotype.Plan
	Name string // for messages
}

// Serve readies m, which works on the bindings of r, to perform r and nothing else. Its settings
// must not change afterwards.
func (m *Machine) Serve(r *Routine, input Input) {
	m.start(context.Background(), r.script.Dialect)
	m.rule, m.given.routine, m.input = r.script, r, input
	m.slots = cacheline.Make[value.Value](len(r.script.Slots))[:1]
	if body := &r.units[0].Code; testmode.Shortcuts && len(r.units) == 1 && m.runsAsItIs(body) {
		m.sole = body
	}
}

// Perform evaluates the routine on the variable at an address, and returns the value of its last
// expression. The run goes on until [Machine.Stop], so that decoding that is within its limits.
func (m *Machine) Perform(ctx context.Context, input unsafe.Pointer) (value.Value, *foil.Error) {
	m.Budget.Reuse(ctx)
	if ctx.Err() == nil {
		m.Budget.Fill()
	}
	body := m.sole
	root, isRecord := m.QuickRoot(input, m.input.Plan)
	if !isRecord {
		return m.performOn(m.Root(input, m.input.Plan, m.input.Name))
	}
	if body == nil || m.Budget.Fuel < body.Cost || m.window.address(body.Size) >= m.stackEnd {
		return m.performOn(root, nil)
	}
	m.Budget.Fuel -= body.Cost
	m.slots[0] = root
	m.enterBinding(body, &body.Unit.Fn)
	err := m.run()
	if err == nil {
		err = m.Budget.Spend(0) // for the inlined calls since the last look
	}
	m.unwind()
	if err != nil {
		return value.Value{}, blameBinding(body.Unit.Binding, err)
	}
	m.given.last = *m.window.at(0)
	return m.given.last, nil
}

// PerformOnDocument is Perform for an input that is JSON.
func (m *Machine) PerformOnDocument(ctx context.Context, document string) (value.Value, *foil.Error) {
	m.Budget.Reuse(ctx)
	return m.performOn(m.ParseInput(document, m.input.Name))
}

// performOn evaluates each binding in turn, unless making the input has failed.
func (m *Machine) performOn(input value.Value, err *foil.Error) (value.Value, *foil.Error) {
	if err != nil {
		return value.Value{}, err
	}
	m.slots[0] = input
	for _, u := range m.given.routine.units {
		if err := m.perform(u); err != nil {
			return value.Value{}, blameBinding(u.Binding, err)
		}
	}
	return m.given.last, nil
}

func (m *Machine) perform(u *code.Unit) *foil.Error {
	_, isDefine := u.Binding.Node.(*syntax.Define)
	_, isTest := u.Binding.Node.(*syntax.Test)
	if m.Trace != nil && (isDefine || isTest) {
		if err := m.traceStep(&code.Traced{Node: u.Binding.Node}); err != nil {
			return err
		}
	}
	v, err := m.evaluateUnit(u)
	m.unwind()
	switch {
	case err != nil:
		return err
	case isDefine:
		m.slots = append(m.slots, v)
	case isTest:
		return m.test(u.Binding, v)
	default:
		m.given.last = v
	}
	return nil
}

// Stop ends the run of a routine. It reports whether the host may have been given a view of the input.
func (m *Machine) Stop() (isShared bool) {
	m.EndRoot()
	m.slots[0], m.given.last = value.Value{}, value.Value{}
	if testmode.Shortcuts && m.IsAsStarted() && len(m.slots) == 1 && m.dirty <= keptDirty {
		return false
	}
	isShared = m.IsShared()
	m.restart()
	return isShared
}

func (m *Machine) restart() {
	clear(m.slots[1:])
	m.slots = m.slots[:1]
	m.stop()
	m.Start(m.Budget.Context(), m.Limits, m.Dialect)
	m.running = true
}
