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
func (b *Budget) Reenter(ctx context.Context, f func() *foil.Error) (err *foil.Error) {
	if ctx == nil {
		return diag.NoContext()
	}
	b.nested = append(b.nested, ctx)
	defer func() {
		last := len(b.nested) - 1
		b.nested[last], b.nested = nil, b.nested[:last]
	}()
	b.CheckSoon()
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

// Interrupted fails if a context of the run is done.
func (b *Budget) Interrupted() *foil.Error {
	letTimersRun()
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
