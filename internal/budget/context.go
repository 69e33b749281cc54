package budget

import (
	"context"
	"errors"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// Context returns the context to pass to a host function.
func (b *Budget) Context() context.Context {
	if n := len(b.nested); n > 0 {
		return b.nested[n-1]
	}
	return b.outer
}

// Reenter calls f, which is a call back into the script from the host's code.
// Meanwhile the run obeys ctx, as well as every context around it.
//
// If f panics or exits its goroutine, the evaluator is left in the middle of that call. The
// host's code may return all the same, so every Check fails from then until Resume.
func (b *Budget) Reenter(ctx context.Context, f func() *foil.Error) *foil.Error {
	if ctx == nil {
		return diag.NoContext()
	}
	b.nested = append(b.nested, ctx)
	returned := false
	defer func() {
		last := len(b.nested) - 1
		b.nested[last], b.nested = nil, b.nested[:last]
		b.abandoned = b.abandoned || !returned
	}()
	b.CheckSoon()
	err := b.withHostStack(f)
	returned = true
	return err
}

// withHostStack calls f once the Go stack has room for the calls back that are in progress.
func (b *Budget) withHostStack(f func() *foil.Error) (err *foil.Error) {
	need := int64(len(b.nested)) * HostStack
	if err := b.GrowStack(need); err != nil {
		return err
	}
	if need <= b.StackRoom {
		return f()
	}
	b.OnNewStack(need, func() { err = f() })
	return err
}

// Resume lets a run go on after an error. The evaluator must not return to any call that was in progress.
func (b *Budget) Resume() {
	b.abandoned = false
	b.CheckSoon() // an error takes far longer than its steps say
}

// Interrupted fails if a context of the run is done, or a call back was abandoned.
func (b *Budget) Interrupted() *foil.Error {
	letTimersRun()
	if b.abandoned {
		b.CheckSoon()
		return diag.New(foil.ErrHost, "the run cannot go on, because a call back panicked or ended its goroutine")
	}
	if b.outer.Err() != nil {
		return b.canceled(b.outer)
	}
	if len(b.nested) == 0 {
		return nil
	}
	if inner := b.Context(); inner.Err() != nil {
		return b.canceled(inner)
	}
	// Of very many contexts, each look takes the next few, so that a recursion
	// through the host is not quadratic.
	const few = 4
	for range min(len(b.nested), few) {
		b.turn %= len(b.nested)
		if ctx := b.nested[b.turn]; ctx.Err() != nil {
			return b.canceled(ctx)
		}
		b.turn++
	}
	return nil
}

func (b *Budget) canceled(ctx context.Context) *foil.Error {
	b.CheckSoon()
	return Canceled(ctx)
}

// Canceled returns the error for a context that is done.
func Canceled(ctx context.Context) *foil.Error {
	cause := context.Cause(ctx)
	err := diag.New(foil.ErrCanceled, "the run was stopped: %v", cause)
	if !errors.Is(cause, ctx.Err()) {
		cause = errors.Join(ctx.Err(), cause)
	}
	err.Cause = cause
	return err
}
