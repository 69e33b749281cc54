package value

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/foil"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// maxBits bounds an integer, so that no single operation on one outlasts a
// cancellation by much.
const maxBits = 1 << 20

func TooLarge() *foil.Error {
	return diag.New(foil.ErrLimit, "the integer is larger than the limit of %d bits", maxBits)
}

// words returns the size of n in 64-bit words, whatever the machine's are.
func words(n *big.Int) int64 { return int64(n.BitLen()/64 + 1) }

func bigSize(n *big.Int) int64 { return HeaderSize + 8*words(n) }

// IsShortNumber reports whether v is a number whose digits take at most 256 bits.
func (v Value) IsShortNumber() bool {
	const mostBits = 256
	if n := v.big(); n != nil {
		return n.BitLen() <= mostBits
	}
	if d := v.bigDecimal(); d != nil {
		return d.digits.BitLen() <= mostBits
	}
	return v.IsNumber()
}

// bigInt returns the integer v, which the caller must not modify.
func (v Value) bigInt() *big.Int {
	if v.IsSmall() {
		return big.NewInt(v.n)
	}
	if w := v.wide(); w != nil {
		return w.bigInt()
	}
	return v.big()
}

// needsNumbers returns the error for the operands of name, one of which is no number.
// Test files hold these messages, so what Extended takes beside integers is in the hint.
func (h *Heap) needsNumbers(name string, x, y Value) *foil.Error {
	what := "integers"
	if h.Dialect == Rules || x.Kind() == KindDecimal || y.Kind() == KindDecimal || unicode.IsLetter(rune(name[0])) {
		what = "numbers"
	}
	isText := x.Kind() == KindText || y.Kind() == KindText
	if x.IsNumber() {
		x = y
	}
	err := h.Needs(name, what, x)
	switch {
	case h.Dialect == V2 || err.Hint != "":
	case isText && !slices.Contains([]string{"+", "-", "*"}, name):
		err.Hint = "it compares numbers with numbers, decimals included, and text with text"
	case isText:
		err.Hint = "it takes integers and decimals; (number s) reads one from text, and concat joins text"
	case what == "integers":
		err.Hint = "it takes decimals too"
	}
	return err
}

// Calculate applies + - * / or mod to any two values.
func (h *Heap) Calculate(op Operator, x, y Value) (Value, *foil.Error) {
	p, fitsP := x.asWide()
	q, fitsQ := y.asWide()
	if fitsP && fitsQ {
		if w, ok := calculateWide(op, p, q); ok && w.isSmall() {
			return Int(int64(w.low)), nil
		} else if ok {
			return h.boxWide(w), h.Budget.Make(wideSize)
		}
	}
	if v, ok := calculateShort(op, x, y); ok {
		return v, nil
	}
	switch whole := x.Kind() == KindInt && y.Kind() == KindInt; {
	case whole:
	case op.divides():
		if x.Kind() == KindInt {
			x = y
		}
		err := h.Needs(h.nameOf(op), "integers", x)
		if x.IsNumber() {
			err.Hint = "to divide decimals, use (div a b places)"
		}
		return Value{}, err
	case !x.IsNumber() || !y.IsNumber():
		return Value{}, h.needsNumbers(op.String(), x, y)
	default:
		if v, ok := calculateMedium(op, x, y); ok {
			return payForNumber(&h.Budget, v)
		}
		return h.calculateDecimal(op, x.decimal(), y.decimal())
	}
	if op.divides() && y == Int(0) {
		return Value{}, diag.New(foil.ErrDivide, "division by zero in (%s %s 0)", h.nameOf(op), h.Brief(x))
	}
	if op.divides() && x.IsSmall() && y.IsSmall() && (x.n != math.MinInt64 || y.n != -1) { // the divisor is negative
		if op == Div {
			return Int(x.n / y.n), nil
		}
		return Int(floorMod(x.n, y.n)), nil
	}
	n, err := h.calculateBig(op, x.bigInt(), y.bigInt())
	if err != nil {
		return Value{}, err
	}
	return integer(n), nil
}

func (h *Heap) calculateBig(op Operator, p, q *big.Int) (*big.Int, *foil.Error) {
	if op == Mul && p.BitLen()+q.BitLen() > maxBits+1 {
		return nil, TooLarge()
	}
	size, work := max(words(p), words(q)), words(p)+words(q)
	if op == Mul || op.divides() {
		size, work = work, work+words(p)*words(q)/64
	}
	if err := h.Budget.Spend(work); err != nil {
		return nil, err
	}
	if err := h.Budget.Make(HeaderSize + 8*size); err != nil {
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
		if n.Rem(p, q).Sign()*q.Sign() < 0 {
			n.Add(n, q)
		}
	}
	if n.BitLen() > maxBits {
		return nil, TooLarge()
	}
	if 64*int64(cap(n.Bits())) > 4*int64(n.BitLen())+1024 {
		n = new(big.Int).Set(n) // a small result must not keep a large operand's room
	}
	return n, nil
}

// floorMod returns the remainder with the sign of the divisor.
func floorMod(a, b int64) int64 {
	r := a % b
	if r != 0 && r^b < 0 {
		r += b
	}
	return r
}

// QuickOrder is [Heap.Order] for two numbers or two texts that take no memory. It reports
// false if it does not apply.
func QuickOrder(x, y Value) (sign int, ok bool) {
	if !testmode.Shortcuts {
		return 0, false
	}
	if x.has(tagShortText) && y.has(tagShortText) {
		return compareShortTexts(x, y), true
	}
	p, q, _, ok := aligned(x, y)
	return cmp.Compare(p, q), ok
}

// Order compares two numbers or two texts, for the function name.
func (h *Heap) Order(name string, x, y Value) (sign int, _ *foil.Error) {
	if sign, ok := QuickOrder(x, y); ok && (name != "=" || !x.IsText()) {
		return sign, nil
	}
	p, fitsP := x.asWide()
	q, fitsQ := y.asWide()
	textX, textY := x.IsText(), y.IsText()
	switch {
	case fitsP && fitsQ:
		return cmp.Or(cmp.Compare(p.high, q.high), cmp.Compare(p.low, q.low)), nil
	case textX && textY && name != "=": // which gets here only in Trefoil v2
		var first, second chars.Scratch
		return h.Budget.Compare(x.Peek(&first), y.Peek(&second))
	case (textX || textY) && !slices.Contains([]string{"<", ">", "<=", ">=", "="}, name):
		return 0, diag.New(foil.ErrType, "%s needs all numbers or all text, but got %s and %s", name, h.Brief(x), h.Brief(y))
	case !x.IsNumber() || !y.IsNumber():
		return 0, h.needsNumbers(name, x, y)
	}
	if sign, ok := orderMedium(x, y); ok {
		return sign, nil
	}
	a, b, _, err := h.alike(x.decimal(), y.decimal())
	if err != nil {
		return 0, err
	}
	return a.Cmp(b), h.Budget.Spend(min(words(a), words(b)))
}

func ParseInteger(text string) (Value, *foil.Error) {
	const maxSmallLen = 20
	if len(text) <= maxSmallLen {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return Int(n), nil
		}
	}
	digits := strings.TrimLeft(text, "-0")
	if len(digits) > MaxDigits {
		return Value{}, TooLarge()
	}
	n := parseDigits("0" + digits)
	if n.BitLen() > maxBits {
		return Value{}, TooLarge()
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
	n.Mul(n, powerOfTen(low))
	return n.Add(n, parseDigits(digits[len(digits)-low:]))
}

// integer returns n, which it keeps, in its one canonical form.
func integer(n *big.Int) Value {
	switch {
	case n.IsInt64():
		return Int(n.Int64())
	case n.BitLen() < 128:
		return wideValue(new(wideOf(n)))
	}
	return bigValue(n)
}
