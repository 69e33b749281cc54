package convert

import (
	"reflect"

	"example.com/foil"
)

// detach gives the variable x copies of the slices and maps that it holds, at any depth. It
// leaves alone pointers, which may be handles, and the fields that JSON does not show.
func (c *Converter[V]) detach(x reflect.Value) *foil.Error {
	if !mayHoldParts(x.Type()) || x.Kind() != reflect.Struct && x.IsZero() {
		return nil
	}
	defer func() { c.trail.Depth-- }()
	if err := c.trail.Enter(c.Budget); err != nil {
		return err
	}
	switch x.Kind() {
	case reflect.Slice:
		return c.detachSlice(x)
	case reflect.Array:
		return c.detachItems(x)
	case reflect.Map:
		return c.detachMap(x)
	case reflect.Struct:
		return c.detachFields(x)
	}
	held, err := c.detached(x.Elem())
	x.Set(held)
	return err
}

func mayHoldParts(t reflect.Type) bool {
	kind := t.Kind()
	return kind == reflect.Slice || kind == reflect.Array || kind == reflect.Map || kind == reflect.Struct || kind == reflect.Interface
}

// detached is detach for a value that is no variable.
func (c *Converter[V]) detached(x reflect.Value) (reflect.Value, *foil.Error) {
	if !mayHoldParts(x.Type()) {
		return x, nil
	}
	if err := c.Budget.Alloc(int64(x.Type().Size())); err != nil {
		return x, err
	}
	variable := reflect.New(x.Type()).Elem()
	variable.Set(x)
	return variable, c.detach(variable)
}

func (c *Converter[V]) detachSlice(x reflect.Value) *foil.Error {
	const itemsPerStep = 8
	if err := c.Budget.AllocItems(int64(x.Len()), int64(max(1, x.Type().Elem().Size()))); err != nil {
		return err
	}
	if err := c.Budget.Spend(int64(x.Len() / itemsPerStep)); err != nil {
		return err
	}
	fresh := reflect.MakeSlice(x.Type(), x.Len(), x.Len())
	reflect.Copy(fresh, x)
	x.Set(fresh)
	return c.detachItems(fresh)
}

func (c *Converter[V]) detachItems(x reflect.Value) *foil.Error {
	if !mayHoldParts(x.Type().Elem()) {
		return nil
	}
	for i := range x.Len() {
		if err := c.detach(x.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func (c *Converter[V]) detachMap(x reflect.Value) *foil.Error {
	fresh, err := c.newMap(x.Type(), x.Len())
	if err != nil {
		return err
	}
	for entries := x.MapRange(); entries.Next(); {
		item, err := c.detached(entries.Value())
		if err == nil {
			err = c.Budget.Spend(1)
		}
		if err != nil {
			return err
		}
		fresh.SetMapIndex(entries.Key(), item)
	}
	x.Set(fresh)
	return nil
}

func (c *Converter[V]) detachFields(x reflect.Value) *foil.Error {
	for i := range x.NumField() {
		if !mayHoldParts(x.Field(i).Type()) {
			continue
		}
		field := x.Type().Field(i)
		isShown := field.IsExported() || field.Anonymous && field.Type.Kind() == reflect.Struct
		if !isShown || field.Tag.Get("json") == "-" {
			continue
		}
		if err := c.detach(x.Field(i)); err != nil {
			return err
		}
	}
	return nil
}
