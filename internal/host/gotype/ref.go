package gotype

import (
	"reflect"
	"unsafe"

	"example.com/foil/internal/source"
)

// A Ref is a Go value that is read in place, by its address, which is several times as quick
// as going through reflect.Value. Its pointers, interfaces and Null types have been followed.
// The zero Ref is null.
//
// Views and whole conversion both get every part of a value from here, so that they cannot
// disagree on what is null, which keys there are, or in what order. Each cast is guarded by
// the plan of the type that is there.
type Ref struct {
	Plan  *Plan
	At    unsafe.Pointer // the value's address; of a list, its first item's; of a map, the map itself
	Home  unsafe.Pointer // the pointer that the value was reached by, if it was
	Count int            // the items of a list
}

// IsNull reports whether r stands for no value.
func (r *Ref) IsNull() bool { return r.Plan == nil }

// IsNilSlice reports whether r, which is null, comes from a slice.
func (r *Ref) IsNilSlice() bool { return r.Count == nilSlice }

// nilSlice is the Count of a slice that is nil.
const nilSlice = -1

// IsEmptyList reports whether r, which is not null, is a list without items.
func (r *Ref) IsEmptyList() bool { return r.Count == 0 && r.Plan.form == FormList }

// HasParts reports whether r is a list, a map or a struct. Any other value is a leaf.
func (r *Ref) HasParts() bool {
	return r.Plan.form == FormList || r.Plan.form == FormMap || r.Plan.form == FormStruct
}

// Follow makes r the value at an address, which has the plan p. A nil address gives null.
// Pointers that lead round in a circle give a leaf of FormPointer or FormInterface.
func (r *Ref) Follow(at unsafe.Pointer, p *Plan) { r.follow(at, p, nil) }

func (r *Ref) follow(at unsafe.Pointer, p *Plan, home unsafe.Pointer) {
	for hops := 0; at != nil; hops++ {
		form := p.Form()
		switch {
		case form == FormMap:
			r.setMap(*(*unsafe.Pointer)(at), p, home)
			return
		case form == FormList:
			r.setList(at, p, home)
			return
		case !p.leadsOn(), hops == source.MaxNesting:
			*r = Ref{Plan: p, At: at, Home: home}
			return
		}
		at, p = p.inside(at)
		home = nil
		if form == FormPointer {
			home = at
		}
	}
	*r = Ref{}
}

// leadsOn reports whether a value of the type stands for another one, or for null.
func (p *Plan) leadsOn() bool {
	return p.form == FormPointer || p.form == FormInterface || p.form == FormNullable
}

// inside returns the address and plan of what the value at an address leads on to, or nil.
func (p *Plan) inside(at unsafe.Pointer) (unsafe.Pointer, *Plan) {
	switch {
	case p.form == FormPointer:
		return *(*unsafe.Pointer)(at), p.elem
	case p.form == FormNullable && p.valueAt(at).Field(NullableValid).Bool():
		return at, p.elem // the value is the first field
	case p.form == FormNullable:
		return nil, nil
	}
	x := p.interfaceAt(at)
	if x == nil {
		return nil, nil
	}
	content := p.content(x)
	if form := content.Form(); form == FormPointer || form == FormMap {
		return unsafe.Pointer(&(*words)(at).data), content
	}
	return content.addressOf(x), content
}

// setMap makes r the map m. JSON writes one that is nil as null.
func (r *Ref) setMap(m unsafe.Pointer, p *Plan, home unsafe.Pointer) {
	if m == nil && p.AsJSON() {
		p, home = nil, nil
	}
	*r = Ref{Plan: p, At: m, Home: home}
}

func (r *Ref) setList(at unsafe.Pointer, p *Plan, home unsafe.Pointer) {
	if p.Kind == reflect.Array {
		*r = Ref{Plan: p, At: at, Home: home, Count: p.Type.Len()}
	} else if items := *(*[]struct{})(at); items != nil {
		*r = Ref{Plan: p, At: unsafe.Pointer(unsafe.SliceData(items)), Home: home, Count: len(items)}
	} else {
		*r = Ref{Count: nilSlice}
	}
}

// Hold makes r the value x. Its plan is p, or it is in an interface that has the plan p.
func (r *Ref) Hold(x any, p *Plan) {
	if x == nil {
		*r = Ref{}
		return
	}
	if p.Form() == FormInterface {
		p = p.content(x)
	}
	switch p.Form() {
	case FormMap:
		r.setMap(dataWord(x), p, nil)
	case FormPointer:
		r.follow(dataWord(x), p.elem, dataWord(x))
	default:
		r.follow(p.addressOf(x), p, nil)
	}
}

// Start makes r the value x, which is no part of another, as it is read in style s.
func (r *Ref) Start(x any, s Style) {
	switch x.(type) {
	case nil:
		*r = Ref{}
	case map[string]any:
		r.setMap(dataWord(x), s.ObjectPlan(), nil)
	default:
		r.Hold(x, s.PlanOf(reflect.TypeOf(x)))
	}
}

// Of returns the Ref that [Ref.Start] makes.
func (s Style) Of(x any) (r Ref) {
	r.Start(x, s)
	return r
}

// words are those of an interface. The data is a value that is shaped like a pointer, or else
// the address of the value.
type words struct{ typ, data unsafe.Pointer }

func dataWord(x any) unsafe.Pointer { return (*words)(unsafe.Pointer(&x)).data }

// addressOf returns the address of x, which has the settled plan p, or that of a copy.
func (p *Plan) addressOf(x any) unsafe.Pointer {
	if p.readsInBox {
		return dataWord(x)
	}
	variable := reflect.New(p.Type)
	variable.Elem().Set(reflect.ValueOf(x))
	return variable.UnsafePointer()
}

// readsInBox reports whether a t can be read where an interface keeps it. It cannot if it may
// be in the interface itself, or if one of its methods would get a pointer to that memory,
// which may be shared or read-only.
func readsInBox(t reflect.Type) bool {
	mayBeInline := t.Size() == unsafe.Sizeof(uintptr(0)) && !IsScalar(t)
	return !mayBeInline && !holdsInline(t, hasPointerMethods)
}

// interfaceAt returns what is in the interface at an address.
func (p *Plan) interfaceAt(at unsafe.Pointer) any {
	if p.isAny {
		return *(*any)(at)
	}
	return p.valueAt(at).Interface()
}

// ItemAt returns the address of item i of the list r. Its plan is r.Plan.Elem().
func (r *Ref) ItemAt(i int) unsafe.Pointer { return unsafe.Add(r.At, uintptr(i)*r.Plan.elemSize) }

// Slice keeps the items of the list r from one index up to a later one.
func (r *Ref) Slice(from, to int) { r.At, r.Home, r.Count = r.ItemAt(from), nil, to-from }

// Value returns the Go value that r stands for, or the part of it that a list has left.
func (r *Ref) Value() reflect.Value {
	switch t := r.Plan.Type; {
	case r.Plan.form == FormMap:
		return r.Plan.valueAt(unsafe.Pointer(new(r.At)))
	case r.Plan.form != FormList, t.Kind() == reflect.Array && t.Len() == r.Count:
		return r.Plan.valueAt(r.At)
	case t.Kind() == reflect.Array:
		return reflect.SliceAt(t.Elem(), r.At, r.Count)
	default:
		return reflect.SliceAt(t.Elem(), r.At, r.Count).Convert(t)
	}
}

// Original is Value, or the pointer to that if r was reached by one.
func (r *Ref) Original() reflect.Value {
	if r.Home != nil {
		return reflect.NewAt(r.Plan.Type, r.Home)
	}
	return r.Value()
}

// Len returns the number of keys of a map, or of a struct.
func (r *Ref) Len() int {
	if r.Plan.form == FormMap {
		return len(*(*map[int]int)(unsafe.Pointer(&r.At))) // which is found alike for every type of map
	}
	count, fields := 0, r.Plan.layout.goFields
	for i := range fields {
		if _, presence := fields[i].In(r); presence == Present {
			count++
		}
	}
	return count
}
