// Package convert turns Go values into the values of a language, and back.
package convert

import (
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/jsondoc"
)

// A Wrapper is a Viewer whose values the host knows by another type, which is
// defined as theirs.
type Wrapper interface {
	PublicType() reflect.Type
}

// IsValue reports whether t is V, or a public type that is defined as V.
func IsValue[V any](t reflect.Type) bool {
	own := reflect.TypeFor[V]()
	return t == own || t.Kind() == reflect.Struct && own.Kind() == reflect.Struct && t.NumField() == own.NumField() && t.ConvertibleTo(own)
}

// A Converter converts values under a budget. It belongs to one goroutine.
type Converter[V any] struct {
	Builder host.Builder[V]
	Viewer  host.Viewer[V]
	Budget  *budget.Budget
	// AsJSON makes a script's values decode as encoding/json would decode them, also outside a
	// dict, and into the Null types.
	AsJSON bool
	// SharesText lets the texts of a JSON document be parts of it, and not copies. Any one of
	// them then keeps all of it alive, so the document must be the host's, or be paid for.
	SharesText bool
	// Detaches makes Decode copy the slices and maps of a Go value that it would store as it is.
	Detaches bool
	// Scratch, if it is set, is reused for reading JSON.
	Scratch *jsondoc.Scratch[V]

	trail      host.Trail
	isArgument bool         // of a host function
	inDict     bool         // the value being decoded is a dict, or is inside one
	pending    []assignment // to make once the whole value has decoded
	pointers   int          // that are being filled in
	charged    int64        // bytes, by the conversions so far
}

// Close leaves the memory of the conversions to the census, which will find
// whatever of it the run still holds.
func (c *Converter[V]) Close() { c.Budget.Abandon(c.charged) }

// Discard is Close for a language whose values take no memory.
func (c *Converter[V]) Discard() { c.Budget.Free(c.charged) }

// tally notes what a conversion has charged since the budget stood at before.
func (c *Converter[V]) tally(before int64) { c.charged += c.Budget.Allocated() - before }

// A Named is a Go value for ValueOf, with the name that the paths in its errors are to start from.
type Named struct {
	Name  string
	Value any
}

// ValueOf converts a Go value outside any run.
func ValueOf[V any](builder host.Builder[V], x any) (V, *foil.Error) {
	root := "value"
	if named, ok := x.(Named); ok {
		root, x = named.Name, named.Value
	}
	const memory = 4 * host.StandaloneMemory // the host's own data is not so suspect
	c := Converter[V]{Builder: builder, Budget: budget.Standalone(memory)}
	if document, ok := x.(gotype.Document); ok {
		const small = 64 << 10 // so that no text keeps much else from the collector
		c.SharesText = len(document) <= small
	}
	return c.Encode(gotype.Own.Of(x), func() string { return root })
}

// Decode stores v in the variable that target points to, outside any run. On
// an error the variable is unchanged.
func Decode[V any](viewer host.Viewer[V], v V, target any) *foil.Error {
	pointer := reflect.ValueOf(target)
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return diag.New(foil.ErrType, "Decode needs a non-nil pointer, but got %T", target)
	}
	c := Converter[V]{Viewer: viewer, Budget: budget.Standalone(host.StandaloneMemory)}
	return c.Decode(v, pointer.Elem(), "value")
}

// An assignment sets a Go variable.
type assignment struct{ to, from reflect.Value }

// Decode stores v in the variable out. An error names the path from root, and leaves the
// variable unchanged.
func (c *Converter[V]) Decode(v V, out reflect.Value, root string) *foil.Error {
	defer c.tally(c.Budget.Allocated())
	result := reflect.New(out.Type()).Elem()
	result.Set(out) // keeps the fields that conversion leaves out
	c.pending = nil
	if err := c.decode(v, result); err != nil {
		return c.trail.Locate(root, err)
	}
	for _, a := range c.pending {
		a.to.Set(a.from)
	}
	out.Set(result)
	return nil
}

// Argument returns v as one of type t for a host function. An error names the path from root,
// which is asked for only then.
func (c *Converter[V]) Argument(v V, t reflect.Type, root func() string) (reflect.Value, *foil.Error) {
	defer c.tally(c.Budget.Allocated())
	c.isArgument = true
	x := reflect.New(t).Elem()
	if err := c.decode(v, x); err != nil {
		return x, c.trail.Locate(root(), err)
	}
	return x, nil
}
