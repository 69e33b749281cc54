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
	// A call back from the host finds an outer run in progress, which it must leave as it was.
	calls, loops, marks := len(m.calls), len(m.loops), len(m.marks)
	depth, ip := m.depth, m.ip
	defer func() {
		if m.borrowed { // the host's writer has panicked, or ended the goroutine
			m.restore(m.ip.Site)
			m.Stack.Edit(m.giveBack)
		}
		m.calls, m.marks = m.calls[:calls], m.marks[:marks]
		m.depth, m.ip = depth, ip
		m.endLoops(loops)
	}()
	entry, err := m.entry(b, m.depth)
	if err != nil {
		return err
	}
	m.calls = append(m.calls, &gate[0])
	m.ip = entry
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
	withInlined := depth + min(b.Effect.Nesting, code.MaxInlineNesting)
	if !testmode.Shortcuts || m.trace != nil || withInlined > m.Budget.MaxDepth {
		return compile.Entry(b, code.Stepwise, &m.Budget)
	}
	return compile.Entry(b, code.Tuned, &m.Budget)
}

// Call pushes args and runs block. It pops and returns what then stands above the height
// that the stack had before.
func (m *Machine) Call(block value.Value, args []value.Value) (results []value.Value, err *foil.Error) {
	height := m.Stack.Len()
	defer func() { m.Stack.Drop(m.Stack.Len() - height) }()
	for i := 0; i < len(args) && err == nil; i++ {
		err = m.push(args[i])
	}
	if err == nil {
		err = m.Budget.Spend(1)
	}
	if err == nil {
		err = m.Run(code.AsBlock(block))
	}
	if err == nil {
		results = append(results, m.Stack.Top(m.Stack.Len()-height)...)
	}
	return results, err
}

// CallBack is Call for a host word or Trace, and joins the run in progress.
func (m *Machine) CallBack(ctx context.Context, block value.Value, args []value.Value) (results []value.Value, _ error) {
	m.InHost = false
	m.depth++
	defer func() {
		m.InHost = true
		m.depth--
	}()
	err := m.Budget.Reenter(ctx, func() (err *foil.Error) {
		if m.depth > m.Budget.MaxDepth {
			return m.Budget.TooDeep()
		}
		results, err = m.Call(block, args)
		return err
	})
	m.guard.Callback = err
	return results, diag.Err(err)
}
