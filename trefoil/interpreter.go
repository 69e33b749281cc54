package trefoil

import (
	"context"
	"io"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/source"
)

// An Interpreter runs programs of either dialect and keeps their bindings from
// one to the next. The zero value is ready to use. It belongs to one goroutine
// at a time, and stays usable after any error.
type Interpreter struct {
	Output io.Writer        // takes what is printed; if nil, Result.Output does
	Limits foil.Limits      // for each Eval or Call
	Trace  func(Step) error // called before each step; an error stops the run
	// Warn is told by Check and Eval, once for each place, what is legal but probably a mistake.
	Warn func(*foil.Error)

	env Env
	m   *machine
}

// A Result is what a run did, up to its error if it failed.
type Result struct {
	Value  Value  // of the last top-level expression that succeeded, or nil
	Env    Env    // the final environment
	Output string // what was printed, if Interpreter.Output is nil
	Steps  int64  // the work done, as Limits.Steps counts it
}

func (in *Interpreter) machine() *machine {
	if in.m == nil || in.m.in != in {
		in.m = &machine{in: in}
		in.m.budget.Holder, in.m.guard.Caller = in.m, in
		in.m.newStacks()
	}
	return in.m
}

// Eval runs p. A binding that fails is skipped and the run goes on, so the
// error may be a [foil.ErrorList]. A limit, a cancellation, a failed write or
// an error from Trace stops the whole run. The Result is never nil.
func (in *Interpreter) Eval(ctx context.Context, p *Program) (*Result, error) {
	m := in.machine()
	switch {
	case p == nil || p.file == nil:
		return &Result{Env: in.env}, diag.NoProgram()
	case m.running:
		return &Result{Env: in.env}, diag.Busy()
	case ctx == nil:
		return &Result{Env: in.env}, diag.NoContext()
	}
	m.start(ctx)
	m.integersOnly = !p.extended
	m.keepBindings()
	defer m.stop()
	result := new(Result)
	if in.Warn != nil && p.extended {
		if err := newChecker(in, p, &m.budget).program(); err != nil {
			return &Result{Env: in.env}, err
		}
	}
	defer func() { m.waiting = nil }()
	var errs diag.List
	for i := range p.bindings {
		if err := m.bind(&p.bindings[i], result); err != nil {
			errs.Add(err)
			if budget.Fatal(err) || m.halted {
				break
			}
			m.budget.CheckSoon() // an error takes far longer than its steps say
		}
	}
	result.Env, result.Output, result.Steps = in.env, m.out.Take(), m.budget.Steps()
	return result, errs.Err()
}

// Define binds name, as a define in a script would. The value may be a [Value]
// or anything that [ValueOf] converts, including a Go function, which the
// Extended dialect can then call. Functions defined earlier keep the binding
// they had.
func (in *Interpreter) Define(name string, value any) error {
	reserved := name == "" || name == "true" || name == "false" || name == "nil"
	if reserved || strings.ContainsAny(name, "();") || strings.ContainsFunc(name, source.IsSpace) {
		return diag.New(foil.ErrName, "%s cannot be a name in Trefoil", diag.Quote(name))
	}
	v, err := valueOf(name, value)
	if err == nil {
		in.define(name, v)
	}
	return diag.Err(err)
}

func (in *Interpreter) define(name string, v Value) {
	in.m.keepBindings()
	in.env.bindings = in.env.bindings.With(name, v)
}

// Lookup returns the value that name is bound to, and whether it has one.
func (in *Interpreter) Lookup(name string) (Value, bool) { return in.env.Lookup(name) }

// Names returns, sorted, the names that scripts and Define have bound.
func (in *Interpreter) Names() []string { return slices.Sorted(in.env.bindings.Names()) }

// Clone returns an independent interpreter with the same fields and bindings. Any
// number of goroutines may clone one that nobody is changing or running.
func (in *Interpreter) Clone() *Interpreter {
	return &Interpreter{Output: in.Output, Limits: in.Limits, Trace: in.Trace, Warn: in.Warn, env: in.env}
}

// Caller returns the interpreter whose run gave a host function ctx, or nil. A function
// that serves several interpreters calls back through it, and so shares that run's limits.
func Caller(ctx context.Context) *Interpreter { return host.Caller[Interpreter](ctx) }

// Reset forgets all bindings, including those made with Define.
func (in *Interpreter) Reset() {
	in.m.keepBindings()
	in.env = Env{}
	if in.m != nil && !in.m.running {
		in.m = nil
	}
}

// Call calls the function fn. From inside a host function or Trace, it joins
// the run in progress and shares its limits; otherwise it is a run of its own,
// and what it prints is kept only if Output is set.
func (in *Interpreter) Call(ctx context.Context, fn Value, args ...Value) (result Value, err error) {
	m := in.machine()
	switch {
	case m.running:
		return m.callBack(ctx, fn, args)
	case ctx == nil:
		return Value{}, diag.NoContext()
	}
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
