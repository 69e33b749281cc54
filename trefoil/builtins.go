package trefoil

import (
	"unique"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/trefoil/syntax"
)

// builtins holds the predefined functions of the Extended dialect. It is never
// written after it is made.
var builtins = map[string]Value{
	"<":    ordering("<"),
	">":    ordering(">"),
	"<=":   ordering("<="),
	">=":   ordering(">="),
	"/":    division("/"),
	"mod":  division("mod"),
	"not":  native("not", 1, func(f *frame) Value { return Bool(f.vars[0].is(tagFalse)) }),
	"list": native("list", variadic, list),
}

// native returns a function written in Go. Its body finds the arguments in its
// frame, and reports an error with failCall.
func native(name string, arity int, body expr) Value {
	return functionValue(&function{code: &code{name: name, arity: arity, body: body}})
}

// result returns v from a native function, or fails with err.
func (f *frame) result(v Value, err *foil.Error) Value {
	if err != nil {
		f.failCall(err)
	}
	return v
}

func ordering(op string) Value {
	return native(op, 2, func(f *frame) Value {
		holds, err := order(&f.m.budget, op, f.vars[0], f.vars[1])
		return f.result(Bool(holds), err)
	})
}

func division(op string) Value {
	return native(op, 2, func(f *frame) Value { return f.result(calculate(&f.m.budget, op, f.vars[0], f.vars[1])) })
}

func list(f *frame) Value {
	if err := f.m.budget.Alloc(pairSize * int64(f.argc)); err != nil {
		f.failCall(err)
	}
	return List(f.vars[:f.argc]...)
}

// structFunctions returns the constructor, the predicate and the accessors of s.
func structFunctions(s *syntax.Struct) []Value {
	layout := &host.Layout{Name: unique.Make(s.Name.Text)}
	functions := []Value{
		constructor(layout, len(s.Fields)),
		native(s.Name.Text+"?", 1, func(f *frame) Value {
			r := f.vars[0].record()
			return Bool(r != nil && r.layout.Name == layout.Name)
		}),
	}
	for i, field := range s.Fields {
		layout.Fields = append(layout.Fields, field.Text)
		functions = append(functions, accessor(layout, i))
	}
	return functions
}

//go:noinline
func constructor(layout *host.Layout, count int) Value {
	v := native(layout.Name.Value(), count, func(f *frame) Value {
		if err := f.m.budget.Alloc(headerSize + valueSize*int64(count)); err != nil {
			f.failCall(err)
		}
		r, fields := newWithValues[record](count)
		r.layout, r.fields = layout, fields
		copy(fields, f.vars)
		return recordValue(r)
	})
	v.function().code.layout = layout
	return v
}

//go:noinline
func accessor(layout *host.Layout, i int) Value {
	name := layout.Name.Value() + "-" + layout.Fields[i]
	return native(name, 1, func(f *frame) Value {
		if r := f.vars[0].record(); r != nil && r.layout.Name == layout.Name {
			if v, ok := r.field(layout, i); ok {
				return v
			}
		}
		return f.failCall(diag.New(foil.ErrType, "%s needs a %s with the field %s, but got %s",
			diag.Clip(name), diag.Clip(layout.Name.Value()), diag.Clip(layout.Fields[i]), f.vars[0].brief()))
	})
}
