package host

import (
	"cmp"
	"encoding"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"time"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// This file converts the types that have no parts to read one by one.

// encodeWhole converts x, whose plan is whole or has no form.
func (c *Converter[V]) encodeWhole(x reflect.Value, p *Plan) (v V, err *foil.Error) {
	var d Datum[V]
	switch p.form {
	case FormBig:
		n, _ := reflect.TypeAssert[big.Int](x)
		d.Kind, d.Big = Int, new(big.Int).Set(&n)
	case FormTime:
		t, _ := reflect.TypeAssert[time.Time](x)
		d = nanoseconds[V](t)
	case FormNumber:
		d.Kind = Digits
		d.Text, err = numberText(x)
	case FormJSON, FormMarshaler:
		return c.encodeDocument(x, p)
	case FormText:
		d.Kind = Text
		d.Text, err = textOf(p.Type, func() encoding.TextMarshaler { return receiver[encoding.TextMarshaler](x) })
	case FormBytes:
		d, err = c.encodeBytes(x)
	case FormQuoted:
		d.Kind = Text
		d.Text, err = quotedText(x)
	case FormRat:
		d, err = c.encodeRational(x)
	default:
		err = diag.New(foil.ErrType, "%s", p.fault)
	}
	if err == nil && p.AsJSON() {
		d.Text = ValidText(d.Text)
		err = c.payForText(len(d.Text))
	}
	if err != nil {
		return v, err
	}
	return c.Builder.Build(c.Budget, d)
}

func (c *Converter[V]) payForText(size int) *foil.Error {
	return c.Budget.Spend(int64(size / budget.BytesPerStep))
}

// ValidText returns text as JSON has it, with U+FFFD for each byte that is not UTF-8.
func ValidText(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	return string([]rune(text))
}

func nanoseconds[V any](t time.Time) Datum[V] {
	if math.Abs(float64(t.Unix())) < math.MaxInt64/2e9 {
		return Datum[V]{Kind: Int, Int: t.UnixNano()}
	}
	n := big.NewInt(t.Unix())
	n.Mul(n, big.NewInt(1e9))
	return Datum[V]{Kind: Int, Big: n.Add(n, big.NewInt(int64(t.Nanosecond())))}
}

func numberText(x reflect.Value) (string, *foil.Error) {
	text := cmp.Or(x.String(), "0") // as encoding/json takes the zero value
	if !IsNumber(text) {
		return "", diag.New(foil.ErrType, "the json.Number %s is not a number", diag.Quote(text))
	}
	return text, nil
}

// receiver returns a pointer to x, or if it has no address to a copy, as an I.
func receiver[I any](x reflect.Value) I {
	var pointer reflect.Value
	if x.CanAddr() {
		pointer = reflect.NewAt(x.Type(), x.Addr().UnsafePointer())
	} else {
		pointer = reflect.New(x.Type())
		pointer.Elem().Set(x)
	}
	methods, _ := reflect.TypeAssert[I](pointer)
	return methods
}

// textOf calls MarshalText of a value of type t. Getting at the method can panic too.
func textOf(t reflect.Type, marshaler func() encoding.TextMarshaler) (string, *foil.Error) {
	var text []byte
	cause, _ := protect(func() (err error) {
		text, err = marshaler().MarshalText()
		return err
	})
	return string(text), failedText(t, cause)
}

// failedText wraps the error of a type that goes by its text.
func failedText(t reflect.Type, cause error) *foil.Error {
	return failedBy(cause, "the text does not fit a Go %s", t)
}

// failedBy wraps the error, if there is one, that a method of the host's type t gave.
func failedBy(cause error, format string, t reflect.Type) *foil.Error {
	if cause == nil {
		return nil
	}
	return because(diag.New(foil.ErrType, format, t), cause)
}

func because(err *foil.Error, cause error) *foil.Error {
	cause = diag.Cause(cause)
	err.Msg, err.Cause = fmt.Sprintf("%s: %.300v", err.Msg, cause), cause
	return err
}

// encodeDocument converts a value that is JSON, or that writes its own.
func (c *Converter[V]) encodeDocument(x reflect.Value, p *Plan) (v V, _ *foil.Error) {
	var document []byte
	switch {
	case p.form == FormMarshaler:
		cause, _ := protect(func() (err error) {
			document, err = receiver[json.Marshaler](x).MarshalJSON()
			return err
		})
		if cause != nil {
			return v, failedBy(cause, "MarshalJSON of a Go %s failed", p.Type)
		}
	case x.Kind() == reflect.String:
		return c.parseJSON(x.String(), c.SharesText)
	case x.IsNil():
		return c.Builder.Build(c.Budget, Datum[V]{Kind: Nil})
	default:
		document = x.Bytes()
	}
	const bytesPerStep = 8 // reading JSON is slower than copying text
	if err := c.Budget.Spend(int64(len(document) / bytesPerStep)); err != nil {
		return v, err
	}
	if err := c.Budget.Fit(int64(len(document))); err != nil {
		return v, err
	}
	return c.parseJSON(string(document), false)
}

func (c *Converter[V]) encodeBytes(x reflect.Value) (Datum[V], *foil.Error) {
	if x.IsNil() {
		return Datum[V]{Kind: Nil}, nil
	}
	if err := c.Budget.Fit(int64(x.Len()) * 4 / 3); err != nil {
		return Datum[V]{}, err
	}
	return Datum[V]{Kind: Text, Text: base64.StdEncoding.EncodeToString(x.Bytes())}, nil
}

// quotedText returns the JSON of the scalar x.
func quotedText(x reflect.Value) (string, *foil.Error) {
	var plain any
	switch {
	case x.CanInt():
		return strconv.FormatInt(x.Int(), 10), nil
	case x.CanUint():
		return strconv.FormatUint(x.Uint(), 10), nil
	case x.Kind() == reflect.Bool:
		return strconv.FormatBool(x.Bool()), nil
	case x.Type() == reflect.TypeFor[json.Number]():
		return numberText(x)
	case x.Kind() == reflect.Float32:
		plain = float32(x.Float())
	case x.Kind() == reflect.Float64:
		plain = x.Float()
	default:
		plain = x.String()
	}
	text, cause := json.Marshal(plain)
	return string(text), failedBy(cause, "this Go %s has no form in JSON", x.Type())
}
