package trefoil

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/syntax"
)

// maxBits bounds an integer, so that no single operation on one outlasts a
// cancellation by much.
const maxBits = 1 << 20

func tooLarge() *foil.Error {
	return diag.New(foil.ErrLimit, "the integer is larger than the limit of %d bits", maxBits)
}

// words returns the size of n in 64-bit words, whatever the machine's are.
func words(n *big.Int) int64 { return int64(n.BitLen()/64 + 1) }

func (v Value) bigInt() *big.Int {
	if v.small() {
		return big.NewInt(v.n)
	}
	return v.big()
}

func integers(op string, a, b Value) *foil.Error {
	for _, v := range [...]Value{a, b} {
		if !v.small() && v.big() == nil {
			return diag.New(foil.ErrType, "%s needs integers, but got %s", op, v.brief())
		}
	}
	return nil
}

// calculate applies + - * / or mod to any two values.
func calculate(b *budget.Budget, op string, x, y Value) (Value, *foil.Error) {
	if err := integers(op, x, y); err != nil {
		return Value{}, err
	}
	if dividing := op == "/" || op == "mod"; dividing && y == Int(0) {
		return Value{}, diag.New(foil.ErrDivide, "division by zero in (%s %s 0)", op, x.brief())
	} else if dividing && x.small() && y.small() && (x.n != math.MinInt64 || y.n != -1) {
		if op == "/" {
			return Int(x.n / y.n), nil
		}
		return Int(floorMod(x.n, y.n)), nil
	}
	p, q := x.bigInt(), y.bigInt()
	if op == "*" && p.BitLen()+q.BitLen() > maxBits+1 {
		return Value{}, tooLarge()
	}
	size, work := max(words(p), words(q)), words(p)+words(q)
	if op != "+" && op != "-" {
		size, work = work, work+words(p)*words(q)/64
	}
	if err := b.Spend(work); err != nil {
		return Value{}, err
	}
	if err := b.Alloc(headerSize + 8*size); err != nil {
		return Value{}, err
	}
	n := calculateBig(op, p, q)
	if n.BitLen() > maxBits {
		return Value{}, tooLarge()
	}
	return integer(n), nil
}

func calculateBig(op string, p, q *big.Int) *big.Int {
	n := new(big.Int)
	switch op {
	case "+":
		return n.Add(p, q)
	case "-":
		return n.Sub(p, q)
	case "*":
		return n.Mul(p, q)
	case "/":
		return n.Quo(p, q)
	}
	if n.Rem(p, q); n.Sign()*q.Sign() < 0 {
		n.Add(n, q)
	}
	return n
}

// floorMod returns the remainder with the sign of the divisor.
func floorMod(a, b int64) int64 {
	r := a % b
	if r != 0 && r^b < 0 {
		r += b
	}
	return r
}

// calculate is the slow path of compiled arithmetic.
func (f *frame) calculate(head *syntax.Name, a, b Value) Value {
	v, err := calculate(&f.m.budget, head.Text, a, b)
	if err != nil {
		f.failAt(head, err)
	}
	return v
}

// An outcomes is a set of the three ways that two integers can compare.
type outcomes uint8

const (
	less outcomes = 1 << iota
	same
	greater
)

// accepted returns the outcomes for which the comparison op holds.
func accepted(op string) outcomes {
	var set outcomes
	for _, c := range op {
		set |= 1 << (c - '<') // < = > are neighbours in ASCII
	}
	return set
}

// order applies = < > <= or >= to two values that should be integers.
func order(b *budget.Budget, op string, x, y Value) (bool, *foil.Error) {
	if x.small() && y.small() {
		return accepted(op)&outcome(x.n, y.n) != 0, nil
	}
	if err := integers(op, x, y); err != nil {
		return false, err
	}
	p, q := x.bigInt(), y.bigInt()
	return accepted(op)&outcome(int64(p.Cmp(q)), 0) != 0, b.Spend(min(words(p), words(q)))
}

func outcome(a, b int64) outcomes {
	switch {
	case a < b:
		return less
	case a > b:
		return greater
	}
	return same
}

// order is the slow path of compiled comparisons.
func (f *frame) order(head *syntax.Name, a, b Value) bool {
	holds, err := order(&f.m.budget, head.Text, a, b)
	if err != nil {
		f.failAt(head, err)
	}
	return holds
}

func parseInteger(text string) (Value, *foil.Error) {
	const maxSmallLen, maxDigits = 20, maxBits*302/1000 + 1
	if len(text) <= maxSmallLen {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return Int(n), nil
		}
	}
	digits := strings.TrimLeft(text, "-0")
	if len(digits) > maxDigits {
		return Value{}, tooLarge()
	}
	n := parseDigits("0" + digits)
	if n.BitLen() > maxBits {
		return Value{}, tooLarge()
	}
	if text[0] == '-' {
		n.Neg(n)
	}
	return integer(n), nil
}

// parseDigits splits a long number in halves, as SetString is quadratic.
func parseDigits(digits string) *big.Int {
	if len(digits) <= 2000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	low := len(digits) / 2
	n := parseDigits(digits[:len(digits)-low])
	n.Mul(n, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil))
	return n.Add(n, parseDigits(digits[len(digits)-low:]))
}
