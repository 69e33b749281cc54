package machine

import (
	"context"
	"io"
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/cacheline"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/hint"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
)

// Settings are what the host chooses for a run. They must not change during one.
type Settings struct {
	Output   io.Writer // if nil, what is printed is collected
	Limits   foil.Limits
	Trace    func(Step) error
	Observer Observer // needs a Trace too
}

// New returns a machine that works on env. A host function finds caller in its
// context, and knows a value by the type public.
func New(env *code.Env, caller any, public reflect.Type) *Machine {
	m := cacheline.New[Machine]()
	m.env = env
	m.Budget.Holder, m.guard.Caller = m, caller
	m.Language.Public, m.Origins = public, value.AnyOrigins
	m.newStacks()
	return m
}

// WorksOn reports whether env is what m was made for.
func (m *Machine) WorksOn(env *code.Env) bool { return m.env == env }

// IsRunning reports whether a run is in progress.
func (m *Machine) IsRunning() bool { return m.running }

// An outcome is what a run of a script did, up to its error if it failed.
type outcome struct {
	Last   value.Value // of the last top-level expression that succeeded
	Output string
	Steps  int64
}

// Eval runs s on a machine that is not running. If first is not nil, it is called
// before that, as part of the run.
func (m *Machine) Eval(ctx context.Context, s *code.Script, first func(*budget.Budget) *foil.Error) (outcome, error) {
	m.start(ctx, s.Dialect)
	m.keepBindings()
	m.Share() // all that it defines and gives
	defer m.stop()
	if first != nil {
		if err := first(&m.Budget); err != nil {
			return outcome{}, err
		}
	}
	m.reasons = nil
	defer func() { m.waiting, m.reasons = nil, nil }()
	var errs diag.List
	var reasons mistake.Reasons // of errs
	for i := range s.Bindings {
		if err := m.bind(&s.Bindings[i]); err != nil {
			errs.Add(err)
			if reason, isNoted := m.reasons.Of(err); isNoted {
				_ = reasons.Note(err, reason)
			}
			if budget.Fatal(err) || m.halted || s.Dialect == value.Rules {
				break
			}
			m.Budget.Resume()
		}
	}
	return outcome{m.given.last, m.out.Take(), m.Budget.Steps()}, hint.Improve(errs.Err(), reasons, s.Dialect)
}

// Apply calls fn, as a run of its own, on a machine that is not running.
func (m *Machine) Apply(ctx context.Context, fn value.Value, args []value.Value) (value.Value, error) {
	m.start(ctx, dialectOf(fn))
	defer m.stop()
	m.given.fn = fn
	for _, arg := range args {
		if !arg.IsAtom() {
			m.given.args = append(m.given.args, arg)
		}
	}
	var failure *foil.Error
	if f := fn.Function(); f != nil && ctx.Err() == nil && m.enterFirst(f, args) {
		failure = m.finishCall()
	} else {
		m.unwind()
		failure = m.callFromGo(&outermost, 0, fn, args)
	}
	m.out.Discard()
	if failure != nil {
		return value.Value{}, failure
	}
	if result := m.stack[0]; !result.IsAtom() && result.HasParts() {
		m.Share()
	}
	return m.stack[0], nil
}

// dialectOf returns the dialect that fn is written in, which for one from Go is Extended.
func dialectOf(fn value.Value) value.Dialect {
	if fn.IsFunction() {
		if u := code.Of(fn.AsFunction()).Unit; u != nil {
			return u.Binding.Script.Dialect
		}
	}
	return value.Extended
}

// Define binds name during a run.
func (m *Machine) Define(name string, v value.Value) {
	m.Share()
	m.Rebind(m.env.With(name, m.NewCell(m.takeBack(v))))
}

// Rebind replaces the bindings during a run.
func (m *Machine) Rebind(env code.Env) {
	m.keepBindings()
	*m.env = env
}
