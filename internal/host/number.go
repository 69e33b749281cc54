package host

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// This file converts numbers among their three kinds of Datum.

// IsNumber reports whether d is of one of those kinds.
func (d Datum[V]) IsNumber() bool { return d.Kind == Int || d.Kind == Float || d.Kind == Digits }

// BigInt returns the integer d. The caller must not modify it.
func (d Datum[V]) BigInt() *big.Int {
	if d.Big != nil {
		return d.Big
	}
	return big.NewInt(d.Int)
}

// Decimal returns the number d in decimal.
func (d Datum[V]) Decimal() string {
	switch {
	case d.Kind == Digits:
		return d.Text
	case d.Kind == Float && d.Float == 0:
		return "0"
	case d.Kind == Float:
		return strconv.FormatFloat(d.Float, 'f', -1, 64)
	case d.Big != nil:
		return d.Big.String()
	}
	return strconv.FormatInt(d.Int, 10)
}

// maxExact is the end of the integers that a float64 holds without a gap.
const maxExact = 1 << 53

// exactFloat returns the integer d as a float64, or false if that would round it.
func exactFloat[V any](d Datum[V]) (float64, bool) {
	if d.Big == nil && -maxExact <= d.Int && d.Int <= maxExact {
		return float64(d.Int), true
	}
	f, accuracy := d.BigInt().Float64()
	return f, accuracy == big.Exact
}

// ParseFloat returns the float nearest to digits, unless they are out of its range.
func ParseFloat(digits string, bits int) (float64, bool) {
	f, err := strconv.ParseFloat(digits, bits)
	mantissa, _, _ := strings.Cut(strings.ToLower(digits), "e")
	return f, err == nil && (f != 0 || strings.Trim(mantissa, "-0.") == "")
}

// Number returns d for a language whose only scalars are float64 values, or
// false if d is not a number or a bool.
func Number[V any](d Datum[V]) (_ float64, ok bool, _ *foil.Error) {
	inexact := func() *foil.Error {
		return diag.New(foil.ErrOverflow, "%s has no exact float64 value", diag.Clip(d.Decimal()))
	}
	switch {
	case d.Kind == Int:
		f, exact := exactFloat(d)
		if !exact {
			return 0, true, inexact()
		}
		return f, true, nil
	case d.Kind == Digits:
		f, inRange := ParseFloat(d.Text, 64)
		if !inRange {
			return 0, true, diag.New(foil.ErrOverflow, "%s is out of the range of a float64", diag.Clip(d.Text))
		}
		// A whole number may be an identifier, so it must come back as it went in.
		isWhole := !strings.ContainsAny(d.Text, ".eE")
		if isWhole && math.Abs(f) >= maxExact && !spells(d.Text, f) {
			return 0, true, inexact()
		}
		return f, true, nil
	case d.Kind == Bool && d.Bool:
		return 1, true, nil
	}
	return d.Float, d.Kind == Float || d.Kind == Bool, nil
}

// spells reports whether digits are the shortest for the whole number f, or all of its own.
func spells(digits string, f float64) bool {
	return strconv.FormatFloat(f, 'f', -1, 64) == digits || strconv.FormatFloat(f, 'f', 0, 64) == digits
}

// Whole returns the number d as an Int, or false if it has a fraction or is
// not finite.
func Whole[V any](d Datum[V]) (Datum[V], bool) {
	switch f := d.Float; {
	case d.Kind == Int:
		return d, true
	case d.Kind == Digits:
		// Past the range of a float64, the digits of an exponent would be too many to write out.
		if _, inRange := ParseFloat(d.Text, 64); !inRange || len(d.Text) > 1000 {
			return d, false
		}
		exact, ok := new(big.Rat).SetString(d.Text)
		if !ok || !exact.IsInt() {
			return d, false
		}
		if exact.Num().IsInt64() {
			return Datum[V]{Kind: Int, Int: exact.Num().Int64()}, true
		}
		return Datum[V]{Kind: Int, Big: exact.Num()}, true
	case f != math.Trunc(f) || math.IsInf(f, 0):
		return d, false
	case math.MinInt64 <= f && f < math.MaxInt64:
		return Datum[V]{Kind: Int, Int: int64(f)}, true
	default:
		n, _ := big.NewFloat(f).Int(nil)
		return Datum[V]{Kind: Int, Big: n}, true
	}
}
