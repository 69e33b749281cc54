package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// bind runs one top-level binding.
func (m *machine) bind(b *binding) *foil.Error {
	m.unwind()
	err := m.execute(b)
	if err != nil {
		return diag.At(b.node.Pos(), "").Place(err)
	}
	return nil
}

func (m *machine) execute(b *binding) *foil.Error {
	if _, ok := b.node.(syntax.Expr); ok {
		v, err := m.show(b, "")
		if err == nil {
			m.given.last = v
		}
		return err
	}
	if err := m.budget.Spend(1); err != nil {
		return err
	}
	if bad, ok := b.node.(*syntax.Bad); ok {
		fresh := *bad.Err
		return &fresh
	}
	if m.trace != nil {
		if err := m.step(&traced{node: b.node}); err != nil {
			return err
		}
	}
	switch n := b.node.(type) {
	case *syntax.Define:
		v, err := m.show(b, n.Name.Text)
		if err == nil {
			m.define(n.Name.Text, v)
		}
		return err
	case *syntax.Function:
		u, err := m.link(b)
		if err == nil {
			m.define(n.Name.Text, u.self())
			for _, place := range m.waiting[n.Name.Text] {
				place.Store(&u.fn)
			}
			delete(m.waiting, n.Name.Text)
		}
		return err
	case *syntax.Struct:
		return m.defineStruct(b, n)
	}
	return m.test(b)
}

// show evaluates the expression in b, and prints its value under name.
func (m *machine) show(b *binding, name string) (Value, *foil.Error) {
	v, err := m.evaluate(b)
	if err != nil {
		return v, err
	}
	m.unwind()
	m.ip = &printing
	return v, m.print(name, v)
}

// printing stands for the running instruction while a binding's value, which is
// in the first register, is printed. It is never written.
var printing = instr{site: &site{top: regSize}}

func (m *machine) defineStruct(b *binding, n *syntax.Struct) *foil.Error {
	const functionSize = 256
	if err := m.budget.AllocItems(int64(len(n.Fields)+2), functionSize+int64(len(n.Name.Text))); err != nil {
		return err
	}
	if b.functions.Load() == nil {
		b.functions.CompareAndSwap(nil, new(structFunctions(n)))
	}
	for _, fn := range *b.functions.Load() {
		m.define(codeOf(fn.function()).name, fn)
	}
	return nil
}

// evaluate returns the value of the expression in b.
func (m *machine) evaluate(b *binding) (Value, *foil.Error) {
	u, err := m.link(b)
	if err != nil {
		return Value{}, err
	}
	fn, body := &u.fn, &u.code
	if len(body.captures) > 0 {
		fn = newFunction(body, len(body.captures))
		for i, v := range body.captures {
			fn.captured[i], _ = m.env.Get(v.name)
		}
	}
	if m.trace != nil {
		body, err = stepwise(body, &m.budget)
	}
	if err == nil {
		err = m.budget.Spend(body.cost)
	}
	if err == nil {
		err = m.reserve(body.size.index(), 0)
	}
	if err != nil {
		return Value{}, err
	}
	m.ip, m.stack[0] = body.entry, functionValue(fn)
	*m.top = call{site: &outermost[0]}
	if err := m.run(); err != nil {
		return Value{}, err
	}
	return m.stack[0], m.budget.Spend(0)
}

func (m *machine) test(b *binding) *foil.Error {
	v, err := m.evaluate(b)
	if err != nil || v.isTrue() {
		return err
	}
	test, _ := b.node.(*syntax.Test)
	err = diag.At(test.At, "(test").Errorf(foil.ErrTest, "test failed: %s is %s", diag.Clip(test.Expr.String()), v.brief())
	if equation(test) != nil {
		err.Msg += "; the left side is " + m.stack[1].brief() + " and the right side is " + m.stack[2].brief()
	} else if !v.isFalse() {
		err.Msg += ", not true"
	}
	return err
}

// link compiles b, and notes the functions that it waits for.
func (m *machine) link(b *binding) (*unit, *foil.Error) {
	u, err := link(b, *m.env, &m.budget)
	if err != nil {
		return nil, err
	}
	for name, place := range u.globals.later {
		if m.waiting == nil {
			m.waiting = map[string][]*later{}
		}
		m.waiting[name] = append(m.waiting[name], place)
	}
	return u, nil
}
