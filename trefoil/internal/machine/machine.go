package machine

import (
	"context"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/cacheline"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
)

// A Machine is the state of a run. An Interpreter keeps one, with its stacks, so
// that a run need not allocate.
type Machine struct {
	// The loop keeps the first three in the processor, and saves them for the slow path.
	ip     *code.Instr
	window window
	top    *call // the innermost
	// A call that would reach either of these addresses takes the slow path.
	stackEnd, callsEnd uintptr

	value.Heap

	stack     []value.Value
	calls     []call // calls[1] is the top-level binding's, and calls[0] what that returns to
	stackPaid int    // registers
	callsPaid int
	dirty     int // the registers that this run may have written

	Settings
	env       *code.Env // the interpreter's
	running   bool
	halted    bool // Trace has asked for the run to stop
	wasTraced bool // the latest run had a Trace
	inHost    bool // a host function or Trace is running, and may call back
	guard     gofunc.Guard
	out       budget.Output

	first struct { // the stacks until they grow
		stack [4]value.Value
		calls [3]call
	}
	rule      *code.Script  // whose Routine it performs, if it does
	input     Input         // of that
	sole      *code.Code    // of its only binding, if it has no other and that runs as it is
	slots     []value.Value // those of its slots that have been filled
	frame     *gofunc.Frame // for direct calls; nil until the first
	hostCall  *hostCall     // the innermost in progress
	spareCall *hostCall
	operands  [2]value.Value // of callWith
	given     given
	waiting   map[string][]*code.Later // for functions that the program may yet define
	reasons   mistake.Reasons          // of the latest errors, for the hints that Eval gives
	preparing *Routine                 // while Prepare runs
}

// A call is a call in progress.
type call struct {
	madeBy *code.Instr // which takes its result
	tail   *code.Instr // the tail call that has taken it over, or nil
}

const (
	callSize = 16
	// Each stack is paid for in steps of so many entries, and the first step is free.
	stackStep = 512
	// outerCalls is the number of entries in Machine.calls that are no calls.
	outerCalls = 2
	// maxCalls bounds Limits.Depth.
	maxCalls = 1 << 22
)

func (m *Machine) start(ctx context.Context, d value.Dialect) {
	m.running, m.halted = true, false
	depth := m.Budget.MaxDepth
	m.Start(ctx, m.Limits, d)
	m.out.Start(&m.Budget, m.Output)
	if isTraced := m.Trace != nil; isTraced != m.wasTraced || m.Budget.MaxDepth != depth {
		m.wasTraced = isTraced
		m.setEnds()
	}
}

// unwind empties the stacks. Between runs they are empty.
func (m *Machine) unwind() {
	m.ip, m.hostCall = &outermost[0], nil
	m.window, m.top = window{unsafe.Pointer(&m.stack[0])}, &m.calls[outerCalls-1]
}

// stop ends a run.
func (m *Machine) stop() {
	m.running, m.inHost = false, false
	m.Patterns.End()
	if m.top != m.callAt(0) || m.window.start != unsafe.Pointer(&m.stack[0]) {
		m.unwind()
	}
	switch hadViews := m.EndViews(); {
	case !m.IsClean() || m.given.changed || m.dirty > keptDirty:
		m.release()
	case hadViews || len(m.given.args) > 0:
		m.given.forget()
		clear(m.stack[:m.dirty])
	}
}

// keptDirty is how many registers a run may use before it first asks for more.
const keptDirty = 32

// release lets go of a run's values, and of the stacks if they are large.
func (m *Machine) release() {
	m.End()
	m.given.forget()
	if len(m.stack) > stackStep || len(m.calls) > stackStep {
		m.newStacks()
		return
	}
	clear(m.stack[:m.dirty])
	if m.dirty > keptDirty || m.stackPaid+m.callsPaid > 2*stackStep {
		m.dirty, m.stackPaid, m.callsPaid = min(m.dirty, keptDirty), stackStep, stackStep
		m.setEnds()
	}
}

func (m *Machine) newStacks() {
	m.stack, m.calls, m.dirty = m.first.stack[:], m.first.calls[:], len(m.first.stack)
	m.stackPaid, m.callsPaid = stackStep, stackStep
	clear(m.stack)
	m.unwind()
	m.setEnds()
}

// setEnds tells the loop how far it may go by itself. That lasts from one run to the next.
func (m *Machine) setEnds() {
	m.stackEnd = uintptr(unsafe.Pointer(&m.stack[0])) + uintptr(min(m.dirty, m.stackPaid))*uintptr(code.RegSize)
	depth := min(len(m.calls)-outerCalls, m.callsPaid-1, m.Budget.MaxDepth-compile.MaxInlineNesting)
	if m.Trace != nil || depth < 0 {
		depth = 0
	}
	m.callsEnd = m.callAt(depth).address()
}

// depth returns the number of calls in progress.
func (m *Machine) depth() int {
	return int((m.top.address()-m.calls[0].address())/unsafe.Sizeof(call{})) - (outerCalls - 1)
}

func (m *Machine) callAt(depth int) *call { return &m.calls[outerCalls-1+depth] }

// base returns the index in the stack of the running call's first register.
func (m *Machine) base() int {
	return int((m.window.address(0) - uintptr(unsafe.Pointer(&m.stack[0]))) / uintptr(code.RegSize))
}

// height returns the number of registers in use.
func (m *Machine) height() int {
	if m.ip.Site == nil {
		return m.base()
	}
	return m.base() + m.ip.Site.Top.Index()
}

func (m *Machine) moveTo(base, depth int) {
	m.window, m.top = window{unsafe.Pointer(&m.stack[base])}, m.callAt(depth)
}

// reserve makes the stacks hold so many registers, and a call at depth.
func (m *Machine) reserve(registers, depth int) *foil.Error {
	if registers < min(m.dirty, m.stackPaid) && depth < min(len(m.calls)-outerCalls+1, m.callsPaid) {
		return nil
	}
	stackPaid, callsPaid := max(m.stackPaid, wholeSteps(registers)), max(m.callsPaid, wholeSteps(depth))
	err := m.Budget.MakeItems(int64(stackPaid-m.stackPaid+callsPaid-m.callsPaid), value.ValueSize)
	if depth > maxCalls || registers > budget.MaxArray/value.ValueSize {
		err = diag.New(foil.ErrLimit, "the depth of calls and expressions in progress passes the stack limit")
	}
	if err != nil {
		if depth > 1 {
			err.Msg = "recursion too deep: " + err.Msg
		}
		return err
	}
	base, current := m.base(), m.depth()
	m.stackPaid, m.callsPaid = stackPaid, callsPaid
	m.stack, m.calls = grown(m.stack, registers), grown(m.calls, outerCalls-1+depth)
	if len(m.stack) > len(m.first.stack) {
		clear(m.first.stack[:])
	}
	if registers >= m.dirty {
		m.dirty = min(2*registers, len(m.stack))
	}
	m.moveTo(base, current)
	m.setEnds()
	return nil
}

// wholeSteps returns the entries to pay for, so as to have one at index.
func wholeSteps(index int) int { return (index/stackStep + 1) * stackStep }

// grown returns list, or a longer copy of it, with an item at index.
func grown[T any](list []T, index int) []T {
	if index < len(list) {
		return list
	}
	longer := cacheline.Make[T](max(index+1, 2*len(list), 16))
	copy(longer, list)
	return longer
}

// enter starts a call that m.ip makes of fn, which is made of instructions. Its
// arguments are in place from the register at m.ip.B.
func (m *Machine) enter(fn value.Value, callee *code.Code, tail bool) *foil.Error {
	ip, offset, depth := m.ip, m.ip.B, m.depth()+1
	if tail {
		offset, depth = 0, depth-1
	}
	if depth > m.Budget.MaxDepth {
		return m.Budget.TooDeep()
	}
	var err *foil.Error
	if m.Trace != nil || depth+callee.Nesting > m.Budget.MaxDepth {
		callee, err = compile.Stepwise(callee, &m.Budget)
	}
	if err == nil {
		err = m.reserve(m.base()+(offset+callee.Size).Index(), depth)
	}
	if err == nil {
		err = m.Budget.Spend(callee.Cost)
	}
	if err != nil {
		return err
	}
	if tail {
		m.window.lower(ip.B, callee.Arity)
		m.top.tail = ip
	} else {
		m.top, m.window = m.top.plus(1), m.window.from(offset)
		*m.top = call{madeBy: ip}
	}
	*m.window.at(code.Reg(callee.Arity) * code.RegSize) = fn
	m.ip = callee.Entry
	return nil
}
