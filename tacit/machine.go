package tacit

import (
	"context"
	"io"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/stack"
)

// A machine is the state of a run. Calls and loops live on its own stacks, so
// only a host word that calls back uses Go's.
type machine struct {
	// The loop keeps these two in the processor, and saves them for the slow path.
	ip     *instr
	window window

	bottom    uintptr // the address of the stack's first slot
	limit     uintptr // the window may be moved this far without asking
	easyDepth int     // and calls be made to this depth

	stack    stack.Stack[Value]
	slots    []Value // the stack and the room above it, while the instructions borrow it
	borrowed bool
	lent     int // the size of the array that the stack had then
	paid     int // the height of the stack that this run has paid for
	dirty    int // the slots that it may have written

	calls []*instr // the instructions that entered the blocks in progress
	depth int      // how many calls count toward Limits.Depth
	loops []loop
	loop  *loop // the innermost
	marks []int // the height of the stack at each open bracket that is not fixed

	words words
	epoch int // changes whenever words does

	heap    heap
	out     budget.Output
	guard   gofunc.Guard
	trace   tracer // or nil
	running bool
	inHost  bool // a host word or Trace is running, and may call back

	blamed   *definition // the word at which the latest error was placed, if it was built in
	args     [3]Value    // the operands of the word that is running
	unplaced Value       // a value that is made, but not yet on the stack
	given    given
}

// given is what a run started with.
type given struct {
	words  words
	values []Value
	height int // of the stack
}

// firstRoom is room for the stacks of a short run, which a caller may allocate together with its machine.
type firstRoom struct {
	slots [firstSlots]Value
	calls [4]*instr
}

// useRoom gives a new machine its first stacks.
func (m *machine) useRoom(r *firstRoom) {
	m.calls = r.calls[:0]
	m.stack.Edit(func([]Value) []Value { return r.slots[:0] })
}

// settings are what the host has chosen for a run.
type settings struct {
	caller any // the interpreter, which a host word may ask for
	output io.Writer
	limits foil.Limits
	tracer tracer // or nil
}

// start readies m for a run, which stop must end.
func (m *machine) start(ctx context.Context, s *settings) {
	m.running = true
	m.trace, m.guard.Caller = s.tracer, s.caller
	m.paid = m.stack.Len()
	m.given.height, m.given.words = m.stack.Len(), m.words
	m.heap.budget.Holder = m
	m.heap.budget.Start(ctx, s.limits)
	m.out.Start(&m.heap.budget, s.output)
	m.easyDepth = m.heap.budget.MaxDepth - maxInlineNesting
	if m.trace != nil {
		m.easyDepth = -1
	}
}

// stop ends a run, and lets go of what only it needed.
func (m *machine) stop() {
	const kept = 1 << 10
	m.running, m.inHost = false, false
	m.clearAboveStack()
	m.dirty = 0
	m.args, m.unplaced, m.given = [3]Value{}, Value{}, given{}
	m.heap.end()
	if max(cap(m.calls), cap(m.loops), cap(m.marks)) > kept {
		m.calls, m.loops, m.marks = nil, nil, nil
	}
	clear(m.loops[:cap(m.loops)])
}

// define adds a word, which is a block.
func (m *machine) define(word Value) {
	m.words = m.words.With(asBlock(word).name, word)
	m.epoch++
}

// reserve makes room in one of the machine's own stacks, paying when a long one grows.
func reserve[T any](b *budget.Budget, list *[]T, itemSize int64) *foil.Error {
	const free = 1 << 10
	n := len(*list)
	if n < cap(*list) {
		return nil
	}
	if n >= free {
		if err := b.AllocItems(int64(n), itemSize); err != nil {
			return err
		}
	}
	*list = append(make([]T, 0, max(2*n, 4)), *list...)
	return nil
}
