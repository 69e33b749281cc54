package value

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
)

// Construct returns a struct of the given shape, with a copy of the fields.
func (h *Heap) Construct(shape Value, fields []Value) (Value, *foil.Error) {
	if err := h.Budget.Make(recordSize(len(fields))); err != nil {
		return Value{}, err
	}
	return newRecord(shape, fields), nil
}

func recordSize(fields int) int64 { return ValueSize * int64(1+fields) }

// IsStruct reports whether v is a struct with the name of shape.
func (v Value) IsStruct(shape Value) bool {
	layout := v.StructLayout()
	return layout != nil && layout.Name == shape.ShapeLayout().Name
}

// StructLayout returns the layout of a struct or of a view of one, and otherwise nil.
func (v Value) StructLayout() *gotype.Layout {
	if v.isRecord() {
		return v.layout()
	}
	if view := v.view(); view != nil && view.Plan.Form() == gotype.FormStruct && !view.Plan.AsJSON() {
		return view.Plan.Layout()
	}
	return nil
}

// DeclaredField returns the field of the struct v that is number i in declared.
func (h *Heap) DeclaredField(v Value, declared *gotype.Layout, i int) (_ Value, found bool, _ *foil.Error) {
	if v.isRecord() {
		field, found := v.field(declared, i)
		return field, found, nil
	}
	if v.StructLayout().Index(declared.Fields[i]) < 0 {
		return Value{}, false, nil
	}
	return h.Lookup("get", v, Text(declared.Fields[i]))
}

// Field returns the field of v that is number i in shape.
func (h *Heap) Field(shape Value, i int, v Value) (Value, *foil.Error) {
	declared := shape.ShapeLayout()
	if v.IsStruct(shape) {
		if field, found, err := h.DeclaredField(v, declared, i); found || err != nil {
			return field, err
		}
	}
	name, field := declared.Name.Value(), declared.Fields[i]
	return Value{}, diag.New(foil.ErrType, "%s needs a %s with the field %s, but got %s",
		diag.Clip(name+"-"+field), diag.Clip(name), diag.Clip(field), h.Brief(v))
}

// field returns the field of the struct v that is number i in declared.
func (v Value) field(declared *gotype.Layout, i int) (Value, bool) {
	if own := v.layout(); own != declared && own.FromGo() {
		i = own.Index(declared.Fields[i])
	}
	if i < 0 || i >= v.Count() {
		return Value{}, false
	}
	return v.fields()[i], true
}
