package tacit

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// gate is what the outermost block is called by, and returns to. It is never written.
var gate = [2]instr{{op: opCall}, {op: opHalt}}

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
	if !testmode.Shortcuts || m.trace != nil || depth+min(b.effect.nesting, maxInlineNesting) > m.heap.budget.MaxDepth {
		return compiled(b, stepwise, &m.heap.budget)
	}
	return compiled(b, tuned, &m.heap.budget)
}

func (m *machine) call(block Value, args []Value) (results []Value, err *foil.Error) {
	height := m.stack.Len()
	defer func() { m.stack.Drop(m.stack.Len() - height) }()
	for i := 0; i < len(args) && err == nil; i++ {
		err = m.push(args[i])
	}
	if err == nil {
		err = m.heap.budget.Spend(1)
	}
	if err == nil {
		err = m.run(asBlock(block))
	}
	if err == nil {
		results = append(results, m.stack.Top(m.stack.Len()-height)...)
	}
	return results, err
}

func (m *machine) callBack(ctx context.Context, block Value, args []Value) (results []Value, _ error) {
	m.inHost, m.depth = false, m.depth+1
	defer func() { m.inHost, m.depth = true, m.depth-1 }()
	err := m.heap.budget.Reenter(ctx, func() (err *foil.Error) {
		if m.depth > m.heap.budget.MaxDepth {
			return m.heap.budget.TooDeep()
		}
		results, err = m.call(block, args)
		return err
	})
	m.guard.Callback = err
	return results, diag.Err(err)
}
