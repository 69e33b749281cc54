package machine

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/compile"
	"example.com/foil/tacit/internal/value"
)

// gate is what the outermost block is called by, and returns to. It is never written.
var gate = [2]code.Instr{{Op: code.OpCall}, {Op: code.OpHalt}}

// Run executes a block.
func (m *Machine) Run(b *code.Block) *foil.Error {
	calls, depth, loops, marks, ip := len(m.calls), m.depth, len(m.loops), len(m.marks), m.ip
	defer func() {
		if m.borrowed { // the host's writer has panicked, or ended the goroutine
			m.restore(m.ip.Site)
			m.Stack.Edit(m.giveBack)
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
		m.Stack.Edit(func(items []value.Value) []value.Value {
			err = m.borrow(items)
			return m.giveBack(items)
		})
		switch ip := m.ip; {
		case err != nil:
		case ip.Op == code.OpHalt:
			return nil
		case ip.Op == code.OpHost:
			err = m.callHost(m, ip)
		default:
			err = m.traceStep(ip)
		}
		if err != nil {
			m.blame(err)
			return err
		}
		m.ip = m.ip.Plus(1)
	}
}

// entry returns the code for a call of b that brings the depth to the given one.
func (m *Machine) entry(b *code.Block, depth int) (*code.Instr, *foil.Error) {
	if !testmode.Shortcuts || m.trace != nil || depth+min(b.Effect.Nesting, code.MaxInlineNesting) > m.Heap.Budget.MaxDepth {
		return compile.Entry(b, code.Stepwise, &m.Heap.Budget)
	}
	return compile.Entry(b, code.Tuned, &m.Heap.Budget)
}

func (m *Machine) Call(block value.Value, args []value.Value) (results []value.Value, err *foil.Error) {
	height := m.Stack.Len()
	defer func() { m.Stack.Drop(m.Stack.Len() - height) }()
	for i := 0; i < len(args) && err == nil; i++ {
		err = m.push(args[i])
	}
	if err == nil {
		err = m.Heap.Budget.Spend(1)
	}
	if err == nil {
		err = m.Run(code.AsBlock(block))
	}
	if err == nil {
		results = append(results, m.Stack.Top(m.Stack.Len()-height)...)
	}
	return results, err
}

func (m *Machine) CallBack(ctx context.Context, block value.Value, args []value.Value) (results []value.Value, _ error) {
	m.InHost, m.depth = false, m.depth+1
	defer func() { m.InHost, m.depth = true, m.depth-1 }()
	err := m.Heap.Budget.Reenter(ctx, func() (err *foil.Error) {
		if m.depth > m.Heap.Budget.MaxDepth {
			return m.Heap.Budget.TooDeep()
		}
		results, err = m.Call(block, args)
		return err
	})
	m.guard.Callback = err
	return results, diag.Err(err)
}
