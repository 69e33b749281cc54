package exact

import (
	"cmp"
	"math"
	"math/bits"

	"example.com/foil/internal/checked"
)

// A Fraction is sign × top / bottom / 10^scale, with top and bottom not negative. It divides
// and rounds without math/big, which would allocate a dozen times for each.
type Fraction struct {
	sign, top, bottom int64
	scale             int
}

// FractionOf returns x / y, if the digits of both fit in 64 bits and y is not 0.
func FractionOf(x, y Decimal128) (Fraction, bool) {
	p, q := x.digits.Int64(), y.digits.Int64()
	f := Fraction{
		sign:   int64(cmp.Compare(p, 0) * cmp.Compare(q, 0)),
		top:    max(p, -p),
		bottom: max(q, -q),
		scale:  x.scale - y.scale,
	}
	fit := x.digits.IsInt64() && y.digits.IsInt64()
	return f, fit && f.top >= 0 && f.bottom > 0 // the least int64 stays negative
}

// Places is [PlacesOfQuotient] for f.
func (f Fraction) Places() int {
	twos, fives := bits.TrailingZeros64(uint64(f.bottom)), 0
	rest := f.bottom >> twos
	for ; rest%5 == 0; rest /= 5 {
		fives++
	}
	if f.top%rest != 0 {
		return max(0, significant-1-f.exponent())
	}
	top := f.top / rest
	twos -= bits.TrailingZeros64(uint64(top))
	for ; fives > 0 && top%5 == 0; top /= 5 {
		fives--
	}
	return max(0, max(twos, fives)+f.scale)
}

// exponent returns the power of ten of the first digit of f, which is not 0.
func (f Fraction) exponent() int {
	// The smaller side is multiplied by ten for as long as that fits in 64 bits.
	top, bottom, exponent := uint64(f.top), uint64(f.bottom), -f.scale
	for ; bottom <= top/10; bottom *= 10 {
		exponent++
	}
	for ; top < bottom; top *= 10 {
		exponent--
		if top > math.MaxUint64/10 {
			break
		}
	}
	return exponent
}

// Rounded returns the digits of f to so many places, with halves taken away from zero, if
// they fit in 64 bits.
func (f Fraction) Rounded(places int) (int64, bool) {
	const most = SafeDigits
	top, bottom, shift, fits := f.top, f.bottom, places-f.scale, true
	switch {
	case shift < -most, shift > 2*most:
		return 0, false
	case shift < 0:
		bottom, fits = checked.Mul(bottom, tens[-shift])
		shift = 0
	case shift > most:
		top, fits = checked.Mul(top, tens[shift-most])
		shift = most
	}
	high, low := bits.Mul64(uint64(top), uint64(tens[shift]))
	if !fits || high >= uint64(bottom) {
		return 0, false
	}
	digits, rest := bits.Div64(high, low, uint64(bottom))
	if digits >= math.MaxInt64 {
		return 0, false
	}
	if 2*rest >= uint64(bottom) {
		digits++
	}
	return f.sign * int64(digits), true
}
