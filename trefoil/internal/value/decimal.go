package value

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/checked"
	"example.com/foil/internal/diag"
)

// A decimal is digits divided by 10 to the power scale. As a value it has a scale
// above 0 and no trailing zero, so that each number has one form. Most decimals fit
// in a Value itself, and are worked on as a pair of machine integers.
type decimal struct {
	digits *big.Int // never modified
	scale  int
}

// MaxDigits is about as many as an integer may have. It also bounds a scale.
const MaxDigits = maxBits*302/1000 + 1

// tens is never written.
var tens = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

func powerOfTen(n int) *big.Int {
	if n < len(tens) {
		return big.NewInt(tens[n])
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// decimal returns any number v as a decimal.
func (v Value) decimal() decimal {
	if digits, scale, ok := v.short(); ok {
		return decimal{big.NewInt(digits), scale}
	}
	if d := v.bigDecimal(); d != nil {
		return *d
	}
	return decimal{digits: v.bigInt()}
}

// shortNumber returns the number with the given digits and scale, if it takes no memory.
func shortNumber(digits int64, scale int) (Value, bool) {
	for ; scale > 0 && digits%10 == 0; scale-- {
		digits /= 10
	}
	if scale == 0 {
		return Int(digits), true
	}
	return shortDecimal(digits, scale)
}

// aligned returns the digits of two short numbers at one scale.
func aligned(x, y Value) (p, q int64, scale int, ok bool) {
	p, scaleP, okP := x.short()
	q, scaleQ, okQ := y.short()
	scale = max(scaleP, scaleQ)
	if !okP || !okQ || scale-min(scaleP, scaleQ) >= len(tens) {
		return 0, 0, 0, false
	}
	if scaleP < scale {
		p, okP = checked.Mul(p, tens[scale-scaleP])
	} else if scaleQ < scale {
		q, okQ = checked.Mul(q, tens[scale-scaleQ])
	}
	return p, q, scale, okP && okQ
}

// calculateShort applies + - or * to two short numbers, if the result is short too.
func calculateShort(op Operator, x, y Value) (Value, bool) {
	if op == Mul {
		p, scaleP, okP := x.short()
		q, scaleQ, okQ := y.short()
		product, fits := checked.Mul(p, q)
		if !okP || !okQ || !fits {
			return Value{}, false
		}
		return shortNumber(product, scaleP+scaleQ)
	}
	p, q, scale, ok := aligned(x, y)
	var fits bool
	switch op {
	case Add:
		p, fits = checked.Add(p, q)
	case Sub:
		p, fits = checked.Sub(p, q)
	}
	if !ok || !fits {
		return Value{}, false
	}
	return shortNumber(p, scale)
}

// value returns d in its one form.
func (d decimal) value(b *budget.Budget) (Value, *foil.Error) {
	if d.digits.Sign() == 0 {
		return Int(0), nil
	}
	// Zeros are taken off in runs that double while they fit and then halve, since
	// one at a time would be quadratic.
	for run, rest := 1, new(big.Int); run > 0 && d.scale > 0 && d.digits.Bit(0) == 0; {
		run = min(run, d.scale)
		if err := b.Spend(words(d.digits) * int64(1+run/1024)); err != nil {
			return Value{}, err
		}
		if digits, _ := new(big.Int).QuoRem(d.digits, powerOfTen(run), rest); rest.Sign() == 0 {
			d, run = decimal{digits, d.scale - run}, 2*run
		} else {
			run /= 2
		}
	}
	switch {
	case d.digits.BitLen() > maxBits || d.scale > MaxDigits:
		return Value{}, TooLarge()
	case d.scale == 0:
		return integer(d.digits), nil
	case d.digits.IsInt64():
		if v, ok := shortDecimal(d.digits.Int64(), d.scale); ok {
			return v, nil
		}
	}
	return bigDecimalValue(&d), nil
}

// at returns the digits of d at a scale that is no less than its own.
func (h *Heap) at(d decimal, scale int) (*big.Int, *foil.Error) {
	if scale == d.scale {
		return d.digits, nil
	}
	const digitsPerWord = 19
	size := int64((scale-d.scale)/digitsPerWord + 1)
	if err := h.Budget.Spend(size + size*(size+words(d.digits))/64); err != nil {
		return nil, err
	}
	return new(big.Int).Mul(d.digits, powerOfTen(scale-d.scale)), nil
}

// alike returns the digits of x and y at one scale.
func (h *Heap) alike(x, y decimal) (p, q *big.Int, scale int, _ *foil.Error) {
	scale = max(x.scale, y.scale)
	p, errP := h.at(x, scale)
	q, errQ := h.at(y, scale)
	return p, q, scale, cmp.Or(errP, errQ)
}

// calculateDecimal applies + - or * to any two numbers.
func (h *Heap) calculateDecimal(op Operator, x, y decimal) (Value, *foil.Error) {
	p, q, scale := x.digits, y.digits, x.scale+y.scale
	var err *foil.Error
	if op != Mul {
		p, q, scale, err = h.alike(x, y)
	}
	if err == nil {
		p, err = h.calculateBig(op, p, q)
	}
	if err != nil {
		return Value{}, err
	}
	return decimal{p, scale}.value(&h.Budget)
}

// Divide returns x / y to so many places, with halves taken away from zero.
func (h *Heap) Divide(dividend, divisor Value, places int) (Value, *foil.Error) {
	if _, scale, ok := dividend.short(); ok && divisor == Int(1) && scale <= places {
		return dividend, nil
	}
	x, y := dividend.decimal(), divisor.decimal()
	scale := max(x.scale, y.scale+places)
	p, errP := h.at(x, scale)
	q, errQ := h.at(decimal{y.digits, y.scale + places}, scale)
	if err := cmp.Or(errP, errQ); err != nil {
		return Value{}, err
	}
	// Adding half of the divisor makes the division, which truncates, round.
	half := new(big.Int).Abs(q)
	if p.Sign() < 0 {
		half.Neg(half)
	}
	digits, err := h.calculateBig(Div, half.Add(half, new(big.Int).Lsh(p, 1)), new(big.Int).Lsh(q, 1))
	if err != nil {
		return Value{}, err
	}
	return decimal{digits, places}.value(&h.Budget)
}

// maxExponent bounds the exponent of a number in text, so that a short text is a
// small number.
const maxExponent = 10_000

// ParseNumber converts text that spells a number as JSON does, or with leading zeros.
func ParseNumber(b *budget.Budget, text string) (Value, *foil.Error) {
	mantissa, exponent := text, 0
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		var err error
		mantissa = text[:i]
		exponent, err = strconv.Atoi(text[i+1:])
		if err != nil || exponent > maxExponent || exponent < -maxExponent {
			return Value{}, diag.New(foil.ErrLimit, "the exponent of %s passes the limit of %d", diag.Clip(text), maxExponent)
		}
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	fraction = strings.TrimRight(fraction, "0")
	scale, size := len(fraction)-exponent, int64(len(text)+max(exponent, 0))
	if size < int64(len(tens)) && scale >= 0 {
		digits, _ := strconv.ParseInt(whole+fraction, 10, 64)
		if v, ok := shortNumber(digits, scale); ok {
			return v, nil
		}
	}
	if err := cmp.Or(b.Spend(min(size, MaxDigits)), b.Make(HeaderSize+min(size, MaxDigits)/2)); err != nil {
		return Value{}, err
	}
	n, err := ParseInteger(whole + fraction)
	if err != nil {
		return Value{}, err
	}
	d := decimal{n.bigInt(), scale}
	if scale < 0 {
		d = decimal{new(big.Int).Mul(d.digits, powerOfTen(-scale)), 0}
	}
	return d.value(b)
}

// shortFloat returns the shortest decimal that reads back as f, if it has few places.
func shortFloat(f float64) (Value, bool) {
	const places = 6
	// No two decimals of up to 15 digits read back as one float.
	if !(math.Abs(f) < 1e9) {
		return Value{}, false
	}
	if whole := int64(f); float64(whole) == f {
		return Int(whole), true
	}
	for scale, unit := 2, 100.0; scale <= places; scale, unit = scale+2, unit*100 {
		if digits := math.RoundToEven(f * unit); digits/unit == f {
			return shortNumber(int64(digits), scale)
		}
	}
	return Value{}, false
}

// floatValue returns the shortest decimal that reads back as f, a float of so many
// bits. A whole float that has no short decimal keeps all its digits.
func floatValue(b *budget.Budget, f float64, bits int) (Value, *foil.Error) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Value{}, diag.New(foil.ErrType, "%v is not a number that Trefoil has", f)
	}
	if v, ok := shortFloat(f); ok && bits == 64 {
		return v, nil
	}
	if bits == 64 {
		if v, ok := mediumFloat(f); ok {
			return payForNumber(b, v)
		}
	}
	text := strconv.FormatFloat(f, 'e', -1, bits)
	written := map[int]int{32: 6, 64: 15}[bits] // the digits that any decimal keeps
	if f == math.Trunc(f) && strings.IndexByte(strings.TrimPrefix(text, "-"), 'e') > written+1 {
		text = strconv.FormatFloat(f, 'f', 0, 64)
	}
	return ParseNumber(b, text)
}

// formatDigits writes a number with at least so many places, given its digits with their sign.
func formatDigits(t *budget.Text, digits string, scale, places int) {
	digits, isNegative := strings.CutPrefix(digits, "-")
	digits = strings.Repeat("0", max(0, scale+1-len(digits))) + digits
	if isNegative {
		t.Add("-")
	}
	t.Add(digits[:len(digits)-scale])
	if max(scale, places) > 0 {
		t.Add("." + digits[len(digits)-scale:] + strings.Repeat("0", max(0, places-scale)))
	}
}

// Floor returns the greatest integer that is at most the number v.
func (h *Heap) Floor(v Value) (Value, *foil.Error) {
	if v.Kind() == KindInt {
		return v, nil
	}
	d := v.decimal()
	unit, err := h.at(decimal{big.NewInt(1), 0}, d.scale)
	if err == nil {
		d.digits, err = h.calculateBig(Div, d.digits, unit)
	}
	if err != nil {
		return Value{}, err
	}
	if v.decimal().digits.Sign() < 0 {
		d.digits.Sub(d.digits, big.NewInt(1))
	}
	return integer(d.digits), nil
}

// FormatPlaces writes the number v with at least so many places.
func (v Value) FormatPlaces(t *budget.Text, places int) {
	if digits, scale, ok := v.short(); ok && places < len(tens) {
		var room [20]byte
		formatDigits(t, string(strconv.AppendInt(room[:0], digits, 10)), scale, places)
	} else if d := v.decimal(); !t.Estimates(d.digits, max(d.scale, places)) {
		formatDigits(t, d.digits.String(), d.scale, places)
	}
}
