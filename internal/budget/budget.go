// Package budget holds a run to its foil.Limits and its context. The errors it
// returns have no position; the evaluator that asked adds one.
package budget

import (
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

const (
	defaultMemory = 512 << 20
	defaultDepth  = 100_000

	// interval is the number of steps between looks at the context.
	interval = 4096

	// Unlimited is a bound that no count reaches, with room to add to it.
	Unlimited = math.MaxInt64 / 4
)

// A Budget counts what one run uses. It belongs to one goroutine.
type Budget struct {
	// Fuel is the number of steps left before the next Check. An inner loop
	// subtracts from it directly and calls Check once it is negative.
	Fuel int64
	// StackRoom is how far an evaluator's estimate of its Go stack may grow
	// before it calls GrowStack.
	StackRoom int64
	// MaxDepth is the limit on calls in progress.
	MaxDepth int

	granted               int64 // steps taken plus Fuel
	maxSteps              int64
	memory, maxMemory     int64
	stackPaid, segmentEnd int64
	outer, inner          context.Context
}

// Start readies b for a new run. The first step will look at ctx.
func (b *Budget) Start(ctx context.Context, limits foil.Limits) {
	b.Fuel, b.granted, b.memory = 0, 0, 0
	b.StackRoom, b.stackPaid, b.segmentEnd = FreeStack, FreeStack, segment
	b.outer, b.inner = ctx, nil
	b.maxSteps, b.maxMemory, b.MaxDepth = Unlimited, defaultMemory, defaultDepth
	if limits.Steps > 0 {
		b.maxSteps = min(limits.Steps, Unlimited)
	}
	if limits.Memory > 0 {
		b.maxMemory = min(limits.Memory, Unlimited)
	} else if limits.Memory < 0 {
		b.maxMemory = Unlimited
	}
	if limits.Depth > 0 {
		b.MaxDepth = limits.Depth
	}
}

// Standalone returns a budget of memory alone, for work outside any run.
func Standalone(memory int64) *Budget {
	b := new(Budget)
	b.Start(context.Background(), foil.Limits{Memory: memory})
	return b
}

// Fork returns a budget for another goroutine, with the steps b has left and
// the given memory. What it uses is not charged to b.
func (b *Budget) Fork(ctx context.Context, memory int64) Budget {
	var fork Budget
	fork.Start(ctx, foil.Limits{Depth: b.MaxDepth})
	fork.maxSteps, fork.maxMemory = b.StepsLeft(), min(memory, b.MemoryLeft())
	return fork
}

// Context returns the context to pass to a host function.
func (b *Budget) Context() context.Context {
	if b.inner != nil {
		return b.inner
	}
	return b.outer
}

// Nest makes the run obey ctx too, for a call back from a host function. It
// returns the value to pass to Nest when that call ends.
func (b *Budget) Nest(ctx context.Context) context.Context {
	previous := b.inner
	b.inner = ctx
	b.CheckSoon()
	return previous
}

// CheckSoon makes the next step look at the context.
func (b *Budget) CheckSoon() { b.granted, b.Fuel = b.granted-b.Fuel, 0 }

// Steps returns the number of steps taken, which never exceeds the limit.
func (b *Budget) Steps() int64 { return min(b.granted-b.Fuel, b.maxSteps) }

// StepsLeft returns the number of steps that may still be taken.
func (b *Budget) StepsLeft() int64 { return b.maxSteps - b.Steps() }

// Spend charges n steps.
func (b *Budget) Spend(n int64) *foil.Error {
	if b.Fuel -= n; b.Fuel >= 0 {
		return nil
	}
	return b.Check()
}

// Check fails if the steps are spent or the context is done, and otherwise
// refills Fuel. Once it has failed it keeps failing, so a host function that
// swallows the error cannot keep a run alive.
func (b *Budget) Check() *foil.Error {
	taken := b.granted - b.Fuel
	if taken > b.maxSteps {
		return diag.New(foil.ErrLimit, "the run needs more than the limit of %d steps", b.maxSteps)
	}
	if b.outer.Err() != nil {
		return b.canceled(b.outer)
	}
	if b.inner != nil && b.inner.Err() != nil {
		return b.canceled(b.inner)
	}
	b.Fuel = min(interval, b.maxSteps-taken)
	b.granted = taken + b.Fuel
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

// Alloc charges n bytes. If they do not fit, nothing is charged.
func (b *Budget) Alloc(n int64) *foil.Error {
	if n > b.maxMemory-b.memory {
		return b.outOfMemory()
	}
	b.memory += n
	return nil
}

// AllocItems charges for one array of n items. Even with no Memory limit, it
// refuses an array that Go's allocator would panic on or die of.
func (b *Budget) AllocItems(n, itemSize int64) *foil.Error {
	const maxArray = min(16<<30, math.MaxInt/2)
	switch {
	case itemSize > 0 && n > b.MemoryLeft()/itemSize && b.maxMemory < Unlimited:
		return b.outOfMemory()
	case itemSize > 0 && n > maxArray/itemSize:
		return diag.New(foil.ErrLimit, "one value would need more than the fixed limit of %s of memory", Size(maxArray))
	}
	return b.Alloc(n * itemSize)
}

// Free takes back the charge for n bytes.
func (b *Budget) Free(n int64) { b.memory -= n }

// MemoryLeft returns the number of bytes that may still be charged.
func (b *Budget) MemoryLeft() int64 { return b.maxMemory - b.memory }

func (b *Budget) outOfMemory() *foil.Error {
	return diag.New(foil.ErrLimit, "the run needs more than the memory limit of %s", Size(b.maxMemory))
}

// Fatal reports whether err must stop even a run that recovers from errors.
func Fatal(err *foil.Error) bool {
	return err.Is(foil.ErrLimit) || err.Is(foil.ErrCanceled) || err.Is(foil.ErrIO)
}

// Size writes a number of bytes in the largest unit that divides it.
func Size(n int64) string {
	for i, unit := range []string{"GiB", "MiB", "KiB"} {
		if size := int64(1) << (30 - 10*i); n >= size && n%size == 0 {
			return fmt.Sprintf("%d %s", n/size, unit)
		}
	}
	return fmt.Sprintf("%d bytes", n)
}

// Copy is the built-in copy, done in pieces so that a cancellation is seen.
// It charges a step for every 8 items.
func Copy[T any](b *Budget, dst, src []T) *foil.Error {
	const piece = 1 << 15
	for len(src) > 0 {
		n := min(len(src), piece)
		if err := b.Spend(int64(n / 8)); err != nil {
			return err
		}
		copy(dst, src[:n])
		dst, src = dst[n:], src[n:]
	}
	return nil
}
