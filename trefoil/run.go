package trefoil

import (
	"context"
	"io"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// settings are what the host chooses for a run. They must not change during one.
type settings struct {
	output io.Writer // if nil, what is printed is collected
	limits foil.Limits
	trace  func(step) error
}

// newMachine returns a machine that works on env. A host function finds caller in its context.
func newMachine(env *bindings, caller any) *machine {
	m := &machine{env: env}
	m.budget.Holder, m.guard.Caller = m, caller
	m.newStacks()
	return m
}

// worksOn reports whether env is what m was made for.
func (m *machine) worksOn(env *bindings) bool { return m.env == env }

// isRunning reports whether a run is in progress.
func (m *machine) isRunning() bool { return m.running }

// An outcome is what a run of a script did, up to its error if it failed.
type outcome struct {
	last   Value // of the last top-level expression that succeeded
	output string
	steps  int64
}

// eval runs s on a machine that is not running. If first is not nil, it is called
// before that, as part of the run.
func (m *machine) eval(ctx context.Context, s *script, first func(*budget.Budget) *foil.Error) (outcome, error) {
	m.start(ctx)
	m.integersOnly = !s.extended
	m.keepBindings()
	defer m.stop()
	if first != nil {
		if err := first(&m.budget); err != nil {
			return outcome{}, err
		}
	}
	defer func() { m.waiting = nil }()
	var errs diag.List
	for i := range s.bindings {
		if err := m.bind(&s.bindings[i]); err != nil {
			errs.Add(err)
			if budget.Fatal(err) || m.halted {
				break
			}
			m.budget.CheckSoon() // an error takes far longer than its steps say
		}
	}
	return outcome{m.given.last, m.out.Take(), m.budget.Steps()}, errs.Err()
}

// apply calls fn, as a run of its own, on a machine that is not running.
func (m *machine) apply(ctx context.Context, fn Value, args []Value) (Value, error) {
	m.start(ctx)
	defer m.stop()
	m.given.fn, m.integersOnly = fn, false
	for _, arg := range args {
		if !arg.atom() {
			m.given.args = append(m.given.args, arg)
		}
	}
	var failure *foil.Error
	if f := fn.function(); f != nil && ctx.Err() == nil && m.enterFirst(f, args) {
		failure = m.finishCall()
	} else {
		m.unwind()
		failure = m.callFromGo(&outermost, 0, fn, args)
	}
	m.out.Discard()
	if failure != nil {
		return Value{}, failure
	}
	return m.stack[0], nil
}

func (m *machine) define(name string, v Value) { m.rebind(m.env.With(name, v)) }

// rebind replaces the bindings, during a run or between two.
func (m *machine) rebind(env bindings) {
	m.keepBindings()
	*m.env = env
}
