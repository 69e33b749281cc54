package host

import (
	"cmp"
	"encoding"
	"math"
	"math/big"
	"math/bits"
	"reflect"
	"slices"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// valueSize is what one script value is charged.
const valueSize = 16

// Encode converts x to a script value. An error names the path from root, which is
// asked for only then.
func (c *Converter[V]) Encode(x reflect.Value, root func() string) (V, *foil.Error) {
	defer c.tally(c.Budget.Allocated())
	v, err := c.encode(x, nil)
	if err != nil {
		err = c.locate(root(), err)
	}
	return v, err
}

// encode converts x, whose plan is p or is still to be found.
func (c *Converter[V]) encode(x reflect.Value, p *Plan) (v V, err *foil.Error) {
	defer func() { c.depth-- }()
	if err := c.enter(); err != nil {
		return v, err
	}
	if !x.IsValid() {
		return c.Builder.Build(c.Budget, Datum[V]{Kind: Nil})
	}
	if p == nil {
		p = PlanOf(x.Type())
	}
	var d Datum[V]
	switch form := p.Form(); form {
	case FormPointer, FormInterface:
		return c.encode(x.Elem(), p.elem)
	case FormBool:
		d.Kind, d.Bool = Bool, x.Bool()
	case FormInt:
		d.Kind, d.Int = Int, x.Int()
	case FormUint:
		d.Kind, d.Int = Int, int64(x.Uint())
		if x.Uint() > math.MaxInt64 {
			d.Big = new(big.Int).SetUint64(x.Uint())
		}
	case FormFloat:
		d.Kind, d.Float, d.Narrow = Float, x.Float(), x.Kind() == reflect.Float32
	case FormString:
		d.Kind, d.Text = Text, x.String()
	case FormList:
		d, err = c.encodeList(x, p.elem)
	case FormMap:
		d, err = c.encodeMap(x, p.elem)
	case FormStruct:
		d, err = c.encodeStruct(x, p.layout)
	case formJSON:
		return c.parseJSON(x.String())
	default:
		if IsValue[V](p.Type) {
			v, _ = reflect.TypeAssert[V](x.Convert(reflect.TypeFor[V]()))
			return v, nil
		}
		d, err = encodeWhole[V](x, p)
	}
	if err != nil {
		return v, err
	}
	return c.Builder.Build(c.Budget, d)
}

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

func (c *Converter[V]) encodeList(x reflect.Value, elem *Plan) (d Datum[V], err *foil.Error) {
	if err := c.Budget.AllocItems(int64(x.Len()), valueSize); err != nil {
		return d, err
	}
	d.Kind, d.Items = List, make([]V, x.Len())
	for i := range d.Items {
		d.Items[i], err = c.encode(x.Index(i), elem)
		if err != nil {
			c.inItem(i)
			break
		}
	}
	return d, err
}

// SortedKeys returns the keys of the map x in order. It charges by Alloc for them,
// and for room bytes with each.
func SortedKeys(b *budget.Budget, x reflect.Value, room int64) ([]string, *foil.Error) {
	if err := b.AllocItems(int64(x.Len()), 2*valueSize+room); err != nil {
		return nil, err
	}
	keys := make([]string, 0, x.Len())
	for entries := x.MapRange(); entries.Next(); {
		if err := b.Spend(1); err != nil {
			return nil, err
		}
		keys = append(keys, entries.Key().String())
	}
	// A map yields its keys in any order, and the steps must not depend on that.
	err := b.Spend(int64(len(keys) * bits.Len(uint(len(keys)))))
	compared := 0
	slices.SortFunc(keys, func(x, y string) int {
		compared++
		if compared%4096 == 0 && err == nil {
			err = b.Interrupted()
		}
		if err != nil {
			return 0
		}
		return strings.Compare(x, y)
	})
	return keys, err
}

// MapItem returns the item of the map x under key, or the zero reflect.Value.
func MapItem(x reflect.Value, key string) reflect.Value {
	return x.MapIndex(reflect.ValueOf(key).Convert(x.Type().Key()))
}

func (c *Converter[V]) encodeMap(x reflect.Value, elem *Plan) (d Datum[V], err *foil.Error) {
	d.Keys, err = SortedKeys(c.Budget, x, valueSize)
	if err != nil {
		return d, err
	}
	d.Kind, d.Items = Dict, make([]V, len(d.Keys))
	for i, key := range d.Keys {
		d.Items[i], err = c.encode(MapItem(x, key), elem)
		if err != nil {
			c.inKey(key)
			break
		}
	}
	return d, err
}

func (c *Converter[V]) encodeStruct(x reflect.Value, l *Layout) (d Datum[V], err *foil.Error) {
	if err := c.Budget.AllocItems(int64(len(l.Fields)), valueSize); err != nil {
		return d, err
	}
	d.Kind, d.Layout, d.Items = Struct, l, make([]V, len(l.Fields))
	for i := range d.Items {
		field, plan := l.Field(x, i)
		if l.goFields[i].hidden && plan.Form() == FormPointer && plan.elem.Opaque() {
			continue // such as a *sync.Mutex, which promotes nothing
		}
		d.Items[i], err = c.encode(field, plan)
		if err != nil {
			c.inKey(l.GoName(i))
			break
		}
	}
	return d, err
}
