package plot

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/syntax"
)

// Point returns x and y at one n and t, which need not be in their ranges. A
// program must have been loaded, by Load or Eval.
func (in *Interpreter) Point(ctx context.Context, n, t float64) (x, y float64, _ error) {
	fx, fy, err := in.globals.coordinates(foil.Pos{})
	if err == nil {
		err = in.evaluate(ctx, n, t, nil, func(m *machine) { x, y = m.point(fx), m.point(fy) })
	}
	return x, y, diag.Err(err)
}

// Call calls the top-level function name, which a loaded program, the host or
// the prelude declares. For one that reads n or t, or takes function arguments,
// use [Interpreter.Value].
//
// From inside a host function or Trace, Call joins the run in progress and
// shares its limits, as Point and Value do. That keeps the run on one
// goroutine. If it has already spread, the call fails, the host function's
// result is ignored, and the curve is computed again.
func (in *Interpreter) Call(ctx context.Context, name string, args ...float64) (value float64, _ error) {
	var fn *code.Function
	err := diag.Try(func() { fn = (&scope{globals: in.globals}).routine(&syntax.Name{Text: name}).fn })
	switch {
	case err != nil:
	case !fn.Takes(len(args), 0):
		err = wrongArity(diag.Span{Text: name}, functionSignature(fn), len(args), 0)
	default:
		err = in.evaluate(ctx, 0, 0, fn, func(m *machine) { value = m.call(fn, args...) })
	}
	return value, diag.Err(err)
}

// Value returns the value of the expression expr at one n and t. It may use
// all that has been loaded or defined, as in "twice[sin](n) + a".
func (in *Interpreter) Value(ctx context.Context, expr string, n, t float64) (value float64, _ error) {
	x, parseErr := parseExpr(expr)
	if parseErr != nil {
		return 0, parseErr
	}
	var fn *code.Function
	err := diag.Try(func() { fn = in.newCompiler(budget.Standalone(0)).expression("the expression", x) })
	if err == nil {
		err = in.evaluate(ctx, n, t, nil, func(m *machine) { value = m.call(fn) })
	}
	return value, diag.Err(err)
}

// evaluate runs f on the machine of the run in progress, or else of a new run.
func (in *Interpreter) evaluate(ctx context.Context, n, t float64, barred *code.Function, f func(*machine)) *foil.Error {
	if ctx == nil {
		return diag.NoContext()
	}
	r := in.run
	if r == nil {
		r = in.start(ctx, in.newRun())
		defer in.stop()
		r.n, r.t, r.barred = n, t, barred
		return r.try(func() { f(&r.machine) })
	}
	r.calledBack.Store(true)
	if r.parallel.Load() {
		return diag.New(foil.ErrHost, "the run is on several goroutines, and will repeat this call on one")
	}
	if !r.inHost {
		return diag.Busy()
	}
	outerN, outerT, outerBarred := r.n, r.t, r.barred
	r.n, r.t, r.barred = n, t, barred
	r.inHost = false
	err := r.budget.Reenter(ctx, func() *foil.Error { return r.try(func() { f(&r.machine) }) })
	r.n, r.t, r.barred = outerN, outerT, outerBarred
	r.inHost = true
	r.guard.Callback = err
	return err
}
