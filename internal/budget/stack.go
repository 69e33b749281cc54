package budget

import (
	"math"
	"math/bits"
	"runtime"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// Go kills the process when one goroutine's stack passes 1 GB, or 250 MB on a
// 32-bit system. An evaluator that recurses keeps an estimate of its stack, but
// frames are several times larger under the race detector or a debugger. So the
// estimate is trusted only for charging memory. Safety comes from moving to a
// new goroutine long before any build could fill the current one.
const (
	// HostStack is the estimate for a host function that calls back.
	HostStack = 4 << 10
	// FreeStack is how much stack a run may use before it is charged.
	FreeStack = 16 << 10
)

// TooDeep returns the error for a call that would pass MaxDepth.
func (b *Budget) TooDeep() *foil.Error {
	err := diag.New(foil.ErrLimit, "recursion too deep: more than the depth limit of %d calls in progress", b.MaxDepth)
	return diag.Hint(err, b.advice().Depth)
}

// GrowStack pays for need bytes of stack. If need is still above StackRoom
// afterwards, the caller must go on inside OnNewStack.
//
// The allowance follows MaxDepth, so that runaway recursion from deep inside an
// expression fails early under the default limits.
func (b *Budget) GrowStack(need int64) *foil.Error {
	const perCall, ceiling = 2 << 10, bits.UintSize << 23 // 512 MiB, or half that on 32 bits
	if need <= b.stackPaid {
		return nil
	}
	allowance := min(ceiling, perCall*int64(min(max(b.MaxDepth, defaultDepth), math.MaxInt32)))
	if need > allowance {
		return diag.New(foil.ErrLimit, "recursion too deep: the depth of calls and expressions in progress passes the stack limit")
	}
	paid := min(need+FreeStack, allowance)
	if err := b.Alloc(paid - b.stackPaid); err != nil {
		err.Msg = "recursion too deep: " + err.Msg
		return err
	}
	b.stackPaid = paid
	b.endSegmentAt(b.segmentEnd)
	return nil
}

func (b *Budget) endSegmentAt(end int64) { b.segmentEnd, b.StackRoom = end, min(end, b.stackPaid) }

// OnNewStack calls f on another goroutine, with used bytes of stack in use so
// far, and waits for it. If f panics or exits its goroutine, so does OnNewStack.
func (b *Budget) OnNewStack(used int64, f func()) {
	defer b.endSegmentAt(b.segmentEnd)
	b.endSegmentAt(used + segment)
	returned, done := false, make(chan any)
	go func() {
		defer func() { done <- recover() }()
		f()
		returned = true
	}()
	if panicked := <-done; panicked != nil {
		panic(panicked)
	}
	if !returned {
		runtime.Goexit()
	}
}
