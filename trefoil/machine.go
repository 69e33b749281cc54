package trefoil

import (
	"context"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

// A machine is the state of a run. An Interpreter keeps one, with its stacks, so
// that a run need not allocate.
type machine struct {
	// The loop keeps the first three in the processor, and saves them for the slow path.
	ip     *instr
	window window
	top    *call // the innermost
	// A call that would reach either of these addresses takes the slow path.
	stackEnd, callsEnd uintptr

	heap

	stack     []Value
	calls     []call // calls[1] is the top-level binding's, and calls[0] what that returns to
	stackPaid int    // registers
	callsPaid int
	dirty     int // the registers that this run may have written

	settings
	env     *bindings // the interpreter's
	running bool
	halted  bool // Trace has asked for the run to stop
	inHost  bool // a host function or Trace is running, and may call back
	guard   host.Guard
	out     budget.Output

	first struct { // the stacks until they grow
		stack [4]Value
		calls [3]call
	}
	given   given
	waiting map[string][]*later // for functions that the program may yet define
}

// A call is a call in progress.
type call struct {
	site *instr // that made it, and takes its result
	tail *instr // the tail call that has taken it over, or nil
}

const (
	callSize = 16
	// Each stack is paid for in steps of so many entries, and the first step is free.
	stackStep = 512
	// outerCalls is the number of entries in machine.calls that are no calls.
	outerCalls = 2
	// maxCalls bounds Limits.Depth.
	maxCalls = 1 << 22
)

func (m *machine) start(ctx context.Context) {
	m.running, m.halted, m.suggestions = true, false, 0
	m.budget.Start(ctx, m.limits)
	m.out.Start(&m.budget, m.output)
	m.stackPaid, m.callsPaid = stackStep, stackStep
	m.setEnds()
}

// unwind empties the stacks. Between runs they are empty.
func (m *machine) unwind() {
	m.ip = &outermost[0]
	m.window, m.top = window{unsafe.Pointer(&m.stack[0])}, &m.calls[outerCalls-1]
}

// stop ends a run.
func (m *machine) stop() {
	m.running, m.inHost = false, false
	if m.top != m.callAt(0) || m.window.start != unsafe.Pointer(&m.stack[0]) {
		m.unwind()
	}
	if !m.budget.Untouched() || len(m.given.args) > 0 || m.given.changed || m.dirty > keptDirty {
		m.release()
	}
}

// keptDirty is how many registers a run may use before it first asks for more.
const keptDirty = 32

// release lets go of a run's values, and of the stacks if they are large.
func (m *machine) release() {
	m.budget.End()
	m.given.forget()
	m.heap.forget()
	if len(m.stack) > stackStep || len(m.calls) > stackStep {
		m.newStacks()
		return
	}
	clear(m.stack[:m.dirty])
	m.dirty = min(m.dirty, keptDirty)
}

func (m *machine) newStacks() {
	m.stack, m.calls, m.dirty = m.first.stack[:], m.first.calls[:], len(m.first.stack)
	clear(m.stack)
	m.unwind()
}

// setEnds tells the loop how far it may go by itself.
func (m *machine) setEnds() {
	m.stackEnd = uintptr(unsafe.Pointer(&m.stack[0])) + uintptr(min(m.dirty, m.stackPaid))*uintptr(regSize)
	depth := min(len(m.calls)-outerCalls, m.callsPaid-1, m.budget.MaxDepth-maxInlineNesting)
	if m.trace != nil || depth < 0 {
		depth = 0
	}
	m.callsEnd = m.callAt(depth).address()
}

// depth returns the number of calls in progress.
func (m *machine) depth() int {
	return int((m.top.address()-m.calls[0].address())/unsafe.Sizeof(call{})) - (outerCalls - 1)
}

func (m *machine) callAt(depth int) *call { return &m.calls[outerCalls-1+depth] }

// base returns the index in the stack of the running call's first register.
func (m *machine) base() int {
	return int((m.window.address(0) - uintptr(unsafe.Pointer(&m.stack[0]))) / uintptr(regSize))
}

// height returns the number of registers in use.
func (m *machine) height() int {
	if m.ip.site == nil {
		return m.base()
	}
	return m.base() + m.ip.site.top.index()
}

func (m *machine) moveTo(base, depth int) {
	m.window, m.top = window{unsafe.Pointer(&m.stack[base])}, m.callAt(depth)
}

// reserve makes the stacks hold so many registers, and a call at depth.
func (m *machine) reserve(registers, depth int) *foil.Error {
	if registers < min(m.dirty, m.stackPaid) && depth < min(len(m.calls)-outerCalls+1, m.callsPaid) {
		return nil
	}
	stackPaid, callsPaid := max(m.stackPaid, wholeSteps(registers)), max(m.callsPaid, wholeSteps(depth))
	err := m.budget.MakeItems(int64(stackPaid-m.stackPaid+callsPaid-m.callsPaid), valueSize)
	if depth > maxCalls || registers > budget.MaxArray/valueSize {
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
	longer := make([]T, max(index+1, 2*len(list), 16))
	copy(longer, list)
	return longer
}

// enter starts a call that m.ip makes of fn, which is made of instructions. Its
// arguments are in place from the register at m.ip.b.
func (m *machine) enter(fn Value, callee *code, tail bool) *foil.Error {
	ip, offset, depth := m.ip, m.ip.b, m.depth()+1
	if tail {
		offset, depth = 0, depth-1
	}
	if depth > m.budget.MaxDepth {
		return m.budget.TooDeep()
	}
	var err *foil.Error
	if m.trace != nil || depth+callee.nesting > m.budget.MaxDepth {
		callee, err = stepwise(callee, &m.budget)
	}
	if err == nil {
		err = m.reserve(m.base()+(offset+callee.size).index(), depth)
	}
	if err == nil {
		err = m.budget.Spend(callee.cost)
	}
	if err != nil {
		return err
	}
	if tail {
		m.window.lower(ip.b, callee.arity)
		m.top.tail = ip
	} else {
		m.top, m.window = m.top.plus(1), m.window.from(offset)
		*m.top = call{site: ip}
	}
	*m.window.at(reg(callee.arity) * regSize) = fn
	m.ip = callee.entry
	return nil
}

// blame places err at the instruction that failed, unless it has a place, and
// gives it the calls in progress.
func (m *machine) blame(err *foil.Error) *foil.Error {
	err = m.ip.span().Place(err)
	if m.depth() > 0 && m.ip.site != nil && m.ip.site.code != nil && m.ip.site.code.unit == nil {
		// A predefined function has no source of its own, and its caller may be one too.
		for depth := m.depth(); depth > 0 && !err.Pos.IsValid(); depth-- {
			err = m.callAt(depth).origin().span().Place(err)
		}
	}
	if err.Backtrace != nil {
		return err
	}
	at, total, more := m.ip.site, m.depth(), true
	for depth := m.depth(); depth > 0 && at != nil && at.code != nil && more; depth-- {
		c := m.callAt(depth)
		replaced := false // by a tail call
		for in := at.inlined; in != nil && more; in = in.outer {
			if !replaced {
				more = diag.AddCall(err, in.name, span(in.call).Pos, total)
			}
			replaced = in.tail
		}
		if more && !replaced {
			more = diag.AddCall(err, at.code.name, c.origin().span().Pos, total)
		}
		at = c.site.site
	}
	return err
}

// origin returns the instruction that called the function that c now runs.
func (c *call) origin() *instr {
	if c.tail != nil {
		return c.tail
	}
	return c.site
}
