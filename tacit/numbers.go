package tacit

import (
	"math"

	"example.com/foil"
	"example.com/foil/internal/floats"
	"example.com/foil/internal/testmode"
)

// This file holds the words on numbers, and those that compare.

// unary gives f the form of a numeric.
func unary(f func(float64) float64) func(a, b float64) float64 {
	return func(a, _ float64) float64 { return f(a) }
}

func sign(a float64) float64 {
	if a == 0 || math.IsNaN(a) {
		return a
	}
	return math.Copysign(1, a)
}

// log10 is exact on powers of ten, where math.Log10(1000) falls just short of 3.
func log10(a float64) float64 {
	log := floats.Log(a) * (1 / math.Ln10)
	if whole := math.Round(log); math.Abs(whole) < 400 && math.Pow10(int(whole)) == a {
		return whole
	}
	return log
}

// comparable returns two numbers that are in the order of a and b.
func (m *machine) comparable(word string, a, b Value) (x, y float64, _ *foil.Error) {
	switch {
	case a.obj == nil && b.obj == nil:
		return a.num, b.num, nil
	case a.is(anyString) && b.is(anyString):
		order, err := compareStrings(&m.budget, a, b)
		return float64(order), 0, err
	case a.Kind() == KindString && b.obj != nil:
		return 0, 0, needs(word, KindString, b)
	case a.obj == nil:
		a = b
	}
	return 0, 0, needs(word, KindNumber, a)
}

func equals(m *machine, args []Value) (Value, *foil.Error) {
	if testmode.Shortcuts && comparesByNum(args[0], args[1]) {
		return Number(flag(args[0].num == args[1].num)), nil
	}
	holds, err := equal(&m.budget, args[0], args[1])
	return Number(flag(holds)), err
}

func differs(m *machine, args []Value) (Value, *foil.Error) {
	same, err := equals(m, args)
	return Number(1 - same.num), err
}

// isCounting reports whether f, whose whole part is n, is one of 1, 2, 3 and so on, up to
// where floats get sparse. The processor divides those faster as integers.
func isCounting(n int64, f float64) bool { return 0 < n && n <= 1<<53 && float64(n) == f }

// remainder returns a mod b, for two counting numbers.
func remainder(a, b int64) float64 { return float64(int64(uint64(a) % uint64(b))) }

// floor is math.Floor. In line, its test of the processor would be made for every instruction.
//
//go:noinline
func floor(f float64) float64 { return math.Floor(f) }
