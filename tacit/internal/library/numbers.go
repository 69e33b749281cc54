package library

import (
	"math"

	"example.com/foil/internal/floats"
)

// numberWords are the words of arithmetic.
var numberWords = []Word{
	{Name: "+", Takes: "nn", Numeric: func(a, b float64) float64 { return a + b },
		about: about{"a b", "Adds two numbers.", "5 3 +", "8"}},
	{Name: "-", Takes: "nn", Numeric: func(a, b float64) float64 { return a - b },
		about: about{"a b", "Subtracts b from a.", "5 3 -", "2"}},
	{Name: "*", Takes: "nn", Numeric: func(a, b float64) float64 { return a * b },
		about: about{"a b", "Multiplies two numbers.", "5 3 *", "15"}},
	{Name: "/", Takes: "nn", Numeric: func(a, b float64) float64 { return a / b }, Divides: true,
		about: about{"a b", "Divides a by b. It is an error if b is zero.", "7 2 /", "3.5"}},
	{Name: "mod", Takes: "nn", Numeric: floats.Mod, Divides: true,
		about: about{"a b", "Gives the remainder of dividing a by b, which has the sign of a. It is an error if b is zero.", "-7 3 mod", "-1"}},
	{Name: "!", SameAs: "mod",
		about: about{"a b", "Gives the remainder of dividing a by b, as mod does.", "7 3 !", "1"}},
	{Name: "pow", Takes: "nn", Numeric: floats.Pow,
		about: about{"a b", "Raises a to the power b.", "2 10 pow", "1024"}},
	{Name: "^", SameAs: "pow",
		about: about{"a b", "Raises a to the power b, as pow does.", "9 0.5 ^", "3"}},
	{Name: "min", Takes: "nn", Numeric: func(a, b float64) float64 { return min(a, b) },
		about: about{"a b", "Gives the smaller of two numbers.", "5 3 min", "3"}},
	{Name: "&", SameAs: "min",
		about: about{"a b", "Gives the smaller of two numbers, as min does. For two tests, that is whether both hold.", "1 0 &", "0"}},
	{Name: "max", Takes: "nn", Numeric: func(a, b float64) float64 { return max(a, b) },
		about: about{"a b", "Gives the larger of two numbers.", "5 3 max", "5"}},
	{Name: "|", SameAs: "max",
		about: about{"a b", "Gives the larger of two numbers, as max does. For two tests, that is whether either holds.", "1 0 |", "1"}},
	{Name: "abs", Takes: "n", Numeric: unary(math.Abs),
		about: about{"a", "Gives a number without its sign.", "-2 abs", "2"}},
	{Name: "neg", Takes: "n", Numeric: unary(func(a float64) float64 { return -a }),
		about: about{"a", "Changes the sign of a number.", "2 neg", "-2"}},
	{Name: "sign", Takes: "n", Numeric: unary(sign),
		about: about{"a", "Gives -1 for a negative number, 0 for zero and 1 for a positive number.", "-5 sign", "-1"}},
	{Name: "floor", Takes: "n", Numeric: unary(math.Floor),
		about: about{"a", "Rounds a number down to a whole one.", "-1.5 floor", "-2"}},
	{Name: "sqrt", Takes: "n", Numeric: unary(math.Sqrt),
		about: about{"a", "Gives the square root of a number.", "9 sqrt", "3"}},
	{Name: "exp", Takes: "n", Numeric: unary(floats.Exp),
		about: about{"a", "Raises e to the power a.", "0 exp", "1"}},
	{Name: "ln", Takes: "n", Numeric: unary(floats.Log),
		about: about{"a", "Gives the natural logarithm of a number.", "1 ln", "0"}},
	{Name: "log", Takes: "n", Numeric: unary(log10),
		about: about{"a", "Gives the logarithm of a number to base 10.", "1000 log", "3"}},
}

// unary gives f the form of a Numeric.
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
