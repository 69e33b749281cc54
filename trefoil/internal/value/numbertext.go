package value

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/exact"
)

// This file reads numbers from text and from floats, and writes them.

// ParseInteger converts digits after an optional minus sign.
func ParseInteger(text string) (Value, *foil.Error) {
	const maxSmallLen = 20
	if len(text) <= maxSmallLen {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return Int(n), nil
		}
	}
	n, err := exact.ParseBig(text)
	if err != nil {
		return Value{}, err
	}
	return integer(n), nil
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
	if size <= exact.SafeDigits && scale >= 0 {
		digits, _ := strconv.ParseInt(whole+fraction, 10, 64)
		if v, ok := ShortNumber(digits, scale); ok {
			return v, nil
		}
	}
	if err := cmp.Or(b.Spend(min(size, exact.MaxDigits)), b.Make(exact.HeaderSize+min(size, exact.MaxDigits)/2)); err != nil {
		return Value{}, err
	}
	n, err := ParseInteger(whole + fraction)
	if err != nil {
		return Value{}, err
	}
	d := exact.Decimal{Digits: n.bigInt(), Scale: scale}
	if scale < 0 {
		d = exact.Decimal{Digits: new(big.Int).Mul(d.Digits, exact.PowerOfTen(-scale))}
	}
	return Number(b, d)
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
			return ShortNumber(int64(digits), scale)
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
	if testmode.Shortcuts && bits == 64 {
		if m, ok := exact.Decimal128OfFloat(f); ok {
			v, _ := decimal128Value(m) // which has a fraction, and few digits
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

// FormatPlaces writes the number v with at least so many places.
func (v Value) FormatPlaces(t *budget.Text, places int) {
	if digits, scale, ok := v.Short(); ok && places <= exact.SafeDigits {
		var room [20]byte
		formatDigits(t, string(strconv.AppendInt(room[:0], digits, 10)), scale, places)
	} else if d := v.Decimal(); !t.Estimates(d.Digits, max(d.Scale, places)) {
		formatDigits(t, d.Digits.String(), d.Scale, places)
	}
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
