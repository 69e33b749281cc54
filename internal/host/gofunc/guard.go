package gofunc

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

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
	cause, panicked := diag.Protect(code)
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
	wrapsFatalCallback := callback != nil && budget.Fatal(callback) && errors.Is(cause, callback)
	if wrapsFatalCallback {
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
