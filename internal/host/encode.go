package host

import (
	"math"
	"math/big"
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// valueSize is what one script value is charged.
const valueSize = 16

// encode converts x to a script value.
func (c *Converter[V]) encode(x reflect.Value) (v V, err *foil.Error) {
	defer func() { c.depth-- }()
	if err := c.enter(); err != nil {
		return v, err
	}
	var d Datum[V]
	switch kind := x.Kind(); {
	case !x.IsValid():
		d.Kind = Nil
	case x.Type() == reflect.TypeFor[V]():
		v, _ = reflect.TypeAssert[V](x)
		return v, nil
	case kind == reflect.Pointer, kind == reflect.Interface:
		return c.encode(x.Elem())
	case x.Type() == reflect.TypeFor[big.Int]():
		n, _ := reflect.TypeAssert[big.Int](x)
		d.Kind, d.Big = Int, new(big.Int).Set(&n)
	case kind == reflect.Bool:
		d.Kind, d.Bool = Bool, x.Bool()
	case x.CanInt():
		d.Kind, d.Int = Int, x.Int()
	case x.CanUint() && x.Uint() <= math.MaxInt64:
		d.Kind, d.Int = Int, int64(x.Uint())
	case x.CanUint():
		d.Kind, d.Big = Int, new(big.Int).SetUint64(x.Uint())
	case x.CanFloat():
		d.Kind, d.Float = Float, x.Float()
	case kind == reflect.String:
		d.Kind, d.Text = Text, x.String()
	case kind == reflect.Slice, kind == reflect.Array:
		d, err = c.encodeList(x)
	case kind == reflect.Struct:
		d, err = c.encodeStruct(x)
	default:
		err = diag.New(foil.ErrType, "a Go %s has no form in a script", x.Type())
	}
	if err != nil {
		return v, err
	}
	return c.Builder.Build(c.Budget, d)
}

func (c *Converter[V]) encodeList(x reflect.Value) (d Datum[V], err *foil.Error) {
	if err := c.Budget.AllocItems(int64(x.Len()), valueSize); err != nil {
		return d, err
	}
	d.Kind, d.Items = List, make([]V, x.Len())
	for i := range d.Items {
		if d.Items[i], err = c.encode(x.Index(i)); err != nil {
			c.inItem(i)
			break
		}
	}
	return d, err
}

func (c *Converter[V]) encodeStruct(x reflect.Value) (d Datum[V], err *foil.Error) {
	if d.Layout, err = c.layout(x.Type()); err != nil {
		return d, err
	}
	if err := c.Budget.AllocItems(int64(len(d.Layout.Fields)), valueSize); err != nil {
		return d, err
	}
	d.Kind, d.Items = Struct, make([]V, len(d.Layout.Fields))
	for i, field := range d.Layout.goFields {
		if d.Items[i], err = c.encode(x.FieldByIndex(field.Index)); err != nil {
			c.path = append(c.path, "."+field.Name)
			break
		}
	}
	return d, err
}
