package trefoil

import (
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// ValueOf converts a Go value. An error names the path to the part that does not fit.
//
//	bool                         a boolean
//	integers, *big.Int           an integer
//	floats                       the shortest decimal that reads back
//	json.Number                  that number
//	time.Time                    its Unix nanoseconds
//	string                       text
//	slices, arrays               a list
//	maps with string keys        a dict
//	struct                       a struct; see below
//	pointers, interfaces         what they point to, or nil
//	Value                        itself
//	a function (top level only)  a function; see below
//	any other with MarshalText   that text
//
// A Go struct LineItem with a field UnitPrice becomes a struct line-item with a
// field unit-price. A script reads that as item.unit-price, by its Go name or its
// json tag, or after (struct line-item unit-price). The tag `foil:"name"` renames a
// field and `foil:"-"` leaves it out, as being unexported does. Embedded structs are
// promoted as in encoding/json, but two fields that it would both drop are an error.
//
// A function's arguments are converted as by [Value.Decode], and its result,
// if it has one, as by ValueOf. It may be variadic, take a [context.Context]
// first, and return an error last. That error, or a panic, fails the binding
// with [foil.ErrHost].
func ValueOf(x any) (Value, error) {
	v, err := valueOf("host", x)
	return Value(v), diag.Err(err)
}

// valueOf converts x. If that is a function, it is called name.
func valueOf(name string, x any) (value.Value, *foil.Error) {
	if v, ok := x.(Value); ok {
		return value.Value(v), nil
	}
	return code.ValueOf(name, x)
}

// Decode stores v in the variable that target points to, reversing [ValueOf].
//
// A struct fills a Go struct with the same fields, or a map. A dict fills a map, or a
// struct as in encoding/json: absent fields stay, and an unknown key is an error. A
// number becomes the nearest float, and text a time.Duration or any type with
// UnmarshalText. An empty interface gets nil, bool, int64, *big.Int, float64, string,
// []any, map[string]any, a viewed pointer or, for what has no Go form, a Value.
//
// A part that does not fit is an error that names its path, and leaves the variable
// unchanged; so is a result of more than 128 MiB.
func (v Value) Decode(target any) error {
	return diag.Err(convert.Decode(&value.Language{Public: reflect.TypeFor[Value]()}, value.Value(v), target))
}

// MarshalJSON writes v as JSON, with exact numbers and sorted keys. nil is null, and a
// struct is an object. It fails on a function, and on a pair that is no list.
func (v Value) MarshalJSON() ([]byte, error) {
	data, err := jsondoc.Marshal(&value.Language{}, value.Value(v))
	return data, diag.Err(err)
}

// UnmarshalJSON sets v to what data spells. Numbers stay exact, an object is a dict,
// and both null and [] are nil. A key that is there twice is an error.
func (v *Value) UnmarshalJSON(data []byte) error {
	parsed, err := ValueOf(gotype.Document(data))
	if err == nil {
		*v = parsed
	}
	return err
}

// View is like [ValueOf], but copies nothing. A part of x is converted when a script
// reads it, and one that does not fit fails there, with its path. The host must not
// change x while the value is in use.
//
// A viewed pointer decodes to the same pointer, so it can serve as a handle, also to
// a struct that has no exported fields.
func View(x any) Value {
	if v, ok := x.(Value); ok {
		return v
	}
	if gofunc.IsFunc(x) {
		if fn, err := code.ValueOf("host", x); err == nil {
			return Value(fn)
		}
	}
	return Value(value.ViewOf(x, gotype.Own, "value"))
}
