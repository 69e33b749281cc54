package check

import (
	"cmp"
	"reflect"

	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// This file finds the types of what the host gives a script: Go types, and values.

// ofPlan returns the type of the Go values that p converts.
func (in *inference) ofPlan(p *gotype.Plan) *typ {
	if t := in.plans[p]; t != nil {
		return t
	}
	kinds := kindsOf(host.Yields(p))
	if kinds == value.KindAny {
		return unknown
	}
	t := &typ{kinds: kinds, null: p.MayBeNil(), drift: planDrift(p)}
	in.plans[p] = t // before its parts, which may lead back to it
	p = p.Pointee()
	t.goType = p.Type
	switch p.Form() {
	case gotype.FormList:
		t.item = in.ofPlan(p.Elem())
	case gotype.FormMap:
		t.entry = in.ofPlan(p.Elem())
	case gotype.FormStruct:
		t.record = recordOf(p.Layout())
	}
	return t
}

func recordOf(layout *gotype.Layout) *record {
	return &record{name: layout.Name.Value(), layout: layout}
}

func kindsOf(k host.Kind) value.Kind {
	switch k {
	case host.Bool:
		return value.KindBool
	case host.Int:
		return value.KindInt
	case host.Digits:
		return value.KindNumber
	case host.Text:
		return value.KindText
	case host.List:
		return value.KindList
	case host.Dict:
		return value.KindDict
	case host.Struct:
		return value.KindStruct
	}
	return value.KindAny
}

// ofGoType returns the type of a Go value that enters the run.
func (in *inference) ofGoType(t reflect.Type) *typ {
	return in.ofPlan(in.style.PlanOf(t))
}

// maxParts is how many parts of one given value are looked at.
const maxParts = 4000

// ofCell returns the type of the predefined value in cell.
func (in *inference) ofCell(cell *value.Cell) *typ { return in.ofConstant("", cell) }

// ofConstant returns the type of the value in cell, which the host has given a name.
func (in *inference) ofConstant(name string, cell *value.Cell) *typ {
	if in.cells[cell] == nil {
		s := survey{inference: in, left: maxParts, goType: reflect.TypeOf(in.constants[name])}
		in.cells[cell] = s.of(cell.Value(), in.twinOf(name))
	}
	return in.cells[cell]
}

// A survey finds the type of one value. For the twins, see twinOf.
type survey struct {
	*inference
	left   int          // of the parts that it may look at
	goType reflect.Type // of the whole value, or nil
}

// unread returns the type of a list or dict that has parts which the survey has not looked at.
func (s *survey) unread(kind value.Kind, seen drift) *typ {
	if s.goType != nil {
		seen = seen.or(s.ofGoType(s.goType).drift.ofParts())
	}
	return &typ{kinds: kind, drift: seen}
}

func (s *survey) of(v, twin value.Value) *typ {
	t := s.ofForm(v, twin)
	if goType := s.origins.TypeOf(v); goType != nil && t != unknown { // which the host can get back whole
		t = new(*t)
		t.goType = goType
	}
	return t
}

func (s *survey) ofForm(v, twin value.Value) *typ {
	s.left--
	switch layout := v.StructLayout(); {
	case v.IsFunction():
		fn := given{code.Of(v.AsFunction())}
		return functionGiving(fn, fn.gives())
	case v.IsNull() && !s.isRule: // an interpreter's host may have defined it only to hold the place
		return unknown
	case v.Kind() == value.KindNil && !v.IsNull():
		return listOf(unknown)
	case !v.HasParts():
		t := atom(v)
		t.drift.isTime = v.IsNumber() && twin.IsText()
		return t
	case layout != nil && layout.FromGo():
		return &typ{kinds: value.KindStruct, record: recordOf(layout)}
	case v.Kind() == value.KindPair:
		return s.ofList(v, twin)
	case v.Kind() == value.KindDict:
		return s.ofDict(v, twin)
	}
	return unknown
}

func (s *survey) ofList(list, twin value.Value) *typ {
	h, item, index := s.heap(), nothing, int64(0)
	for v, err := range h.Items("", list) {
		if err != nil || s.left <= 0 {
			return s.unread(value.KindList, item.drift.held())
		}
		twinItem, _ := partOfTwin(h, twin, value.Int(index))
		item = joinGiven(item, s.of(v, twinItem))
		index++
	}
	return listOf(item)
}

func (s *survey) ofDict(dict, twin value.Value) *typ {
	h, open := s.heap(), s.unread(value.KindDict, drift{})
	fuller := dict // the one that has the keys which JSON leaves out
	if s.style == gotype.ExactJSON && twin.Kind() == value.KindDict {
		fuller = twin
	}
	if fuller.DictLength() > s.left {
		return open
	}
	s.left -= fuller.DictLength()
	keys, err := h.Keys(fuller)
	if err != nil {
		return open
	}
	fields, omitted, firstOmitted := map[string]*typ{}, map[string]bool{}, ""
	for key, err := range h.Items("", keys) {
		if err != nil || s.left <= 0 {
			return open
		}
		v, found, err := h.Lookup("", dict, key)
		twinPart, twinHasIt := partOfTwin(h, twin, key)
		if err == nil && (!found || !twinHasIt) {
			omitted[key.AsText()], firstOmitted = true, cmp.Or(firstOmitted, key.AsText())
		}
		if err == nil && !found {
			v, err = h.Insist(dict, key)
		}
		fields[key.AsText()] = unknown
		if err == nil {
			fields[key.AsText()] = s.of(v, twinPart)
		}
	}
	t := dictOf(fields)
	t.record.omitted, t.drift.omits = omitted, firstOmitted
	if _, p := dict.Viewed(); p != nil && p.Form() == gotype.FormStruct {
		t.goType = p.Type
	}
	if !s.isRule { // it may be a sample, and other data have other keys
		t.entry, t.record.isSample = nil, true
	}
	return t
}

// heap returns one for looking into constants. Its limit keeps a huge one from being copied.
func (in *inference) heap() *value.Heap {
	const memory = 4 << 20
	h := value.StandaloneHeap(memory)
	h.Dialect, h.Origins = in.script.Dialect, in.origins
	return h
}
