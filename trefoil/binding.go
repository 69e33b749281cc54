package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// bind runs one top-level binding.
func (m *machine) bind(b *binding, result *Result) (err *foil.Error) {
	defer diag.Catch(&err)
	span := diag.At(b.node.Pos(), "")
	check := func(err *foil.Error) {
		if err != nil {
			m.root.fail(span, err)
		}
	}
	if _, ok := b.node.(syntax.Expr); ok {
		v := m.evaluate(b, span)
		check(m.print("", v))
		result.Value = v
		return nil
	}
	check(m.budget.Spend(1))
	if bad, ok := b.node.(*syntax.Bad); ok {
		fresh := *bad.Err
		return &fresh
	}
	if m.trace != nil {
		m.root.fn = nil
		m.root.step(b.node, nil, 0)
	}
	switch n := b.node.(type) {
	case *syntax.Define:
		v := m.evaluate(b, span)
		check(m.print(n.Name.Text, v))
		m.in.define(n.Name.Text, v)
	case *syntax.Function:
		m.in.define(n.Name.Text, functionValue(m.link(b)))
	case *syntax.Struct:
		const functionSize = 256
		check(m.budget.AllocItems(int64(len(n.Fields)+2), functionSize+int64(len(n.Name.Text))))
		for _, fn := range structFunctions(n) {
			m.in.define(fn.function().code.name, fn)
		}
	case *syntax.Test:
		if v := m.evaluate(b, span); !v.is(tagTrue) {
			return m.failedTest(n, v)
		}
	}
	return nil
}

// link gives the code of b the current values of the globals it uses. This is
// the only time that names are looked up.
func (m *machine) link(b *binding) *function {
	code := b.code(tuned)
	fn, captured := newWithValues[function](len(code.captures))
	fn.code, fn.captured = code, captured
	for i, v := range code.captures {
		value, bound := m.in.Lookup(v.name)
		if builtin := builtins[v.name].function(); builtin != nil && b.extended {
			if !bound {
				value, bound = functionValue(builtin), true
			} else if code.inlined && inlined(v.name) {
				fn.code = b.code(plain)
			}
		}
		if !bound {
			value = tagged(tagUnbound)
		}
		captured[i] = value
	}
	return fn
}

// evaluate returns the value of the expression in b.
func (m *machine) evaluate(b *binding, span diag.Span) Value {
	f := &m.root
	f.fn = m.link(b)
	code := f.fn.code
	if m.trace != nil {
		code = code.traced()
	}
	err := m.budget.Spend(code.cost)
	if err == nil {
		err = f.widen(code.slots)
	}
	if err != nil {
		f.fail(span, err)
	}
	return code.body(f)
}

func (m *machine) failedTest(test *syntax.Test, v Value) *foil.Error {
	err := diag.At(test.At, "(test").Errorf(foil.ErrTest, "test failed: %s is %s", diag.Clip(test.Expr.String()), v.brief())
	if equation(test) != nil {
		err.Msg += "; the left side is " + m.root.vars[0].brief() + " and the right side is " + m.root.vars[1].brief()
	} else if !v.is(tagFalse) {
		err.Msg += ", not true"
	}
	return err
}
