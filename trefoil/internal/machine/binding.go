package machine

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// bind runs one top-level binding.
func (m *Machine) bind(b *code.Binding) *foil.Error {
	m.unwind()
	err := m.execute(b)
	if err != nil {
		return blameBinding(b, err)
	}
	return nil
}

// blameBinding places err at b, unless it has a place.
func blameBinding(b *code.Binding, err *foil.Error) *foil.Error {
	return diag.At(b.Node.Pos(), "").Place(err)
}

func (m *Machine) execute(b *code.Binding) *foil.Error {
	if _, ok := b.Node.(syntax.Expr); ok {
		v, err := m.show(b, "")
		if err == nil {
			m.given.last = v
		}
		return err
	}
	if err := m.Budget.Spend(1); err != nil {
		return err
	}
	if bad, ok := b.Node.(*syntax.Bad); ok {
		fresh := *bad.Err
		return &fresh
	}
	if m.Trace != nil {
		if err := m.traceStep(&code.Traced{Node: b.Node}); err != nil {
			return err
		}
	}
	switch n := b.Node.(type) {
	case *syntax.Define:
		v, err := m.show(b, n.Name.Text)
		if err == nil {
			m.Define(n.Name.Text, v)
		}
		return err
	case *syntax.Function:
		_, err := m.defineFunction(b, n.Name.Text)
		return err
	case *syntax.Struct:
		return m.defineStruct(b, n)
	}
	v, err := m.evaluate(b)
	if err != nil {
		return err
	}
	return m.test(b, v)
}

// show evaluates the expression in b, and outside Rules prints its value under name.
func (m *Machine) show(b *code.Binding, name string) (value.Value, *foil.Error) {
	v, err := m.evaluate(b)
	if err != nil || m.Dialect == value.Rules {
		return v, err
	}
	m.unwind()
	m.ip = &printing
	return v, m.print(name, v)
}

// printing stands for the running instruction while a binding's value, which is
// in the first register, is printed. It is never written.
var printing = code.Instr{Site: &code.Site{Top: code.RegSize}}

// defineFunction compiles b, and gives it to name and to the functions that wait for that.
func (m *Machine) defineFunction(b *code.Binding, name string) (*code.Unit, *foil.Error) {
	u, err := m.link(b)
	if err != nil {
		return nil, err
	}
	m.Define(name, u.Self())
	for _, place := range m.waiting[name] {
		place.Store(&u.Fn)
	}
	delete(m.waiting, name)
	return u, nil
}

func (m *Machine) defineStruct(b *code.Binding, n *syntax.Struct) *foil.Error {
	const functionSize = 256
	if err := m.Budget.AllocItems(int64(len(n.Fields)+2), functionSize+int64(len(n.Name.Text))); err != nil {
		return err
	}
	if b.Functions.Load() == nil {
		b.Functions.CompareAndSwap(nil, new(compile.StructFunctions(n)))
	}
	for _, fn := range *b.Functions.Load() {
		m.Define(code.Of(fn.Function()).Name, fn)
	}
	return nil
}

// evaluate returns the value of the expression in b.
func (m *Machine) evaluate(b *code.Binding) (value.Value, *foil.Error) {
	u, err := m.link(b)
	if err != nil {
		return value.Value{}, err
	}
	return m.evaluateUnit(u)
}

func (m *Machine) evaluateUnit(u *code.Unit) (_ value.Value, err *foil.Error) {
	fn, body := &u.Fn, &u.Code
	if len(body.Captures) > 0 {
		fn = m.capturing(body)
	}
	if m.needsStepwise(body) {
		body, err = compile.Stepwise(body, &m.Budget)
		if err != nil {
			return value.Value{}, err
		}
	}
	if err := m.Budget.Spend(body.Cost); err != nil {
		return value.Value{}, err
	}
	if m.window.address(body.Size) >= m.stackEnd {
		if err := m.reserve(body.Size.Index(), 0); err != nil {
			return value.Value{}, err
		}
	}
	m.enterBinding(body, fn)
	if err := m.run(); err != nil {
		return value.Value{}, err
	}
	return *m.window.at(0), m.Budget.Spend(0)
}

// enterBinding starts the code of a binding, which has been paid for and has room.
func (m *Machine) enterBinding(body *code.Code, fn *value.Function) {
	m.ip, *m.window.at(0) = body.Entry, value.FunctionValue(fn)
	*m.top = call{madeBy: &outermost[0]}
}

// runsAsItIs reports whether the code of a binding needs neither captures nor a stepwise form.
func (m *Machine) runsAsItIs(body *code.Code) bool {
	return len(body.Captures) == 0 && !m.needsStepwise(body)
}

func (m *Machine) needsStepwise(body *code.Code) bool {
	return m.Trace != nil || body.Nesting > m.Budget.MaxDepth
}

// capturing returns the function of a binding whose code captures globals.
func (m *Machine) capturing(body *code.Code) *value.Function {
	fn := value.NewFunction(body, len(body.Captures))
	for i, v := range body.Captures {
		cell, _ := m.env.Get(v.Name)
		fn.Captured[i] = cell.Value()
	}
	return fn
}

// test fails unless v, which the test in b has just given, is true.
func (m *Machine) test(b *code.Binding, v value.Value) *foil.Error {
	if v.IsTrue() {
		return nil
	}
	test, _ := b.Node.(*syntax.Test)
	err := diag.At(test.At, "(test").Errorf(foil.ErrTest, "test failed: %s is %s", diag.Clip(test.Expr.String()), m.Brief(v))
	if code.Equation(test) != nil {
		err.Msg += "; the left side is " + m.Brief(m.stack[1]) + " and the right side is " + m.Brief(m.stack[2])
	} else if !v.IsFalse() {
		err.Msg += ", not true"
	}
	return err
}

// link compiles b, and notes the functions that it waits for.
func (m *Machine) link(b *code.Binding) (*code.Unit, *foil.Error) {
	u, err := compile.Link(b, *m.env, &m.Heap)
	if err != nil {
		return nil, err
	}
	for name, place := range u.Globals.Later {
		if m.waiting == nil {
			m.waiting = map[string][]*code.Later{}
		}
		m.waiting[name] = append(m.waiting[name], place)
	}
	return u, nil
}
