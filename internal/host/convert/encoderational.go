package convert

import (
	"math/big"
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
)

// This file writes the numbers of math/big, and those that can become one, in decimal.

const (
	// maxRationalBits keeps the conversion of one number short, since it cannot be cancelled.
	// It allows for about 10,000 digits.
	maxRationalBits = 1 << 15
	// significantDigits is how many a fraction that never ends is rounded to.
	significantDigits = 15
)

// encodeRational converts a value of FormRat.
func (c *Converter[V]) encodeRational(x reflect.Value) (d host.Datum[V], _ *foil.Error) {
	var r *big.Rat
	switch x.Type() {
	case reflect.TypeFor[big.Float]():
		return c.encodeBigFloat(gotype.Receiver[*big.Float](x))
	case reflect.TypeFor[big.Rat]():
		r = gotype.Receiver[*big.Rat](x)
	default:
		cause, _ := diag.Protect(func() error {
			r = gotype.Receiver[gotype.Rational](x).Rat()
			return nil
		})
		if cause != nil {
			return d, gotype.FailedBy(cause, "Rat of a Go %s failed", x.Type())
		}
	}
	if r == nil {
		return host.Datum[V]{Kind: host.Nil}, nil
	}
	if err := c.payForBits(max(r.Num().BitLen(), r.Denom().BitLen())); err != nil {
		return d, err
	}
	places, ends := r.FloatPrec()
	if !ends {
		places = max(0, significantDigits-magnitude(r))
	}
	return host.Datum[V]{Kind: host.Digits, Text: r.FloatString(places)}, nil
}

// encodeBigFloat gives the shortest decimal that reads back at the precision of f.
func (c *Converter[V]) encodeBigFloat(f *big.Float) (d host.Datum[V], _ *foil.Error) {
	if f.IsInf() {
		return d, diag.New(foil.ErrType, "%v has no form in JSON", f)
	}
	exponent := int64(f.MantExp(nil))
	size := max(exponent, -exponent, int64(f.Prec()))
	if err := c.payForBits(int(min(size, maxRationalBits+1))); err != nil {
		return d, err
	}
	return host.Datum[V]{Kind: host.Digits, Text: f.Text('f', -1)}, nil
}

func (c *Converter[V]) payForBits(size int) *foil.Error {
	const bitsPerStep = 16
	if size > maxRationalBits {
		return diag.New(foil.ErrLimit, "the number passes the limit of %d bits", maxRationalBits)
	}
	return c.Budget.Spend(int64(size / bitsPerStep))
}

// magnitude returns the number of digits before the point of r, which is not zero. For a
// fraction it is minus the number of zeros after the point.
func magnitude(r *big.Rat) int {
	numerator := new(big.Int).Abs(r.Num())
	if numerator.Cmp(r.Denom()) >= 0 {
		return len(numerator.Quo(numerator, r.Denom()).String())
	}
	return 1 - len(numerator.Quo(r.Denom(), numerator).String())
}
