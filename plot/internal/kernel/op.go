// Package kernel is Plot's arithmetic: the operators and the prelude's functions, on
// one value and on a column of them.
//
// [Op.Apply] defines each operation, and [Op.Run] gives the same bits in every lane,
// except that one NaN is as good as another. NaN stands for undefined, and an operand of
// one value for all lanes:
//
//	Div.Run(out, []float64{6}, []float64{2, 0, 3})   // out is 3, NaN, 2
//	Else.Run(out, out, []float64{1})                 // out is 3, 1, 2
//
// On amd64 with AVX2 and FMA, Run works on four lanes at once; the build tag purego turns
// that off. So does the race detector, which cannot see what assembly reads and writes.
package kernel

import (
	"math"

	"example.com/foil/internal/floats"
)

// An Op is an operation on two values, or one that ignores its second.
type Op uint8

// The operations. The zero Op is none. Their order matters: the verdicts run from Less to
// Or, and the costly ones from Pow to the end.
const (
	Add Op = iota + 1
	Sub
	Mul
	Div
	Less
	Greater
	LessEqual
	GreaterEqual
	Equal
	NotEqual
	And
	Or
	Else           // a, or b where a is undefined
	Provided       // Div by a verdict, which needs no division
	WhereUndefined // a where b is undefined, and otherwise 0
	WhereDivisor   // a where b is fit to divide by, and otherwise 0
	Min
	Max
	Abs
	Sign
	Floor
	Ceil
	Round
	Sqrt

	Pow
	Mod
	Log
	Atan2
	Exp
	Ln
	Sin
	Cos
	Tan
	Cot
	Sec
	Csc
	Asin
	Acos
	Atan
	Sinh
	Cosh
	Tanh
	Cbrt

	opCount
)

// IsVerdict reports whether op can only give 1, 0 or undefined.
func (op Op) IsVerdict() bool { return Less <= op && op <= Or }

// IsCostly reports whether op is worth skipping where its result is not needed.
func (op Op) IsCostly() bool { return op >= Pow }

// Apply returns the result of op on one pair of values.
func (op Op) Apply(a, b float64) float64 {
	switch op {
	case Add:
		return a + b
	case Sub:
		return a - b
	case Mul:
		return a * b
	case Div:
		return divide(a, b)
	case Less:
		return verdict(a < b, a, b)
	case Greater:
		return verdict(a > b, a, b)
	case LessEqual:
		return verdict(a <= b, a, b)
	case GreaterEqual:
		return verdict(a >= b, a, b)
	case Equal:
		return verdict(a == b, a, b)
	case NotEqual:
		return verdict(a != b, a, b)
	case And:
		return verdict(a != 0 && b != 0, a, b)
	case Or:
		return verdict(a != 0 || b != 0, a, b)
	case Else:
		return orElse(a, b)
	case Provided:
		return provided(a, b)
	case WhereUndefined:
		return where(math.IsNaN(b), a)
	case WhereDivisor:
		return where(IsDivisor(b), a)
	case Min:
		return min(a, b) // unlike math.Min, this is NaN beside an infinity too
	case Max:
		return max(a, b)
	case Abs:
		return math.Abs(a)
	case Sign:
		return sign(a)
	case Floor:
		return math.Floor(a)
	case Ceil:
		return math.Ceil(a)
	case Round:
		return math.Round(a)
	case Sqrt:
		return math.Sqrt(a)
	}
	return op.costly(a, b)
}

func (op Op) costly(a, b float64) float64 {
	switch op {
	case Pow:
		return power(a, b)
	case Mod:
		return mod(a, b)
	case Log:
		return logarithm(a, b)
	case Atan2:
		return atan2(a, b)
	case Exp:
		return floats.Exp(a)
	case Ln:
		return ln(a)
	case Sin:
		return math.Sin(a)
	case Cos:
		return math.Cos(a)
	case Tan:
		return math.Tan(a)
	case Cot:
		return divide(1, math.Tan(a))
	case Sec:
		return divide(1, math.Cos(a))
	case Csc:
		return divide(1, math.Sin(a))
	case Asin:
		return math.Asin(a)
	case Acos:
		return math.Acos(a)
	case Atan:
		return math.Atan(a)
	case Sinh:
		return floats.Sinh(a)
	case Cosh:
		return floats.Cosh(a)
	case Cbrt:
		return math.Cbrt(a)
	}
	return math.Tanh(a)
}
