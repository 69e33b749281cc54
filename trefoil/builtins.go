package trefoil

import "example.com/foil"

// builtins holds the predefined functions of the Extended dialect. It is never
// written after it is made.
var builtins = func() map[string]Value {
	all := map[string]Value{}
	for _, c := range []*code{
		ordering(opLess), ordering(opGreater), ordering(opAtMost), ordering(opAtLeast),
		arithmetic(opDiv), arithmetic(opMod),
		{name: "not", arity: 1, op: opDiffer, native: func(_ *machine, args []Value) (Value, *foil.Error) {
			return Bool(args[0].is(tagFalse)), nil
		}},
		{name: "list", arity: variadic, native: (*machine).list},
	} {
		all[c.name] = functionValue(&function{code: c})
	}
	return all
}()

func ordering(op opcode) *code {
	return &code{name: op.String(), arity: 2, op: op, native: func(m *machine, args []Value) (Value, *foil.Error) {
		sign, err := m.order(op, args[0], args[1])
		return Bool(op.accepts(sign)), err
	}}
}

func arithmetic(op opcode) *code {
	return &code{name: op.String(), arity: 2, op: op, native: func(m *machine, args []Value) (Value, *foil.Error) {
		return m.calculate(op, args[0], args[1])
	}}
}

func (m *machine) list(items []Value) (Value, *foil.Error) {
	if err := m.budget.Make(pairSize * int64(len(items))); err != nil {
		return Value{}, err
	}
	return List(items...), nil
}
