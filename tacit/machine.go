package tacit

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/testmode"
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

	budget  budget.Budget
	out     budget.Output
	guard   gofunc.Guard
	trace   func(Step) error
	running bool
	inHost  bool // a host word or Trace is running, and may call back

	blamed *builtin // the word at which the latest error was placed, if it was built in
	args   [3]Value // the operands of the word that is running
	memory runMemory
}

// gate is what the outermost block is called by, and returns to. It is never written.
var gate = [2]instr{{op: opCall}, {op: opHalt}}

func (m *machine) start(ctx context.Context, in *Interpreter) {
	m.running, m.trace, m.guard.Caller, m.budget.Holder = true, in.Trace, in, m
	m.paid, m.memory.given.height, m.memory.given.words = m.stack.Len(), m.stack.Len(), m.words
	m.budget.Start(ctx, in.Limits)
	m.out.Start(&m.budget, in.Output)
	m.easyDepth = m.budget.MaxDepth - maxInlineNesting
	if m.trace != nil {
		m.easyDepth = -1
	}
}

func (m *machine) stop() {
	const kept = 1 << 10
	m.running, m.inHost = false, false
	m.clearAboveStack()
	m.dirty, m.args, m.memory = 0, [3]Value{}, runMemory{}
	m.budget.End()
	if max(cap(m.calls), cap(m.loops), cap(m.marks)) > kept {
		m.calls, m.loops, m.marks = nil, nil, nil
	}
	clear(m.loops[:cap(m.loops)])
}

// clearAboveStack lets go of the values that have been dropped, while the instructions
// have not borrowed the stack.
func (m *machine) clearAboveStack() {
	m.stack.Edit(func(items []Value) []Value {
		clear(items[len(items):max(len(items), min(m.dirty, cap(items)))])
		return items
	})
	m.slots, m.window = nil, window{}
}

// run executes a block.
func (m *machine) run(b *block) *foil.Error {
	calls, depth, loops, marks, ip := len(m.calls), m.depth, len(m.loops), len(m.marks), m.ip
	defer func() {
		if m.borrowed { // the host's writer has panicked, or ended the goroutine
			m.restore(m.ip.site)
			m.stack.Edit(m.giveBack)
		}
		m.calls, m.depth, m.marks, m.ip = m.calls[:calls], depth, m.marks[:marks], ip
		m.endLoops(loops)
	}()
	entry, err := m.entry(b, m.depth)
	if err != nil {
		return err
	}
	m.calls, m.ip = append(m.calls, &gate[0]), entry
	for {
		m.stack.Edit(func(items []Value) []Value {
			err = m.borrow(items)
			return m.giveBack(items)
		})
		switch ip := m.ip; {
		case err != nil:
		case ip.op == opHalt:
			return nil
		case ip.op == opHost:
			err = m.callHost(ip)
		default:
			err = m.traceStep(ip)
		}
		if err != nil {
			m.blame(err)
			return err
		}
		m.ip = m.ip.plus(1)
	}
}

// entry returns the code for a call of b that brings the depth to the given one.
func (m *machine) entry(b *block, depth int) (*instr, *foil.Error) {
	if !testmode.Shortcuts || m.trace != nil || depth+min(b.effect.nesting, maxInlineNesting) > m.budget.MaxDepth {
		return b.compiled(stepwise, &m.budget)
	}
	return b.compiled(tuned, &m.budget)
}

// borrow executes instructions on the items of the stack, until one fails or needs
// the stack itself. It leaves every value in its place, and the window at the top.
func (m *machine) borrow(items []Value) *foil.Error {
	m.paid = max(m.paid, len(items)) // what the host has pushed is free
	m.borrowed, m.lent = true, cap(items)
	m.useSlots(items[:cap(items)], len(items), len(items))
	for {
		err := m.fast()
		ip := m.ip
		switch {
		case err != nil:
		case m.budget.Fuel < 0:
			if err := m.budget.Check(); err != nil {
				m.restore(ip.site)
				return err
			}
			m.budget.Fuel += int64(ip.steps) // which it is about to pay again
			continue
		default:
			err = m.moveWindow(ip.a)
			if err == nil {
				return nil
			}
		}
		m.budget.Fuel += int64(ip.site.ahead)
		m.restore(ip.site)
		return err
	}
}

// giveBack returns the items that the stack has in place of those it lent.
func (m *machine) giveBack([]Value) []Value {
	m.borrowed = false
	return m.slots[:m.base()]
}

// base returns the height of the stack at the window.
func (m *machine) base() int { return int((m.window.address(0) - m.bottom) / uintptr(regSize)) }

// firstSlots is the least room that a stack is given.
const firstSlots = windowSize + 9

// useSlots puts the window at base, in slots or in a copy with room for a window at height.
func (m *machine) useSlots(slots []Value, base, height int) {
	if need := height + windowSize + 1; len(slots) < need {
		// A quarter more than is paid for spares a long stack most of its copies.
		longer := make([]Value, max(need, m.paid+m.paid/4+windowSize+1, firstSlots))
		copy(longer, slots)
		if len(slots) == m.lent { // which the stack keeps until it is given back
			clear(slots)
		}
		slots = longer
	}
	reach := min(m.paid, len(slots)-windowSize-1)
	m.slots, m.dirty = slots, max(m.dirty, reach+windowSize+1)
	m.bottom, m.window = windowAt(&slots[0]).address(0), windowAt(&slots[base])
	m.limit = m.bottom + uintptr(reach)*uintptr(regSize)
}

// slotSize is what a slot is charged: twice its size, since the Result takes a copy.
const slotSize = 2 * valueSize

// pay charges for a stack of the given height.
func (m *machine) pay(height int) *foil.Error {
	for height > m.paid {
		more := max(int64(height-m.paid), min(int64(m.paid+7), m.budget.MemoryLeft()/slotSize/4))
		if err := m.budget.MakeItems(more, slotSize); err != nil {
			return err
		}
		m.paid += int(more)
	}
	return nil
}

// moveWindow is opShift, with paying for the stack and growing it.
func (m *machine) moveWindow(by reg) *foil.Error {
	if m.window.address(by) <= m.limit {
		m.window = m.window.from(by)
		return nil
	}
	height := m.base() + by.index()
	if err := m.pay(height); err != nil {
		return err
	}
	m.useSlots(m.slots, height, height)
	return nil
}

// read returns the value of o.
func (m *machine) read(o *operand) Value {
	if o.constant {
		return o.value
	}
	return *m.window.at(o.reg)
}

// restore puts the values in their places, as they were at s, and the window above them.
func (m *machine) restore(s *site) {
	values := make([]Value, len(s.stack.values))
	for i := range values {
		values[i] = m.read(&s.stack.values[i])
	}
	floor := m.base() + s.stack.floor
	copy(m.slots[floor:], values)
	height := floor + len(values)
	if s.counted > 0 {
		count := height - int(s.counted)
		if v, err := m.paidRange(int(m.slots[count].num)); err == nil {
			m.slots[count] = v
		} else { // the run is cancelled, so it has stopped just before the range
			height = count + 1
		}
	}
	m.window = windowAt(&m.slots[height])
}

// blame places err at the instruction that failed, and gives it the calls in progress.
func (m *machine) blame(err *foil.Error) {
	if err.Pos.IsValid() {
		return
	}
	at := m.ip.site
	err, m.blamed = span(at.node).Place(err), at.word
	err.Backtrace, err.Omitted = nil, 0
	total, more := m.depth, true
	for in := at.inlined; in != nil; in = in.outer {
		total++
	}
	for i := len(m.calls) - 1; i >= 0 && more; i-- {
		for in := at.inlined; in != nil && more; in = in.outer {
			more = diag.AddCall(err, in.name, span(in.node).Pos, total)
		}
		call := m.calls[i]
		at = call.site
		if at == nil {
			at = new(site)
		} else if name := call.calleeName(); name != "" && more {
			more = diag.AddCall(err, name, span(at.node).Pos, total)
		}
	}
}

// calleeName returns what a backtrace says of the call that ip made, if that counts as one.
func (ip *instr) calleeName() string {
	around := 0
	for in := ip.site.inlined; in != nil; in = in.outer {
		around++
	}
	switch {
	case ip.site.word == nil:
		return ip.k.obj.block().name
	case int(ip.calls) > around:
		return runBy(ip.site.word)
	}
	return ""
}

func (m *machine) define(word *object) {
	m.words = m.words.With(word.block().name, word)
	m.epoch++
}

// push puts v on the stack, while the instructions have not borrowed it.
func (m *machine) push(v Value) *foil.Error {
	err := m.pay(m.stack.Len() + 1)
	if err == nil {
		m.stack.Push(v)
	}
	return err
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

func (m *machine) traceStep(ip *instr) *foil.Error {
	if m.trace == nil {
		return nil
	}
	node := ip.site.node
	step := Step{Pos: node.Pos(), Node: node, Depth: m.depth, Stack: m.stack.Top(m.stack.Len())}
	m.inHost = true
	defer func() { m.inHost = false }()
	return m.guard.Run(&m.budget, "Trace", func() error { return m.trace(step) })
}
