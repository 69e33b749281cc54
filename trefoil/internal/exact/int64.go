package exact

import (
	"example.com/foil/internal/checked"
)

// This file works on numbers whose digits fit in 64 bits.

// SafeDigits is how many decimal digits always fit in an int64.
const SafeDigits = 18

// tens is never written.
var tens = [SafeDigits + 1]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// Align64 returns the digits p and q at the greater of their scales, if they still fit.
func Align64(p int64, scaleP int, q int64, scaleQ int) (_, _ int64, scale int, ok bool) {
	scale = max(scaleP, scaleQ)
	if scale-min(scaleP, scaleQ) >= len(tens) {
		return 0, 0, 0, false
	}
	ok = true
	if scaleP < scale {
		p, ok = checked.Mul(p, tens[scale-scaleP])
	} else if scaleQ < scale {
		q, ok = checked.Mul(q, tens[scale-scaleQ])
	}
	return p, q, scale, ok
}

// Floor64 returns the greatest integer below a number that is no integer, and has fewer digits
// than [SafeDigits].
func Floor64(digits int64, scale int) int64 {
	whole := digits / tens[min(scale, SafeDigits)]
	if digits < 0 {
		whole--
	}
	return whole
}

// Float64 returns the float that is nearest to a number, if one division finds it. A division
// of two exact floats is rounded correctly.
func Float64(digits int64, scale int) (float64, bool) {
	const exactDigits = 1 << 53
	if digits > exactDigits || digits < -exactDigits || scale > SafeDigits {
		return 0, false
	}
	return float64(digits) / float64(tens[scale]), true
}

// FloorMod returns the remainder with the sign of the divisor.
func FloorMod(a, b int64) int64 {
	r := a % b
	if r != 0 && (r < 0) != (b < 0) {
		r += b
	}
	return r
}

// IsPowerOfTwo reports whether n is 1, 2, 4 and so on.
func IsPowerOfTwo(n int64) bool { return n > 0 && n&(n-1) == 0 }
