package explain

import (
	"reflect"
	"slices"
	"strconv"
	"time"

	"example.com/foil/internal/host/gotype"
)

// This file finds the shapes of Go values. It calls none of their methods.

func isDuration(plan *gotype.Plan) bool { return plan.Type == reflect.TypeFor[time.Duration]() }

// goShape returns the shape of x, or of any value with the plan if x is the zero reflect.Value.
func goShape(x reflect.Value, plan *gotype.Plan) *shape {
	const maxPointers = 16 // since one may lead to itself
	for range maxPointers {
		switch form := plan.Form(); {
		case form == gotype.FormTime:
			return aTime
		case isDuration(plan):
			return aDuration
		case form == gotype.FormList, form == gotype.FormMap, form == gotype.FormStruct:
			return &shape{plan: plan, goValue: x}
		case form == gotype.FormInterface && x.IsValid() && x.IsNil():
			return nothing
		case form == gotype.FormInterface && x.IsValid():
			x, plan = x.Elem(), plan.Style.PlanOf(x.Elem().Type())
		case form == gotype.FormPointer && x.IsValid():
			x, plan = x.Elem(), plan.Elem()
		case form == gotype.FormPointer, form == gotype.FormNullable:
			x, plan = reflect.Value{}, plan.Elem()
		default:
			return nil
		}
	}
	return nil
}

// goPart is part for a shape that has a plan.
func (s *shape) goPart(key string) *shape {
	x := s.goValue
	switch form := s.plan.Form(); {
	case form == gotype.FormStruct:
		layout := s.plan.Layout()
		i := layout.Find(key)
		if i < 0 {
			return nothing
		}
		field := layout.GoField(i)
		if x.IsValid() {
			x, _ = x.FieldByIndexErr(field.Index) // behind a nil pointer, the type alone will do
		}
		return goShape(x, field.Plan)
	case !x.IsValid():
	case form == gotype.FormList:
		if i, err := strconv.Atoi(key); err == nil && 0 <= i && i < x.Len() {
			return goShape(x.Index(i), s.plan.Elem())
		}
	case x.Type().Key().Kind() == reflect.String:
		return goShape(x.MapIndex(reflect.ValueOf(key).Convert(x.Type().Key())), s.plan.Elem())
	}
	return s.goItem()
}

// goItem returns the shape that each item of a Go list or map has by its type.
func (s *shape) goItem() *shape {
	if s.plan.Form() == gotype.FormStruct {
		return nil
	}
	return goShape(reflect.Value{}, s.plan.Elem())
}

// hasUntypedItems reports whether s is of a Go list or map whose type says little of its items.
func (s *shape) hasUntypedItems() bool {
	if !s.goValue.IsValid() || s.plan.Form() == gotype.FormStruct || len(s.parts) > 0 {
		return false
	}
	form := s.plan.Elem().Form()
	return form == gotype.FormInterface || form == gotype.FormMap
}

// frozen returns a shape like s that does not read its Go value, which may then change.
func (s *shape) frozen() *shape {
	left := maxShape / 2
	return s.freeze(&left)
}

// freeze is frozen. It goes by types alone once it has looked at as many parts as are left.
func (s *shape) freeze(left *int) *shape {
	if s == nil || !s.goValue.IsValid() {
		return s
	}
	keys, ok := s.goKeys(*left)
	if !ok {
		return &shape{plan: s.plan}
	}
	*left -= len(keys)
	frozen := &shape{parts: map[string]*shape{}, rest: nothing}
	if s.plan.Form() == gotype.FormStruct {
		frozen.plan = s.plan // which knows the other names of its fields
	}
	for _, key := range keys {
		frozen.parts[key] = s.goPart(key).freeze(left)
		frozen.size += frozen.parts[key].weight()
	}
	return frozen
}

// goKeys returns the keys of the Go value of s in order, unless they are too many or not worth it.
func (s *shape) goKeys(most int) (keys []string, ok bool) {
	x := s.goValue
	switch form := s.plan.Form(); {
	case form == gotype.FormStruct:
		return s.plan.Layout().Fields, len(s.plan.Layout().Fields) <= most
	case x.Len() > most, s.plan.Elem().Form() != gotype.FormInterface && !s.goItem().hasParts():
		return nil, false
	case form == gotype.FormList:
		for i := range x.Len() {
			keys = append(keys, strconv.Itoa(i))
		}
		return keys, true
	case x.Type().Key().Kind() != reflect.String:
		return nil, false
	}
	for _, key := range x.MapKeys() {
		keys = append(keys, key.String())
	}
	slices.Sort(keys)
	return keys, true
}

// mayHoldTimes reports whether a value with the plan can have a time or a duration in it,
// apart from those in the types that have been seen.
func mayHoldTimes(plan *gotype.Plan, seen map[*gotype.Plan]bool) bool {
	if seen[plan] {
		return false
	}
	seen[plan] = true
	switch plan.Form() {
	case gotype.FormTime, gotype.FormInterface:
		return true
	case gotype.FormList, gotype.FormMap, gotype.FormPointer, gotype.FormNullable:
		return mayHoldTimes(plan.Elem(), seen)
	case gotype.FormStruct:
		for i := range plan.Layout().Fields {
			if mayHoldTimes(plan.Layout().GoField(i).Plan, seen) {
				return true
			}
		}
	}
	return isDuration(plan)
}
