// Package gotype says how Go types are read: in their own forms, or as their JSON.
package gotype

import (
	"encoding"
	"encoding/json"
	"math/big"
	"reflect"
	"sync"
	"time"
	"unsafe"
)

// A Form is the way that a Go type converts.
type Form uint8

// The forms. Those from FormBig on convert only whole, as [Plan.Whole] reports.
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
	FormNullable // as JSON only: one of the Null types of database/sql

	FormBig       // a big.Int
	FormTime      // a time.Time
	FormNumber    // a json.Number
	FormJSON      // a JSON, or as JSON a json.RawMessage
	FormText      // by MarshalText
	FormMarshaler // as JSON only: by MarshalJSON
	FormBytes     // as JSON only: in base64
	FormQuoted    // as JSON only: a field with the option ",string"
	FormRat       // as JSON only: a big.Rat, a big.Float, or by a method Rat
)

// A Plan is how to convert one Go type. There are two families of plans: [PlanOf]
// keeps a type's own form, and [JSONPlanOf] sees a value as its JSON. The parts of
// a plan are of its family.
//
// A Plan is worked out on first use, and is safe for concurrent use.
type Plan struct {
	Type reflect.Type
	Kind reflect.Kind // of Type

	family   family
	once     sync.Once
	form     Form
	elem     *Plan
	elemSize uintptr
	layout   *Layout
	fault    string // why it has FormNone

	keysOnce sync.Once
	keys     *KeyTable
}

// A family says which rules a plan follows.
type family uint8

const (
	ownForms family = iota
	asJSON
	// asJSONCopy is for the items of maps and the contents of interfaces. They have no
	// address, so encoding/json does not call their methods with pointer receivers.
	asJSONCopy
	families
)

// plans holds a *Plan for each reflect.Type that has been met. It is only a cache.
var plans [families]sync.Map

// PlanOf returns the plan for t in its own form.
func PlanOf(t reflect.Type) *Plan { return ownForms.planOf(t) }

func (f family) planOf(t reflect.Type) *Plan {
	cached, ok := plans[f].Load(t)
	if !ok {
		fresh := &Plan{Type: t, Kind: t.Kind(), family: f}
		if f == asJSONCopy && !needsAddress(t) {
			fresh = JSONPlanOf(t)
		}
		cached, _ = plans[f].LoadOrStore(t, fresh)
	}
	p, _ := cached.(*Plan)
	return p
}

// Form returns the form of the type. It must be called before Elem, ElemSize or Layout.
func (p *Plan) Form() Form {
	p.once.Do(p.settle)
	return p.form
}

// Elem returns the plan for what a list, a map, a pointer or a Null type holds.
func (p *Plan) Elem() *Plan { return p.elem }

// ElemSize returns the distance in bytes between the items of a list.
func (p *Plan) ElemSize() uintptr { return p.elemSize }

// Layout returns the layout of a struct.
func (p *Plan) Layout() *Layout { return p.layout }

// AsJSON reports whether p sees a value as its JSON, so that a struct is a dict.
func (p *Plan) AsJSON() bool { return p.family != ownForms }

// Content returns the plan for a value of type t inside the interface that p is for.
func (p *Plan) Content(t reflect.Type) *Plan {
	if p.AsJSON() {
		return asJSONCopy.planOf(t)
	}
	return PlanOf(t)
}

// Whole reports whether the type has no parts that can be read one by one, although
// it is no plain scalar. Only [Converter.EncodeBy] converts it.
func (p *Plan) Whole() bool { return p.Form() >= FormBig }

// Opaque reports whether the type is a struct that a script cannot look into.
func (p *Plan) Opaque() bool { return p.Form() == FormNone && p.Type.Kind() == reflect.Struct }

// Fault says why a type of FormNone does not convert.
func (p *Plan) Fault() string {
	if p.Form() != FormNone {
		return ""
	}
	return p.fault
}

// ValueAt returns the value of the type that is at address.
func (p *Plan) ValueAt(address unsafe.Pointer) reflect.Value {
	return reflect.NewAt(p.Type, address).Elem()
}

// MayBeNil reports whether some value of the type may convert to Nil.
func (p *Plan) MayBeNil() bool {
	switch p.Form() {
	case FormPointer, FormInterface, FormNullable, FormJSON, FormMarshaler, FormBytes:
		return true
	case FormList:
		return p.Type.Kind() == reflect.Slice
	case FormMap:
		return p.AsJSON()
	case FormRat:
		return HasMethod[Rational](p.Type)
	}
	return false
}

func (p *Plan) settle() {
	p.fault = "a Go " + p.Type.String() + " has no form in a script"
	p.form = SpecialForm(p.Type)
	switch {
	case p.form != FormNone:
	case p.AsJSON():
		p.settleAsJSON()
	default:
		p.settleOwnForm()
	}
	if p.form == FormList {
		p.elemSize = p.Type.Elem().Size()
	}
}

func (p *Plan) settleOwnForm() {
	t := p.Type
	p.form = formOfKind(t.Kind())
	switch {
	case p.form == FormMap && t.Key().Kind() != reflect.String:
		p.form = FormNone
	case p.form == FormPointer, p.form == FormList, p.form == FormMap:
		p.elem = PlanOf(t.Elem())
	case p.form == FormStruct:
		p.layout, p.fault = newLayout(t)
		if p.layout == nil {
			p.form = FormNone
		}
	}
	if p.form == FormNone && HasMethod[encoding.TextMarshaler](t) {
		p.form = FormText
	}
}

func formOfKind(kind reflect.Kind) Form {
	switch kind {
	case reflect.Bool:
		return FormBool
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return FormInt
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64, reflect.Uintptr:
		return FormUint
	case reflect.Float32, reflect.Float64:
		return FormFloat
	case reflect.String:
		return FormString
	case reflect.Slice, reflect.Array:
		return FormList
	case reflect.Map:
		return FormMap
	case reflect.Struct:
		return FormStruct
	case reflect.Pointer:
		return FormPointer
	case reflect.Interface:
		return FormInterface
	}
	return FormNone
}

// JSON is text that converts to the value that it spells. Where encoding/json would
// round a number, replace a character or drop a repeated key, the conversion fails.
type JSON string

// SpecialForm returns the form of a type that both families know by name.
func SpecialForm(t reflect.Type) Form {
	switch t {
	case reflect.TypeFor[big.Int]():
		return FormBig
	case reflect.TypeFor[time.Time]():
		return FormTime
	case reflect.TypeFor[json.Number]():
		return FormNumber
	case reflect.TypeFor[JSON]():
		return FormJSON
	}
	return FormNone
}

// HasMethod reports whether a pointer to t implements I.
func HasMethod[I any](t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[I]())
}
