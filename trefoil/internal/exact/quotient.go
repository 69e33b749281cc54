package exact

import (
	"math"
	"math/big"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// This file divides numbers of any size. fraction.go does the same for those of 64 bits.

// significant is how many digits are kept of a quotient that never ends.
const significant = 15

// Divide returns x / y to so many places, with halves taken away from zero. The divisor must
// not be 0, and the result is not yet trimmed.
func Divide(b *budget.Budget, x, y Decimal, places int) (Decimal, *foil.Error) {
	p, q, _, err := alignBig(b, x, Decimal{y.Digits, y.Scale + places})
	if err != nil {
		return Decimal{}, err
	}
	// Adding half of the divisor makes the division, which truncates, round. Both sides are
	// doubled, so that the half is whole.
	half := new(big.Int).Abs(q)
	if p.Sign() < 0 {
		half.Neg(half)
	}
	top := half.Add(half, new(big.Int).Lsh(p, 1))
	digits, err := CalculateBig(b, Div, top, new(big.Int).Lsh(q, 1))
	return Decimal{digits, places}, err
}

// PlacesOfQuotient returns enough places to hold x / y. If that never ends, they are those
// for 15 significant digits, or none if an integer keeps more.
func PlacesOfQuotient(b *budget.Budget, x, y Decimal) (int, *foil.Error) {
	places, ends, err := placesToEnd(b, x, y)
	if err != nil || ends {
		return max(places, 0), err
	}
	exponent, err := exponentOf(b, x, y)
	return max(significant-1-exponent, 0), err
}

// placesToEnd reports whether x / y ends, and if so gives enough places to hold it. It ends
// if what is left of the divisor without its factors 2 and 5 goes into the dividend.
func placesToEnd(b *budget.Budget, x, y Decimal) (places int, ends bool, _ *foil.Error) {
	if x.Digits.Sign() == 0 {
		return 0, true, nil
	}
	twos, fives := y.Digits.TrailingZeroBits(), 0
	odd, five := new(big.Int).Rsh(y.Digits, twos), big.NewInt(5)
	if new(big.Int).Rem(odd, five).Sign() == 0 {
		fives = odd.BitLen()*44/100 + 1 // no fewer than it has, since each takes 2.32 bits
	}
	size := Words(x.Digits) + Words(odd)
	if err := b.Spend(size + size*Words(odd)/32); err != nil {
		return 0, false, err
	}
	rest := new(big.Int).Exp(five, big.NewInt(int64(fives)), nil)
	rest.Rem(rest.Mul(rest, x.Digits), odd)
	spareTwos := int(twos) - int(x.Digits.TrailingZeroBits())
	if rest.Sign() == 0 && spareTwos+x.Scale-y.Scale > MaxDigits {
		return 0, false, TooLarge()
	}
	return max(spareTwos, fives) + x.Scale - y.Scale, rest.Sign() == 0, nil
}

// exponentOf returns the power of ten of the first digit of x / y, which is not 0.
func exponentOf(b *budget.Budget, x, y Decimal) (int, *foil.Error) {
	const digitsPerBit = math.Ln2 / math.Ln10
	tooLow := int(digitsPerBit*float64(x.Digits.BitLen()-y.Digits.BitLen())) - 2 + y.Scale - x.Scale
	for exponent := tooLow; ; exponent++ {
		p, q, _, err := alignBig(b, x, Decimal{y.Digits, y.Scale - exponent - 1})
		if err != nil || p.CmpAbs(q) < 0 {
			return exponent, err
		}
	}
}
