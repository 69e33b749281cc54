package format

import (
	"reflect"

	"example.com/foil"
)

// sameTree reports whether two trees, with their comments, differ in positions alone.
func sameTree(a, b foil.Node) bool { return sameValue(reflect.ValueOf(a), reflect.ValueOf(b)) }

func sameValue(a, b reflect.Value) bool {
	if !a.IsValid() || !b.IsValid() {
		return a.IsValid() == b.IsValid()
	}
	if a.Type() != b.Type() {
		return false
	}
	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		return sameValue(a.Elem(), b.Elem())
	case reflect.Struct:
		return a.Type() == reflect.TypeFor[foil.Pos]() || sameParts(a, b, a.NumField(), reflect.Value.Field)
	case reflect.Slice, reflect.Array:
		return a.Len() == b.Len() && sameParts(a, b, a.Len(), reflect.Value.Index)
	}
	return a.Equal(b)
}

func sameParts(a, b reflect.Value, count int, part func(reflect.Value, int) reflect.Value) bool {
	for i := range count {
		if !sameValue(part(a, i), part(b, i)) {
			return false
		}
	}
	return true
}
