package host

import (
	"math"
	"math/big"
	"reflect"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// valueSize is what one script value is charged.
const valueSize = 16

// Encode converts x to a script value. An error names the path from root, which is
// asked for only then.
func (c *Converter[V]) Encode(x reflect.Value, root func() string) (V, *foil.Error) {
	return c.EncodeBy(x, nil, root)
}

// EncodeBy is Encode by the plan p, of either family. A part of a value must be
// converted by the plan that it was found with, since a field's tag can change that.
func (c *Converter[V]) EncodeBy(x reflect.Value, p *Plan, root func() string) (V, *foil.Error) {
	defer c.tally(c.Budget.Allocated())
	v, err := c.encode(x, p)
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
	switch {
	case !x.IsValid():
		return c.Builder.Build(c.Budget, Datum[V]{Kind: Nil})
	case p == nil && c.AsJSON:
		p = JSONPlanOf(x.Type())
	case p == nil:
		p = PlanOf(x.Type())
	}
	var d Datum[V]
	switch p.Form() {
	case FormPointer, FormInterface, FormNullable:
		return c.encode(p.Inside(x))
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
		if p.AsJSON() {
			d, err = jsonFloat(d)
		}
	case FormString:
		d.Kind, d.Text = Text, x.String()
		if p.AsJSON() {
			d.Text, err = ValidText(d.Text), c.payForText(len(d.Text))
		}
	case FormList:
		if x.Kind() == reflect.Slice && x.IsNil() {
			return c.nilSlice()
		}
		d, err = c.encodeList(x, p.elem)
	case FormMap:
		d, err = c.encodeMap(x, p)
	case FormStruct:
		d, err = c.encodeStruct(x, p.layout)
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
func jsonFloat[V any](d Datum[V]) (Datum[V], *foil.Error) {
	bits, exact := 64, float64(1<<53)
	if d.Narrow {
		bits, exact = 32, 1<<24
	}
	switch {
	case math.IsNaN(d.Float), math.IsInf(d.Float, 0):
		return d, diag.New(foil.ErrType, "%v has no form in JSON", d.Float)
	case math.Abs(d.Float) > exact:
		return Datum[V]{Kind: Digits, Text: strconv.FormatFloat(d.Float, 'e', -1, bits)}, nil
	}
	return d, nil
}

// nilSlice returns Nil, or the empty list in a language that refuses Nil.
func (c *Converter[V]) nilSlice() (V, *foil.Error) {
	v, err := c.Builder.Build(c.Budget, Datum[V]{Kind: Nil})
	if err != nil {
		return c.Builder.Build(c.Budget, Datum[V]{Kind: List})
	}
	return v, nil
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

func (c *Converter[V]) encodeMap(x reflect.Value, p *Plan) (d Datum[V], err *foil.Error) {
	var items []reflect.Value // stays nil if the keys are strings, which find them
	switch {
	case p.AsJSON() && x.IsNil():
		return Datum[V]{Kind: Nil}, nil
	case p.AsJSON():
		d.Keys, items, err = Entries(c.Budget, x, valueSize)
	default:
		d.Keys, err = SortedKeys(c.Budget, x, valueSize)
	}
	if err != nil {
		return d, err
	}
	d.Kind, d.Items = Dict, make([]V, len(d.Keys))
	for i, key := range d.Keys {
		if items != nil {
			d.Items[i], err = c.encode(items[i], p.elem)
		} else {
			d.Items[i], err = c.encode(MapItem(x, key), p.elem)
		}
		if err != nil {
			c.inKey(key)
			break
		}
	}
	return d, err
}

func (c *Converter[V]) encodeStruct(x reflect.Value, l *Layout) (d Datum[V], err *foil.Error) {
	if l.asJSON {
		return c.encodeObject(x, l)
	}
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

// encodeObject converts a struct that is seen as its JSON.
func (c *Converter[V]) encodeObject(x reflect.Value, l *Layout) (d Datum[V], _ *foil.Error) {
	count := len(l.Fields)
	if err := c.Budget.AllocItems(int64(count), 2*valueSize); err != nil {
		return d, err
	}
	d.Kind, d.Keys, d.Items = Dict, make([]string, 0, count), make([]V, 0, count)
	for i, key := range l.Fields {
		field, plan := l.Field(x, i)
		if !field.IsValid() {
			continue
		}
		item, err := c.encode(field, plan)
		if err != nil {
			c.inKey(key)
			return d, err
		}
		d.Keys, d.Items = append(d.Keys, key), append(d.Items, item)
	}
	return d, nil
}
