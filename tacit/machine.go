package tacit

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/stack"
)

// A machine runs threaded code. Calls and loops live on its own stacks, so
// only a host word that calls back uses Go's.
//
// The methods here and in control.go are the plain path, which defines what
// each instruction means. fast.go does the common cases of it faster.
type machine struct {
	stack stack.Stack[Value]
	room  int // the height of the stack that this run has paid for

	calls     []*instr // the instructions that entered the blocks in progress
	depth     int      // how many of those count toward Limits.Depth
	loops     []loop
	marks     []int // the height of the stack at each open group or vector
	callbacks int64 // calls from the host in progress

	words map[string]*object
	epoch int // changes whenever words does

	budget  budget.Budget
	out     budget.Output
	guard   host.Guard
	trace   func(Step) error
	running bool
	inHost  bool // a host word or Trace is running, and may call back
}

// halt is what the outermost block returns to.
var halt = instr{op: opHalt, plain: opHalt}

func (m *machine) start(ctx context.Context, in *Interpreter) {
	m.running, m.trace = true, in.Trace
	m.room = m.stack.Len()
	m.budget.Start(ctx, in.Limits)
	m.out.Start(&m.budget, in.Output)
}

func (m *machine) stop() {
	const kept = 1 << 10
	m.running, m.inHost = false, false
	if max(cap(m.calls), cap(m.loops), cap(m.marks)) > kept {
		m.calls, m.loops, m.marks = nil, nil, nil
	}
}

// unwind abandons the calls, loops and brackets above the given heights.
func (m *machine) unwind(calls, loops, marks int) {
	for _, site := range m.calls[calls:] {
		m.depth -= int(site.calls)
	}
	clear(m.loops[loops:])
	m.calls, m.loops, m.marks = m.calls[:calls], m.loops[:loops], m.marks[:marks]
}

// run executes the block that starts at entry.
func (m *machine) run(entry *instr) *foil.Error {
	calls, loops, marks := len(m.calls), len(m.loops), len(m.marks)
	m.calls = append(m.calls, &halt)
	defer m.unwind(calls, loops, marks)
	for ip := entry; ip != nil; {
		if m.trace == nil {
			m.stack.Edit(func(items []Value) []Value {
				ip, items = m.fast(ip, items)
				return items
			})
		}
		next, err := m.step(ip)
		if err != nil {
			m.blame(ip, err)
			return err
		}
		ip = next
	}
	return nil
}

// blame places err at ip, and gives it the calls in progress.
func (m *machine) blame(ip *instr, err *foil.Error) {
	if err.Pos.IsValid() {
		return
	}
	calls := m.calls
	if site := calls[len(calls)-1]; ip.plain == opReturn && site != &halt {
		ip, calls = site, calls[:len(calls)-1]
	}
	err = ip.span().Place(err)
	err.Backtrace, err.Omitted = nil, 0
	for i, more := len(calls)-1, true; i >= 0 && more; i-- {
		switch site := calls[i]; {
		case site.plain == opCall, site.plain == opHost:
			more = diag.AddCall(err, site.value.obj.block.name, site.span().Pos, m.depth)
		case site.calls > 0:
			more = diag.AddCall(err, "a block run by "+builtins[site.word].name, site.node.Pos(), m.depth)
		}
	}
}

// step executes the single token at ip, and returns the next.
func (m *machine) step(ip *instr) (*instr, *foil.Error) {
	if ip.plain == opReturn && m.calls[len(m.calls)-1] == &halt {
		return nil, nil
	}
	if err := m.budget.Spend(1); err != nil {
		return nil, err
	}
	switch ip.plain {
	case opReturn:
		return m.leave()
	case opCloseGroup, opCloseVector:
		return ip.next, m.closeBracket(ip.plain)
	}
	if m.trace != nil && ip.node != nil {
		if err := m.traceStep(ip); err != nil {
			return nil, err
		}
	}
	switch ip.plain {
	case opPush:
		return ip.next, m.push(ip.value)
	case opCall:
		return ip.value.obj.entry, m.enter(ip)
	case opHost:
		return ip.next, m.callHost(ip)
	case opDefine:
		m.define(ip.value.obj)
		return ip.next, nil
	case opOpen:
		return ip.next, push(&m.budget, &m.marks, m.stack.Len(), 8)
	}
	return m.builtin(ip)
}

func (m *machine) define(word *object) {
	if m.words == nil {
		m.words = map[string]*object{}
	}
	m.words[word.block.name] = word
	m.epoch++
}

func (m *machine) builtin(ip *instr) (*instr, *foil.Error) {
	b := &builtins[ip.word]
	args := m.stack.Top(len(b.takes))
	if args == nil {
		return nil, diag.Underflow(b.name, len(b.takes), m.stack.Len())
	}
	if err := b.check(args); err != nil {
		return nil, err
	}
	if b.compute != nil {
		result, err := b.compute(&m.budget, args)
		if err == nil {
			args[0] = result
			m.stack.Drop(len(args) - 1)
		}
		return ip.next, err
	}
	switch b.op {
	case opDup, opOver:
		return ip.next, m.push(args[0])
	case opDrop:
		m.stack.Pop()
	case opSwap:
		args[0], args[1] = args[1], args[0]
	case opRot:
		args[0], args[1], args[2] = args[1], args[2], args[0]
	case opBuiltin:
		return ip.next, m.print(args[0])
	default:
		return m.control(ip, args)
	}
	return ip.next, nil
}

func (m *machine) print(v Value) *foil.Error {
	format := v.format
	if text, ok := v.Text(); ok {
		format = func(t *budget.Text) { t.Add(text) }
	}
	err := m.out.Print(format)
	if err == nil {
		m.stack.Pop()
	}
	return err
}

func (m *machine) push(v Value) *foil.Error {
	if height := m.stack.Len(); height >= m.room {
		// A slot is charged twice, since the Result takes a copy of the stack.
		const slotSize = 2 * valueSize
		more := max(1, min(int64(height+8), m.budget.MemoryLeft()/slotSize/4))
		if err := m.budget.AllocItems(more, slotSize); err != nil {
			return err
		}
		m.room = height + int(more)
		m.stack.Grow(int(more))
	}
	m.stack.Push(v)
	return nil
}

// push appends to one of the machine's own stacks, paying when a long one grows.
func push[T any](b *budget.Budget, list *[]T, item T, itemSize int64) *foil.Error {
	const free = 1 << 10
	if n := len(*list); n == cap(*list) && n >= free {
		if err := b.AllocItems(int64(2*n), itemSize); err != nil {
			return err
		}
		*list = append(make([]T, 0, 2*n), *list...)
	}
	*list = append(*list, item)
	return nil
}

func (m *machine) closeBracket(op opcode) *foil.Error {
	grown := m.stack.Len() - m.marks[len(m.marks)-1]
	m.marks = m.marks[:len(m.marks)-1]
	if grown < 0 {
		return diag.New(foil.ErrUnderflow, "stack underflow: the code in these brackets took %s more than it left", diag.Count(-grown, "value"))
	}
	if op == opCloseGroup {
		return m.push(Number(float64(grown)))
	}
	items, err := newItems(&m.budget, int64(grown))
	if err == nil {
		err = budget.Copy(&m.budget, items, m.stack.Top(grown))
	}
	if err != nil {
		return err
	}
	m.stack.Drop(grown)
	return m.push(vector(items))
}

func (m *machine) traceStep(ip *instr) *foil.Error {
	step := Step{Pos: ip.node.Pos(), Node: ip.node, Depth: m.depth, Stack: m.stack.Top(m.stack.Len())}
	m.inHost = true
	defer func() { m.inHost = false }()
	return m.guard.Run(&m.budget, "Trace", func() error { return m.trace(step) })
}
