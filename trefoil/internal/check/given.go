package check

import (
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
	t := &typ{kinds: kinds, null: p.MayBeNil()}
	in.plans[p] = t // before its parts, which may lead back to it
	for p.Form() == gotype.FormPointer || p.Form() == gotype.FormNullable {
		p = p.Elem()
	}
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

// ofCell returns the type of the value in cell, which is the host's or predefined.
func (in *inference) ofCell(cell *value.Cell) *typ {
	if in.cells[cell] == nil {
		s := survey{inference: in, left: maxParts}
		in.cells[cell] = s.of(cell.Value())
	}
	return in.cells[cell]
}

// A survey finds the type of one value.
type survey struct {
	*inference
	left int // of the parts that it may look at
}

func (s *survey) of(v value.Value) *typ {
	s.left--
	switch layout := v.StructLayout(); {
	case v.IsFunction():
		return functionType(given{code.Of(v.AsFunction())})
	case v.IsNull() && !s.isRule: // an interpreter's host may have defined it only to hold the place
		return unknown
	case v.Kind() == value.KindNil && !v.IsNull():
		return listOf(unknown)
	case !v.HasParts():
		return atom(v)
	case layout != nil && layout.FromGo():
		return &typ{kinds: value.KindStruct, record: recordOf(layout)}
	case v.Kind() == value.KindPair:
		return s.ofList(v)
	case v.Kind() == value.KindDict:
		return s.ofDict(v)
	}
	return unknown
}

func (s *survey) ofList(list value.Value) *typ {
	item := nothing
	for v, err := range s.heap().Items("", list) {
		if err != nil || s.left <= 0 {
			return ofKinds(value.KindList)
		}
		item = joinGiven(item, s.of(v))
	}
	return listOf(item)
}

func (s *survey) ofDict(dict value.Value) *typ {
	h, open := s.heap(), ofKinds(value.KindDict)
	if dict.DictLength() > s.left {
		return open
	}
	s.left -= dict.DictLength()
	keys, err := h.Keys(dict)
	if err != nil {
		return open
	}
	fields := map[string]*typ{}
	for key, err := range h.Items("", keys) {
		if err != nil || s.left <= 0 {
			return open
		}
		fields[key.AsText()] = unknown
		if v, _, err := h.Lookup("", dict, key); err == nil {
			fields[key.AsText()] = s.of(v)
		}
	}
	t := dictOf(fields)
	if !s.isRule { // it may be a sample, and other data have other keys
		t.entry, t.record.isSample = nil, true
	}
	return t
}

// heap returns one for looking into constants. Its limit keeps a huge one from being copied.
func (in *inference) heap() *value.Heap {
	const memory = 4 << 20
	h := value.StandaloneHeap(memory)
	h.Dialect = in.script.Dialect
	return h
}
