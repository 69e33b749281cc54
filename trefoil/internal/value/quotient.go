package value

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"example.com/foil"
	"example.com/foil/internal/checked"
	"example.com/foil/internal/testmode"
)

// This file holds true division, and the ways to divide and round numbers that take no
// memory without math/big, which would allocate a dozen times for each.

// significant is how many digits are kept of a quotient that never ends.
const significant = 15

// Quotient returns the number x divided by the number y, which is not 0. If that never
// ends, it is rounded to 15 significant digits, or to an integer if that keeps more.
func (h *Heap) Quotient(x, y Value) (Value, *foil.Error) {
	if f, ok := fractionOf(x, y); ok {
		if v, ok := f.quotient(); ok {
			return v, nil
		}
	}
	p, q := x.decimal(), y.decimal()
	places, ends, err := h.placesToEnd(p, q)
	if err == nil && !ends {
		var exponent int
		exponent, err = h.exponentOf(p, q)
		places = significant - 1 - exponent
	}
	if err != nil {
		return Value{}, err
	}
	return h.Divide(x, y, max(places, 0))
}

// placesToEnd reports whether x / y ends, and if so gives enough places to hold it. It ends
// if what is left of the divisor without its factors 2 and 5 goes into the dividend.
func (h *Heap) placesToEnd(x, y decimal) (places int, ends bool, _ *foil.Error) {
	if x.digits.Sign() == 0 {
		return 0, true, nil
	}
	twos, fives := y.digits.TrailingZeroBits(), 0
	odd, five := new(big.Int).Rsh(y.digits, twos), big.NewInt(5)
	if new(big.Int).Rem(odd, five).Sign() == 0 {
		fives = odd.BitLen()*44/100 + 1 // no fewer than it has, since each takes 2.32 bits
	}
	size := words(x.digits) + words(odd)
	if err := h.Budget.Spend(size + size*words(odd)/32); err != nil {
		return 0, false, err
	}
	rest := new(big.Int).Exp(five, big.NewInt(int64(fives)), nil)
	rest.Rem(rest.Mul(rest, x.digits), odd)
	spareTwos := int(twos) - int(x.digits.TrailingZeroBits())
	if rest.Sign() == 0 && spareTwos+x.scale-y.scale > MaxDigits {
		return 0, false, TooLarge()
	}
	return max(spareTwos, fives) + x.scale - y.scale, rest.Sign() == 0, nil
}

// exponentOf returns the power of ten of the first digit of x / y, which is not 0.
func (h *Heap) exponentOf(x, y decimal) (int, *foil.Error) {
	const digitsPerBit = math.Ln2 / math.Ln10
	tooLow := int(digitsPerBit*float64(x.digits.BitLen()-y.digits.BitLen())) - 2 + y.scale - x.scale
	for exponent := tooLow; ; exponent++ {
		p, q, _, err := h.alike(x, decimal{y.digits, y.scale - exponent - 1})
		if err != nil || p.CmpAbs(q) < 0 {
			return exponent, err
		}
	}
}

// QuickDivide is [Heap.Divide] for operands of few digits and a result that takes no memory.
// It reports false if it does not apply.
func QuickDivide(x, y Value, places int) (Value, bool) {
	if !testmode.Shortcuts {
		return Value{}, false
	}
	if f, ok := fractionOf(x, y); ok {
		return f.rounded(places)
	}
	if y == Int(1) {
		return roundMedium(x, places)
	}
	return Value{}, false
}

// QuickFloor is [Heap.Floor] for a number that takes no memory. It reports false if it
// does not apply.
func QuickFloor(v Value) (Value, bool) {
	if !testmode.Shortcuts {
		return Value{}, false
	}
	digits, scale, ok := v.short()
	if !ok || scale == 0 {
		return v, ok
	}
	whole := digits / tens[min(scale, len(tens)-1)]
	if digits < 0 {
		whole--
	}
	return Int(whole), true
}

// A fraction is sign × top / bottom / 10^scale, with top and bottom not negative.
type fraction struct {
	sign, top, bottom int64
	scale             int
}

// fractionOf returns x / y, if the digits of both fit in 64 bits and y is not 0.
func fractionOf(x, y Value) (fraction, bool) {
	a, okA := x.medium()
	b, okB := y.medium()
	p, q := int64(a.digits.low), int64(b.digits.low)
	f := fraction{int64(cmp.Compare(p, 0) * cmp.Compare(q, 0)), max(p, -p), max(q, -q), a.scale - b.scale}
	fit := okA && okB && a.digits.isSmall() && b.digits.isSmall()
	return f, fit && f.top >= 0 && f.bottom > 0 // the least int64 stays negative
}

// quotient is [Heap.Quotient], if the result takes no memory.
func (f fraction) quotient() (Value, bool) {
	twos, fives := bits.TrailingZeros64(uint64(f.bottom)), 0
	rest := f.bottom >> twos
	for ; rest%5 == 0; rest /= 5 {
		fives++
	}
	if f.top%rest != 0 {
		return f.rounded(max(0, significant-1-f.exponent()))
	}
	top := f.top / rest
	twos -= bits.TrailingZeros64(uint64(top))
	for ; fives > 0 && top%5 == 0; top /= 5 {
		fives--
	}
	return f.rounded(max(0, max(twos, fives)+f.scale))
}

// exponent returns the power of ten of the first digit of f, which is not 0.
func (f fraction) exponent() int {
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

// rounded returns f to so many places, with halves taken away from zero, if that takes
// no memory.
func (f fraction) rounded(places int) (Value, bool) {
	const most = len(tens) - 1
	top, bottom, shift, fits := f.top, f.bottom, places-f.scale, true
	switch {
	case shift < -most, shift > 2*most:
		return Value{}, false
	case shift < 0:
		bottom, fits = checked.Mul(bottom, tens[-shift])
		shift = 0
	case shift > most:
		top, fits = checked.Mul(top, tens[shift-most])
		shift = most
	}
	high, low := bits.Mul64(uint64(top), uint64(tens[shift]))
	if !fits || high >= uint64(bottom) {
		return Value{}, false
	}
	digits, rest := bits.Div64(high, low, uint64(bottom))
	if digits >= math.MaxInt64 {
		return Value{}, false
	}
	if 2*rest >= uint64(bottom) {
		digits++
	}
	return shortNumber(f.sign*int64(digits), places)
}
