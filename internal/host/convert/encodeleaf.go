package convert

import (
	"cmp"
	"encoding"
	"encoding/base64"
	"encoding/json"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"time"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
)

// This file converts the types that have no parts to read one by one.

// encodeLeaf converts r, which is not null.
func (c *Converter[V]) encodeLeaf(r *gotype.Ref) (v V, err *foil.Error) {
	var d host.Datum[V]
	switch p := r.Plan; p.Form() {
	case gotype.FormBool:
		d.Kind, d.Bool = host.Bool, p.BoolAt(r.At)
	case gotype.FormInt, gotype.FormUint:
		n, fits := p.IntAt(r.At)
		d.Kind, d.Int = host.Int, n
		if !fits {
			d.Big = new(big.Int).SetUint64(uint64(n))
		}
	case gotype.FormFloat:
		d.Kind, d.Float, d.Narrow = host.Float, p.FloatAt(r.At), p.Kind == reflect.Float32
		if p.AsJSON() {
			return c.encodeJSONFloat(d)
		}
	case gotype.FormString:
		return c.encodeString(p.StringAt(r.At), p)
	default:
		return c.encodeSpecial(r.Value(), p)
	}
	return c.Builder.Build(c.Budget, d)
}

// encodeJSONFloat converts the float d as JSON has it. JSON writes only the shortest digits
// of a large one, where a language may keep all.
func (c *Converter[V]) encodeJSONFloat(d host.Datum[V]) (v V, _ *foil.Error) {
	bits, exact := 64, float64(1<<53)
	if d.Narrow {
		bits, exact = 32, 1<<24
	}
	switch {
	case math.IsNaN(d.Float), math.IsInf(d.Float, 0):
		return v, diag.New(foil.ErrType, "%v has no form in JSON", d.Float)
	case math.Abs(d.Float) > exact:
		d = host.Datum[V]{Kind: host.Digits, Text: strconv.FormatFloat(d.Float, 'e', -1, bits)}
	}
	return c.Builder.Build(c.Budget, d)
}

func (c *Converter[V]) encodeString(s string, p *gotype.Plan) (v V, _ *foil.Error) {
	text := s
	if p.AsJSON() {
		if err := c.payForText(len(s)); err != nil {
			return v, err
		}
		text = gotype.ValidText(s)
	}
	isUnmended := len(text) == len(s) // mending makes it longer
	return c.Builder.Build(c.Budget, host.Datum[V]{Kind: host.Text, Text: text, Shared: isUnmended})
}

// encodeSpecial is encodeLeaf for what is no plain scalar.
func (c *Converter[V]) encodeSpecial(x reflect.Value, p *gotype.Plan) (v V, err *foil.Error) {
	if IsValue[V](p.Type) {
		v, _ = reflect.TypeAssert[V](x.Convert(reflect.TypeFor[V]()))
		return v, nil
	}
	var d host.Datum[V]
	switch p.Form() {
	case gotype.FormPointer, gotype.FormInterface, gotype.FormNullable:
		err = host.TooDeep()
	case gotype.FormBig:
		n, _ := reflect.TypeAssert[big.Int](x)
		d.Kind, d.Big = host.Int, new(big.Int).Set(&n)
	case gotype.FormTime:
		t, _ := reflect.TypeAssert[time.Time](x)
		d = nanoseconds[V](t)
	case gotype.FormNumber:
		d.Kind = host.Digits
		d.Text, err = numberText(x, p)
	case gotype.FormJSON, gotype.FormMarshaler:
		return c.encodeDocument(x, p)
	case gotype.FormText:
		d.Kind = host.Text
		d.Text, err = gotype.TextOf(p.Type, func() encoding.TextMarshaler { return gotype.Receiver[encoding.TextMarshaler](x) })
	case gotype.FormBytes:
		d, err = c.encodeBytes(x)
	case gotype.FormQuoted:
		d.Kind = host.Text
		d.Text, err = quotedText(x, p)
	case gotype.FormRat:
		d, err = c.encodeRational(x)
	default:
		err = diag.New(foil.ErrType, "%s", p.Fault())
	}
	if err == nil && p.AsJSON() {
		d.Text = gotype.ValidText(d.Text)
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

func nanoseconds[V any](t time.Time) host.Datum[V] {
	if math.Abs(float64(t.Unix())) < math.MaxInt64/2e9 {
		return host.Datum[V]{Kind: host.Int, Int: t.UnixNano()}
	}
	n := big.NewInt(t.Unix())
	n.Mul(n, big.NewInt(1e9))
	return host.Datum[V]{Kind: host.Int, Big: n.Add(n, big.NewInt(int64(t.Nanosecond())))}
}

// numberText checks the json.Number x. In its own form it may have leading zeros.
func numberText(x reflect.Value, p *gotype.Plan) (string, *foil.Error) {
	text := cmp.Or(x.String(), "0") // as encoding/json takes the zero value
	if !jsondoc.IsNumber(text) || p.AsJSON() && !jsondoc.IsStrictNumber(text) {
		return "", diag.New(foil.ErrType, "the json.Number %s is not a number", diag.Quote(text))
	}
	return text, nil
}

// ParseJSON converts a document, as Encode does a [gotype.Document], but takes no step of its own.
// An error names the path from root.
func (c *Converter[V]) ParseJSON(text, root string) (V, *foil.Error) {
	defer c.tally(c.Budget.Allocated())
	v, err := c.parseJSON(text, c.SharesText)
	return v, c.trail.Locate(root, err)
}

func (c *Converter[V]) parseJSON(text string, shares bool) (V, *foil.Error) {
	r := jsondoc.Reader[V]{Builder: c.Builder, Budget: c.Budget, Shares: shares}
	v, err := r.Read(text, c.Scratch)
	c.trail.Path, c.trail.Inside = r.Trail.Path, r.Trail.Inside
	return v, err
}

// encodeDocument converts a value that is JSON, or that writes its own.
func (c *Converter[V]) encodeDocument(x reflect.Value, p *gotype.Plan) (v V, _ *foil.Error) {
	var document []byte
	switch {
	case p.Form() == gotype.FormMarshaler:
		cause, _ := diag.Protect(func() (err error) {
			document, err = gotype.Receiver[json.Marshaler](x).MarshalJSON()
			return err
		})
		if cause != nil {
			return v, gotype.FailedBy(cause, "MarshalJSON of a Go %s failed", p.Type)
		}
	case x.Kind() == reflect.String:
		return c.parseJSON(x.String(), c.SharesText)
	case x.IsNil():
		return c.Builder.Build(c.Budget, host.Datum[V]{Kind: host.Nil})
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

func (c *Converter[V]) encodeBytes(x reflect.Value) (host.Datum[V], *foil.Error) {
	if x.IsNil() {
		return host.Datum[V]{Kind: host.Nil}, nil
	}
	if err := c.Budget.Fit(int64(x.Len()) * 4 / 3); err != nil {
		return host.Datum[V]{}, err
	}
	return host.Datum[V]{Kind: host.Text, Text: base64.StdEncoding.EncodeToString(x.Bytes())}, nil
}

// quotedText returns the JSON of the scalar x.
func quotedText(x reflect.Value, p *gotype.Plan) (string, *foil.Error) {
	var plain any
	switch {
	case x.CanInt():
		return strconv.FormatInt(x.Int(), 10), nil
	case x.CanUint():
		return strconv.FormatUint(x.Uint(), 10), nil
	case x.Kind() == reflect.Bool:
		return strconv.FormatBool(x.Bool()), nil
	case x.Type() == reflect.TypeFor[json.Number]():
		return numberText(x, p)
	case x.Kind() == reflect.Float32:
		plain = float32(x.Float())
	case x.Kind() == reflect.Float64:
		plain = x.Float()
	default:
		plain = x.String()
	}
	text, cause := json.Marshal(plain)
	return string(text), gotype.FailedBy(cause, "this Go %s has no form in JSON", x.Type())
}
