package plot

import "math"

// An operator combines two values. Its apply method is the one definition of
// what it does: the column kernels must give the same bits.
type operator uint8

const (
	opAdd operator = iota
	opSub
	opMul
	opDiv
	opPow
	opLess
	opGreater
	opLessEqual
	opGreaterEqual
	opEqual
	opNotEqual
	opAnd
	opOr
	opElse

	// opProvided is opDiv by a verdict, which needs no division.
	opProvided

	// The guards of the column evaluator. Each keeps the guard a where b is…
	opWhereUndefined // …undefined, so that ; needs its right side
	opWhereDivisor   // …fit to divide by, so that / needs its left side
)

// operators is never written after it is made.
var operators = map[string]operator{
	"+": opAdd, "-": opSub, "*": opMul, "": opMul, "/": opDiv,
	"<": opLess, ">": opGreater, "<=": opLessEqual, ">=": opGreaterEqual, "==": opEqual, "!=": opNotEqual,
	"&": opAnd, "|": opOr, ";": opElse,
}

func undefined() float64 { return math.NaN() }

func (op operator) apply(a, b float64) float64 {
	switch op {
	case opAdd:
		return a + b
	case opSub:
		return a - b
	case opMul:
		return a * b
	case opDiv:
		return divide(a, b)
	case opPow:
		return power(a, b)
	case opLess:
		return verdict(a < b, a, b)
	case opGreater:
		return verdict(a > b, a, b)
	case opLessEqual:
		return verdict(a <= b, a, b)
	case opGreaterEqual:
		return verdict(a >= b, a, b)
	case opEqual:
		return verdict(a == b, a, b)
	case opNotEqual:
		return verdict(a != b, a, b)
	case opAnd:
		return verdict(a != 0 && b != 0, a, b)
	case opOr:
		return verdict(a != 0 || b != 0, a, b)
	case opElse:
		return orElse(a, b)
	case opProvided:
		return provided(a, b)
	case opWhereUndefined:
		return where(math.IsNaN(b), a)
	}
	return where(isDivisor(b), a)
}

func where(keep bool, guard float64) float64 {
	if keep {
		return guard
	}
	return 0
}

// verdict returns 1 or 0, or undefined if a or b is.
func verdict(holds bool, a, b float64) float64 {
	switch {
	case math.IsNaN(a) || math.IsNaN(b):
		return undefined()
	case holds:
		return 1
	}
	return 0
}

func isDivisor(b float64) bool { return math.Abs(b) > 0 }

func divide(a, b float64) float64 {
	if b == 0 {
		return undefined()
	}
	return a / b
}

func provided(a, verdict float64) float64 {
	if verdict > 0 {
		return a
	}
	return undefined()
}

func orElse(a, b float64) float64 {
	if math.IsNaN(a) {
		return b
	}
	return a
}

func power(a, b float64) float64 {
	if k, ok := smallPower(b); ok {
		return bySquaring(a, k, func(x, y float64) float64 { return x * y })
	}
	// math.Pow(1, NaN) and math.Pow(NaN, 0) are 1, but undefined must spread.
	if math.IsNaN(a) || math.IsNaN(b) || a == 0 && b <= 0 || a < 0 && b != math.Trunc(b) {
		return undefined()
	}
	return math.Pow(a, b)
}

// smallPower reports whether b is an exponent to apply by multiplying.
func smallPower(b float64) (int, bool) {
	if 1 <= b && b <= 32 && b == math.Trunc(b) {
		return int(b), true
	}
	return 0, false
}

// bySquaring raises a to the power k, which is at least 1. It multiplies in the
// order that math.Pow does, and so rounds alike.
func bySquaring[T any](a T, k int, times func(T, T) T) T {
	for ; k%2 == 0; k /= 2 {
		a = times(a, a)
	}
	result := a
	for k /= 2; k > 0; k /= 2 {
		if a = times(a, a); k%2 == 1 {
			result = times(result, a)
		}
	}
	return result
}
