package machine

import (
	"context"
	"io"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/stack"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/internal/value"
)

// A Machine is the state of a run. Calls and loops live on its own stacks, so
// only a host word that calls back uses Go's.
type Machine struct {
	// The loop keeps these two in the processor, and saves them for the slow path.
	ip     *code.Instr
	window window

	bottom    uintptr // the address of the stack's first slot
	limit     uintptr // the window may be moved this far without asking
	easyDepth int     // and calls be made to this depth

	Stack    stack.Stack[value.Value]
	slots    []value.Value // the stack and the room above it, while the instructions borrow it
	borrowed bool
	lent     int // the size of the array that the stack had then
	paid     int // the height of the stack that this run has paid for
	dirty    int // the slots that it may have written

	calls []*code.Instr // the instructions that entered the blocks in progress
	depth int           // how many calls count toward Limits.Depth
	loops []loop
	loop  *loop // the innermost
	marks []int // the height of the stack at each open bracket that is not fixed

	Words code.Dictionary
	Epoch int // changes whenever Words does

	value.Heap
	Out      budget.Output
	guard    gofunc.Guard
	trace    Tracer // or nil
	callHost func(*Machine, *code.Instr) *foil.Error
	Running  bool
	InHost   bool // a host word or Trace is running, and may call back

	Blamed   *code.Builtin                    // the word at which the latest error was placed, if it was built in
	args     [library.MaxOperands]value.Value // the operands of the word that is running
	unplaced value.Value                      // a value that is made, but not yet on the stack
	given    given
}

// given is what a run started with.
type given struct {
	words  code.Dictionary
	values []value.Value
	height int // of the stack
}

// FirstRoom is room for the stacks of a short run, which a caller may allocate together with its machine.
type FirstRoom struct {
	slots [firstSlots]value.Value
	calls [4]*code.Instr
}

// UseRoom gives a new machine its first stacks.
func (m *Machine) UseRoom(r *FirstRoom) {
	m.calls = r.calls[:0]
	m.Stack.Edit(func([]value.Value) []value.Value { return r.slots[:0] })
}

// Settings are what the host has chosen for a run.
type Settings struct {
	Caller any // the interpreter, which a host word may ask for
	Output io.Writer
	Limits foil.Limits
	Trace  Tracer // or nil

	// CallHost is the function of that name, for the public type of values.
	CallHost func(*Machine, *code.Instr) *foil.Error
}

// Start readies m for a run, which Stop must end.
func (m *Machine) Start(ctx context.Context, s *Settings) {
	m.Running = true
	m.trace, m.callHost, m.guard.Caller = s.Trace, s.CallHost, s.Caller
	m.paid = m.Stack.Len()
	m.given.height, m.given.words = m.Stack.Len(), m.Words
	m.Budget.Holder = m
	m.Budget.Start(ctx, s.Limits)
	m.Out.Start(&m.Budget, s.Output)
	m.easyDepth = m.Budget.MaxDepth - code.MaxInlineNesting
	if m.trace != nil {
		m.easyDepth = -1
	}
}

// Stop ends a run, and lets go of what only it needed.
func (m *Machine) Stop() {
	const kept = 1 << 10
	m.Running, m.InHost = false, false
	m.clearAboveStack()
	m.dirty = 0
	clear(m.args[:])
	m.unplaced, m.given = value.Value{}, given{}
	m.End() // the heap
	if max(cap(m.calls), cap(m.loops), cap(m.marks)) > kept {
		m.calls, m.loops, m.marks = nil, nil, nil
	}
	clear(m.loops[:cap(m.loops)])
}

// Define adds a word, which is a block.
func (m *Machine) Define(word value.Value) {
	m.Words = m.Words.With(code.AsBlock(word).Name, word)
	m.Epoch++
}

// What an item of each of the machine's own stacks is charged, in bytes.
const (
	callSize = 8
	markSize = 8
	loopSize = 104
)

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
	longer := make([]T, n, max(2*n, 4))
	copy(longer, *list)
	*list = longer
	return nil
}
