package value

import (
	"math/big"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/exact"
)

// A number has one form, which is the narrowest that holds it. An integer is small, of 128 bits
// or big. A decimal has a scale above 0 and no zero at its end. It is short if it fits in the
// Value itself, as most do, and otherwise big. This file converts between those forms and the
// types of package exact.

// Number returns d in its one form. The caller has paid for its digits.
func Number(b *budget.Budget, d exact.Decimal) (Value, *foil.Error) {
	d, err := d.Trimmed(b)
	switch {
	case err != nil:
		return Value{}, err
	case d.Scale == 0:
		return integer(d.Digits), nil
	case d.Digits.IsInt64():
		if v, ok := shortDecimal(d.Digits.Int64(), d.Scale); ok {
			return v, nil
		}
	}
	return bigDecimalValue(new(d)), nil
}

// ShortNumber returns the number with the given digits and scale, if it takes no memory.
func ShortNumber(digits int64, scale int) (Value, bool) {
	for ; scale > 0 && digits%10 == 0; scale-- {
		digits /= 10
	}
	if scale == 0 {
		return Int(digits), true
	}
	return shortDecimal(digits, scale)
}

// Decimal returns any number v in the widest form.
func (v Value) Decimal() exact.Decimal {
	if digits, scale, ok := v.Short(); ok {
		return exact.Decimal{Digits: big.NewInt(digits), Scale: scale}
	}
	if d := v.bigDecimal(); d != nil {
		return *d
	}
	return exact.Decimal{Digits: v.bigInt()}
}

// Decimal128 returns a small integer, or a decimal whose digits fit in 128 bits. It is the way
// into a shortcut, and reports false for anything else.
func (v Value) Decimal128() (exact.Decimal128, bool) {
	if !testmode.Shortcuts {
		return exact.Decimal128{}, false
	}
	if digits, scale, ok := v.Short(); ok {
		return exact.Decimal128Of(digits, scale), true
	}
	if d := v.bigDecimal(); d != nil {
		return d.Narrow()
	}
	return exact.Decimal128{}, false
}

// decimal128Value returns m in its one form, unless that is an integer of more than 64 bits.
// The caller must pass it to payForNumber.
func decimal128Value(m exact.Decimal128) (Value, bool) {
	m, ok := m.Trimmed()
	if !ok {
		return Value{}, false
	}
	digits, scale, fits := m.Narrow()
	if fits {
		if v, ok := ShortNumber(digits, scale); ok {
			return v, true
		}
	}
	if scale == 0 {
		return Value{}, false
	}
	return bigDecimalValue(m.Big()), true
}

// payForNumber charges for v, which decimal128Value has made, and returns it.
func payForNumber(b *budget.Budget, v Value) (Value, *foil.Error) {
	if d := v.bigDecimal(); d != nil {
		return v, b.Make(exact.Size(d.Digits))
	}
	return v, nil
}

// HasFewDigits reports whether v is a number whose digits take at most 256 bits.
func (v Value) HasFewDigits() bool {
	const mostBits = 256
	if n := v.big(); n != nil {
		return n.BitLen() <= mostBits
	}
	if d := v.bigDecimal(); d != nil {
		return d.Digits.BitLen() <= mostBits
	}
	return v.IsNumber()
}

// bigInt returns the integer v, which the caller must not modify.
func (v Value) bigInt() *big.Int {
	if v.IsSmall() {
		return big.NewInt(v.n)
	}
	if w := v.int128(); w != nil {
		return w.Big()
	}
	return v.big()
}

// integer returns n, which it keeps, in its one canonical form.
func integer(n *big.Int) Value {
	switch {
	case n.IsInt64():
		return Int(n.Int64())
	case n.BitLen() < 128:
		return int128Value(new(exact.Int128OfBig(n)))
	}
	return bigValue(n)
}

// Integers of 128 bits are allocated in batches. What one is charged allows for the
// others of its batch, which it may keep alive.
const int128Batch, int128Size = 8, 64

// asInt128 returns the integer v, or false if v is anything else or needs more bits.
func (v Value) asInt128() (exact.Int128, bool) {
	if v.IsSmall() {
		return exact.Int128Of(v.n), true
	}
	if w := v.int128(); w != nil {
		return *w, true
	}
	return exact.Int128{}, false
}

// boxInt128 returns w as a value, for which int128Size has been charged.
func (h *Heap) boxInt128(w exact.Int128) Value {
	if h.int128sLeft == 0 {
		h.int128s, h.int128sLeft = new([int128Batch]exact.Int128), int128Batch
	}
	h.int128sLeft--
	box := &h.int128s[h.int128sLeft%int128Batch]
	*box = w
	return int128Value(box)
}
