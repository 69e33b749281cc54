package value

import (
	"bytes"
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/testmode"
)

// A medium is a number whose digits fit in 128 bits, while it is worked on. Most floats, and
// most products of a quotient, have a few digits too many for a short decimal. Through
// math/big each operation on one would allocate about ten times; this way its result takes
// one allocation. Each function here reports false if it does not apply.
type medium struct {
	digits wide
	scale  int
}

const maxMediumScale = 64

func wideInt(n int64) wide { return wide{n >> 63, uint64(n)} }

func (v Value) medium() (medium, bool) {
	if !testmode.Shortcuts {
		return medium{}, false
	}
	if digits, scale, ok := v.short(); ok {
		return medium{wideInt(digits), scale}, true
	}
	if d := v.bigDecimal(); d != nil && d.digits.BitLen() < 128 && d.scale <= maxMediumScale {
		return medium{wideOf(d.digits), d.scale}, true
	}
	return medium{}, false
}

// at returns the digits of m at a scale that is no less than its own.
func (m medium) at(scale int) (wide, bool) {
	switch shift := scale - m.scale; {
	case shift == 0:
		return m.digits, true
	case shift < len(tens):
		return calculateWide(Mul, m.digits, wideInt(tens[shift]))
	}
	return wide{}, false
}

// alignedMedium returns the digits of x and y at one scale.
func alignedMedium(x, y Value) (p, q wide, scale int, ok bool) {
	a, okA := x.medium()
	b, okB := y.medium()
	scale = max(a.scale, b.scale)
	p, okP := a.at(scale)
	q, okQ := b.at(scale)
	return p, q, scale, okA && okB && okP && okQ
}

func orderMedium(x, y Value) (sign int, ok bool) {
	p, q, _, ok := alignedMedium(x, y)
	return cmp.Or(cmp.Compare(p.high, q.high), cmp.Compare(p.low, q.low)), ok
}

// calculateMedium applies + - or *.
func calculateMedium(op Operator, x, y Value) (Value, bool) {
	p, q, scale, ok := alignedMedium(x, y)
	if op == Mul {
		a, okA := x.medium()
		b, okB := y.medium()
		p, q, scale, ok = a.digits, b.digits, a.scale+b.scale, okA && okB
	}
	digits, fits := calculateWide(op, p, q)
	if !ok || !fits {
		return Value{}, false
	}
	return medium{digits, scale}.value()
}

// roundMedium returns v with fewer places, if that takes no memory.
func roundMedium(v Value, places int) (Value, bool) {
	m, ok := v.medium()
	shift := m.scale - places
	if !ok || shift <= 0 || shift >= len(tens) {
		return Value{}, false
	}
	half := wideInt(tens[shift] / 2)
	if m.digits.high < 0 {
		half = half.negated()
	}
	digits, okSum := calculateWide(Add, m.digits, half)
	digits, okQuotient := calculateWide(Div, digits, wideInt(tens[shift]))
	if !okSum || !okQuotient || !digits.isSmall() {
		return Value{}, false
	}
	return shortNumber(int64(digits.low), places)
}

// mediumFloat returns the shortest decimal that reads back as f, if f has a fraction.
func mediumFloat(f float64) (Value, bool) {
	if !testmode.Shortcuts || f == math.Trunc(f) || math.Abs(f) < 1e-18 {
		return Value{}, false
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
	return medium{wideInt(digits), len(text) - 1 - bytes.IndexByte(text, '.')}.value()
}

// value returns m in its one form. The caller must pass that to payForNumber.
func (m medium) value() (Value, bool) {
	if !m.digits.inRange() {
		return Value{}, false
	}
	for ; m.scale > 0; m.scale-- {
		if rest, _ := calculateWide(Mod, m.digits, wideInt(10)); rest.low != 0 {
			break
		}
		m.digits, _ = calculateWide(Div, m.digits, wideInt(10))
	}
	if m.digits.isSmall() {
		if v, ok := shortNumber(int64(m.digits.low), m.scale); ok {
			return v, true
		}
	}
	if m.scale == 0 {
		return Value{}, false
	}
	return bigDecimalValue(m.decimal()), true
}

// decimal returns m in one allocation.
func (m medium) decimal() *decimal {
	all := new(struct {
		decimal
		n     big.Int
		words [128 / bits.UintSize]big.Word
	})
	size := m.digits.abs()
	halves := [...]uint64{size.low, uint64(size.high)}
	for i := range all.words {
		start := i * bits.UintSize
		all.words[i] = big.Word(halves[start/64] >> (start % 64))
	}
	all.decimal = decimal{all.n.SetBits(all.words[:]), m.scale}
	if m.digits.high < 0 {
		all.n.Neg(&all.n)
	}
	return &all.decimal
}

// payForNumber charges for v, which medium.value has made, and returns it.
func payForNumber(b *budget.Budget, v Value) (Value, *foil.Error) {
	if d := v.bigDecimal(); d != nil {
		return v, b.Make(bigSize(d.digits))
	}
	return v, nil
}
