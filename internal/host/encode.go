package host

import (
	"math"
	"math/big"
	"reflect"

	"example.com/foil"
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
