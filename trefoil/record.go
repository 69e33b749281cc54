package trefoil

import (
	"unique"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/trefoil/syntax"
)

// Two structs are of one type if their layouts have the same name. One that a
// script made is read by position, and one from Go by the names of its fields, so
// that its order need not be the script's.

// structFunctions returns the constructor, the predicate and the accessors of s.
func structFunctions(s *syntax.Struct) []Value {
	name := s.Name.Text
	layout := &host.Layout{Name: unique.Make(name)}
	shape := recordShape(layout, len(s.Fields))
	codes := []*code{
		{name: name, arity: len(s.Fields), op: opRecord, native: func(h *heap, args []Value) (Value, *foil.Error) {
			return h.construct(shape, args)
		}},
		{name: name + "?", arity: 1, op: opIsRecord, native: func(_ *heap, args []Value) (Value, *foil.Error) {
			return Bool(args[0].isStruct(shape)), nil
		}},
	}
	for i, field := range s.Fields {
		layout.Fields = append(layout.Fields, field.Text)
		read := func(h *heap, args []Value) (Value, *foil.Error) { return h.field(shape, i, args[0]) }
		codes = append(codes, &code{name: name + "-" + field.Text, arity: 1, op: opField, field: i, native: read})
	}
	functions := make([]Value, len(codes))
	for i, c := range codes {
		c.shape, functions[i] = shape, functionValue(&function{body: c})
	}
	return functions
}

func (h *heap) construct(shape Value, fields []Value) (Value, *foil.Error) {
	if err := h.budget.Make(recordSize(len(fields))); err != nil {
		return Value{}, err
	}
	return newRecord(shape, fields), nil
}

func recordSize(fields int) int64 { return valueSize * int64(1+fields) }

// isStruct reports whether v is a struct with the name of shape.
func (v Value) isStruct(shape Value) bool {
	layout := v.structLayout()
	return layout != nil && layout.Name == shape.shapeLayout().Name
}

// structLayout returns the layout of a struct or of a view of one, and otherwise nil.
func (v Value) structLayout() *host.Layout {
	if v.isRecord() {
		return v.layout()
	}
	if view := v.view(); view != nil && view.plan.Form() == host.FormStruct {
		return view.plan.Layout()
	}
	return nil
}

// declaredField returns the field of the struct v that is number i in declared.
func (h *heap) declaredField(v Value, declared *host.Layout, i int) (_ Value, found bool, _ *foil.Error) {
	if v.isRecord() {
		field, found := v.field(declared, i)
		return field, found, nil
	}
	if v.structLayout().Index(declared.Fields[i]) < 0 {
		return Value{}, false, nil
	}
	return h.lookup("get", v, Symbol(declared.Fields[i]))
}

// field returns the field of v that is number i in shape.
func (h *heap) field(shape Value, i int, v Value) (Value, *foil.Error) {
	declared := shape.shapeLayout()
	if v.isStruct(shape) {
		if field, found, err := h.declaredField(v, declared, i); found || err != nil {
			return field, err
		}
	}
	name, field := declared.Name.Value(), declared.Fields[i]
	return Value{}, diag.New(foil.ErrType, "%s needs a %s with the field %s, but got %s",
		diag.Clip(name+"-"+field), diag.Clip(name), diag.Clip(field), v.brief())
}

// field returns the field of the struct v that is number i in declared.
func (v Value) field(declared *host.Layout, i int) (Value, bool) {
	if own := v.layout(); own != declared && own.FromGo() {
		i = own.Index(declared.Fields[i])
	}
	if i < 0 || i >= v.count() {
		return Value{}, false
	}
	return v.fields()[i], true
}
