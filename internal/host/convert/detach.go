package convert

import (
	"math/big"
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/source"
)

// This file copies the memory that a Go value refers to, so that a change to the copy does not
// reach the original.

// A reach says how far a copy goes. Any copy takes in slices, maps, and the digits of big numbers.
type reach uint8

const (
	// shown stops at pointers, which may be handles, and at the fields that JSON does not show.
	shown reach = iota
	// throughPointers is shown, but takes in what pointers lead to, unless that has a lock or
	// no exported field.
	throughPointers
	// inLeaf is for the inside of a type that converts by its methods, where the unexported
	// fields are the value. It stops at pointers and interfaces.
	inLeaf
)

// Copy returns a variable with a copy of x, and of all that JSON would show of it.
func Copy(b *budget.Budget, x reflect.Value) (reflect.Value, *foil.Error) {
	return (&detacher{budget: b}).copyOf(x, throughPointers)
}

type detacher struct {
	budget *budget.Budget
	depth  int
}

// detach gives the variable x its own memory.
func (d *detacher) detach(x reflect.Value, r reach) *foil.Error {
	if !r.enters(x.Type()) || x.Kind() != reflect.Struct && x.IsZero() {
		return nil
	}
	d.depth++
	defer func() { d.depth-- }()
	if d.depth > 2*source.MaxNesting {
		return host.TooDeep()
	}
	if r != inLeaf && x.Kind() != reflect.Pointer {
		if err := d.budget.Spend(1); err != nil {
			return err
		}
	}
	switch x.Kind() {
	case reflect.Slice:
		return d.detachSlice(x, r)
	case reflect.Array:
		return d.detachItems(x, r)
	case reflect.Map:
		return d.detachMap(x, r)
	case reflect.Struct:
		return d.detachFields(x, r)
	case reflect.Pointer:
		return d.detachPointer(x, r)
	}
	held, err := d.detached(x.Elem(), r)
	x.Set(held)
	return err
}

// enters reports whether a value of type t may have anything to copy.
func (r reach) enters(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map, reflect.Struct:
		return true
	case reflect.Interface:
		return r != inLeaf
	case reflect.Pointer:
		return r == throughPointers && !isHandle(t.Elem()) || isBigNumber(t.Elem())
	}
	return false
}

// isHandle reports whether a t is of use only by its address.
func isHandle(t reflect.Type) bool {
	p := gotype.Own.PlanOf(t)
	return p.Opaque() || p.HoldsLock()
}

func isBigNumber(t reflect.Type) bool {
	return t == reflect.TypeFor[big.Int]() || t == reflect.TypeFor[big.Rat]() || t == reflect.TypeFor[big.Float]()
}

// detached is detach for a value that is no variable.
func (d *detacher) detached(x reflect.Value, r reach) (reflect.Value, *foil.Error) {
	if !r.enters(x.Type()) {
		return x, nil
	}
	return d.copyOf(x, r)
}

// copyOf returns a new variable with the value of x, and with its own memory.
func (d *detacher) copyOf(x reflect.Value, r reach) (reflect.Value, *foil.Error) {
	if err := d.budget.Alloc(int64(x.Type().Size())); err != nil {
		return x, err
	}
	variable := reflect.New(x.Type()).Elem()
	variable.Set(x)
	return variable, d.detach(variable, r)
}

func (d *detacher) detachPointer(x reflect.Value, r reach) *foil.Error {
	if isBigNumber(x.Type().Elem()) {
		r = inLeaf
	}
	target, err := d.copyOf(x.Elem(), r)
	if err == nil {
		x.Set(target.Addr())
	}
	return err
}

func (d *detacher) detachSlice(x reflect.Value, r reach) *foil.Error {
	if err := d.budget.AllocItems(int64(x.Len()), int64(max(1, x.Type().Elem().Size()))); err != nil {
		return err
	}
	if err := d.budget.Spend(int64(x.Len() / budget.ItemsPerStep)); err != nil {
		return err
	}
	fresh := reflect.MakeSlice(x.Type(), x.Len(), x.Len())
	reflect.Copy(fresh, x)
	x.Set(fresh)
	return d.detachItems(fresh, r)
}

func (d *detacher) detachItems(x reflect.Value, r reach) *foil.Error {
	if !r.enters(x.Type().Elem()) {
		return nil
	}
	for i := range x.Len() {
		if err := d.detach(x.Index(i), r); err != nil {
			return err
		}
	}
	return nil
}

func (d *detacher) detachMap(x reflect.Value, r reach) *foil.Error {
	fresh, err := newMap(d.budget, x.Type(), x.Len())
	if err != nil {
		return err
	}
	for entries := x.MapRange(); entries.Next(); {
		item, err := d.detached(entries.Value(), r)
		if err == nil {
			err = d.budget.Spend(1)
		}
		if err != nil {
			return err
		}
		fresh.SetMapIndex(entries.Key(), item)
	}
	x.Set(fresh)
	return nil
}

func (d *detacher) detachFields(x reflect.Value, r reach) *foil.Error {
	t := x.Type()
	form := gotype.JSON.PlanOf(t).Form()
	isLeaf := form != gotype.FormStruct && form != gotype.FormNullable
	for i := range x.NumField() {
		if !r.enters(x.Field(i).Type()) {
			continue
		}
		inner := r
		switch {
		case r != inLeaf && isShown(t.Field(i)):
		case r == inLeaf || isLeaf:
			inner = inLeaf
		default:
			continue
		}
		if err := d.detach(writable(x.Field(i)), inner); err != nil {
			return err
		}
	}
	return nil
}

func isShown(field reflect.StructField) bool {
	embedsStruct := field.Anonymous && gotype.Pointee(field.Type).Kind() == reflect.Struct
	return (field.IsExported() || embedsStruct) && field.Tag.Get("json") != "-"
}

// writable returns the field x so that it can be set even if it is unexported.
func writable(x reflect.Value) reflect.Value {
	if x.CanSet() {
		return x
	}
	return reflect.NewAt(x.Type(), x.Addr().UnsafePointer()).Elem()
}
