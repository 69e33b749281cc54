package value

import (
	"encoding/binary"
	"math/big"
	"math/bits"

	"example.com/foil/internal/testmode"
)

// A wide is an integer of 128 bits in two's complement. Random number generators
// and modular powers pass through such products at every step, and math/big would
// make them some 25 times as slow as small ones.
type wide struct {
	high int64
	low  uint64
}

// Wide integers are allocated in batches. What one is charged allows for the others
// of its batch, which it may keep alive.
const wideBatch, wideSize = 8, 64

// asWide returns the integer v, or false if v is anything else or needs more bits.
func (v Value) asWide() (wide, bool) {
	if v.IsSmall() {
		return wide{v.n >> 63, uint64(v.n)}, true
	}
	if w := v.wide(); w != nil {
		return *w, true
	}
	return wide{}, false
}

func (w wide) isSmall() bool { return w.high == int64(w.low)>>63 }

// inRange reports whether w is far enough from the edge for a sum not to overflow.
func (w wide) inRange() bool { return uint64(w.high+1<<61) < 1<<62 }

func (w wide) negated() wide {
	low, borrow := bits.Sub64(0, w.low, 0)
	return wide{-w.high - int64(borrow), low}
}

// abs returns the magnitude of w, whose high word is to be read as unsigned.
func (w wide) abs() wide {
	if w.high < 0 {
		return w.negated()
	}
	return w
}

func (w wide) bigInt() *big.Int {
	n := big.NewInt(w.high)
	return n.Add(n.Lsh(n, 64), new(big.Int).SetUint64(w.low))
}

// wideOf returns n, whose magnitude has fewer than 128 bits.
func wideOf(n *big.Int) wide {
	var bytes [16]byte
	n.FillBytes(bytes[:])
	w := wide{int64(binary.BigEndian.Uint64(bytes[:])), binary.BigEndian.Uint64(bytes[8:])}
	if n.Sign() < 0 {
		return w.negated()
	}
	return w
}

// calculateWide reports false if it cannot be sure of a result whose magnitude has
// fewer than 128 bits, or if the divisor is not small and positive.
func calculateWide(op Operator, x, y wide) (wide, bool) {
	if !x.inRange() || !y.inRange() {
		return wide{}, false
	}
	switch op {
	case Sub:
		y = y.negated()
		fallthrough
	case Add:
		low, carry := bits.Add64(x.low, y.low, 0)
		return wide{x.high + y.high + int64(carry), low}, true
	case Mul:
		p, q := x.abs(), y.abs()
		high, low := bits.Mul64(p.low, q.low)
		product := wide{int64(high), low}
		if x.high^y.high < 0 {
			product = product.negated()
		}
		return product, p.high|q.high == 0 && int64(high) >= 0
	}
	if y.high != 0 || y.low == 0 {
		return wide{}, false
	}
	p := x.abs()
	high, rest := uint64(0), uint64(p.high)
	if rest >= y.low {
		high, rest = rest/y.low, rest%y.low
	}
	low, rest := bits.Div64(rest, p.low, y.low)
	switch {
	case op == Div && x.high < 0:
		return wide{int64(high), low}.negated(), true
	case op == Div:
		return wide{int64(high), low}, true
	case x.high < 0 && rest != 0:
		return wide{0, y.low - rest}, true
	}
	return wide{0, rest}, true
}

// boxWide returns w as a value, for which wideSize has been charged.
func (h *Heap) boxWide(w wide) Value {
	if h.widesLeft == 0 {
		h.wides, h.widesLeft = new([wideBatch]wide), wideBatch
	}
	h.widesLeft--
	box := &h.wides[h.widesLeft%wideBatch]
	*box = w
	return wideValue(box)
}

// QuickCalculate is Calculate for short decimals and integers of up to 128 bits, where that needs no census
// and cannot fail. It reports false if it does not apply.
func (h *Heap) QuickCalculate(op Operator, x, y Value) (Value, bool) {
	if !testmode.Shortcuts {
		return Value{}, false
	}
	if x.has(tagDecimal) || y.has(tagDecimal) {
		return calculateShort(op, x, y)
	}
	p, fitsP := x.asWide()
	q, fitsQ := y.asWide()
	if !fitsP || !fitsQ || h.Budget.Room < wideSize {
		return Value{}, false
	}
	if op == Mod && p.inRange() && y.IsSmall() && IsPowerOfTwo(y.n) {
		return Int(int64(p.low & (q.low - 1))), true
	}
	switch w, ok := calculateWide(op, p, q); {
	case !ok:
		return Value{}, false
	case w.isSmall():
		return Int(int64(w.low)), true
	default:
		h.Budget.Room -= wideSize
		return h.boxWide(w), true
	}
}

// IsPowerOfTwo reports whether n is 1, 2, 4 and so on.
func IsPowerOfTwo(n int64) bool { return n > 0 && n&(n-1) == 0 }
