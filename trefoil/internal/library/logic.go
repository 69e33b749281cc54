package library

import (
	"example.com/foil"
	"example.com/foil/trefoil/internal/value"
)

var logicFunctions = []*Function{
	{
		Name: "=", Operands: takes(anyValue("a"), anyValue("b")), Result: Equal, Run: equality(value.Equal),
		Doc:     "Whether a and b have the same structure. Meeting a function is an error.",
		Example: `(= (list 1 "a") (list 1.0 "a"))`, Gives: "true",
	},
	{
		Name: "!=", Operands: takes(anyValue("a"), anyValue("b")), Result: Unequal, Run: equality(value.Unequal),
		Doc:     "Whether a and b differ.",
		Example: "(!= 1 2)", Gives: "true",
	},
	{
		Name: "<", Operands: takes(numberOrText("a"), numberOrText("b")), Result: InOrder, Run: chain(value.Less), OwnErrors: true,
		Doc:     "Whether a is less than b. Text is ordered by code point.",
		Example: `(< "apple" "pear")`, Gives: "true",
	},
	{
		Name: ">", Operands: takes(numberOrText("a"), numberOrText("b")), Result: InOrder, Run: chain(value.Greater), OwnErrors: true,
		Doc:     "Whether a is greater than b.",
		Example: "(> 2.5 2)", Gives: "true",
	},
	{
		Name: "<=", Operands: takes(numberOrText("a"), numberOrText("b")), Result: InOrder, Run: chain(value.AtMost), OwnErrors: true,
		Doc:     "Whether a is at most b.",
		Example: "(<= 2 2)", Gives: "true",
	},
	{
		Name: ">=", Operands: takes(numberOrText("a"), numberOrText("b")), Result: InOrder, Run: chain(value.AtLeast), OwnErrors: true,
		Doc:     "Whether a is at least b.",
		Example: "(>= 1 2)", Gives: "false",
	},
	{
		Name: "not", Operands: takes(anyValue("v")), Result: Opposite, Run: not,
		Doc:     "Whether v is false.",
		Example: "(not (= 1 2))", Gives: "true",
	},
	{
		Name: "nil?", Operands: takes(anyValue("v")), Result: TestFor(value.KindNil), Run: isKind(value.KindNil),
		Doc:     "Whether v is nil, which is also the empty list.",
		Example: "(nil? (range 0))", Gives: "true",
	},
	{
		Name: "cons?", Operands: takes(anyValue("v")), Result: TestFor(value.KindPair), Run: isKind(value.KindPair),
		Doc:     "Whether v is a pair, as every list with items is.",
		Example: "(cons? (list 1))", Gives: "true",
	},
	{
		Name: "number?", Operands: takes(anyValue("v")), Result: TestFor(value.KindNumber), Run: isKind(value.KindNumber),
		Doc:     "Whether v is an integer or a decimal.",
		Example: "(number? 1.5)", Gives: "true",
	},
	{
		Name: "text?", Operands: takes(anyValue("v")), Result: TestFor(value.KindText), Run: isKind(value.KindText),
		Doc:     "Whether v is text.",
		Example: "(text? 5)", Gives: "false",
	},
	{
		Name: "list?", Operands: takes(anyValue("v")), Result: TestFor(value.KindList), Run: isList,
		Doc:     "Whether v is a list: nil, or pairs that end in nil.",
		Example: "(list? (cons 1 2))", Gives: "false",
	},
	{
		Name: "dict?", Operands: takes(anyValue("v")), Result: TestFor(value.KindDict), Run: isKind(value.KindDict),
		Doc:     "Whether v is a dict.",
		Example: "(dict? (dict))", Gives: "true",
	},
}

var rulesLogicFunctions = []*Function{
	{
		Name: "<", Operands: twoOrMore, Result: InOrder, Run: chain(value.Less), OwnErrors: true,
		Doc:     "Whether each operand is less than the next. Text is ordered by code point.",
		Example: "(< 1 5 9)", Gives: "true",
	},
	{
		Name: ">", Operands: twoOrMore, Result: InOrder, Run: chain(value.Greater), OwnErrors: true,
		Doc:     "Whether each operand is greater than the next.",
		Example: "(> 2.5 2)", Gives: "true",
	},
	{
		Name: "<=", Operands: twoOrMore, Result: InOrder, Run: chain(value.AtMost), OwnErrors: true,
		Doc:     "Whether each operand is at most the next.",
		Example: "(<= 1 5 4)", Gives: "false",
	},
	{
		Name: ">=", Operands: twoOrMore, Result: InOrder, Run: chain(value.AtLeast), OwnErrors: true,
		Doc:     "Whether each operand is at least the next.",
		Example: "(>= 2 2 1)", Gives: "true",
	},
	{
		Name: "not", Operands: takes(Operand{Name: "condition", Kinds: value.KindBool, Needs: "true or false"}), Result: Opposite, Run: not,
		Doc:     "The opposite of true or of false.",
		Example: "(not (= 1 2))", Gives: "true",
	},
	{
		Name: "null?", Operands: takes(anyValue("v")), Result: TestFor(value.KindNil), Run: isNull,
		Doc:     "Whether v is null. Unlike nil?, it is false for the empty list.",
		Example: "(list (null? null) (null? (list)))", Gives: "[true,false]",
	},
	{
		Name: "default", Operands: takes(anyValue("v"), anyValue("other")), Result: Defaulted, Run: orDefault,
		Doc:     "Gives other if v is null, and otherwise v, even if that is false, 0 or an empty list. Both are evaluated.",
		Example: "(list (default null 5) (default 0 5))", Gives: "[5,0]",
	},
}

var twoOrMore = takes(numberOrText("a"), numberOrText("b"), numberOrText("c").repeated())

// chain returns the test that r holds between each operand and the next. It compares them
// all, so that an operand of the wrong kind is an error wherever it stands.
func chain(r value.Relation) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		holds := true
		for i := 1; i < len(args); i++ {
			sign, err := h.Order(r.String(), args[i-1], args[i])
			if err != nil {
				return value.Value{}, err
			}
			holds = holds && r.Accepts(sign)
		}
		return value.Bool(holds), nil
	}
}

func equality(r value.Relation) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		same, err := h.Equal(args[0], args[1])
		return value.Bool(same == (r == value.Equal)), err
	}
}

func not(_ *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return value.Bool(args[0] == value.Bool(false)), nil
}

func isKind(kinds value.Kind) Native {
	return func(_ *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		return value.Bool(args[0].Kind()&kinds != 0), nil
	}
}

func isList(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	isList, err := h.IsProperList(args[0])
	return value.Bool(isList), err
}

func isNull(_ *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return value.Bool(args[0].IsNull()), nil
}

func orDefault(_ *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if args[0].IsNull() {
		return args[1], nil
	}
	return args[0], nil
}
