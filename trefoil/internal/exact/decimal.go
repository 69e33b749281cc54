package exact

import (
	"cmp"
	"math/big"

	"example.com/foil"
	"example.com/foil/internal/budget"
)

// A Decimal is Digits divided by 10 to the power Scale.
type Decimal struct {
	Digits *big.Int // never modified
	Scale  int
}

// Trimmed returns d without zeros at the end of its fraction. It fails if that is too large.
func (d Decimal) Trimmed(b *budget.Budget) (Decimal, *foil.Error) {
	if d.Digits.Sign() == 0 {
		return Decimal{d.Digits, 0}, nil
	}
	// Zeros are taken off in numbers that double while they fit and then halve, since
	// one at a time would be quadratic.
	for zeros, rest := 1, new(big.Int); zeros > 0 && d.Scale > 0 && d.Digits.Bit(0) == 0; {
		zeros = min(zeros, d.Scale)
		if err := b.Spend(Words(d.Digits) * int64(1+zeros/1024)); err != nil {
			return Decimal{}, err
		}
		digits, _ := new(big.Int).QuoRem(d.Digits, PowerOfTen(zeros), rest)
		if rest.Sign() == 0 {
			d = Decimal{digits, d.Scale - zeros}
			zeros *= 2
		} else {
			zeros /= 2
		}
	}
	if d.Digits.BitLen() > MaxBits || d.Scale > MaxDigits {
		return Decimal{}, TooLarge()
	}
	return d, nil
}

// digitsAt returns the digits of d at a scale that is no less than its own.
func digitsAt(b *budget.Budget, d Decimal, scale int) (*big.Int, *foil.Error) {
	if scale == d.Scale {
		return d.Digits, nil
	}
	const digitsPerWord = 19
	size := int64((scale-d.Scale)/digitsPerWord + 1)
	if err := b.Spend(size + size*(size+Words(d.Digits))/64); err != nil {
		return nil, err
	}
	return new(big.Int).Mul(d.Digits, PowerOfTen(scale-d.Scale)), nil
}

// alignBig returns the digits of x and y at one scale.
func alignBig(b *budget.Budget, x, y Decimal) (p, q *big.Int, scale int, _ *foil.Error) {
	scale = max(x.Scale, y.Scale)
	p, errP := digitsAt(b, x, scale)
	q, errQ := digitsAt(b, y, scale)
	return p, q, scale, cmp.Or(errP, errQ)
}

// Cmp returns the sign of d - other.
func (d Decimal) Cmp(b *budget.Budget, other Decimal) (sign int, _ *foil.Error) {
	p, q, _, err := alignBig(b, d, other)
	if err != nil {
		return 0, err
	}
	return p.Cmp(q), b.Spend(min(Words(p), Words(q)))
}

// Calculate applies + - or * to d and other. The result is not yet trimmed.
func (d Decimal) Calculate(b *budget.Budget, op Operator, other Decimal) (_ Decimal, err *foil.Error) {
	p, q, scale := d.Digits, other.Digits, d.Scale+other.Scale
	if op != Mul {
		p, q, scale, err = alignBig(b, d, other)
		if err != nil {
			return Decimal{}, err
		}
	}
	digits, err := CalculateBig(b, op, p, q)
	return Decimal{digits, scale}, err
}

// Floor returns the greatest integer below d, which is no integer.
func (d Decimal) Floor(b *budget.Budget) (Decimal, *foil.Error) {
	unit, err := digitsAt(b, Decimal{big.NewInt(1), 0}, d.Scale)
	if err != nil {
		return Decimal{}, err
	}
	whole, err := CalculateBig(b, Div, d.Digits, unit)
	if err != nil {
		return Decimal{}, err
	}
	if d.Digits.Sign() < 0 {
		whole.Sub(whole, big.NewInt(1))
	}
	return Decimal{whole, 0}, nil
}
