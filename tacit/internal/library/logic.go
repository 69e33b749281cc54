package library

import (
	"example.com/foil"
	"example.com/foil/internal/testmode"
	"example.com/foil/tacit/internal/value"
)

// logicWords are the words that test, and give 1 or 0.
var logicWords = []Word{
	{Name: "=", Takes: "__", compute: equals,
		about: about{"a b", "Tests whether two values of any kind have the same contents.", "[1 2] [1 2] =", "1"}},
	{Name: "!=", Takes: "__", compute: differs,
		about: about{"a b", "Tests whether two values of any kind differ.", `1 "1" !=`, "1"}},
	{Name: "<", Takes: "__", Numeric: func(a, b float64) float64 { return value.Flag(a < b) }, orders: true,
		about: about{"a b", "Tests whether a is less than b. Both are numbers, or both are strings.", "2 3 <", "1"}},
	{Name: ">", Takes: "__", Numeric: func(a, b float64) float64 { return value.Flag(a > b) }, orders: true,
		about: about{"a b", "Tests whether a is greater than b. Both are numbers, or both are strings.", `"pear" "fig" >`, "1"}},
	{Name: "<=", Takes: "__", Numeric: func(a, b float64) float64 { return value.Flag(a <= b) }, orders: true,
		about: about{"a b", "Tests whether a is at most b. Both are numbers, or both are strings.", "3 3 <=", "1"}},
	{Name: ">=", Takes: "__", Numeric: func(a, b float64) float64 { return value.Flag(a >= b) }, orders: true,
		about: about{"a b", "Tests whether a is at least b. Both are numbers, or both are strings.", "2 3 >=", "0"}},
	{Name: "not", Takes: "n", Numeric: unary(func(a float64) float64 { return value.Flag(a == 0) }),
		about: about{"a", "Gives 1 for zero, and 0 for any other number.", "7 not", "0"}},
}

func equals(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	a, b := args[0], args[1]
	if testmode.Shortcuts && value.ComparesQuickly(a, b) {
		return value.Number(value.Flag(value.QuickEqual(a, b))), nil
	}
	holds, err := value.Equal(&h.Budget, a, b)
	return value.Number(value.Flag(holds)), err
}

func differs(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	same, err := equals(h, args)
	return value.Number(1 - same.AsNumber()), err
}

// asOrdered returns two numbers that are in the order of a and b.
func asOrdered(h *value.Heap, word string, a, b value.Value) (x, y float64, _ *foil.Error) {
	switch {
	case a.IsNumber() && b.IsNumber():
		return a.AsNumber(), b.AsNumber(), nil
	case a.Is(value.KindString) && b.Is(value.KindString):
		order, err := value.CompareStrings(&h.Budget, a, b)
		return float64(order), 0, err
	case a.Kind() == value.KindString && !b.IsNumber():
		return 0, 0, needs(word, value.KindString, b)
	case a.IsNumber():
		return 0, 0, needs(word, value.KindNumber, b)
	}
	return 0, 0, needs(word, value.KindNumber, a)
}
