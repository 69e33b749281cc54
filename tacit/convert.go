package tacit

import (
	"context"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
	"example.com/foil/tacit/internal/value"
)

// ValueOf converts a Go value. Nothing is rounded, and an error names the path
// to the part that does not fit.
//
//	floats                a number
//	integers, *big.Int    a number, if a float64 holds it exactly
//	json.Number           the nearest number
//	bool                  1 or 0
//	string                a string
//	slices, arrays        a vector
//	pointers, interfaces  what they point to
//	Value                 itself
func ValueOf(x any) (Value, error) {
	v, err := convert.ValueOf(value.Language[Value]{}, x)
	return v, diag.Err(err)
}

// Decode stores v in the variable that target points to, reversing [ValueOf].
// An empty interface gets float64, string, []any or, for a block, a Value. A
// part that does not fit exactly is an error that names its path, and leaves
// the variable unchanged; so is a result of more than 128 MiB.
func (v Value) Decode(target any) error {
	return diag.Err(convert.Decode(value.Language[Value]{}, v, target))
}

// MarshalJSON writes v as JSON. It fails on a block, and on a number that is not finite.
func (v Value) MarshalJSON() ([]byte, error) {
	data, err := jsondoc.Marshal(value.Language[Value]{}, v)
	return data, diag.Err(err)
}

// UnmarshalJSON sets v to a number, a string or a vector of them; true and false are 1
// and 0. It fails on an object, on null, and on a whole number that would be rounded.
func (v *Value) UnmarshalJSON(data []byte) error {
	parsed, err := ValueOf(gotype.Document(data))
	if err == nil {
		*v = parsed
	}
	return err
}

// Caller returns the interpreter whose run gave a host word ctx, or nil. A word that
// serves several interpreters calls back through it, and so shares that run's limits.
func Caller(ctx context.Context) *Interpreter { return gofunc.Caller[Interpreter](ctx) }
