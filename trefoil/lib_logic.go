package trefoil

import "example.com/foil"

var logicFunctions = []*builtin{
	{
		Name: "=", Operands: takes(anyValue("a"), anyValue("b")), Result: kindBool, Run: equality(Equal),
		Doc:     "Whether a and b have the same structure. Meeting a function is an error.",
		Example: `(= (list 1 "a") (list 1.0 "a"))`, Gives: "true",
	},
	{
		Name: "!=", Operands: takes(anyValue("a"), anyValue("b")), Result: kindBool, Run: equality(Unequal),
		Doc:     "Whether a and b differ.",
		Example: "(!= 1 2)", Gives: "true",
	},
	{
		Name: "<", Operands: takes(numberOrText("a"), numberOrText("b")), Result: kindBool, Run: ordering(Less), OwnErrors: true,
		Doc:     "Whether a is less than b. Text is ordered by code point.",
		Example: `(< "apple" "pear")`, Gives: "true",
	},
	{
		Name: ">", Operands: takes(numberOrText("a"), numberOrText("b")), Result: kindBool, Run: ordering(Greater), OwnErrors: true,
		Doc:     "Whether a is greater than b.",
		Example: "(> 2.5 2)", Gives: "true",
	},
	{
		Name: "<=", Operands: takes(numberOrText("a"), numberOrText("b")), Result: kindBool, Run: ordering(AtMost), OwnErrors: true,
		Doc:     "Whether a is at most b.",
		Example: "(<= 2 2)", Gives: "true",
	},
	{
		Name: ">=", Operands: takes(numberOrText("a"), numberOrText("b")), Result: kindBool, Run: ordering(AtLeast), OwnErrors: true,
		Doc:     "Whether a is at least b.",
		Example: "(>= 1 2)", Gives: "false",
	},
	{
		Name: "not", Operands: takes(anyValue("v")), Result: kindBool, Run: not,
		Doc:     "Whether v is false.",
		Example: "(not (= 1 2))", Gives: "true",
	},
	{
		Name: "nil?", Operands: takes(anyValue("v")), Result: kindBool, Run: isKind(kindNil),
		Doc:     "Whether v is nil, which is also the empty list.",
		Example: "(nil? (range 0))", Gives: "true",
	},
	{
		Name: "cons?", Operands: takes(anyValue("v")), Result: kindBool, Run: isKind(kindPair),
		Doc:     "Whether v is a pair, as every list with items is.",
		Example: "(cons? (list 1))", Gives: "true",
	},
	{
		Name: "number?", Operands: takes(anyValue("v")), Result: kindBool, Run: isKind(kindNumber),
		Doc:     "Whether v is an integer or a decimal.",
		Example: "(number? 1.5)", Gives: "true",
	},
	{
		Name: "text?", Operands: takes(anyValue("v")), Result: kindBool, Run: isKind(kindText),
		Doc:     "Whether v is text.",
		Example: "(text? 5)", Gives: "false",
	},
	{
		Name: "list?", Operands: takes(anyValue("v")), Result: kindBool, Run: isList,
		Doc:     "Whether v is a list: nil, or pairs that end in nil.",
		Example: "(list? (cons 1 2))", Gives: "false",
	},
	{
		Name: "dict?", Operands: takes(anyValue("v")), Result: kindBool, Run: isKind(kindDict),
		Doc:     "Whether v is a dict.",
		Example: "(dict? (dict))", Gives: "true",
	},
}

func ordering(r relation) native {
	return func(h *heap, args []Value) (Value, *foil.Error) {
		sign, err := h.order(r.String(), args[0], args[1])
		return Bool(r.accepts(sign)), err
	}
}

func equality(r relation) native {
	return func(h *heap, args []Value) (Value, *foil.Error) {
		same, err := h.equal(args[0], args[1])
		return Bool(same == (r == Equal)), err
	}
}

func not(_ *heap, args []Value) (Value, *foil.Error) { return Bool(args[0] == Bool(false)), nil }

func isKind(kinds kind) native {
	return func(_ *heap, args []Value) (Value, *foil.Error) { return Bool(args[0].kind()&kinds != 0), nil }
}

func isList(h *heap, args []Value) (Value, *foil.Error) {
	rest := args[0]
	for ; rest.isPair(); rest = rest.pair().cdr {
		if err := h.budget.Spend(1); err != nil {
			return Value{}, err
		}
	}
	return Bool(rest.isList()), nil
}
