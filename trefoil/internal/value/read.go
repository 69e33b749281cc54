package value

import (
	"math"
	"reflect"
	"time"
	"unicode/utf8"
	"unsafe"

	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
)

// This file reads Go values by their addresses, which is several times as quick as going
// through reflect.Value. Each cast is guarded by the plan of the type that is there.

// The plans for the commonest containers, in their own form and as JSON.
var (
	objectPlans = bothPlans[map[string]any]()
	labelsPlans = bothPlans[map[string]string]()
	arrayPlans  = bothPlans[[]any]()
)

type planPair struct{ own, asJSON *gotype.Plan }

func bothPlans[T any]() planPair {
	p := planPair{gotype.PlanOf(reflect.TypeFor[T]()), gotype.JSONPlanOf(reflect.TypeFor[T]())}
	p.own.Form() // which Elem needs
	p.asJSON.Form()
	return p
}

func (p planPair) has(plan *gotype.Plan) bool { return plan == p.own || plan == p.asJSON }

func (p planPair) like(plan *gotype.Plan) *gotype.Plan {
	if plan.AsJSON() {
		return p.asJSON
	}
	return p.own
}

// quickValue converts the commonest values that need no view and no memory.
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
		return Value{}, x == nil // which has no type to make a plan of
	}
	if s, ok := x.(string); ok {
		return quickText(s, plan)
	}
	return quickValue(x)
}

// quickText reports false if JSON might have to mend s, or s is long enough to cost steps.
func quickText(s string, plan *gotype.Plan) (Value, bool) {
	const freeToCheck = 256
	if len(s) <= maxShortText {
		v := Text(s)
		return v, v.isShortASCII() || !plan.AsJSON() || utf8.ValidString(s)
	}
	return longText(s, 0), !plan.AsJSON() || len(s) <= freeToCheck && (isASCII(s) || utf8.ValidString(s))
}

// scalarAt is quickValue for the value at an address.
func scalarAt(at unsafe.Pointer, plan *gotype.Plan) (Value, bool) {
	if !testmode.Shortcuts {
		return Value{}, false
	}
	switch plan.Form() {
	case gotype.FormString:
		return quickText(*(*string)(at), plan)
	case gotype.FormBool:
		return Bool(*(*bool)(at)), true
	case gotype.FormInt, gotype.FormUint:
		return integerAt(at, plan.Kind)
	case gotype.FormFloat:
		if plan.Kind == reflect.Float64 {
			return shortFloat(*(*float64)(at))
		}
	case gotype.FormTime:
		const most = math.MaxInt64 / int64(time.Second) // seconds whose nanoseconds fit
		t := (*time.Time)(at)
		return Int(t.UnixNano()), -most < t.Unix() && t.Unix() < most
	case gotype.FormInterface:
		return quickContent(interfaceAt(at, plan), plan)
	}
	return Value{}, false
}

func integerAt(at unsafe.Pointer, kind reflect.Kind) (Value, bool) {
	var n int64
	switch kind {
	case reflect.Int:
		n = int64(*(*int)(at))
	case reflect.Int64:
		n = *(*int64)(at)
	case reflect.Int32:
		n = int64(*(*int32)(at))
	case reflect.Int16:
		n = int64(*(*int16)(at))
	case reflect.Int8:
		n = int64(*(*int8)(at))
	case reflect.Uint8:
		n = int64(*(*uint8)(at))
	case reflect.Uint16:
		n = int64(*(*uint16)(at))
	case reflect.Uint32:
		n = int64(*(*uint32)(at))
	case reflect.Uint64:
		return Int(int64(*(*uint64)(at))), *(*uint64)(at) <= math.MaxInt64
	default: // uint and uintptr
		return Int(int64(*(*uint)(at))), uint64(*(*uint)(at)) <= math.MaxInt64
	}
	return Int(n), true
}

func interfaceAt(at unsafe.Pointer, plan *gotype.Plan) any {
	if plan == objectPlans.own.Elem() || plan == objectPlans.asJSON.Elem() {
		return *(*any)(at)
	}
	return plan.ValueAt(at).Interface()
}

// dataWord returns the second word of an interface: the pointer or map that it holds, or
// for a value that is not the size of a pointer, its address.
func dataWord(x any) unsafe.Pointer { return (*[2]unsafe.Pointer)(unsafe.Pointer(&x))[1] }

// contentPlan returns the plan for x, which is in an interface with the given plan.
func contentPlan(x any, plan *gotype.Plan) *gotype.Plan {
	switch x.(type) {
	case map[string]any:
		return objectPlans.like(plan)
	case []any:
		return arrayPlans.like(plan)
	}
	return plan.Content(reflect.TypeOf(x))
}

// hold makes v stand for x, which has the given plan. It is still to be settled.
func (v *view) hold(x any, plan *gotype.Plan) {
	v.plan, v.home = plan, nil
	switch {
	case plan.Kind == reflect.Pointer, plan.Kind == reflect.Map:
		v.home = dataWord(x) // as a place to keep it until settle has read it
		v.at = unsafe.Pointer(&v.home)
	case plan.Type.Size() != unsafe.Sizeof(v.at):
		v.at = dataWord(x)
	default:
		variable := reflect.New(plan.Type)
		variable.Elem().Set(reflect.ValueOf(x))
		v.at = variable.UnsafePointer()
	}
}

// What settle can find.
type finding uint8

const (
	plainValue finding = iota // that needs no view
	viewable                  // something with parts, or a handle
	wholeValue                // that only the converter can read, or say what is wrong with
)

// settle follows the pointers and interfaces from v.at, which is the address of a value
// with the plan v.plan, and gives v the form that its fields describe.
func (v *view) settle() (Value, finding) {
	for range source.MaxNesting {
		at, plan, pointed := v.at, v.plan, v.at == v.home
		switch plan.Form() {
		case gotype.FormStruct:
			return Value{}, viewable
		case gotype.FormPointer, gotype.FormNullable:
			v.at, v.plan, v.home = plan.InsideAt(at), plan.Elem(), nil
			if v.at == nil {
				return Value{}, plainValue
			}
			if plan.Form() == gotype.FormPointer {
				v.home = v.at
			}
		case gotype.FormInterface:
			x := interfaceAt(at, plan)
			if plain, ok := quickContent(x, plan); ok {
				return plain, plainValue
			}
			v.hold(x, contentPlan(x, plan))
		case gotype.FormMap:
			v.at = *(*unsafe.Pointer)(at)
			if !pointed {
				v.home = nil
			}
			if v.at == nil && plan.AsJSON() {
				return Value{}, plainValue
			}
			return Value{}, viewable
		case gotype.FormList:
			return v.settleList()
		default:
			return v.settleLeaf()
		}
	}
	return Value{}, wholeValue
}

func (v *view) settleList() (Value, finding) {
	if v.plan.Kind == reflect.Array {
		v.count = v.plan.Type.Len()
	} else {
		items := *(*[]struct{})(v.at)
		if items == nil {
			return Value{}, plainValue
		}
		v.at, v.count = unsafe.Pointer(unsafe.SliceData(items)), len(items)
	}
	if v.count == 0 {
		return Empty(), plainValue
	}
	return Value{}, viewable
}

func (v *view) settleLeaf() (Value, finding) {
	if plain, ok := scalarAt(v.at, v.plan); ok {
		return plain, plainValue
	}
	if convert.IsValue[Value](v.plan.Type) {
		return *(*Value)(v.at), plainValue
	}
	if v.at == unsafe.Pointer(&v.home) { // a map that converts whole, or not at all
		v.at, v.home = unsafe.Pointer(new(v.home)), nil
	}
	if v.isHandle() {
		return Value{}, viewable
	}
	return Value{}, wholeValue
}
