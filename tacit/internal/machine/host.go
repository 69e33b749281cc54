package machine

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/value"
)

// This file has the two ways in which a run gives control to the host.

// CallHost executes the OpHost at ip. V is the type that the host knows a value as.
func CallHost[V value.Public](m *Machine, ip *code.Instr) *foil.Error {
	fn := code.AsBlock(ip.K).Host
	count := len(fn.Params)
	if count > m.Stack.Len() {
		return diag.Underflow(fn.Name, count, m.Stack.Len())
	}
	c := convert.Converter[V]{Builder: value.Language[V]{}, Viewer: value.Language[V]{}, Budget: &m.Budget}
	defer c.Close()
	in, err := gofunc.Arguments(&c, &m.guard, fn, value.Wrap[V](m.Stack.Top(count)))
	if err == nil {
		err = reserve(&m.Budget, &m.calls, callSize)
	}
	if err != nil {
		return err
	}
	m.Stack.Drop(count)
	m.pushCall(ip)
	m.InHost = true
	results, err := gofunc.Invoke(&c, &m.guard, fn, in)
	m.InHost = false
	m.popCall()
	for i := 0; i < len(results) && err == nil; i++ {
		err = m.push(value.Value(results[i]))
	}
	return err
}

// A Tracer is told of each token that is about to run.
type Tracer func(node foil.Node, depth int, stack []value.Value) error

func (m *Machine) traceStep(ip *code.Instr) *foil.Error {
	if m.trace == nil {
		return nil
	}
	m.InHost = true
	defer func() { m.InHost = false }()
	return m.guard.Run(&m.Budget, "Trace", func() error {
		return m.trace(ip.Site.Node, m.depth, m.Stack.Top(m.Stack.Len()))
	})
}
