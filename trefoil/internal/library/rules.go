package library

import (
	"example.com/foil"
	"example.com/foil/trefoil/internal/value"
)

// rulesFunctions are those that the Rules dialect adds or changes.
var rulesFunctions = []*Function{
	{
		Name: "not", Operands: takes(Operand{Name: "condition", Kinds: value.KindBool, Needs: "true or false"}), Result: value.KindBool, Run: not,
		Doc:     "The opposite of true or of false.",
		Example: "(not (= 1 2))", Gives: "true",
	},
	{
		Name: "+", Operands: takes(aNumber("a").repeated()), Result: value.KindNumber, Run: folded(value.Add, value.Int(0)), OwnErrors: true,
		Doc:     "The exact sum of any number of operands.",
		Example: "(+ 0.1 0.2 3)", Gives: "3.3",
	},
	{
		Name: "-", Operands: takes(aNumber("a"), aNumber("b").repeated()), Result: value.KindNumber, Run: folded(value.Sub, value.Int(0)), OwnErrors: true,
		Doc:     "The first operand minus all the others, or the negative of a single one.",
		Example: "(- 10 1 2)", Gives: "7",
	},
	{
		Name: "*", Operands: takes(aNumber("a").repeated()), Result: value.KindNumber, Run: folded(value.Mul, value.Int(1)), OwnErrors: true,
		Doc:     "The exact product of any number of operands.",
		Example: "(* 19.99 3 2)", Gives: "119.94",
	},
	{
		Name: "quotient", Operands: takes(anInteger("a"), anInteger("b")), Result: value.KindInt, Run: arithmetic(value.Div), OwnErrors: true,
		Doc:     "The quotient of two integers, rounded toward zero.",
		Example: "(quotient 7 2)", Gives: "3",
	},
	{
		Name: "find", Operands: takes(aFunction("f"), aList("list")), Result: value.KindAny,
		Doc:     "The first item that passes the test f, or null if none does.",
		Example: "(find (lambda (k) (> k 1)) (list 1 2 3))", Gives: "2",
	},
	{
		Name: "count", Operands: takes(aFunction("f"), aList("list")), Result: value.KindInt,
		Doc:     "The number of items that pass the test f.",
		Example: "(count (lambda (k) (> k 1)) (list 1 2 3))", Gives: "2",
	},
}

// folded returns op for any number of operands. With fewer than two, it starts from identity.
func folded(op value.Operator, identity value.Value) Native {
	return func(h *value.Heap, args []value.Value) (total value.Value, err *foil.Error) {
		total = identity
		if len(args) > 1 {
			total, args = args[0], args[1:]
		}
		for i := 0; i < len(args) && err == nil; i++ {
			total, err = h.Calculate(op, total, args[i])
		}
		return total, err
	}
}
