package kernel

import (
	"math"

	"example.com/foil/internal/floats"
)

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
		return math.NaN()
	case holds:
		return 1
	}
	return 0
}

// IsDivisor reports whether b is neither 0 nor undefined.
func IsDivisor(b float64) bool { return math.Abs(b) > 0 }

func divide(a, b float64) float64 {
	if b == 0 {
		return math.NaN()
	}
	return a / b
}

func provided(a, verdict float64) float64 {
	if verdict > 0 {
		return a
	}
	return math.NaN()
}

func orElse(a, b float64) float64 {
	if math.IsNaN(a) {
		return b
	}
	return a
}

func power(a, b float64) float64 {
	if k, ok := SmallPower(b); ok {
		return BySquaring(a, k, func(x, y float64) float64 { return x * y })
	}
	// math.Pow(1, NaN) and math.Pow(NaN, 0) are 1, but undefined must spread.
	if math.IsNaN(a) || math.IsNaN(b) || a == 0 && b <= 0 || a < 0 && b != math.Trunc(b) {
		return math.NaN()
	}
	return floats.Pow(a, b)
}

// SmallPower reports whether b is an exponent to apply by multiplying.
func SmallPower(b float64) (int, bool) {
	if 1 <= b && b <= 32 && b == math.Trunc(b) {
		return int(b), true
	}
	return 0, false
}

// BySquaring raises a to the power k, which is at least 1. It multiplies in the
// order that math.Pow does, and so rounds alike.
func BySquaring[T any](a T, k int, times func(T, T) T) T {
	for ; k%2 == 0; k /= 2 {
		a = times(a, a)
	}
	result := a
	for k /= 2; k > 0; k /= 2 {
		a = times(a, a)
		if k%2 == 1 {
			result = times(result, a)
		}
	}
	return result
}

func sign(v float64) float64 {
	switch {
	case v > 0:
		return 1
	case v < 0:
		return -1
	}
	return v
}

func ln(v float64) float64 {
	if v <= 0 {
		return math.NaN()
	}
	return floats.Log(v)
}

// logarithm is exact on whole powers, where the quotient may just miss.
func logarithm(base, v float64) float64 {
	log := divide(ln(v), ln(base))
	if whole := math.Round(log); math.Abs(log-whole) < 1e-9 && math.Pow(base, whole) == v {
		return whole
	}
	return log
}

// mod has the sign of the divisor, so that it repeats evenly across zero.
func mod(a, b float64) float64 {
	r := floats.Mod(a, b)
	if r != 0 && (r < 0) != (b < 0) {
		r += b
	}
	return r
}

func atan2(y, x float64) float64 {
	if x == 0 && y == 0 {
		return math.NaN()
	}
	if y == 0 {
		y = 0 // -0 would give -pi on the negative axis, and scripts cannot see its sign
	}
	return math.Copysign(math.Atan2(y, x), y) // which loses the sign if y/x underflows
}
