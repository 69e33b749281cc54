// Package budget holds a run to its foil.Limits and its context. The errors it
// returns have no position; the evaluator that asked adds one.
package budget

import (
	"context"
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

	// Room is the number of bytes that Make may charge before it has to recount.
	// An inner loop may subtract from it what it can cover.
	Room int64
	// Holder, if it is set, lets the memory of dead values be taken off the count.
	Holder Holder

	limits   foil.Limits
	granted  int64 // steps taken plus Fuel
	maxSteps int64

	maxMemory int64
	ceiling   int64 // bytes on the count plus Room
	allocated int64 // the part of the count that Alloc charged
	census    *Census

	scribe *scribe // nil until Text needs it, and while it uses it

	stackPaid, segmentEnd int64

	outer  context.Context
	nested []context.Context // of the calls back from the host that are in progress
	turn   int               // the one of them to look at next

	abandoned bool // a call back has ended without returning
}

// Start readies b for a new run. The first step will look at ctx.
func (b *Budget) Start(ctx context.Context, limits foil.Limits) {
	if limits != b.limits || b.MaxDepth == 0 {
		b.setLimits(limits)
	}
	b.outer, b.Fuel, b.granted, b.abandoned = ctx, 0, 0, false
	b.ceiling, b.Room, b.allocated = b.maxMemory, b.maxMemory, 0
	b.StackRoom, b.stackPaid, b.segmentEnd = FreeStack, FreeStack, segment
	b.withholdRoom()
}

func (b *Budget) setLimits(limits foil.Limits) {
	b.limits, b.maxSteps, b.maxMemory, b.MaxDepth = limits, Unlimited, defaultMemory, defaultDepth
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

// Fill gives a budget that has just been started its first Fuel, for a caller that
// has looked at the context itself.
func (b *Budget) Fill() {
	b.Fuel = min(interval, b.maxSteps)
	b.granted = b.Fuel
}

// Reuse is Start for a budget that has been started with the same limits, and is still Untouched.
func (b *Budget) Reuse(ctx context.Context) { b.outer, b.Fuel, b.granted = ctx, 0, 0 }

// Untouched reports whether the run has charged no memory at all.
func (b *Budget) Untouched() bool { return b.Room == b.maxMemory && b.census == nil }

// End lets go of what only the run needed. A budget with a Holder must be ended
// before it is started again.
func (b *Budget) End() { b.census, b.scribe = nil, nil }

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
	fork.ceiling, fork.Room = fork.maxMemory, fork.maxMemory
	return fork
}

// CheckSoon makes the next step look at the context.
func (b *Budget) CheckSoon() { b.granted, b.Fuel = b.granted-b.Fuel, 0 }

// Steps returns the number of steps taken, which never exceeds the limit.
func (b *Budget) Steps() int64 { return min(b.granted-b.Fuel, b.maxSteps) }

// StepsLeft returns the number of steps that may still be taken.
func (b *Budget) StepsLeft() int64 { return b.maxSteps - b.Steps() }

// Spend charges n steps.
func (b *Budget) Spend(n int64) *foil.Error {
	b.Fuel -= n
	if b.Fuel >= 0 {
		return nil
	}
	return b.Check()
}

// Try runs work, which nothing depends on, under limits of its own. Its steps are not charged,
// and it takes no census. If it reports success, the memory that it has taken is charged by Make.
func (b *Budget) Try(steps, memory int64, work func() bool) (ok bool, _ *foil.Error) {
	outer := *b
	*b = outer.Fork(outer.Context(), memory)
	b.maxSteps = steps
	used := int64(0)
	func() {
		defer func() { used, *b = b.used(), outer }()
		ok = work()
	}()
	if !ok {
		return false, b.Interrupted()
	}
	return true, b.Make(used)
}

// Check fails if the steps are spent or the context is done, and otherwise
// refills Fuel. Once it has failed it keeps failing, so a host function that
// swallows the error cannot keep a run alive.
func (b *Budget) Check() *foil.Error {
	taken := b.granted - b.Fuel
	if taken > b.maxSteps {
		return b.outOfSteps()
	}
	if err := b.Interrupted(); err != nil {
		return err
	}
	b.Fuel = min(interval, b.maxSteps-taken)
	b.granted = taken + b.Fuel
	return nil
}

func (b *Budget) outOfSteps() *foil.Error {
	err := diag.New(foil.ErrLimit, "the run needs more than the limit of %d steps", b.maxSteps)
	return diag.Hint(err, b.advice().Steps)
}

// Fatal reports whether err must stop even a run that recovers from errors.
func Fatal(err *foil.Error) bool {
	return err.Is(foil.ErrLimit) || err.Is(foil.ErrCanceled) || err.Is(foil.ErrIO)
}

// ItemsPerStep is how many items are copied for a step.
const ItemsPerStep = 8

// Copy is the built-in copy, done in pieces so that a cancellation is seen.
func Copy[T any](b *Budget, dst, src []T) *foil.Error {
	const piece = 1 << 15
	for len(src) > 0 {
		n := min(len(src), piece)
		if err := b.Spend(int64(n / ItemsPerStep)); err != nil {
			return err
		}
		copy(dst, src[:n])
		dst, src = dst[n:], src[n:]
	}
	return nil
}
