package gotype

import (
	"encoding"
	"encoding/json"
	"math/big"
	"reflect"
	"slices"
	"strings"
)

// A Rational is a number of another package, such as a decimal.
type Rational interface{ Rat() *big.Rat }

func (p *Plan) settleAsJSON() {
	t := p.Type
	p.fault = "a Go " + t.String() + " has no form in JSON"
	p.form = jsonForm(t, !p.unaddressed)
	switch {
	case p.form == FormNullable:
		p.elem = p.Style.planOf(t.Field(NullableValue).Type, p.unaddressed)
	case p.form == FormMap:
		p.elem = p.Style.planOf(t.Elem(), true)
	case p.form == FormList && t.Kind() == reflect.Array:
		p.elem = p.Style.planOf(t.Elem(), p.unaddressed)
	case p.form == FormList, p.form == FormPointer:
		p.elem = p.Style.PlanOf(t.Elem())
	case p.form == FormStruct:
		p.layout = newJSONLayout(p)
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

// IsRational reports whether t is a number by math/big or by its method Rat.
func IsRational(t reflect.Type) bool {
	return t == reflect.TypeFor[big.Rat]() || t == reflect.TypeFor[big.Float]() || HasMethod[Rational](t) && !addsToRational(t)
}

// addsToRational reports whether t is a struct that embeds a type with the method Rat, and has
// a key of its own too. To take it as a number would lose that key.
func addsToRational(t reflect.Type) bool {
	for range maxEmbedded {
		if t.Kind() != reflect.Struct {
			return false
		}
		embedded, ok := embeddedRational(t)
		if !ok {
			return false
		}
		if slices.ContainsFunc(jsonFieldsOf(t), func(f Field) bool { return f.Index[0] != embedded.Index[0] }) {
			return true
		}
		t = Pointee(embedded.Type)
	}
	return false
}

// maxEmbedded ends the search through a struct that embeds a pointer to itself.
const maxEmbedded = 16

func embeddedRational(t reflect.Type) (reflect.StructField, bool) {
	for f := range t.Fields() {
		if f.Anonymous && (HasMethod[Rational](f.Type) || f.Type.Implements(reflect.TypeFor[Rational]())) {
			return f, true
		}
	}
	return reflect.StructField{}, false
}

// Pointee returns what t points to, or t if it is no pointer.
func Pointee(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// IsBytes reports whether t is a slice of bytes.
func IsBytes(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8
}

// IsPlainKey reports whether t can be the key of an object without having methods.
func IsPlainKey(t reflect.Type) bool {
	form := formOfKind(t.Kind())
	return form == FormString || form == FormInt || form == FormUint
}

// needsAddress reports whether the form that JSON gives a t depends on whether it has an address.
func needsAddress(t reflect.Type) bool {
	return SpecialForm(t) == FormNone && jsonForm(t, true) != jsonForm(t, false)
}

// hasPointerMethods reports whether reading a t may call a method that has a pointer receiver.
func hasPointerMethods(t reflect.Type) bool {
	return byPointer[json.Marshaler](t) || byPointer[encoding.TextMarshaler](t) || byPointer[Rational](t) || byPointer[zeroer](t)
}

func byPointer[I any](t reflect.Type) bool {
	return HasMethod[I](t) && !t.Implements(reflect.TypeFor[I]())
}

// quotedPlan returns the plan for a field that has the option ",string", and
// otherwise the plan p. Its type is a scalar or points to one.
func quotedPlan(p *Plan) *Plan {
	quoted := &Plan{Type: p.Type, Kind: p.Kind, Style: p.Style, form: FormQuoted}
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
