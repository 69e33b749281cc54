// Package gotype has the rules for reading Go values. A [Plan] says how a type is read in some
// [Style], and a [Ref] follows those plans through a value.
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
	FormNullable // as JSON only: one of the Null types of database/sql

	FormBig       // a big.Int
	FormTime      // a time.Time, as its nanoseconds
	FormNumber    // a json.Number
	FormJSON      // a Document, or as JSON a json.RawMessage
	FormText      // by MarshalText
	FormMarshaler // as JSON only: by MarshalJSON
	FormBytes     // as JSON only: in base64
	FormQuoted    // as JSON only: a field with the option ",string"
	FormRat       // as JSON only: a big.Rat, a big.Float, or by a method Rat
)

// A Style is a way of reading Go values.
type Style uint8

// The styles.
const (
	// Own keeps the form of each type, so that a struct is a struct.
	Own Style = iota
	// JSON sees a value as what json.Marshal writes for a pointer to it, with these exceptions:
	//
	//   - the options omitempty and omitzero hide nothing;
	//   - a time.Time is its Unix nanoseconds;
	//   - a big.Rat, a big.Float and a type with a method Rat() *big.Rat are numbers;
	//   - the Null types of database/sql are their value or null.
	//
	// A part that JSON cannot hold has FormNone, and fails only when it is converted.
	JSON
	// ExactJSON is JSON without the first two exceptions.
	ExactJSON

	styleCount
)

// A Plan is how to read one Go type in one style, which is that of its parts too. It is
// worked out on first use, and is safe for concurrent use.
type Plan struct {
	Type  reflect.Type
	Kind  reflect.Kind // of Type
	Style Style

	// unaddressed is set for some items of maps and contents of interfaces. They have no
	// address, so encoding/json does not call their methods with pointer receivers.
	unaddressed bool
	isAny       bool
	scalarKind  reflect.Kind
	parses      bool // it is a scalar with UnmarshalJSON or UnmarshalText

	once       sync.Once
	form       Form
	readsInBox bool
	holdsLock  bool
	elem       *Plan
	elemSize   uintptr
	keyKind    reflect.Kind // of a map
	layout     *Layout
	fault      string // why it has FormNone

	keysOnce sync.Once
	keys     *KeyTable
}

// These hold a *Plan for each reflect.Type that has been met. They are only caches.
var plans, unaddressedPlans [styleCount]sync.Map

// PlanOf returns the plan for t.
func (s Style) PlanOf(t reflect.Type) *Plan { return s.planOf(t, false) }

// planOf makes a second plan for a t without an address only if that changes its JSON.
func (s Style) planOf(t reflect.Type, unaddressed bool) *Plan {
	cache := &plans[s]
	if unaddressed {
		cache = &unaddressedPlans[s]
	}
	cached, ok := cache.Load(t)
	if !ok {
		fresh := &Plan{Type: t, Kind: t.Kind(), Style: s, unaddressed: unaddressed, isAny: t == reflect.TypeFor[any]()}
		if unaddressed && (s == Own || !holdsInline(t, needsAddress)) {
			fresh = s.PlanOf(t)
		} else if IsScalar(t) && fresh.Form() == formOfKind(t.Kind()) {
			fresh.scalarKind = t.Kind()
			fresh.parses = HasMethod[json.Unmarshaler](t) || HasMethod[encoding.TextUnmarshaler](t)
		}
		cached, _ = cache.LoadOrStore(t, fresh)
	}
	p, _ := cached.(*Plan)
	return p
}

// The plans of the two containers that decoded JSON is made of, in each style.
var objectPlans, arrayPlans = plansFor[map[string]any](), plansFor[[]any]()

func plansFor[T any]() (plans [styleCount]*Plan) {
	for s := range styleCount {
		plans[s] = s.PlanOf(reflect.TypeFor[T]())
		plans[s].Form() // which settles it
	}
	return plans
}

// ObjectPlan returns the plan for a map[string]any.
func (s Style) ObjectPlan() *Plan { return objectPlans[s] }

// content returns the plan for x, which is in an interface that has the plan p.
func (p *Plan) content(x any) *Plan {
	switch x.(type) {
	case map[string]any:
		return objectPlans[p.Style]
	case []any:
		return arrayPlans[p.Style]
	}
	return p.Style.planOf(reflect.TypeOf(x), true)
}

// Form returns the form of the type. It must be called before Elem or Layout.
func (p *Plan) Form() Form {
	p.once.Do(p.settle)
	return p.form
}

// Elem returns the plan for what a list, a map, a pointer or a Null type holds.
func (p *Plan) Elem() *Plan { return p.elem }

// Pointee returns the plan at the end of the pointers and Null types that p starts with.
// For a pointer type that leads back to itself, that is still a pointer.
func (p *Plan) Pointee() *Plan {
	for i := 0; i < maxPointers && (p.Form() == FormPointer || p.Form() == FormNullable); i++ {
		p = p.Elem()
	}
	return p
}

// Layout returns the layout of a struct.
func (p *Plan) Layout() *Layout { return p.layout }

// AsJSON reports whether p sees a value as its JSON, so that a struct is a dict.
func (p *Plan) AsJSON() bool { return p.Style != Own }

// ScalarKind returns the kind of a boolean, a number or a string that is read as just that, and
// Invalid for any other type.
func (p *Plan) ScalarKind() reflect.Kind { return p.scalarKind }

// PlainKind is ScalarKind for a type that is stored as just that too.
func (p *Plan) PlainKind() reflect.Kind {
	if p.parses {
		return reflect.Invalid
	}
	return p.scalarKind
}

// IsAny reports whether the type is the empty interface.
func (p *Plan) IsAny() bool { return p.isAny }

// GoesByMethod reports whether the JSON of the type comes from MarshalText, MarshalJSON or Rat.
func (p *Plan) GoesByMethod() bool {
	form := p.Form()
	return p.AsJSON() && (form == FormText || form == FormMarshaler || form == FormRat)
}

// Opaque reports whether the type is a struct that a script cannot look into.
func (p *Plan) Opaque() bool { return p.Form() == FormNone && p.Type.Kind() == reflect.Struct }

// Fault says why the parts of the type cannot be read.
func (p *Plan) Fault() string {
	p.Form()
	return p.fault
}

// valueAt returns the value of the type that is at address.
func (p *Plan) valueAt(address unsafe.Pointer) reflect.Value {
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
	p.form, p.holdsLock = SpecialForm(p.Type), holdsInline(p.Type, isLock)
	p.readsInBox = !p.holdsLock && readsInBox(p.Type)
	switch {
	case p.form == FormTime && p.Style == ExactJSON:
		p.form = FormText
	case p.form != FormNone:
	case p.AsJSON():
		p.settleAsJSON()
	default:
		p.settleOwnForm()
	}
	switch p.form {
	case FormList:
		p.elemSize = p.Type.Elem().Size()
	case FormMap:
		p.keyKind = p.Type.Key().Kind()
	}
}

func (p *Plan) settleOwnForm() {
	t := p.Type
	p.form = formOfKind(t.Kind())
	switch {
	case p.form == FormMap && t.Key().Kind() != reflect.String:
		p.form = FormNone
	case p.form == FormPointer, p.form == FormList, p.form == FormMap:
		p.elem = Own.PlanOf(t.Elem())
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

// A Document is JSON that converts to the value that it spells. Where encoding/json would
// round a number, replace a character or drop a repeated key, the conversion fails.
type Document string

// SpecialForm returns the form of a type that all styles know by name.
func SpecialForm(t reflect.Type) Form {
	switch t {
	case reflect.TypeFor[big.Int]():
		return FormBig
	case reflect.TypeFor[time.Time]():
		return FormTime
	case reflect.TypeFor[json.Number]():
		return FormNumber
	case reflect.TypeFor[Document]():
		return FormJSON
	}
	return FormNone
}

// HasMethod reports whether a pointer to t implements I.
func HasMethod[I any](t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[I]())
}
