package gotype

import (
	"reflect"
	"unsafe"

	"example.com/foil/internal/diag"
)

// This file says which of its keys a struct has.

// A Presence says whether a struct has the key of one of its fields.
type Presence uint8

// The presences.
const (
	Present Presence = iota
	Omitted          // JSON leaves it out, but whoever insists on it gets its value
	Absent           // it is behind an embedded pointer that is nil
)

// In returns the address of f in the struct r, for [Ref.Follow]. In its own form a struct has
// all of its fields, and one behind an embedded pointer that is nil is null.
func (f *Field) In(r *Ref) (unsafe.Pointer, Presence) {
	at := r.At
	for _, offset := range f.Through {
		at = *(*unsafe.Pointer)(unsafe.Add(at, offset))
		switch {
		case at == nil && r.Plan.AsJSON():
			return nil, Absent
		case at == nil:
			return nil, Present
		}
	}
	at = unsafe.Add(at, f.Offset)
	if f.omits() && f.isOmitted(f.Plan.valueAt(at)) {
		return at, Omitted
	}
	return at, Present
}

// IsFixed reports whether every struct has f, at f.Offset.
func (f *Field) IsFixed() bool { return len(f.Through) == 0 && !f.omits() }

// MayBeOmitted reports whether the tag of f can make JSON leave it out. Only ExactJSON heeds that.
func (f *Field) MayBeOmitted() bool { return f.omitEmpty || f.omitZero }

func (f *Field) omits() bool { return f.MayBeOmitted() && f.Plan.Style == ExactJSON }

func (f *Field) isOmitted(x reflect.Value) bool {
	return f.omitEmpty && isEmpty(x) || f.omitZero && isZero(x)
}

// canBeEmpty reports whether omitempty means anything for t.
func canBeEmpty(t reflect.Type) bool {
	switch formOfKind(t.Kind()) {
	case FormNone, FormStruct:
		return false
	case FormList:
		return t.Kind() == reflect.Slice || t.Len() == 0
	}
	return true
}

func isEmpty(x reflect.Value) bool {
	switch x.Kind() {
	case reflect.Array, reflect.Map, reflect.Slice, reflect.String:
		return x.Len() == 0
	}
	return x.IsZero()
}

type zeroer interface{ IsZero() bool }

// isZero asks the variable x, if its type has the method. A panic counts as a no.
func isZero(x reflect.Value) (zero bool) {
	receiver := x
	if x.Kind() != reflect.Pointer && x.Kind() != reflect.Interface {
		receiver = x.Addr()
	}
	if !receiver.Type().Implements(reflect.TypeFor[zeroer]()) {
		return x.IsZero()
	}
	if receiver.Kind() == reflect.Interface {
		receiver = receiver.Elem()
	}
	if !receiver.IsValid() || receiver.Kind() == reflect.Pointer && receiver.IsNil() {
		return true
	}
	_, _ = diag.Protect(func() error {
		method, _ := reflect.TypeAssert[zeroer](receiver)
		zero = method.IsZero()
		return nil
	})
	return zero
}
