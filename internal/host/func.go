package host

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A Func is a Go function that a script can call. It may take a context first
// and return an error last; Params and Results leave those out.
type Func struct {
	Name     string
	Params   []reflect.Type // without the variadic one
	Variadic reflect.Type   // the type of each further argument, or nil
	Results  []reflect.Type
	Direct   *Direct // nil unless it can be called without reflection

	fn           reflect.Value
	takesContext bool
	fails        bool
}

// IsFunc reports whether x is a Go function.
func IsFunc(x any) bool { return reflect.ValueOf(x).Kind() == reflect.Func }

// NewFunc checks the signature of the Go function fn.
func NewFunc(name string, fn any) (*Func, *foil.Error) {
	f := &Func{Name: name, fn: reflect.ValueOf(fn)}
	if !IsFunc(fn) || f.fn.IsNil() {
		return nil, diag.New(foil.ErrType, "%s needs a non-nil Go function, but got %T", name, fn)
	}
	t := f.fn.Type()
	for i := range t.NumIn() {
		switch in := t.In(i); {
		case i == 0 && in == reflect.TypeFor[context.Context]():
			f.takesContext = true
		case !convertible(in):
			return nil, diag.New(foil.ErrType, "%s takes a Go %s, which no script can supply", name, in)
		case i == t.NumIn()-1 && t.IsVariadic():
			f.Variadic = in.Elem()
		default:
			f.Params = append(f.Params, in)
		}
	}
	for i := range t.NumOut() {
		switch out := t.Out(i); {
		case i == t.NumOut()-1 && out == reflect.TypeFor[error]():
			f.fails = true
		case !convertible(out) || out.Kind() == reflect.Map && PlanOf(out).Form() == FormNone:
			return nil, diag.New(foil.ErrType, "%s returns a Go %s, which has no form in a script", name, out)
		default:
			f.Results = append(f.Results, out)
		}
	}
	f.Direct = newDirect(f)
	return f, nil
}

// convertible weeds out the types that can never convert. The contents of the
// others are checked value by value.
func convertible(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Chan, reflect.Func, reflect.Complex64, reflect.Complex128, reflect.UnsafePointer:
		return false
	case reflect.Interface:
		return t.NumMethod() == 0
	}
	return true
}

// Same reports whether f and g are one Go function under one name.
func (f *Func) Same(g *Func) bool { return f.Name == g.Name && f.fn == g.fn }

// CheckArity fails unless f takes n arguments.
func (f *Func) CheckArity(n int) *foil.Error {
	switch {
	case f.Variadic == nil && n != len(f.Params):
		return diag.Arity(f.Name, len(f.Params), n)
	case n < len(f.Params):
		return diag.New(foil.ErrType, "%s takes at least %s, but got %d", f.Name, diag.Count(len(f.Params), "argument"), n)
	}
	return nil
}

// Arguments converts args, whose number must fit, for f.
func (c *Converter[V]) Arguments(g *Guard, f *Func, args []V) ([]reflect.Value, *foil.Error) {
	defer c.tally(c.Budget.Allocated())
	in := make([]reflect.Value, 0, len(args)+1)
	if f.takesContext {
		in = append(in, reflect.ValueOf(g.context(c.Budget.Context())))
	}
	for i, arg := range args {
		t := f.Variadic
		if i < len(f.Params) {
			t = f.Params[i]
		}
		x := reflect.New(t).Elem()
		if err := c.decode(arg, x); err != nil {
			return nil, c.locate(f.Name+": argument "+strconv.Itoa(i+1), err)
		}
		in = append(in, x)
	}
	return in, nil
}

// Call calls f with what Arguments returned, and returns its results as they are.
func (g *Guard) Call(b *budget.Budget, f *Func, in []reflect.Value) ([]reflect.Value, *foil.Error) {
	var out []reflect.Value
	err := g.Run(b, f.Name, func() error {
		out = f.fn.Call(in)
		if !f.fails {
			return nil
		}
		failure, _ := reflect.TypeAssert[error](out[len(out)-1])
		return failure
	})
	if err != nil {
		return nil, err
	}
	return out[:len(f.Results)], nil
}

// Invoke is [Guard.Call], but converts the results.
func (c *Converter[V]) Invoke(g *Guard, f *Func, in []reflect.Value) ([]V, *foil.Error) {
	out, err := g.Call(c.Budget, f, in)
	if err != nil {
		return nil, err
	}
	defer c.tally(c.Budget.Allocated())
	results := make([]V, len(f.Results))
	for i := range results {
		results[i], err = c.encode(out[i], nil)
		if err != nil {
			return nil, c.locate(f.Name+": result", err)
		}
	}
	return results, nil
}

// A Guard stands between a run and the host's code.
type Guard struct {
	// Callback is the latest error that a call back into the script returned.
	Callback *foil.Error
	// Caller is the interpreter, which a host function finds in its context.
	Caller any

	latest *callerContext // kept so that the next call need not allocate one
}

type callerKey struct{}

// A callerContext is a context that knows the interpreter.
type callerContext struct {
	context.Context
	caller any
}

func (c *callerContext) Value(key any) any {
	if key == (callerKey{}) {
		return c.caller
	}
	return c.Context.Value(key)
}

// context returns what to give a host function. It does not wrap a context twice,
// which would make a recursion through the host quadratic.
func (g *Guard) context(ctx context.Context) context.Context {
	if c, ok := ctx.(*callerContext); ok && c.caller == g.Caller {
		return ctx
	}
	if g.latest == nil || g.latest.caller != g.Caller || !identical(g.latest.Context, ctx) {
		g.latest = &callerContext{ctx, g.Caller}
	}
	return g.latest
}

// identical is x == y for Background and for a context that is a pointer, as most are. For
// any other it is false, since == might panic.
func identical(x, y context.Context) bool {
	return (x == context.Background() || reflect.TypeOf(x).Kind() == reflect.Pointer) && x == y
}

// Caller returns the interpreter whose run gave a host function ctx, or nil if
// there is none or it is of another language.
func Caller[I any](ctx context.Context) *I {
	if ctx == nil {
		return nil
	}
	in, _ := ctx.Value(callerKey{}).(*I)
	return in
}

// Run calls the host's code, and turns its error or panic into a script error.
// It looks at the context afterwards, since the host may have taken a while.
func (g *Guard) Run(b *budget.Budget, name string, code func() error) *foil.Error {
	cause, panicked := protect(code)
	callback := g.Callback
	g.Callback = nil
	if cause == nil {
		return b.Check()
	}
	if callback != nil && cause == error(callback) { //nolint:errorlint // Only the very error passes through unwrapped.
		// The host may have passed its error on, so a place, a hint or a call is added to a copy.
		own := *callback
		own.Backtrace = slices.Clip(own.Backtrace)
		return &own
	}
	cause = diag.Cause(cause)
	err := diag.New(foil.ErrHost, "%s: %.300v", name, cause)
	if panicked {
		err.Msg = fmt.Sprintf("%s panicked: %.300v", name, cause)
	}
	err.Cause = cause
	if callback != nil && budget.Fatal(callback) && errors.Is(cause, callback) {
		err.Kind, err.Msg = callback.Kind, callback.Msg
	} else if stop := b.Check(); stop != nil {
		err.Kind, err.Cause = stop.Kind, errors.Join(cause, stop)
	}
	return err
}

// Warn passes a warning to the host's function.
func (g *Guard) Warn(b *budget.Budget, warn func(*foil.Error), warning *foil.Error) *foil.Error {
	return g.Run(b, "Warn", func() error {
		warn(warning)
		return nil
	})
}

func protect(code func() error) (cause error, panicked bool) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			cause, ok = r.(error)
			if !ok {
				cause = fmt.Errorf("%v", r)
			}
			panicked = true
		}
	}()
	return code(), false
}
