package host

import (
	"cmp"
	"encoding"
	"math"
	"math/big"
	"reflect"
	"time"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// encodeWhole converts a type that has a form of its own.
func encodeWhole[V any](x reflect.Value, p *Plan) (d Datum[V], _ *foil.Error) {
	switch p.form {
	case formBig:
		n, _ := reflect.TypeAssert[big.Int](x)
		return Datum[V]{Kind: Int, Big: new(big.Int).Set(&n)}, nil
	case formTime:
		t, _ := reflect.TypeAssert[time.Time](x)
		if math.Abs(float64(t.Unix())) < math.MaxInt64/2e9 {
			return Datum[V]{Kind: Int, Int: t.UnixNano()}, nil
		}
		n := big.NewInt(t.Unix())
		return Datum[V]{Kind: Int, Big: n.Add(n.Mul(n, big.NewInt(1e9)), big.NewInt(int64(t.Nanosecond())))}, nil
	case formNumber:
		text := cmp.Or(x.String(), "0") // as encoding/json takes the zero value
		if !IsNumber(text) {
			return d, diag.New(foil.ErrType, "the json.Number %s is not a number", diag.Quote(text))
		}
		return Datum[V]{Kind: Digits, Text: text}, nil
	case formText:
		pointer := reflect.New(p.Type)
		pointer.Elem().Set(x)
		marshaler, _ := reflect.TypeAssert[encoding.TextMarshaler](pointer)
		var text []byte
		cause, _ := protect(func() (err error) {
			text, err = marshaler.MarshalText()
			return err
		})
		return Datum[V]{Kind: Text, Text: string(text)}, failedText(p.Type, cause)
	}
	return d, diag.New(foil.ErrType, "%s", p.fault)
}

// failedText wraps the error of a type that goes by its text.
func failedText(t reflect.Type, cause error) *foil.Error {
	if cause == nil {
		return nil
	}
	err := diag.New(foil.ErrType, "the text does not fit a Go %s: %.300v", t, cause)
	err.Cause = cause
	return err
}
