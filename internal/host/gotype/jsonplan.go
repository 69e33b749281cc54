package gotype

import (
	"encoding"
	"encoding/json"
	"math/big"
	"reflect"
	"strings"
	"unsafe"
)

// JSONPlanOf returns the plan that sees a value of type t as what json.Marshal writes
// for a pointer to it, with these exceptions:
//
//   - the options omitempty and omitzero hide nothing;
//   - a time.Time is its Unix nanoseconds;
//   - a big.Rat, a big.Float and a type with a method Rat() *big.Rat are numbers;
//   - the Null types of database/sql are their value or null.
//
// A part that JSON cannot hold has FormNone, and fails only when it is converted.
func JSONPlanOf(t reflect.Type) *Plan { return asJSON.planOf(t) }

// A Rational is a number of another package, such as a decimal.
type Rational interface{ Rat() *big.Rat }

func (p *Plan) settleAsJSON() {
	t := p.Type
	p.fault = "a Go " + t.String() + " has no form in JSON"
	p.form = jsonForm(t, p.family == asJSON)
	switch {
	case p.form == FormNullable:
		p.elem = p.family.planOf(t.Field(NullableValue).Type)
	case p.form == FormMap:
		p.elem = asJSONCopy.planOf(t.Elem())
	case p.form == FormList && t.Kind() == reflect.Array:
		p.elem = p.family.planOf(t.Elem())
	case p.form == FormList, p.form == FormPointer:
		p.elem = JSONPlanOf(t.Elem())
	case p.form == FormStruct:
		p.layout = newJSONLayout(t, p.family)
	}
}

func jsonForm(t reflect.Type, hasAddress bool) Form {
	form := formOfKind(t.Kind())
	receiver := t
	if hasAddress {
		receiver = reflect.PointerTo(t)
	}
	switch {
	case form == FormPointer, form == FormInterface: // what they lead to has the methods
		return form
	case t == reflect.TypeFor[json.RawMessage]():
		return FormJSON
	case IsRational(t):
		return FormRat
	case IsNullable(t):
		return FormNullable
	case receiver.Implements(reflect.TypeFor[json.Marshaler]()):
		return FormMarshaler
	case receiver.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return FormText
	case IsBytes(t) && !marshals(t.Elem()):
		return FormBytes
	case form == FormMap && !IsPlainKey(t.Key()) && !t.Key().Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return FormNone
	}
	return form
}

func marshals(t reflect.Type) bool {
	return HasMethod[json.Marshaler](t) || HasMethod[encoding.TextMarshaler](t)
}

func IsRational(t reflect.Type) bool {
	return t == reflect.TypeFor[big.Rat]() || t == reflect.TypeFor[big.Float]() || HasMethod[Rational](t)
}

func IsBytes(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8
}

// IsPlainKey reports whether t can be the key of an object without having methods.
func IsPlainKey(t reflect.Type) bool {
	form := formOfKind(t.Kind())
	return form == FormString || form == FormInt || form == FormUint
}

// needsAddress reports whether the JSON of a t depends on whether it has an address.
func needsAddress(t reflect.Type) bool {
	form := jsonForm(t, true)
	switch {
	case SpecialForm(t) != FormNone:
	case form != jsonForm(t, false):
		return true
	case form == FormList && t.Kind() == reflect.Array:
		return needsAddress(t.Elem())
	case form == FormStruct, form == FormNullable:
		for f := range t.Fields() {
			if needsAddress(f.Type) {
				return true
			}
		}
	}
	return false
}

// quotedPlan returns the plan for a field that has the option ",string", and
// otherwise the plan p. Its type is a scalar or points to one.
func quotedPlan(p *Plan) *Plan {
	quoted := &Plan{Type: p.Type, Kind: p.Kind, family: p.family, form: FormQuoted}
	switch p.Form() {
	case FormPointer:
		quoted.form, quoted.elem = FormPointer, quotedPlan(p.elem)
	case FormBool, FormInt, FormUint, FormFloat, FormString, FormNumber:
	default:
		return p
	}
	quoted.once.Do(func() {})
	return quoted
}

// The fields of each Null type of database/sql.
const NullableValue, NullableValid = 0, 1

// IsNullable knows the Null types by name, so that no host has to link database/sql.
func IsNullable(t reflect.Type) bool {
	named := t.PkgPath() == "database/sql" && strings.HasPrefix(t.Name(), "Null")
	return named && t.Kind() == reflect.Struct && t.NumField() == 2 && t.Field(NullableValid).Name == "Valid"
}

// Inside returns what x leads to and its plan, where p is of FormPointer, FormInterface
// or FormNullable. For null it returns the zero reflect.Value.
func (p *Plan) Inside(x reflect.Value) (reflect.Value, *Plan) {
	switch {
	case p.Form() == FormPointer:
		return x.Elem(), p.elem
	case p.form == FormInterface && !x.IsNil():
		return x.Elem(), p.Content(x.Elem().Type())
	case p.form == FormNullable && x.Field(NullableValid).Bool():
		return x.Field(NullableValue), p.elem
	}
	return reflect.Value{}, p.elem
}

// InsideAt is Inside by addresses, for FormPointer and FormNullable. It returns the
// address of a value for Elem, or nil for null.
func (p *Plan) InsideAt(address unsafe.Pointer) unsafe.Pointer {
	switch {
	case p.Form() == FormPointer:
		return *(*unsafe.Pointer)(address)
	case p.ValueAt(address).Field(NullableValid).Bool():
		return address // the value is the first field
	}
	return nil
}
