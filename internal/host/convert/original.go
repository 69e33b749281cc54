package convert

import (
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
)

// This file passes a Go value on whole, where a script's value stands for one.

// An Original is the Go value that a script's value stands for, or the pointer that it was
// reached by. The zero Original is none.
type Original struct {
	reflect.Value
	// ByMethod says that its JSON is not that of its underlying type, which so cannot take it.
	ByMethod bool
	// IsUnread says that no script has seen that JSON, which may be null.
	IsUnread bool
	// IsConstant says that it serves many runs, so that an answer must share none of its memory.
	IsConstant bool
}

// An Unwrapper is a Viewer some of whose values stand for Go values.
type Unwrapper[V any] interface {
	// Unwrap returns what v stands for.
	Unwrap(v V) Original
	// ViewParts is View, but its items still stand for the parts of the Go value.
	ViewParts(b *budget.Budget, v V) (host.Datum[V], *foil.Error)
	// Resolve returns v as a script would hold it, if it is such an item.
	Resolve(b *budget.Budget, v V) (V, *foil.Error)
}

// maxWrappers is how many pointers and Null types may be put around an original.
const maxWrappers = 8

// wrapped returns the type that a t points to or makes nullable, or else nil.
func (c *Converter[V]) wrapped(t reflect.Type) reflect.Type {
	switch {
	case t.Kind() == reflect.Pointer:
		return t.Elem()
	case t.Kind() == reflect.Struct && c.AsJSON && gotype.IsNullable(t):
		return t.Field(gotype.NullableValue).Type
	}
	return nil
}

// storeOriginal stores x, if it fits. In its own form, only an argument gets a pointer around it.
func (c *Converter[V]) storeOriginal(x Original, out reflect.Value) (stored bool, _ *foil.Error) {
	most := maxWrappers
	if !c.AsJSON && !c.isArgument {
		most = 0
	}
	t := out.Type()
	for wrappers := 0; x.IsValid() && t != nil && wrappers <= most; wrappers++ {
		if x := c.fitted(x, t); x.IsValid() {
			return true, c.storeWrapped(x, out, wrappers)
		}
		if c.AsJSON && t.Kind() == reflect.Interface && t.NumMethod() > 0 && reflect.PointerTo(x.Type()).Implements(t) {
			return true, c.storeByPointer(x, out, wrappers)
		}
		t = c.wrapped(t)
	}
	return false, nil
}

// fitted returns x as a value that a t can hold, or else none.
func (c *Converter[V]) fitted(x Original, t reflect.Type) Original {
	switch {
	case t.Kind() == reflect.Interface && !c.fillsInterface(x, t):
		return Original{}
	case x.Kind() == reflect.Pointer && x.Type().Elem() == t:
		x.Value = x.Elem()
	case c.lends(x) && t == reflect.PointerTo(x.Type()):
		x.Value = x.Addr()
	case !x.Type().AssignableTo(t), x.ByMethod && x.Type() != t && t.Kind() != reflect.Interface:
		return Original{}
	}
	return x
}

// fillsInterface reports whether the interface t is to get x as it is. In its own form a pointer
// is a handle. Where values go by their JSON, so does one for an interface without methods.
func (c *Converter[V]) fillsInterface(x Original, t reflect.Type) bool {
	if c.AsJSON {
		return t.NumMethod() > 0
	}
	return x.Kind() == reflect.Pointer
}

// storeByPointer is storeWrapped for an interface whose methods need a pointer to x.
func (c *Converter[V]) storeByPointer(x Original, out reflect.Value, wrappers int) *foil.Error {
	pointer := reflect.New(reflect.PointerTo(x.Type())).Elem()
	if _, err := c.storeOriginal(x, pointer); err != nil {
		return err
	}
	return c.storeWrapped(Original{Value: pointer}, out, wrappers)
}

// lends reports whether a host function that wants a pointer gets the address of x itself, and
// not that of a copy. A copy of a lock could be locked for good.
func (c *Converter[V]) lends(x Original) bool {
	return c.isArgument && x.CanAddr() && gotype.Own.PlanOf(x.Type()).HoldsLock()
}

// storeWrapped stores x in out, inside so many new pointers or Null types.
func (c *Converter[V]) storeWrapped(x Original, out reflect.Value, wrappers int) *foil.Error {
	for range wrappers {
		if out.Kind() != reflect.Pointer {
			out.SetZero()
			out.Field(gotype.NullableValid).SetBool(true)
			out = out.Field(gotype.NullableValue)
			continue
		}
		if err := c.Budget.Alloc(int64(out.Type().Elem().Size())); err != nil {
			return err
		}
		out.Set(reflect.New(out.Type().Elem()))
		out = out.Elem()
	}
	out.Set(x.Value)
	d := detacher{budget: c.Budget}
	switch {
	case x.IsConstant && c.Detaches:
		return d.detach(out, throughPointers)
	case c.Detaches, wrappers > 0: // a function that gets a copy cannot change the original by it
		return d.detach(out, shown)
	}
	return nil
}
