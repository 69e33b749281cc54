package host

import (
	"math"
	"math/big"
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// decode stores v in out, which must be settable.
func (c *Converter[V]) decode(v V, out reflect.Value) *foil.Error {
	defer func() { c.depth-- }()
	if err := c.enter(); err != nil {
		return err
	}
	if out.Type() == reflect.TypeFor[V]() {
		out.Set(reflect.ValueOf(v))
		return nil
	}
	d, err := c.Viewer.View(c.Budget, v)
	if err != nil {
		return err
	}
	return c.store(v, d, out)
}

func (c *Converter[V]) store(v V, d Datum[V], out reflect.Value) *foil.Error {
	t := out.Type()
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[V]():
		out.Set(reflect.ValueOf(v))
	case d.Kind == Nil && t != reflect.TypeFor[*big.Int]() && (kind == reflect.Pointer || kind == reflect.Interface || kind == reflect.Slice):
		out.SetZero()
	case kind == reflect.Pointer:
		target, err := c.storeNew(v, d, t.Elem())
		if err != nil {
			return err
		}
		out.Set(target.Addr())
	case kind == reflect.Interface && t.NumMethod() == 0:
		target, err := c.storeNew(v, d, natural(d))
		if err != nil {
			return err
		}
		out.Set(target)
	case d.Kind == Int, d.Kind == Float:
		return c.storeNumber(v, d, out)
	case d.Kind == Bool && kind == reflect.Bool:
		out.SetBool(d.Bool)
	case d.Kind == Text && kind == reflect.String:
		out.SetString(d.Text)
	case d.Kind == List && kind == reflect.Slice, (d.Kind == List || d.Kind == Nil) && kind == reflect.Array && t.Len() == len(d.Items):
		return c.storeList(d, out)
	case d.Kind == Struct && kind == reflect.Struct:
		return c.storeStruct(d, out)
	case d.Kind == Struct && kind == reflect.Map && t.Key().Kind() == reflect.String:
		return c.storeMap(d, out)
	default:
		return c.misfit(foil.ErrType, v, t)
	}
	return nil
}

// storeNew stores v in a new variable of type t.
func (c *Converter[V]) storeNew(v V, d Datum[V], t reflect.Type) (reflect.Value, *foil.Error) {
	if err := c.Budget.Alloc(int64(t.Size())); err != nil {
		return reflect.Value{}, err
	}
	target := reflect.New(t).Elem()
	return target, c.store(v, d, target)
}

// natural returns the Go type that d takes in an empty interface.
func natural[V any](d Datum[V]) reflect.Type {
	switch d.Kind {
	case Bool:
		return reflect.TypeFor[bool]()
	case Int:
		if d.Big != nil {
			return reflect.TypeFor[*big.Int]()
		}
		return reflect.TypeFor[int64]()
	case Float:
		return reflect.TypeFor[float64]()
	case Text:
		return reflect.TypeFor[string]()
	case List:
		return reflect.TypeFor[[]any]()
	case Struct:
		return reflect.TypeFor[map[string]any]()
	}
	return reflect.TypeFor[V]()
}

func (c *Converter[V]) misfit(kind error, v V, t reflect.Type) *foil.Error {
	return diag.New(kind, "%s does not fit in a Go %s", c.Viewer.Describe(v), t)
}

func (c *Converter[V]) storeNumber(v V, d Datum[V], out reflect.Value) *foil.Error {
	t := out.Type()
	switch {
	case out.CanFloat():
		f, exact := d.Float, true
		if d.Kind == Int {
			f, exact = ExactFloat(d)
		}
		if !exact || t.Kind() == reflect.Float32 && float64(float32(f)) != f && !math.IsNaN(f) {
			return diag.New(foil.ErrOverflow, "%s would be rounded in a Go %s", c.Viewer.Describe(v), t)
		}
		out.SetFloat(f)
		return nil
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
	}
	return c.misfit(foil.ErrType, v, t)
}

// Whole returns the number d as an Int, or false if it has a fraction or is
// not finite.
func Whole[V any](d Datum[V]) (Datum[V], bool) {
	switch f := d.Float; {
	case d.Kind == Int:
		return d, true
	case f != math.Trunc(f) || math.IsInf(f, 0):
		return d, false
	case math.MinInt64 <= f && f < math.MaxInt64:
		return Datum[V]{Kind: Int, Int: int64(f)}, true
	default:
		n, _ := big.NewFloat(f).Int(nil)
		return Datum[V]{Kind: Int, Big: n}, true
	}
}

func (c *Converter[V]) storeList(d Datum[V], out reflect.Value) *foil.Error {
	if out.Kind() == reflect.Slice {
		if err := c.Budget.AllocItems(int64(len(d.Items)), int64(max(1, out.Type().Elem().Size()))); err != nil {
			return err
		}
		out.Set(reflect.MakeSlice(out.Type(), len(d.Items), len(d.Items)))
	}
	for i, item := range d.Items {
		if err := c.decode(item, out.Index(i)); err != nil {
			c.inItem(i)
			return err
		}
	}
	return nil
}

func (c *Converter[V]) storeStruct(d Datum[V], out reflect.Value) *foil.Error {
	l, err := c.layout(out.Type())
	if err != nil {
		return err
	}
	for _, name := range d.Layout.Fields {
		if l.Index(name) < 0 {
			return diag.New(foil.ErrType, "the Go %s has no field for %s", out.Type(), diag.Quote(name))
		}
	}
	for i, field := range l.goFields {
		if from := d.Layout.Index(l.Fields[i]); from >= 0 {
			err = c.decode(d.Items[from], out.FieldByIndex(field.Index))
		} else {
			err = diag.New(foil.ErrType, "the struct %s has no field %s", diag.Clip(d.Layout.Name.Value()), l.Fields[i])
		}
		if err != nil {
			c.path = append(c.path, "."+field.Name)
			return err
		}
	}
	return nil
}

func (c *Converter[V]) storeMap(d Datum[V], out reflect.Value) *foil.Error {
	const slotSize, spareSlots = 48, 8
	t := out.Type()
	if err := c.Budget.AllocItems(int64(len(d.Items)+spareSlots), slotSize+int64(t.Elem().Size())); err != nil {
		return err
	}
	out.Set(reflect.MakeMapWithSize(t, len(d.Items)))
	for i, name := range d.Layout.Fields {
		item := reflect.New(t.Elem()).Elem()
		if err := c.decode(d.Items[i], item); err != nil {
			c.path = append(c.path, "."+diag.Clip(name))
			return err
		}
		out.SetMapIndex(reflect.ValueOf(name).Convert(t.Key()), item)
	}
	return nil
}
