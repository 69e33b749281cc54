package exact

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"math/bits"
)

// An Int128 is an integer of 128 bits in two's complement. Random number generators
// and modular powers pass through such products at every step, and math/big would
// make them some 25 times as slow as small ones.
type Int128 struct {
	high int64
	low  uint64
}

// Int128Of returns n.
func Int128Of(n int64) Int128 { return Int128{n >> 63, uint64(n)} }

// Int128OfBig returns n, whose magnitude has fewer than 128 bits.
func Int128OfBig(n *big.Int) Int128 {
	var bytes [16]byte
	n.FillBytes(bytes[:])
	w := Int128{int64(binary.BigEndian.Uint64(bytes[:])), binary.BigEndian.Uint64(bytes[8:])}
	if n.Sign() < 0 {
		return w.negated()
	}
	return w
}

// Big returns w in a new big.Int.
func (w Int128) Big() *big.Int {
	n := big.NewInt(w.high)
	return n.Add(n.Lsh(n, 64), new(big.Int).SetUint64(w.low))
}

// IsInt64 reports whether w fits in 64 bits.
func (w Int128) IsInt64() bool { return w.high == int64(w.low)>>63 }

// Int64 returns w, of which IsInt64 holds.
func (w Int128) Int64() int64 { return int64(w.low) }

// Cmp returns the sign of w - other.
func (w Int128) Cmp(other Int128) int {
	return cmp.Or(cmp.Compare(w.high, other.high), cmp.Compare(w.low, other.low))
}

// ModPowerOfTwo returns the remainder of w, from 0 to divisor - 1.
func (w Int128) ModPowerOfTwo(divisor int64) int64 { return int64(w.low) & (divisor - 1) }

// InRange reports whether w is far enough from the edge for a sum not to overflow.
func (w Int128) InRange() bool { return uint64(w.high+1<<61) < 1<<62 }

func (w Int128) negated() Int128 {
	low, borrow := bits.Sub64(0, w.low, 0)
	return Int128{-w.high - int64(borrow), low}
}

// abs returns the magnitude of w, whose high word is to be read as unsigned.
func (w Int128) abs() Int128 {
	if w.high < 0 {
		return w.negated()
	}
	return w
}

// Calculate128 applies op. It reports false if it cannot be sure of a result whose magnitude
// has fewer than 128 bits, or if the divisor is not small and positive.
func Calculate128(op Operator, x, y Int128) (Int128, bool) {
	if !x.InRange() || !y.InRange() {
		return Int128{}, false
	}
	switch op {
	case Sub:
		y = y.negated()
		fallthrough
	case Add:
		low, carry := bits.Add64(x.low, y.low, 0)
		return Int128{x.high + y.high + int64(carry), low}, true
	case Mul:
		p, q := x.abs(), y.abs()
		high, low := bits.Mul64(p.low, q.low)
		product := Int128{int64(high), low}
		if x.high^y.high < 0 {
			product = product.negated()
		}
		return product, p.high|q.high == 0 && int64(high) >= 0
	}
	if y.high != 0 || y.low == 0 {
		return Int128{}, false
	}
	p := x.abs()
	high, rest := uint64(0), uint64(p.high)
	if rest >= y.low {
		high, rest = rest/y.low, rest%y.low
	}
	low, rest := bits.Div64(rest, p.low, y.low)
	switch {
	case op == Div && x.high < 0:
		return Int128{int64(high), low}.negated(), true
	case op == Div:
		return Int128{int64(high), low}, true
	case x.high < 0 && rest != 0:
		return Int128{0, y.low - rest}, true
	}
	return Int128{0, rest}, true
}
