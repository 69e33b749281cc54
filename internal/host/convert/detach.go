package convert

import (
	"math/big"
	"reflect"
	"slices"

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
	// throughPointers is shown, but takes in what pointers lead to, unless they are sure to be
	// handles. It leaves a lock where it is.
	throughPointers
	// digits is for the unexported fields of a type that converts by its methods, such as a decimal.
	// It takes in nothing but big numbers, and costs no steps unless they are long.
	digits
	// inNumber is for the inside of a big number.
	inNumber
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
	isFree := !r.isShown() || x.Kind() == reflect.Pointer || x.Kind() == reflect.Struct && isLeaf(x.Type())
	if !isFree {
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

func (r reach) isShown() bool { return r == shown || r == throughPointers }

// enters reports whether a value of type t may have anything to copy.
func (r reach) enters(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Struct:
		return true
	case reflect.Slice:
		return r == shown || r == inNumber || r == throughPointers && !gotype.Own.PlanOf(t.Elem()).HoldsLock()
	case reflect.Array, reflect.Map, reflect.Interface:
		return r.isShown()
	case reflect.Pointer:
		return r == throughPointers && !isHandle(t.Elem()) || isBigNumber(t.Elem())
	}
	return false
}

// isHandle reports whether a t has a lock, or has a field that is shown but is no data, or none.
func isHandle(t reflect.Type) bool {
	if p := gotype.Own.PlanOf(t); p.Opaque() || p.HoldsLock() {
		return true
	}
	return t.Kind() == reflect.Struct && slices.ContainsFunc(reflect.VisibleFields(t), func(f reflect.StructField) bool {
		return gotype.IsShown(f) && (f.Type.Kind() == reflect.Func || f.Type.Kind() == reflect.Chan)
	})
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
	if isBigNumber(t) {
		r = inNumber
	}
	for i := range x.NumField() {
		if !r.enters(x.Field(i).Type()) {
			continue
		}
		inner := r
		switch {
		case r == inNumber, r.isShown() && gotype.IsShown(t.Field(i)):
		case r == digits || isLeaf(t):
			inner = digits
		default:
			continue
		}
		if err := d.detach(writable(x.Field(i)), inner); err != nil {
			return err
		}
	}
	return nil
}

// isLeaf reports whether the struct t converts as one value.
func isLeaf(t reflect.Type) bool {
	form := gotype.JSON.PlanOf(t).Form()
	return form != gotype.FormStruct && form != gotype.FormNullable
}

// writable returns the field x so that it can be set even if it is unexported.
func writable(x reflect.Value) reflect.Value {
	if x.CanSet() {
		return x
	}
	return reflect.NewAt(x.Type(), x.Addr().UnsafePointer()).Elem()
}
