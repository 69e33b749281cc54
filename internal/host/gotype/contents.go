package gotype

import (
	"reflect"
	"slices"
)

// Within returns the given types, and those of all the parts that decoding may fill in them.
func Within(types []reflect.Type) map[reflect.Type]bool {
	found := map[reflect.Type]bool{}
	for pending := slices.Clone(types); len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if found[t] {
			continue
		}
		found[t] = true
		switch t.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
			pending = append(pending, t.Elem())
		case reflect.Struct:
			for f := range t.Fields() {
				if f.IsExported() || f.Anonymous {
					pending = append(pending, f.Type)
				}
			}
		}
	}
	return found
}

// holdsInline reports whether test holds for t, or for a type within the memory of a t.
func holdsInline(t reflect.Type, test func(reflect.Type) bool) bool {
	switch {
	case test(t):
		return true
	case t.Kind() == reflect.Array:
		return holdsInline(t.Elem(), test)
	case t.Kind() == reflect.Struct:
		for f := range t.Fields() {
			if holdsInline(f.Type, test) {
				return true
			}
		}
	}
	return false
}

// isLock reports whether t is from sync or sync/atomic, and so must not be copied while in use.
func isLock(t reflect.Type) bool { return t.PkgPath() == "sync" || t.PkgPath() == "sync/atomic" }

// HoldsLock reports whether a lock or an atomic value is within the memory of the type.
func (p *Plan) HoldsLock() bool {
	p.Form()
	return p.holdsLock
}

// IsPlain reports whether a t is nothing but scalars, empty interfaces, and containers of them.
// Nothing is lost when such a type is filled from JSON.
func IsPlain(t reflect.Type) bool {
	for range maxPointers {
		switch kind := t.Kind(); {
		case kind == reflect.Struct, t.NumMethod() > 0, t.PkgPath() != "" && JSON.PlanOf(t).GoesByMethod():
			return false
		case kind != reflect.Pointer && kind != reflect.Slice && kind != reflect.Array && kind != reflect.Map:
			return true
		}
		t = t.Elem()
	}
	return true
}

// maxPointers ends the search through a type such as type P *P.
const maxPointers = 100
