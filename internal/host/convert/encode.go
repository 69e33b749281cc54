package convert

import (
	"math"
	"math/big"
	"reflect"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
)

// Encode converts x to a script value. An error names the path from root, which is
// asked for only then.
func (c *Converter[V]) Encode(x reflect.Value, root func() string) (V, *foil.Error) {
	return c.EncodeBy(x, nil, root)
}

// EncodeBy is Encode by the plan p, of either family. A part of a value must be
// converted by the plan that it was found with, since a field's tag can change that.
func (c *Converter[V]) EncodeBy(x reflect.Value, p *gotype.Plan, root func() string) (V, *foil.Error) {
	defer c.tally(c.Budget.Allocated())
	v, err := c.encode(x, p)
	if err != nil {
		err = c.trail.Locate(root(), err)
	}
	return v, err
}

// encode converts x, whose plan is p or is still to be found.
func (c *Converter[V]) encode(x reflect.Value, p *gotype.Plan) (v V, err *foil.Error) {
	defer func() { c.trail.Depth-- }()
	if err := c.trail.Enter(c.Budget); err != nil {
		return v, err
	}
	switch {
	case !x.IsValid():
		return c.Builder.Build(c.Budget, host.Datum[V]{Kind: host.Nil})
	case p == nil && c.AsJSON:
		p = gotype.JSONPlanOf(x.Type())
	case p == nil:
		p = gotype.PlanOf(x.Type())
	}
	var d host.Datum[V]
	switch p.Form() {
	case gotype.FormPointer, gotype.FormInterface, gotype.FormNullable:
		return c.encode(p.Inside(x))
	case gotype.FormBool:
		d.Kind, d.Bool = host.Bool, x.Bool()
	case gotype.FormInt:
		d.Kind, d.Int = host.Int, x.Int()
	case gotype.FormUint:
		d.Kind, d.Int = host.Int, int64(x.Uint())
		if x.Uint() > math.MaxInt64 {
			d.Big = new(big.Int).SetUint64(x.Uint())
		}
	case gotype.FormFloat:
		d.Kind, d.Float, d.Narrow = host.Float, x.Float(), x.Kind() == reflect.Float32
		if p.AsJSON() {
			d, err = jsonFloat(d)
		}
	case gotype.FormString:
		d.Kind, d.Text = host.Text, x.String()
		if p.AsJSON() {
			d.Text, err = gotype.ValidText(d.Text), c.payForText(len(d.Text))
		}
	case gotype.FormList:
		if x.Kind() == reflect.Slice && x.IsNil() {
			return c.nilSlice()
		}
		d, err = c.encodeList(x, p.Elem())
	case gotype.FormMap:
		d, err = c.encodeMap(x, p)
	case gotype.FormStruct:
		d, err = c.encodeStruct(x, p.Layout())
	default:
		if IsValue[V](p.Type) {
			v, _ = reflect.TypeAssert[V](x.Convert(reflect.TypeFor[V]()))
			return v, nil
		}
		return c.encodeWhole(x, p)
	}
	if err != nil {
		return v, err
	}
	return c.Builder.Build(c.Budget, d)
}

// jsonFloat returns the float d as JSON has it. JSON writes only the shortest digits
// of a large one, where a language may keep all.
func jsonFloat[V any](d host.Datum[V]) (host.Datum[V], *foil.Error) {
	bits, exact := 64, float64(1<<53)
	if d.Narrow {
		bits, exact = 32, 1<<24
	}
	switch {
	case math.IsNaN(d.Float), math.IsInf(d.Float, 0):
		return d, diag.New(foil.ErrType, "%v has no form in JSON", d.Float)
	case math.Abs(d.Float) > exact:
		return host.Datum[V]{Kind: host.Digits, Text: strconv.FormatFloat(d.Float, 'e', -1, bits)}, nil
	}
	return d, nil
}

// nilSlice returns Nil, or the empty list in a language that refuses Nil.
func (c *Converter[V]) nilSlice() (V, *foil.Error) {
	v, err := c.Builder.Build(c.Budget, host.Datum[V]{Kind: host.Nil})
	if err != nil {
		return c.Builder.Build(c.Budget, host.Datum[V]{Kind: host.List})
	}
	return v, nil
}

func (c *Converter[V]) encodeList(x reflect.Value, elem *gotype.Plan) (d host.Datum[V], err *foil.Error) {
	if err := c.Budget.AllocItems(int64(x.Len()), host.ValueSize); err != nil {
		return d, err
	}
	d.Kind, d.Items = host.List, make([]V, x.Len())
	for i := range d.Items {
		d.Items[i], err = c.encode(x.Index(i), elem)
		if err != nil {
			c.trail.InItem(i)
			break
		}
	}
	return d, err
}

func (c *Converter[V]) encodeMap(x reflect.Value, p *gotype.Plan) (d host.Datum[V], err *foil.Error) {
	var items []reflect.Value // stays nil if the keys are strings, which find them
	switch {
	case p.AsJSON() && x.IsNil():
		return host.Datum[V]{Kind: host.Nil}, nil
	case p.AsJSON():
		d.Keys, items, err = gotype.Entries(c.Budget, x, host.ValueSize)
	default:
		d.Keys, err = gotype.SortedKeys(c.Budget, x, host.ValueSize)
	}
	if err != nil {
		return d, err
	}
	d.Kind, d.Items = host.Dict, make([]V, len(d.Keys))
	for i, key := range d.Keys {
		if items != nil {
			d.Items[i], err = c.encode(items[i], p.Elem())
		} else {
			d.Items[i], err = c.encode(gotype.MapItem(x, key), p.Elem())
		}
		if err != nil {
			c.trail.InKey(key)
			break
		}
	}
	return d, err
}

func (c *Converter[V]) encodeStruct(x reflect.Value, l *gotype.Layout) (d host.Datum[V], err *foil.Error) {
	if l.AsJSON() {
		return c.encodeObject(x, l)
	}
	if err := c.Budget.AllocItems(int64(len(l.Fields)), host.ValueSize); err != nil {
		return d, err
	}
	d.Kind, d.Layout, d.Items = host.Struct, l, make([]V, len(l.Fields))
	for i := range d.Items {
		field, plan := l.Field(x, i)
		if l.GoField(i).Hidden && plan.Form() == gotype.FormPointer && plan.Elem().Opaque() {
			continue // such as a *sync.Mutex, which promotes nothing
		}
		d.Items[i], err = c.encode(field, plan)
		if err != nil {
			c.trail.InKey(l.GoName(i))
			break
		}
	}
	return d, err
}

// encodeObject converts a struct that is seen as its JSON.
func (c *Converter[V]) encodeObject(x reflect.Value, l *gotype.Layout) (d host.Datum[V], _ *foil.Error) {
	count := len(l.Fields)
	if err := c.Budget.AllocItems(int64(count), 2*host.ValueSize); err != nil {
		return d, err
	}
	d.Kind, d.Keys, d.Items = host.Dict, make([]string, 0, count), make([]V, 0, count)
	for i, key := range l.Fields {
		field, plan := l.Field(x, i)
		if !field.IsValid() {
			continue
		}
		item, err := c.encode(field, plan)
		if err != nil {
			c.trail.InKey(key)
			return d, err
		}
		d.Keys, d.Items = append(d.Keys, key), append(d.Items, item)
	}
	return d, nil
}
