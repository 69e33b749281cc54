package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
)

// This file has the two ways in which a run gives control to the host.

func (m *machine) callHost(ip *instr) *foil.Error {
	fn := asBlock(ip.k).host
	count := len(fn.Params)
	if count > m.stack.Len() {
		return diag.Underflow(fn.Name, count, m.stack.Len())
	}
	c := convert.Converter[Value]{Builder: language{}, Viewer: language{}, Budget: &m.heap.budget}
	defer c.Close()
	in, err := gofunc.Arguments(&c, &m.guard, fn, m.stack.Top(count))
	if err == nil {
		err = reserve(&m.heap.budget, &m.calls, 8)
	}
	if err != nil {
		return err
	}
	m.stack.Drop(count)
	m.pushCall(ip)
	m.inHost = true
	results, err := gofunc.Invoke(&c, &m.guard, fn, in)
	m.inHost = false
	m.popCall()
	for i := 0; i < len(results) && err == nil; i++ {
		err = m.push(results[i])
	}
	return err
}

// A tracer is told of each token that is about to run.
type tracer interface {
	step(node foil.Node, depth int, stack []Value) error
}

func (m *machine) traceStep(ip *instr) *foil.Error {
	if m.trace == nil {
		return nil
	}
	m.inHost = true
	defer func() { m.inHost = false }()
	return m.guard.Run(&m.heap.budget, "Trace", func() error {
		return m.trace.step(ip.site.node, m.depth, m.stack.Top(m.stack.Len()))
	})
}
