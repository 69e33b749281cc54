package host

import (
	"maps"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// layoutOf returns that of the struct in out.
func layoutOf(out reflect.Value) (*Layout, *foil.Error) {
	p := PlanOf(out.Type())
	if p.Form() != FormStruct {
		return nil, diag.New(foil.ErrType, "a Go %s cannot be filled field by field: %s", p.Type, p.fault)
	}
	return p.layout, nil
}

// storeStruct fills every field of out.
func (c *Converter[V]) storeStruct(d Datum[V], out reflect.Value) *foil.Error {
	l, err := layoutOf(out)
	if err != nil {
		return err
	}
	names := d.Layout.Fields[:len(d.Items)]
	var given [][]int // the hidden fields that d has
	for _, name := range names {
		switch i := l.Index(name); {
		case i < 0:
			return diag.New(foil.ErrType, "the Go %s has no field for %s", out.Type(), diag.Quote(name))
		case l.goFields[i].hidden:
			given = append(given, l.goFields[i].index)
		}
	}
	for i := range l.goFields {
		f := &l.goFields[i]
		overlaps := func(index []int) bool {
			n := min(len(index), len(f.index))
			return slices.Equal(index[:n], f.index[:n])
		}
		if from := slices.Index(names, f.name); from >= 0 {
			err = c.storeField(d.Items[from], out, f)
		} else if !f.hidden && !slices.ContainsFunc(given, overlaps) {
			err = diag.New(foil.ErrType, "the struct %s has no field %s", diag.Clip(d.Layout.Name.Value()), f.name)
		}
		if err != nil {
			c.inKey(f.goName)
			return err
		}
	}
	return nil
}

// storeKeys fills the fields of out that the dict d has keys for.
func (c *Converter[V]) storeKeys(d Datum[V], out reflect.Value) *foil.Error {
	l, err := layoutOf(out)
	if err != nil {
		return err
	}
	filledBy := make([]string, len(l.Fields))
	for from, key := range d.Keys {
		i := l.findFolded(key)
		switch {
		case i < 0:
			err = diag.New(foil.ErrType, "the Go %s has no field for %s", out.Type(), diag.Quote(key))
			return diag.Hint(err, diag.Suggest(key, maps.Keys(l.byName)))
		case filledBy[i] != "":
			return diag.New(foil.ErrType, "the keys %s and %s are both for the field %s", diag.Quote(filledBy[i]), diag.Quote(key), l.GoName(i))
		}
		filledBy[i] = key
		if err := c.storeField(d.Items[from], out, &l.goFields[i]); err != nil {
			c.inKey(l.GoName(i))
			return err
		}
	}
	return nil
}

// storeField stores v in one field of out. What an embedded pointer points to is
// copied first, so that an error leaves it as it was.
func (c *Converter[V]) storeField(v V, out reflect.Value, f *field) *foil.Error {
	for _, i := range f.index[:len(f.index)-1] {
		out = out.Field(i)
		if out.Kind() != reflect.Pointer {
			continue
		}
		if d, err := c.Viewer.View(c.Budget, v); err != nil || d.Kind == Nil && out.IsNil() {
			return err
		}
		if err := c.Budget.Alloc(int64(out.Type().Elem().Size())); err != nil {
			return err
		}
		// The pointer may be unexported, which reflect would not let be set.
		out = reflect.NewAt(out.Type(), out.Addr().UnsafePointer()).Elem()
		fresh := reflect.New(out.Type().Elem())
		if !out.IsNil() {
			fresh.Elem().Set(out.Elem())
		}
		out.Set(fresh)
		out = out.Elem()
	}
	return c.decode(v, out.Field(f.index[len(f.index)-1]))
}
