package value

import (
	"math"
	"reflect"
	"time"
	"unicode/utf8"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
)

// This file has the shortcuts for reading the commonest Go values, on which the benchmarks of
// rules depend. Each reports false unless its case is easy: one that cannot fail, and takes no
// memory and no steps. What is left goes through a gotype.Ref and the converter.

// quickValue converts x in its own form.
func quickValue(x any) (Value, bool) {
	switch x := x.(type) {
	case nil:
		return Value{}, true
	case string:
		return Text(x), true
	case float64:
		return shortFloat(x)
	case bool:
		return Bool(x), true
	case int:
		return Int(int64(x)), true
	}
	return Value{}, false
}

// quickContent is quickValue for what is in an interface with the given plan.
func quickContent(x any, plan *gotype.Plan) (Value, bool) {
	if !testmode.Shortcuts {
		return Value{}, false
	}
	if s, ok := x.(string); ok {
		return quickText(s, plan)
	}
	return quickValue(x)
}

// quickText reports false if JSON might have to mend s, or s is long enough to cost steps.
func quickText(s string, plan *gotype.Plan) (Value, bool) {
	const freeToCheck = 256
	if len(s) <= chars.MaxShort {
		bytes := chars.Pack(s)
		return shortText(s, bytes), bytes.IsASCII() || !plan.AsJSON() || utf8.ValidString(s)
	}
	return longText(s, flagBorrowed), !plan.AsJSON() || len(s) <= freeToCheck && (chars.IsLongASCII(s) || utf8.ValidString(s))
}

// scalarAt is quickValue for the value at an address.
func scalarAt(at unsafe.Pointer, plan *gotype.Plan) (Value, bool) {
	if !testmode.Shortcuts {
		return Value{}, false
	}
	switch plan.ScalarKind() {
	case reflect.Int:
		return Int(int64(*(*int)(at))), true
	case reflect.String:
		return quickText(plan.StringAt(at), plan)
	case reflect.Float64:
		return shortFloat(*(*float64)(at))
	case reflect.Bool:
		return Bool(plan.BoolAt(at)), true
	}
	switch plan.Form() {
	case gotype.FormInt, gotype.FormUint:
		n, fits := plan.IntAt(at)
		return Int(n), fits
	case gotype.FormTime:
		const most = math.MaxInt64 / int64(time.Second) // seconds whose nanoseconds fit
		t := (*time.Time)(at)
		return Int(t.UnixNano()), -most < t.Unix() && t.Unix() < most
	case gotype.FormInterface:
		if plan.IsAny() {
			return quickContent(*(*any)(at), plan)
		}
	}
	return Value{}, false
}

// mapAt returns the map that a Ref has as its address. Its keys must be of kind string,
// and its items be laid out as T is.
func mapAt[T any](at unsafe.Pointer) map[string]T { return *(*map[string]T)(unsafe.Pointer(&at)) }

// objectIn returns the map that x is, if it is a map[string]any, and otherwise nil.
func objectIn(x any) unsafe.Pointer {
	object, _ := x.(map[string]any)
	return *(*unsafe.Pointer)(unsafe.Pointer(&object))
}

// quickRecord returns the Ref of the value at an address, if that is a struct, a pointer to one, or
// an object. Otherwise its At is nil. The input of a rule and the items of its lists mostly are.
func quickRecord(at unsafe.Pointer, plan *gotype.Plan) gotype.Ref {
	switch form := plan.Form(); {
	case !testmode.Shortcuts:
	case form == gotype.FormStruct:
		return gotype.Ref{Plan: plan, At: at}
	case isObject(plan):
		return gotype.Ref{Plan: plan, At: *(*unsafe.Pointer)(at)}
	case plan.IsAny():
		return gotype.Ref{Plan: plan.Style.ObjectPlan(), At: objectIn(*(*any)(at))}
	case form == gotype.FormPointer && plan.Elem().Form() == gotype.FormStruct:
		pointer := *(*unsafe.Pointer)(at)
		return gotype.Ref{Plan: plan.Elem(), At: pointer, Home: pointer}
	}
	return gotype.Ref{}
}

// isObject reports whether plan is that of a map[string]any.
func isObject(plan *gotype.Plan) bool {
	return testmode.Shortcuts && plan == plan.Style.ObjectPlan()
}

// quickMapItem looks key up in the map m, if that goes from strings to scalars.
func quickMapItem(m unsafe.Pointer, plan *gotype.Plan, key string) (part Value, found, ok bool) {
	if !testmode.Shortcuts || len(key) >= budget.BytesPerStep || !plan.HasStringKeys() {
		return Value{}, false, false
	}
	switch elem := plan.Elem(); {
	case elem.Form() == gotype.FormString:
		var s string
		s, found = mapAt[string](m)[key]
		part, ok = quickText(s, elem)
	case elem.Form() == gotype.FormBool:
		var b bool
		b, found = mapAt[bool](m)[key]
		part, ok = Bool(b), true
	case elem.Form() == gotype.FormInt && elem.Kind == reflect.Int:
		var n int
		n, found = mapAt[int](m)[key]
		part, ok = Int(int64(n)), true
	case elem.Form() == gotype.FormFloat && elem.Kind == reflect.Float64:
		var f float64
		f, found = mapAt[float64](m)[key]
		part, ok = shortFloat(f)
	}
	return part, found, ok && (found || !plan.MayHide(key))
}
