package exact

import (
	"math/big"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// MaxBits bounds an integer, so that no single operation on one outlasts a
// cancellation by much.
const MaxBits = 1 << 20

// MaxDigits is about as many as an integer may have. It also bounds a scale.
const MaxDigits = MaxBits*302/1000 + 1

// TooLarge returns the error for a number past those bounds.
func TooLarge() *foil.Error {
	return diag.New(foil.ErrLimit, "the integer is larger than the limit of %d bits", MaxBits)
}

// Words returns the size of n in 64-bit words, whatever the machine's are.
func Words(n *big.Int) int64 { return int64(n.BitLen()/64 + 1) }

// HeaderSize is the bytes that a big integer is charged, beside those of its digits.
const HeaderSize = 48

// Size returns the bytes that n is charged.
func Size(n *big.Int) int64 { return HeaderSize + 8*Words(n) }

// PowerOfTen returns 10 to the power n.
func PowerOfTen(n int) *big.Int {
	if n < len(tens) {
		return big.NewInt(tens[n])
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// CalculateBig applies op. A divisor must not be 0.
func CalculateBig(b *budget.Budget, op Operator, p, q *big.Int) (*big.Int, *foil.Error) {
	if op == Mul && p.BitLen()+q.BitLen() > MaxBits+1 {
		return nil, TooLarge()
	}
	size, work := max(Words(p), Words(q)), Words(p)+Words(q)
	if op == Mul || op.Divides() {
		size, work = work, work+Words(p)*Words(q)/64
	}
	if err := b.Spend(work); err != nil {
		return nil, err
	}
	if err := b.Make(HeaderSize + 8*size); err != nil {
		return nil, err
	}
	n := new(big.Int)
	switch op {
	case Add:
		n.Add(p, q)
	case Sub:
		n.Sub(p, q)
	case Mul:
		n.Mul(p, q)
	case Div:
		n.Quo(p, q)
	default:
		n.Rem(p, q)
		if n.Sign()*q.Sign() < 0 {
			n.Add(n, q)
		}
	}
	if n.BitLen() > MaxBits {
		return nil, TooLarge()
	}
	hasMuchRoom := 64*int64(cap(n.Bits())) > 4*int64(n.BitLen())+1024
	if hasMuchRoom {
		n = new(big.Int).Set(n) // a small result must not keep a large operand's room
	}
	return n, nil
}

// ParseBig returns the integer that text spells, which is digits after an optional minus sign.
func ParseBig(text string) (*big.Int, *foil.Error) {
	digits := strings.TrimLeft(text, "-0")
	if len(digits) > MaxDigits {
		return nil, TooLarge()
	}
	n := parseDigits("0" + digits)
	if n.BitLen() > MaxBits {
		return nil, TooLarge()
	}
	if text[0] == '-' {
		n.Neg(n)
	}
	return n, nil
}

// parseDigits splits a long number in halves, as SetString is quadratic.
func parseDigits(digits string) *big.Int {
	if len(digits) <= 2000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	low := len(digits) / 2
	n := parseDigits(digits[:len(digits)-low])
	n.Mul(n, PowerOfTen(low))
	return n.Add(n, parseDigits(digits[len(digits)-low:]))
}
