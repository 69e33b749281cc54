package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/testmode"
)

// logicWords are the words that test, and give 1 or 0.
var logicWords = []definition{
	{name: "=", takes: "__", compute: equals,
		about: about{"a b", "Tests whether two values of any kind have the same contents.", "[1 2] [1 2] =", "1"}},
	{name: "!=", takes: "__", compute: differs,
		about: about{"a b", "Tests whether two values of any kind differ.", `1 "1" !=`, "1"}},
	{name: "<", takes: "__", numeric: func(a, b float64) float64 { return flag(a < b) }, orders: true,
		about: about{"a b", "Tests whether a is less than b. Both are numbers, or both are strings.", "2 3 <", "1"}},
	{name: ">", takes: "__", numeric: func(a, b float64) float64 { return flag(a > b) }, orders: true,
		about: about{"a b", "Tests whether a is greater than b. Both are numbers, or both are strings.", `"pear" "fig" >`, "1"}},
	{name: "<=", takes: "__", numeric: func(a, b float64) float64 { return flag(a <= b) }, orders: true,
		about: about{"a b", "Tests whether a is at most b. Both are numbers, or both are strings.", "3 3 <=", "1"}},
	{name: ">=", takes: "__", numeric: func(a, b float64) float64 { return flag(a >= b) }, orders: true,
		about: about{"a b", "Tests whether a is at least b. Both are numbers, or both are strings.", "2 3 >=", "0"}},
	{name: "not", takes: "n", numeric: unary(func(a float64) float64 { return flag(a == 0) }),
		about: about{"a", "Gives 1 for zero, and 0 for any other number.", "7 not", "0"}},
}

func equals(h *heap, args []Value) (Value, *foil.Error) {
	if testmode.Shortcuts && comparesQuickly(args[0], args[1]) {
		return Number(flag(quickEqual(args[0], args[1]))), nil
	}
	holds, err := equal(&h.budget, args[0], args[1])
	return Number(flag(holds)), err
}

func differs(h *heap, args []Value) (Value, *foil.Error) {
	same, err := equals(h, args)
	return Number(1 - same.asNumber()), err
}

// asOrdered returns two numbers that are in the order of a and b.
func asOrdered(h *heap, word string, a, b Value) (x, y float64, _ *foil.Error) {
	switch {
	case a.isNumber() && b.isNumber():
		return a.asNumber(), b.asNumber(), nil
	case a.is(anyString) && b.is(anyString):
		order, err := compareStrings(&h.budget, a, b)
		return float64(order), 0, err
	case a.kind() == anyString && !b.isNumber():
		return 0, 0, needs(word, anyString, b)
	case a.isNumber():
		a = b
	}
	return 0, 0, needs(word, number, a)
}
