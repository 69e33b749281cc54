package exact

import (
	"bytes"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// A Decimal128 is a number whose digits fit in 128 bits, while it is worked on. Most floats, and
// most products of a quotient, have a few digits too many for 64 bits. Through math/big each
// operation on one would allocate about ten times; this way its result takes one allocation.
// That makes rules which divide or use computed floats 2.5 times as fast on average, and up to
// 10 times. Each function here reports false if it does not apply.
type Decimal128 struct {
	digits Int128
	scale  int
}

// Decimal128Of returns the number with the given digits and scale.
func Decimal128Of(digits int64, scale int) Decimal128 { return Decimal128{Int128Of(digits), scale} }

// Narrow returns d in 128 bits.
func (d *Decimal) Narrow() (Decimal128, bool) {
	const maxScale = 64
	if d.Digits.BitLen() >= 128 || d.Scale > maxScale {
		return Decimal128{}, false
	}
	return Decimal128{Int128OfBig(d.Digits), d.Scale}, true
}

// Narrow returns the digits of m in 64 bits. Its scale is right even if they do not fit.
func (m Decimal128) Narrow() (digits int64, scale int, ok bool) {
	return m.digits.Int64(), m.scale, m.digits.IsInt64()
}

// Big returns m in one allocation.
func (m Decimal128) Big() *Decimal {
	all := new(struct {
		Decimal
		n     big.Int
		Words [128 / bits.UintSize]big.Word
	})
	size := m.digits.abs()
	halves := [...]uint64{size.low, uint64(size.high)}
	for i := range all.Words {
		start := i * bits.UintSize
		all.Words[i] = big.Word(halves[start/64] >> (start % 64))
	}
	all.Decimal = Decimal{all.n.SetBits(all.Words[:]), m.scale}
	if m.digits.high < 0 {
		all.n.Neg(&all.n)
	}
	return &all.Decimal
}

// at returns the digits of m at a scale that is no less than its own.
func (m Decimal128) at(scale int) (Int128, bool) {
	switch shift := scale - m.scale; {
	case shift == 0:
		return m.digits, true
	case shift < len(tens):
		return Calculate128(Mul, m.digits, Int128Of(tens[shift]))
	}
	return Int128{}, false
}

// align128 returns the digits of x and y at one scale.
func align128(x, y Decimal128) (p, q Int128, scale int, ok bool) {
	scale = max(x.scale, y.scale)
	p, okP := x.at(scale)
	q, okQ := y.at(scale)
	return p, q, scale, okP && okQ
}

// Cmp returns the sign of m - other.
func (m Decimal128) Cmp(other Decimal128) (sign int, ok bool) {
	p, q, _, ok := align128(m, other)
	return p.Cmp(q), ok
}

// Calculate applies + - or * to m and other. The result is not yet trimmed.
func (m Decimal128) Calculate(op Operator, other Decimal128) (Decimal128, bool) {
	p, q, scale, ok := m.digits, other.digits, m.scale+other.scale, true
	if op != Mul {
		p, q, scale, ok = align128(m, other)
	}
	digits, fits := Calculate128(op, p, q)
	return Decimal128{digits, scale}, ok && fits
}

// Trimmed returns m without zeros at the end of its fraction.
func (m Decimal128) Trimmed() (Decimal128, bool) {
	if !m.digits.InRange() {
		return m, false
	}
	for ; m.scale > 0; m.scale-- {
		if rest, _ := Calculate128(Mod, m.digits, Int128Of(10)); rest.low != 0 {
			break
		}
		m.digits, _ = Calculate128(Div, m.digits, Int128Of(10))
	}
	return m, true
}

// Rounded returns the digits of m to fewer places, with halves taken away from zero.
func (m Decimal128) Rounded(places int) (int64, bool) {
	shift := m.scale - places
	if shift <= 0 || shift >= len(tens) {
		return 0, false
	}
	half := Int128Of(tens[shift] / 2)
	if m.digits.high < 0 {
		half = half.negated()
	}
	digits, okSum := Calculate128(Add, m.digits, half)
	digits, okQuotient := Calculate128(Div, digits, Int128Of(tens[shift]))
	return digits.Int64(), okSum && okQuotient && digits.IsInt64()
}

// Decimal128OfFloat returns the shortest decimal that reads back as f, if f has a fraction.
func Decimal128OfFloat(f float64) (Decimal128, bool) {
	if f == math.Trunc(f) || math.Abs(f) < 1e-18 {
		return Decimal128{}, false
	}
	var room [40]byte
	text := strconv.AppendFloat(room[:0], math.Abs(f), 'f', -1, 64)
	var digits int64 // there are at most 17 after the leading zeros
	for _, c := range text {
		if c != '.' {
			digits = 10*digits + int64(c-'0')
		}
	}
	if f < 0 {
		digits = -digits
	}
	places := len(text) - 1 - bytes.IndexByte(text, '.')
	return Decimal128Of(digits, places), true
}
