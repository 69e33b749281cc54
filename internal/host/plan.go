package host

import (
	"encoding"
	"encoding/json"
	"math/big"
	"reflect"
	"sync"
	"time"
)

// A Form is the way that a Go type converts.
type Form uint8

// The forms.
const (
	FormNone Form = iota // it does not
	FormBool
	FormInt
	FormUint
	FormFloat
	FormString
	FormList
	FormMap
	FormStruct
	FormPointer
	FormInterface
	formBig
	formTime
	formNumber // a json.Number
	formJSON
	formText // by MarshalText
)

// A Plan is how to convert one Go type. It is worked out on first use, and is safe
// for concurrent use.
type Plan struct {
	Type reflect.Type

	once   sync.Once
	form   Form
	elem   *Plan
	layout *Layout
	fault  string // why it has FormNone
}

// plans holds a *Plan for each reflect.Type that has been met. It is only a cache.
var plans sync.Map

// PlanOf returns the plan for t.
func PlanOf(t reflect.Type) *Plan {
	cached, ok := plans.Load(t)
	if !ok {
		cached, _ = plans.LoadOrStore(t, &Plan{Type: t})
	}
	p, _ := cached.(*Plan)
	return p
}

// Form returns the form of the type. It must be called before Elem or Layout.
func (p *Plan) Form() Form {
	p.once.Do(p.settle)
	return p.form
}

// Elem returns the plan for what a list, a map or a pointer holds.
func (p *Plan) Elem() *Plan { return p.elem }

// Layout returns the layout of a struct.
func (p *Plan) Layout() *Layout { return p.layout }

func (p *Plan) settle() {
	t := p.Type
	p.fault = "a Go " + t.String() + " has no form in a script"
	switch kind := t.Kind(); {
	case specialForm(t) != FormNone:
		p.form = specialForm(t)
	case kind == reflect.Bool:
		p.form = FormBool
	case reflect.Int <= kind && kind <= reflect.Int64:
		p.form = FormInt
	case reflect.Uint <= kind && kind <= reflect.Uintptr:
		p.form = FormUint
	case kind == reflect.Float32, kind == reflect.Float64:
		p.form = FormFloat
	case kind == reflect.String:
		p.form = FormString
	case kind == reflect.Interface:
		p.form = FormInterface
	case kind == reflect.Pointer:
		p.form, p.elem = FormPointer, PlanOf(t.Elem())
	case kind == reflect.Slice, kind == reflect.Array:
		p.form, p.elem = FormList, PlanOf(t.Elem())
	case kind == reflect.Map && t.Key().Kind() == reflect.String:
		p.form, p.elem = FormMap, PlanOf(t.Elem())
	case kind == reflect.Struct:
		p.layout, p.fault = newLayout(t)
		if p.layout != nil {
			p.form = FormStruct
		}
	}
	if p.form == FormNone && marshalsText(t) {
		p.form = formText
	}
}

func specialForm(t reflect.Type) Form {
	switch t {
	case reflect.TypeFor[big.Int]():
		return formBig
	case reflect.TypeFor[time.Time]():
		return formTime
	case reflect.TypeFor[json.Number]():
		return formNumber
	case reflect.TypeFor[JSON]():
		return formJSON
	}
	return FormNone
}

func marshalsText(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextMarshaler]())
}

// Opaque reports whether the type is a struct that a script cannot look into.
func (p *Plan) Opaque() bool { return p.Form() == FormNone && p.Type.Kind() == reflect.Struct }
