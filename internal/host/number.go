package host

import (
	"encoding/json"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// This file converts numbers among their three kinds of Datum, and to Go.

func (d Datum[V]) isNumber() bool { return d.Kind == Int || d.Kind == Float || d.Kind == Digits }

// BigInt returns the integer d. The caller must not modify it.
func (d Datum[V]) BigInt() *big.Int {
	if d.Big != nil {
		return d.Big
	}
	return big.NewInt(d.Int)
}

// digits returns the number d in decimal.
func (d Datum[V]) digits() string {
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

// exactFloat returns the integer d as a float64, or false if that would round it.
func exactFloat[V any](d Datum[V]) (float64, bool) {
	const exact = 1 << 53
	if d.Big == nil && -exact <= d.Int && d.Int <= exact {
		return float64(d.Int), true
	}
	f, accuracy := d.BigInt().Float64()
	return f, accuracy == big.Exact
}

// parseFloat returns the float nearest to digits, unless they are out of its range.
func parseFloat(digits string, bits int) (float64, bool) {
	f, err := strconv.ParseFloat(digits, bits)
	mantissa, _, _ := strings.Cut(strings.ToLower(digits), "e")
	return f, err == nil && (f != 0 || strings.Trim(mantissa, "-0.") == "")
}

// Number returns d for a language whose only scalars are float64 values, or
// false if d is not a number or a bool.
func Number[V any](d Datum[V]) (_ float64, ok bool, _ *foil.Error) {
	inexact := func() *foil.Error {
		return diag.New(foil.ErrOverflow, "%s has no exact float64 value", diag.Clip(d.digits()))
	}
	switch {
	case d.Kind == Int:
		f, exact := exactFloat(d)
		if !exact {
			return 0, true, inexact()
		}
		return f, true, nil
	case d.Kind == Digits:
		f, inRange := parseFloat(d.Text, 64)
		if !inRange {
			return 0, true, diag.New(foil.ErrOverflow, "%s is out of the range of a float64", diag.Clip(d.Text))
		}
		// A whole number may be an identifier, so it must come back as it went in.
		isWhole := !strings.ContainsAny(d.Text, ".eE")
		if isWhole && math.Abs(f) >= 1<<53 && strconv.FormatFloat(f, 'f', -1, 64) != d.Text && strconv.FormatFloat(f, 'f', 0, 64) != d.Text {
			return 0, true, inexact()
		}
		return f, true, nil
	case d.Kind == Bool && d.Bool:
		return 1, true, nil
	}
	return d.Float, d.Kind == Float || d.Kind == Bool, nil
}

// Whole returns the number d as an Int, or false if it has a fraction or is
// not finite.
func Whole[V any](d Datum[V]) (Datum[V], bool) {
	switch f := d.Float; {
	case d.Kind == Int:
		return d, true
	case d.Kind == Digits:
		// Past the range of a float64, the digits of an exponent would be too many to write out.
		if _, inRange := parseFloat(d.Text, 64); !inRange || len(d.Text) > 1000 {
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

func (c *Converter[V]) storeNumber(v V, d Datum[V], out reflect.Value) *foil.Error {
	t := out.Type()
	switch {
	case out.CanFloat():
		return c.storeFloat(v, d, out)
	case t == reflect.TypeFor[json.Number]() && !math.IsNaN(d.Float) && !math.IsInf(d.Float, 0):
		if d.Big != nil {
			if err := c.Budget.Spend(budget.StepsToWrite(d.Big)); err != nil {
				return err
			}
		}
		out.SetString(d.digits())
		return c.Budget.Alloc(int64(out.Len()))
	case t.Kind() == reflect.Bool && d.Kind == Float && (d.Float == 0 || d.Float == 1):
		out.SetBool(d.Float == 1)
		return nil
	}
	d, whole := Whole(d)
	switch {
	case !whole:
	case out.CanInt():
		if d.Big != nil || out.OverflowInt(d.Int) {
			return c.misfit(foil.ErrOverflow, v, t)
		}
		out.SetInt(d.Int)
		return nil
	case out.CanUint():
		n := d.BigInt()
		if !n.IsUint64() || out.OverflowUint(n.Uint64()) {
			return c.misfit(foil.ErrOverflow, v, t)
		}
		out.SetUint(n.Uint64())
		return nil
	case t == reflect.TypeFor[big.Int]():
		if err := c.Budget.Alloc(int64(d.BigInt().BitLen() / 8)); err != nil {
			return err
		}
		out.Set(reflect.ValueOf(new(big.Int).Set(d.BigInt())).Elem())
		return nil
	case t == reflect.TypeFor[time.Time]():
		seconds, nanoseconds := new(big.Int).DivMod(d.BigInt(), big.NewInt(1e9), new(big.Int))
		if seconds.BitLen() > 55 {
			return c.misfit(foil.ErrOverflow, v, t)
		}
		out.Set(reflect.ValueOf(time.Unix(seconds.Int64(), nanoseconds.Int64()).UTC()))
		return nil
	}
	return c.misfit(foil.ErrType, v, t)
}

// storeFloat stores the float nearest to an exact number. A number that is a float
// already is never rounded again.
func (c *Converter[V]) storeFloat(v V, d Datum[V], out reflect.Value) *foil.Error {
	t, f, inRange := out.Type(), d.Float, true
	switch {
	case d.Kind == Float && t.Bits() == 32 && float64(float32(f)) != f && !math.IsNaN(f):
		return diag.New(foil.ErrOverflow, "%s would be rounded in a Go %s", c.Viewer.Describe(v), t)
	case d.Kind == Float:
	case d.Kind == Int && d.Big == nil && t.Bits() == 64:
		f = float64(d.Int)
	case d.Big != nil && d.Big.BitLen() > 1024:
		inRange = false
	default:
		f, inRange = parseFloat(d.digits(), t.Bits())
	}
	if !inRange {
		return c.misfit(foil.ErrOverflow, v, t)
	}
	out.SetFloat(f)
	return nil
}

// IsNumber reports whether text spells a number as JSON does, or with leading zeros.
func IsNumber(text string) bool { return text != "" && numberLength(text) == len(text) }

// numberLength returns the size of the number that text starts with, or 0.
func numberLength(text string) int {
	rest := strings.TrimPrefix(text, "-")
	digits := func() bool {
		n := source.Digits(rest)
		rest = rest[n:]
		return n > 0
	}
	ok := digits()
	if ok && strings.HasPrefix(rest, ".") {
		rest = rest[1:]
		ok = digits()
	}
	if ok && rest != "" && rest[0]|0x20 == 'e' {
		rest = source.Unsigned(rest[1:])
		ok = digits()
	}
	if !ok {
		return 0
	}
	return len(text) - len(rest)
}
