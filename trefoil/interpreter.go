package trefoil

import (
	"context"
	"io"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/trefoil/internal/check"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/explain"
	"example.com/foil/trefoil/internal/machine"
	"example.com/foil/trefoil/internal/value"
)

// An Interpreter runs programs of any dialect and keeps their bindings from
// one to the next. The zero value is ready to use. It belongs to one goroutine
// at a time, and stays usable after any error.
type Interpreter struct {
	Output io.Writer        // takes what is printed; if nil, Result.Output does
	Limits foil.Limits      // for each Eval or Call
	Trace  func(Step) error // called before each step; an error stops the run
	// Warn is told by Check and Eval, once for each place, what is legal but probably a mistake.
	Warn func(*foil.Error)

	env code.Env
	m   *machine.Machine
}

// A Result is what a run did, up to its error if it failed.
type Result struct {
	Value  Value  // of the last top-level expression that succeeded, or nil
	Env    Env    // the final environment
	Output string // what was printed, if Interpreter.Output is nil
	Steps  int64  // the work done, as Limits.Steps counts it
}

// machine returns the one that in keeps, which is made on first use or after a copy.
func (in *Interpreter) machine() *machine.Machine {
	if in.m == nil || !in.m.WorksOn(&in.env) {
		in.m = machine.New(&in.env, in, reflect.TypeFor[Value]())
	}
	return in.m
}

// configure gives m, which is not running, the fields of in.
func (in *Interpreter) configure(m *machine.Machine) {
	m.Output, m.Limits, m.Trace, m.Observer = in.Output, in.Limits, nil, nil
	if trace := in.Trace; trace != nil {
		m.Trace = func(s machine.Step) error {
			return trace(Step{Pos: s.Node().Pos(), Node: s.Node(), Depth: s.Depth, Env: Env{in.env}, step: s})
		}
	}
}

// Eval runs p. In Rules the first error stops the run. In the other dialects a binding
// that fails is skipped and the run goes on, so the error may be a [foil.ErrorList]; only
// a limit, a cancellation, a failed write or an error from Trace stops the whole run.
// The Result is never nil.
func (in *Interpreter) Eval(ctx context.Context, p *Program) (*Result, error) {
	m := in.machine()
	switch {
	case p == nil || p.script.File == nil:
		return &Result{Env: Env{in.env}}, diag.NoProgram()
	case m.IsRunning():
		return &Result{Env: Env{in.env}}, diag.Busy()
	case ctx == nil:
		return &Result{Env: Env{in.env}}, diag.NoContext()
	}
	in.configure(m)
	defer explain.IfAsked(ctx, &m.Settings, &p.script)()
	var warn func(*budget.Budget) *foil.Error
	if in.Warn != nil && p.script.Dialect.HasData() {
		warn = func(b *budget.Budget) *foil.Error { return check.Warnings(&p.script, in.env, in.Warn, b) }
	}
	done, err := m.Eval(ctx, &p.script, warn)
	return &Result{Value: Value(done.Last), Env: Env{in.env}, Output: done.Output, Steps: done.Steps}, err
}

// Define binds name, as a define in a script would. The value may be a [Value]
// or anything that [ValueOf] converts, including a Go function, which the
// Extended dialect can then call. Functions defined earlier keep the binding
// they had.
func (in *Interpreter) Define(name string, value any) error {
	if err := code.CheckName(name); err != nil {
		return err
	}
	v, err := valueOf(name, value)
	switch {
	case err != nil:
		return err
	case in.isRunning():
		in.m.Define(name, v)
	default:
		in.env = code.Bind(in.env, name, v)
	}
	return nil
}

// isRunning reports whether a run is in progress. It must be told of a change to the bindings,
// to count its memory.
func (in *Interpreter) isRunning() bool {
	return in.m != nil && in.m.WorksOn(&in.env) && in.m.IsRunning()
}

// Lookup returns the value that name is bound to, and whether it has one.
func (in *Interpreter) Lookup(name string) (Value, bool) { return Env{in.env}.Lookup(name) }

// Names returns, sorted, the names that scripts and Define have bound.
func (in *Interpreter) Names() []string { return slices.Sorted(in.env.Names()) }

// Clone returns an independent interpreter with the same fields and bindings. Any
// number of goroutines may clone one that nobody is changing or running.
func (in *Interpreter) Clone() *Interpreter {
	return &Interpreter{Output: in.Output, Limits: in.Limits, Trace: in.Trace, Warn: in.Warn, env: in.env}
}

// Caller returns the interpreter whose run gave a host function ctx, or nil. A function
// that serves several interpreters calls back through it, and so shares that run's limits.
func Caller(ctx context.Context) *Interpreter { return gofunc.Caller[Interpreter](ctx) }

// Reset forgets all bindings, including those made with Define.
func (in *Interpreter) Reset() {
	if in.isRunning() {
		in.m.Rebind(code.Env{})
	} else {
		in.env, in.m = code.Env{}, nil
	}
}

// Call calls the function fn. From inside a host function or Trace, it joins
// the run in progress and shares its limits; otherwise it is a run of its own,
// and what it prints is kept only if Output is set.
func (in *Interpreter) Call(ctx context.Context, fn Value, args ...Value) (result Value, err error) {
	m := in.machine()
	var v value.Value
	switch {
	case m.IsRunning():
		v, err = m.CallBack(ctx, value.Value(fn), value.Unwrap(args))
	case ctx == nil:
		err = diag.NoContext()
	default:
		in.configure(m)
		v, err = m.Apply(ctx, value.Value(fn), value.Unwrap(args))
	}
	return Value(v), err
}

// Check returns the faults of p that show without running it: malformed bindings, names
// that would be unbound, calls with the wrong number of arguments, fields that a Go struct
// lacks and, in Rules, operands and conditions of the wrong kind. A run fails on most of
// these only if it gets there. Check also tells Warn what a run would.
func (in *Interpreter) Check(p *Program) error {
	if p == nil || p.script.File == nil {
		return diag.NoProgram()
	}
	return check.Faults(&p.script, in.env, in.Warn)
}
