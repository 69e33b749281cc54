package library

import (
	"cmp"
	"math"

	"example.com/foil"
	"example.com/foil/internal/checked"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/exact"
	"example.com/foil/trefoil/internal/value"
)

var numberFunctions = []*Function{
	{
		Name: "+", Operands: takes(aNumber("a"), aNumber("b")), Result: numberType, Run: arithmetic(exact.Add), OwnErrors: true,
		Doc:     "The exact sum of a and b.",
		Example: "(+ 0.1 0.2)", Gives: "0.3",
	},
	{
		Name: "-", Operands: takes(aNumber("a"), aNumber("b")), Result: numberType, Run: arithmetic(exact.Sub), OwnErrors: true,
		Doc:     "The exact difference, a minus b.",
		Example: "(- 3 1)", Gives: "2",
	},
	{
		Name: "*", Operands: takes(aNumber("a"), aNumber("b")), Result: numberType, Run: arithmetic(exact.Mul), OwnErrors: true,
		Doc:     "The exact product of a and b.",
		Example: "(* 19.99 3)", Gives: "59.97",
	},
	{
		Name: "/", Operands: takes(anInteger("a"), anInteger("b")), Result: intType, Run: arithmetic(exact.Div), OwnErrors: true,
		Doc:     "The quotient of two integers, rounded toward zero. For a fraction, use div.",
		Example: "(/ 7 2)", Gives: "3",
	},
	{
		Name: "mod", Operands: takes(anInteger("a"), anInteger("b")), Result: intType, Run: arithmetic(exact.Mod), OwnErrors: true,
		Doc:     "The remainder of two integers, which has the sign of b.",
		Example: "(mod -1 3)", Gives: "2",
	},
	{
		Name: "div", Operands: takes(aNumber("a"), aNumber("b"), aNumber("places")), Result: numberType, Run: divide,
		Doc:     "The quotient of a and b to so many decimal places, with halves rounded away from zero.",
		Example: "(div 10 3 4)", Gives: "3.3333",
	},
	{
		Name: "round", Operands: takes(aNumber("a"), aNumber("places")), Result: numberType, Run: round,
		Doc:     "The number a to so many decimal places, with halves rounded away from zero.",
		Example: "(round 2.345 2)", Gives: "2.35",
	},
	{
		Name: "fixed", Operands: takes(aNumber("a"), aNumber("places")), Result: textType, Run: fixed,
		Doc:     "The number a, rounded, as text that shows all the places.",
		Example: `(concat "EUR " (fixed 5 2))`, Gives: `"EUR 5.00"`,
	},
	{
		Name: "floor", Operands: takes(aNumber("a")), Result: intType, Run: floor,
		Doc:     "The greatest integer that is at most a.",
		Example: "(floor -0.5)", Gives: "-1",
	},
	{
		Name: "abs", Operands: takes(aNumber("a")), Result: numberType, Run: abs,
		Doc:     "The number a without its sign.",
		Example: "(abs -2.5)", Gives: "2.5",
	},
	{
		Name: "min", Operands: takes(numberOrText("a"), numberOrText("b").repeated()), Result: Extreme, Run: extreme("min", -1), OwnErrors: true,
		Doc:     "The least of some numbers, or of some texts.",
		Example: "(min 3 1 2)", Gives: "1",
	},
	{
		Name: "max", Operands: takes(numberOrText("a"), numberOrText("b").repeated()), Result: Extreme, Run: extreme("max", 1), OwnErrors: true,
		Doc:     "The greatest of some numbers, or of some texts.",
		Example: "(max 3 1 2)", Gives: "3",
	},
	{
		Name: "sum", Operands: takes(aList("list").of(value.KindNumber, "numbers")), Result: numberType, Run: sum,
		Doc:     "The sum of a list of numbers, which is 0 if it is empty.",
		Example: "(sum (list 1 2.5))", Gives: "3.5",
	},
}

var rulesNumberFunctions = []*Function{
	{
		Name: "+", Operands: takes(aNumber("a").repeated()), Result: numberType, Run: folded(exact.Add, value.Int(0)), OwnErrors: true,
		Doc:     "The exact sum of any number of operands.",
		Example: "(+ 0.1 0.2 3)", Gives: "3.3",
	},
	{
		Name: "-", Operands: takes(aNumber("a"), aNumber("b").repeated()), Result: numberType, Run: folded(exact.Sub, value.Int(0)), OwnErrors: true,
		Doc:     "The first operand minus all the others, or the negative of a single one.",
		Example: "(- 10 1 2)", Gives: "7",
	},
	{
		Name: "*", Operands: takes(aNumber("a").repeated()), Result: numberType, Run: folded(exact.Mul, value.Int(1)), OwnErrors: true,
		Doc:     "The exact product of any number of operands.",
		Example: "(* 19.99 3 2)", Gives: "119.94",
	},
	{
		Name: "/", Operands: takes(aNumber("a").needing("numbers"), aNumber("b").needing("numbers")), Result: numberType, Run: trueQuotient,
		Doc:     "The quotient of a and b. One that never ends is rounded to 15 significant digits, or to an integer if that keeps more.",
		Example: "(list (/ 7 2) (/ 2 3))", Gives: "[3.5,0.666666666666667]",
	},
	{
		Name: "quotient", Operands: takes(anInteger("a"), anInteger("b")), Result: intType, Run: arithmetic(exact.Div), OwnErrors: true,
		Doc:     "The quotient of two integers, rounded toward zero.",
		Example: "(quotient 7 2)", Gives: "3",
	},
	{
		Name: "ceil", Operands: takes(aNumber("a")), Result: intType, Run: ceil,
		Doc:     "The least integer that is at least a.",
		Example: "(ceil 1.2)", Gives: "2",
	},
	{
		Name: "pow", Operands: takes(aNumber("a"), anInteger("k").needing("an integer for the exponent")), Result: numberType, Run: power,
		Doc:     "The number a to the power of the integer k. It is exact, except that a negative k divides as / does.",
		Example: "(pow 1.5 2)", Gives: "2.25",
	},
	{
		Name: "min", Operands: oneListOrSeveral, Result: Extreme, Run: extremeOfList("min", -1), OwnErrors: true,
		Doc:     "The least of some numbers or of some texts, which may be given as one list with items.",
		Example: "(min (list 3 1 2))", Gives: "1",
	},
	{
		Name: "max", Operands: oneListOrSeveral, Result: Extreme, Run: extremeOfList("max", 1), OwnErrors: true,
		Doc:     "The greatest of some numbers or of some texts, which may be given as one list with items.",
		Example: "(max 3 1 2)", Gives: "3",
	},
}

var oneListOrSeveral = takes(numberOrText("a").or(value.KindList).needing("numbers, text or one list"), numberOrText("b").repeated())

func arithmetic(op exact.Operator) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		return h.Calculate(op, args[0], args[1])
	}
}

// folded returns op for any number of operands. With fewer than two, it starts from identity.
func folded(op exact.Operator, identity value.Value) Native {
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

func power(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	base, exponent := args[0], args[1]
	sign, errSign := h.Order("pow", exponent, value.Int(0))
	k, errSize := sizeOfExponent(h, base, exponent)
	if err := cmp.Or(errSign, errSize); err != nil {
		return value.Value{}, err
	}
	if sign < 0 && base == value.Int(0) {
		return value.Value{}, diag.New(foil.ErrDivide, "division by zero in (pow 0 %s)", h.Brief(exponent))
	}
	result, err := raise(h, base, k)
	if err != nil || sign >= 0 {
		return result, err
	}
	return quotient(h, value.Int(1), result)
}

// sizeOfExponent returns the exponent without its sign, or a small one that does the same.
func sizeOfExponent(h *value.Heap, base, exponent value.Value) (int64, *foil.Error) {
	if k, ok := exponent.Int(); ok && k != math.MinInt64 {
		return max(k, -k), nil
	}
	if n, ok := base.Int(); !ok || n < -1 || n > 1 {
		return 0, exact.TooLarge()
	}
	odd, err := h.Calculate(exact.Mod, exponent, value.Int(2))
	return 2 + odd.AsSmall(), err
}

// raise returns base to the power k, by squaring.
func raise(h *value.Heap, base value.Value, k int64) (value.Value, *foil.Error) {
	if k == 0 {
		return value.Int(1), nil
	}
	result, err := raise(h, base, k/2)
	if err == nil {
		result, err = h.Calculate(exact.Mul, result, result)
	}
	if err == nil && k%2 == 1 {
		result, err = h.Calculate(exact.Mul, result, base)
	}
	return result, cmp.Or(err, h.Budget.Spend(1))
}

func abs(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if sign, err := h.Order("abs", args[0], value.Int(0)); err != nil || sign >= 0 {
		return args[0], err
	}
	return h.Calculate(exact.Sub, value.Int(0), args[0])
}

// extreme returns min or max, which take the value that compares with all others as sign says.
func extreme(name string, sign int) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		best := args[0]
		for i, arg := range args {
			if err := h.Poll(i + 1); err != nil {
				return value.Value{}, err
			}
			if arg.IsSmall() && best.IsSmall() {
				if cmp.Compare(arg.AsSmall(), best.AsSmall()) == sign {
					best = arg
				}
				continue
			}
			order, err := h.Order(name, arg, best)
			if err != nil {
				return value.Value{}, err
			}
			if order == sign {
				best = arg
			}
		}
		return best, nil
	}
}

// extremeOfList is extreme for Rules, where a single operand may be the list of them all.
func extremeOfList(name string, sign int) Native {
	among := extreme(name, sign)
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		if len(args) > 1 || !args[0].IsList() {
			return among(h, args)
		}
		if args[0].IsNil() {
			return value.Value{}, h.Needs(name, "a list with items", args[0])
		}
		items, err := h.Gather(name, args[0])
		if err != nil {
			return value.Value{}, err
		}
		return among(h, items)
	}
}

func sum(h *value.Heap, args []value.Value) (total value.Value, _ *foil.Error) {
	if total, count, ok := sumOfIntegers(args[0]); ok {
		return total, h.Budget.Spend(count)
	}
	total = value.Int(0)
	for item, err := range h.Items("sum", args[0]) {
		if err == nil && !item.IsNumber() {
			err = h.Needs("sum", "numbers", item)
		}
		if err == nil {
			total, err = h.Calculate(exact.Add, total, item)
		}
		if err != nil {
			return value.Value{}, err
		}
	}
	return total, nil
}

// sumOfIntegers is sum for an array of small integers, if that is quick and stays small.
func sumOfIntegers(list value.Value) (_ value.Value, count int64, ok bool) {
	items, ok := list.ArrayItems()
	ok = ok && len(items) <= quickSize
	var total int64
	for i := 0; i < len(items) && ok; i++ {
		total, ok = checked.Add(total, items[i].AsSmall())
		ok = ok && items[i].IsSmall()
	}
	return value.Int(total), int64(len(items)), ok
}

// whole returns v, which must be an integer from 0 to most.
func whole(h *value.Heap, name, what string, v value.Value, most int64) (int64, *foil.Error) {
	if !v.IsSmall() || v.AsSmall() < 0 || v.AsSmall() > most {
		return 0, h.Needs(name, what, v)
	}
	return v.AsSmall(), nil
}
