package compile

import (
	"unique"

	"example.com/foil"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// predefined holds the predefined values of each dialect. It is never written after it is made.
var predefined = [value.DialectCount]map[string]*value.Cell{
	value.Extended: valuesOf(value.Extended), value.Rules: valuesOf(value.Rules),
}

// Predefined returns the cell that name has in d before any binding, or nil.
func Predefined(d value.Dialect, name string) *value.Cell { return predefined[d][name] }

func valuesOf(d value.Dialect) map[string]*value.Cell {
	all := map[string]*value.Cell{"else": value.FixedCell(value.Bool(true))}
	if d == value.Rules {
		all["null"] = value.FixedCell(value.Nil())
	}
	for _, f := range library.Of(d).Functions {
		all[f.Name] = value.FixedCell(value.FunctionValue(&value.Function{Body: codeFor(f, d)}))
	}
	return all
}

// instructions gives the functions that have an instruction of their own. It is never written.
var instructions = map[string]code.Op{
	"+": code.OpAdd, "-": code.OpSub, "*": code.OpMul, "/": code.OpDiv, "quotient": code.OpDiv, "mod": code.OpMod,
	"<": code.OpLess, ">": code.OpGreater, "<=": code.OpAtMost, ">=": code.OpAtLeast, "=": code.OpEqual, "!=": code.OpUnequal,
	"not": code.OpDiffer, "nil?": code.OpIsNil, "cons?": code.OpIsPair, "cons": code.OpCons, "car": code.OpCar, "cdr": code.OpCdr,
	"min": code.OpMin, "max": code.OpMax, "get": code.OpGet, "length": code.OpLength,
}

// codeFor returns the code of a row of the library.
func codeFor(f *library.Function, d value.Dialect) *code.Code {
	plain := &code.Code{Name: f.Name, Arity: code.Variadic, Builtin: f, Native: f.Native(), Op: instructions[f.Name]}
	if f.Name == "/" && d == value.Rules {
		plain.Op = code.OpNothing // it divides truly
	}
	var c *code.Code
	switch l, isLoop := loops[f.Name]; {
	case isLoop:
		c = l.code(f.Name, d == value.Rules)
	case f.ByKeys != nil:
		c = keyedCode(f)
		if f.Run != nil {
			c.Shorter = plain
		}
	default:
		return plain
	}
	c.Builtin = f
	return c
}

// Two structs are of one type if their layouts have the same name. One that a
// script made is read by position, and one from Go by the names of its fields, so
// that its order need not be the script's.

// StructFunctions returns the constructor, the predicate and the accessors of s.
func StructFunctions(s *syntax.Struct) []value.Value {
	name := s.Name.Text
	layout := &gotype.Layout{Name: unique.Make(name), Fields: []string{}}
	shape := value.RecordShape(layout, len(s.Fields))
	codes := []*code.Code{
		{Name: name, Arity: len(s.Fields), Op: code.OpRecord, Native: func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
			return h.Construct(shape, args)
		}},
		{Name: name + "?", Arity: 1, Op: code.OpIsRecord, Native: func(_ *value.Heap, args []value.Value) (value.Value, *foil.Error) {
			return value.Bool(args[0].IsStruct(shape)), nil
		}},
	}
	for i, field := range s.Fields {
		layout.Fields = append(layout.Fields, field.Text)
		read := func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return h.Field(shape, i, args[0]) }
		codes = append(codes, &code.Code{Name: name + "-" + field.Text, Arity: 1, Op: code.OpField, Field: i, Native: read})
	}
	functions := make([]value.Value, len(codes))
	for i, c := range codes {
		c.Shape, functions[i] = shape, value.FunctionValue(&value.Function{Body: c})
	}
	return functions
}
