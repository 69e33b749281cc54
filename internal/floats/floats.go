// Package floats holds the arithmetic that Tacit and Plot share, where package
// math is slow or wrong.
package floats

import (
	"math"
	"math/bits"
)

// Mod returns what math.Mod does, to the bit, and usually some ten times as fast.
func Mod(a, b float64) float64 {
	// Branches are quicker here than math.Abs and math.Copysign, which go through
	// the integer registers.
	x, y := a, b
	if a < 0 {
		x = -a
	}
	if b < 0 {
		y = -b
	}
	quotient := x / y
	if !(quotient > 0 && quotient < 1<<52) {
		if a == 0 && y > 0 {
			return a
		}
		if quotient >= 1<<52 && x <= math.MaxFloat64 && y > 0 {
			return math.Copysign(farMod(x, y), a)
		}
		return math.Mod(a, b)
	}
	// The remainder is a float64, so one rounding leaves it exact. The quotient
	// may have been rounded up to a whole number.
	r := math.FMA(math.Trunc(quotient), -y, x)
	if r < 0 {
		r += y
	}
	if a < 0 {
		return -r
	}
	return r
}

// farMod is Mod for a finite x that is far above a positive y. It takes off 63 bits of the
// quotient at a time, where math.Mod takes off one, and so may need 2,000 rounds.
func farMod(x, y float64) float64 {
	fractionX, exponentX := math.Frexp(x)
	fractionY, exponentY := math.Frexp(y)
	rest, divisor := uint64(fractionX*(1<<53)), uint64(fractionY*(1<<53))
	for left := exponentX - exponentY; left > 0; left -= 63 {
		shift := min(left, 63)
		rest = bits.Rem64(rest>>(64-shift), rest<<shift, divisor)
	}
	return math.Ldexp(float64(rest), exponentY-53)
}

// Exp is [math.Exp], which on amd64 overflows from 709.44 on, though e to that power
// is finite up to 709.78.
func Exp(x float64) float64 {
	y := math.Exp(x)
	if y > math.MaxFloat64 && x < 710 {
		half := math.Exp(x / 2)
		return half * half
	}
	return y
}

// Log is [math.Log], which on amd64 takes a subnormal number for one near 2⁻¹⁰²³.
func Log(x float64) float64 {
	if 0 < x && x < 0x1p-1022 {
		return math.Log(x*0x1p64) - 64*math.Ln2
	}
	return math.Log(x)
}

// Pow is [math.Pow], which takes the logarithm of x if y has a fraction.
func Pow(x, y float64) float64 {
	if 0 < x && x < 0x1p-1022 && y != math.Trunc(y) && math.Abs(y) != 0.5 {
		return math.Pow(x*0x1p64, y) * math.Exp2(-64*y)
	}
	return math.Pow(x, y)
}

// Cosh is [math.Cosh], which overflows where e to the power x does, and so too soon.
func Cosh(x float64) float64 {
	y := math.Cosh(x)
	if y > math.MaxFloat64 {
		half := math.Exp(math.Abs(x) / 2)
		return half / 2 * half
	}
	return y
}

// Sinh is to [math.Sinh] as Cosh is to math.Cosh.
func Sinh(x float64) float64 {
	if math.Abs(x) > 709 {
		return math.Copysign(Cosh(x), x)
	}
	return math.Sinh(x)
}
