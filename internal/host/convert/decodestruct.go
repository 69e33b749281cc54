package convert

import (
	"cmp"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
)

// notFillable is the error for a struct that has no fields for a script.
func notFillable(t reflect.Type) *foil.Error {
	return diag.New(foil.ErrType, "a Go %s cannot be filled field by field: %s", t, gotype.Own.PlanOf(t).Fault())
}

// storeStruct fills every field of out.
func (c *Converter[V]) storeStruct(d host.Datum[V], out reflect.Value) *foil.Error {
	p := gotype.Own.PlanOf(out.Type())
	if p.Form() != gotype.FormStruct {
		return notFillable(p.Type)
	}
	// The fields of a struct are in their own forms, also if it is in a dict.
	wasInDict := c.inDict
	c.inDict = false
	defer func() { c.inDict = wasInDict }()

	l := p.Layout()
	sources := make([]int, len(l.Fields)) // the field of d for each, counted from 1
	var given [][]int                     // the hidden fields that d has
	for from, name := range d.Layout.Fields[:len(d.Items)] {
		i := l.Index(name)
		if i < 0 {
			return diag.New(foil.ErrType, "the Go %s has no field for %s", out.Type(), diag.Quote(name))
		}
		sources[i] = cmp.Or(sources[i], from+1)
		if l.GoField(i).Hidden {
			given = append(given, l.GoField(i).Index)
		}
	}
	for i := range l.Fields {
		f := l.GoField(i)
		overlaps := func(index []int) bool {
			n := min(len(index), len(f.Index))
			return slices.Equal(index[:n], f.Index[:n])
		}
		var err *foil.Error
		if from := sources[i] - 1; from >= 0 {
			err = c.storeField(d.Items[from], out, f)
			if err != nil && d.Layout.Secret(from) && !budget.Fatal(err) {
				err = diag.New(err.Kind, "the value does not fit in a Go %s", f.Plan.Type)
			}
		} else if !f.Hidden && !slices.ContainsFunc(given, overlaps) {
			err = diag.New(foil.ErrType, "the struct %s has no field %s", diag.Clip(d.Layout.Name.Value()), f.Key)
		}
		if err != nil {
			c.trail.InKey(f.GoName)
			return err
		}
	}
	return nil
}

// storeKeys fills the fields of out that the dict d has keys for. It passes over the key
// of a field that is tagged json:"-".
func (c *Converter[V]) storeKeys(d host.Datum[V], out reflect.Value) *foil.Error {
	t := out.Type()
	if !gotype.TakesKeys(t) {
		return notFillable(t)
	}
	table := gotype.Own.PlanOf(t).KeyTable()
	filled := make([]*gotype.Field, 0, min(len(d.Keys), t.NumField()))
	for from, key := range d.Keys {
		f := table.Find(key, c.AsJSON)
		earlier := slices.Index(filled, f)
		filled = append(filled, f)
		switch {
		case f == nil && table.IsEmpty():
			return notFillable(t)
		case f == nil:
			err := diag.New(foil.ErrType, "the Go %s has no field for %s", t, diag.Quote(key))
			return diag.Hint(err, diag.Suggest(key, table.Names()))
		case earlier >= 0:
			return diag.New(foil.ErrType, "the keys %s and %s are both for the field %s", diag.Quote(d.Keys[earlier]), diag.Quote(key), f.GoName)
		case f.Secret:
			continue
		}
		if err := c.storeField(d.Items[from], out, f); err != nil {
			if c.AsJSON {
				c.trail.InKey(key)
			} else {
				c.trail.InKey(f.GoName)
			}
			return err
		}
	}
	return nil
}

// storeField stores v in one field of out. What an embedded pointer points to is
// copied first, so that an error leaves it as it was.
func (c *Converter[V]) storeField(v V, out reflect.Value, f *gotype.Field) *foil.Error {
	for _, i := range f.Index[:len(f.Index)-1] {
		out = out.Field(i)
		if out.Kind() != reflect.Pointer {
			continue
		}
		if !c.inDict && out.IsNil() { // as ValueOf gives nil for the fields behind a nil pointer
			d, err := c.Viewer.View(c.Budget, v)
			if err != nil || d.Kind == host.Nil {
				return err
			}
		}
		if err := c.Budget.Alloc(int64(out.Type().Elem().Size())); err != nil {
			return err
		}
		out = writable(out)
		fresh := reflect.New(out.Type().Elem())
		if !out.IsNil() {
			fresh.Elem().Set(out.Elem())
		}
		out.Set(fresh)
		out = out.Elem()
	}
	out = writable(out.Field(f.Index[len(f.Index)-1])) // an embedded struct may be unexported, but have a name in its tag
	if f.Quoted {
		return c.storeQuoted(v, out)
	}
	return c.decode(v, out)
}
