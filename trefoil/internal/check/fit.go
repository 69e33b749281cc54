package check

import (
	"encoding"
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file says whether a value can be decoded into a Go type.

// A misfit is why none can.
type misfit struct {
	path   string // to the part, or ""
	reason string // completes "the answer …"
	hint   string
	// mayBeAbsent says that the part is an item of a list, or may be null or within a null.
	mayBeAbsent bool
}

// The bounds on one comparison, since types may hold themselves. What is past them may fit.
const (
	maxFitDepth = 4
	maxFitParts = 200
)

// A fitter compares one type with one Go type.
type fitter struct {
	left int // of the parts that it may compare
}

// fit returns nil if a value of type t may decode into target.
func (f *fitter) fit(t *typ, target reflect.Type, depth int) *misfit {
	m := f.fitPresent(t, target, depth)
	if m != nil && t.mayBeNil() {
		m.mayBeAbsent = true
	}
	return m
}

func (f *fitter) fitPresent(t *typ, target reflect.Type, depth int) *misfit {
	f.left--
	takesNull := false
	for range maxFitDepth {
		if p := gotype.JSON.PlanOf(target); p.Form() == gotype.FormPointer || p.Form() == gotype.FormNullable {
			target, takesNull = p.Elem().Type, true
		}
	}
	kinds := decodable(target)
	switch {
	case depth > maxFitDepth, f.left < 0, kinds == value.KindAny, t == nothing, t.goType == target:
		return nil
	case t.isNull() && (takesNull || depth > 0 || target.Kind() == reflect.Slice || target.Kind() == reflect.Map):
		return nil
	case !t.may(kinds):
		return &misfit{reason: "is " + t.String() + ", which does not fit in a Go " + target.String()}
	case t.only(value.KindList):
		return f.fit(t.items(), target.Elem(), depth+1).under("[]")
	case t.only(keyed) && t.record != nil && t.record.layout == nil:
		return f.fitRecord(t.record, target, depth)
	}
	return nil
}

func (m *misfit) under(step string) *misfit {
	if m != nil {
		m.path = step + m.path
	}
	return m
}

// decodable returns the kinds that may decode into t, which is no pointer.
func decodable(t reflect.Type) value.Kind {
	p, pointer := gotype.JSON.PlanOf(t), reflect.PointerTo(t)
	var kinds value.Kind
	if pointer.Implements(reflect.TypeFor[encoding.TextUnmarshaler]()) || t == reflect.TypeFor[time.Duration]() {
		kinds = value.KindText
	}
	switch form := p.Form(); {
	case form == gotype.FormTime, form == gotype.FormBig, form == gotype.FormNumber:
		return value.KindNumber | value.KindText
	case form == gotype.FormRat, form == gotype.FormJSON, pointer.Implements(reflect.TypeFor[json.Unmarshaler]()):
		return value.KindAny
	case t.Kind() == reflect.Bool:
		return kinds | value.KindBool
	case t.Kind() == reflect.String:
		return value.KindText
	case reflect.Zero(t).CanInt(), reflect.Zero(t).CanUint():
		return kinds | value.KindInt
	case reflect.Zero(t).CanFloat():
		return kinds | value.KindNumber
	case t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		return value.KindList | value.KindText
	case t.Kind() == reflect.Slice, t.Kind() == reflect.Array:
		return kinds | value.KindList
	case t.Kind() == reflect.Map:
		return kinds | keyed | value.KindNil
	case t.Kind() == reflect.Struct:
		return kinds | keyed
	}
	return value.KindAny
}

// fitRecord is fit for a map or struct.
func (f *fitter) fitRecord(r *record, target reflect.Type, depth int) *misfit {
	p := gotype.JSON.PlanOf(target)
	if len(r.fields) > f.left || p.Form() != gotype.FormMap && (p.Form() != gotype.FormStruct || r.name != "") {
		return nil
	}
	for _, key := range slices.Sorted(maps.Keys(r.fields)) {
		if r.omitted[key] {
			continue
		}
		field, found := p.Elem(), true
		if p.Form() == gotype.FormStruct {
			field, found = fieldFor(p, key)
		}
		if !found {
			hint := diag.Suggest(key, slices.Values(p.Layout().Fields))
			return &misfit{reason: "has the key " + diag.Quote(key) + ", for which the Go " + target.String() + " has no field", hint: hint}
		}
		if field != nil {
			if m := f.fit(r.fields[key], field.Type, depth+1); m != nil {
				return m.under("." + diag.Clip(key))
			}
		}
	}
	return nil
}

// fieldFor reports whether key may fill a field of the struct that p is for, and returns
// the plan of that field if it is plain which one it is and what it takes.
func fieldFor(p *gotype.Plan, key string) (_ *gotype.Plan, found bool) {
	if i := p.Layout().Find(key); i >= 0 {
		field := p.Layout().GoField(i).Plan
		if field != gotype.JSON.PlanOf(field.Type) { // it has the option ",string"
			return nil, true
		}
		return field, true
	}
	isLike := func(name string) bool { return strings.EqualFold(name, key) }
	if slices.ContainsFunc(p.Layout().Fields, isLike) {
		return nil, true
	}
	own := gotype.Own.PlanOf(p.Type)
	if own.Form() != gotype.FormStruct {
		return nil, true
	}
	for i, name := range own.Layout().Fields {
		if isLike(name) || isLike(own.Layout().GoName(i)) {
			return nil, true
		}
	}
	return nil, own.Layout().Find(key) >= 0
}

// warnOfBareNumber warns if o comes from the target type by its method Rat, but reaches the host
// as a number, and that type has no method to read one.
func (in *inference) warnOfBareNumber(o operand, target reflect.Type) {
	name, _ := o.expr.(*syntax.Name)
	isConstant := name != nil && o.known && reflect.TypeOf(in.constants[name.Text]) == target
	if !in.isRule || o.goType != target && !isConstant || !gotype.IsRational(target) {
		return
	}
	isRestored := gotype.HasMethod[json.Unmarshaler](target) || gotype.HasMethod[encoding.TextUnmarshaler](target)
	if isRestored || in.isPassedByPath(o) {
		return
	}
	warning := code.Span(o.expr).Errorf(foil.ErrType, "%s is only a number by now, which may not give the same Go %s again", o.name(), target)
	warning.Hint = "give the type an UnmarshalJSON; without one it arrives whole only by a path such as (f item.price)"
	in.report(fault{node: o.expr, err: warning, doubt: doubtAll, isWarning: true, isSlip: true})
}

// isPassedByPath reports whether each branch of o is null, or a path that goes to the host.
func (in *inference) isPassedByPath(o operand) bool {
	results := map[syntax.Expr]bool{}
	addResults(results, o.expr)
	for e, isInnermost := range results {
		name, _ := e.(*syntax.Name)
		isPath := in.script.ToHost[name] && strings.Contains(name.Text, ".")
		if isInnermost && !isPath && !isNullWord(e) {
			return false
		}
	}
	return o.of == ""
}

func isNullWord(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Name:
		return e.Text == "null"
	case *syntax.Literal:
		return e.Text == "nil"
	}
	return false
}
