// Package host joins scripts to the Go program that runs them: it converts
// values in both directions and calls Go functions safely.
package host

import (
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// A Kind says which fields of a Datum are in use.
type Kind uint8

// The kinds of Datum.
const (
	Opaque Kind = iota // has no Go form, like a function
	Nil
	Bool
	Int // Int, or Big if it is not nil
	Float
	Text
	List   // Items
	Struct // Layout and Items
)

// A Datum is the top level of a value, in terms common to Go and a language
// whose values are of type V.
type Datum[V any] struct {
	Kind   Kind
	Bool   bool
	Int    int64
	Big    *big.Int
	Float  float64
	Text   string
	Items  []V
	Layout *Layout
}

// A Builder makes a language's values from data. It charges b for what it allocates.
type Builder[V any] interface {
	Build(b *budget.Budget, d Datum[V]) (V, *foil.Error)
}

// A Viewer turns a language's values into data.
type Viewer[V any] interface {
	View(b *budget.Budget, v V) (Datum[V], *foil.Error)
	// Describe shows v briefly, for a message.
	Describe(v V) string
}

// A Converter converts values under a budget. It belongs to one goroutine.
type Converter[V any] struct {
	Builder Builder[V]
	Viewer  Viewer[V]
	Budget  *budget.Budget

	layouts map[reflect.Type]*Layout
	depth   int
	charged int64    // bytes, by the conversions so far
	path    []string // to the part that failed, innermost first
}

// Close leaves the memory of the conversions to the census, which will find
// whatever of it the run still holds.
func (c *Converter[V]) Close() { c.Budget.Abandon(c.charged) }

// Discard is Close for a language whose values take no memory.
func (c *Converter[V]) Discard() { c.Budget.Free(c.charged) }

// tally notes what a conversion has charged since the budget stood at before.
func (c *Converter[V]) tally(before int64) { c.charged += c.Budget.Allocated() - before }

// standaloneMemory bounds a conversion made outside any run. Without a bound,
// a value that shares its parts could expand to fill the machine.
const standaloneMemory = 128 << 20

// ValueOf converts a Go value outside any run.
func ValueOf[V any](builder Builder[V], x any) (V, *foil.Error) {
	const memory = 4 * standaloneMemory // the host's own data is not so suspect
	c := Converter[V]{Builder: builder, Budget: budget.Standalone(memory)}
	v, err := c.encode(reflect.ValueOf(x))
	return v, c.locate("value", err)
}

// Decode stores v in the variable that target points to, outside any run. On
// an error the variable is unchanged.
func Decode[V any](viewer Viewer[V], v V, target any) *foil.Error {
	pointer := reflect.ValueOf(target)
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return diag.New(foil.ErrType, "Decode needs a non-nil pointer, but got %T", target)
	}
	c := Converter[V]{Viewer: viewer, Budget: budget.Standalone(standaloneMemory)}
	result := reflect.New(pointer.Type().Elem()).Elem()
	result.Set(pointer.Elem()) // keeps the fields that conversion leaves out
	err := c.locate("value", c.decode(v, result))
	if err == nil {
		pointer.Elem().Set(result)
	}
	return err
}

// enter guards one level of a conversion. The caller decrements c.depth.
func (c *Converter[V]) enter() *foil.Error {
	if c.depth++; c.depth > source.MaxNesting+1 {
		return diag.New(foil.ErrLimit, "the value contains itself, or is nested deeper than the limit of %d levels", source.MaxNesting)
	}
	return c.Budget.Spend(1)
}

func (c *Converter[V]) inItem(i int) { c.path = append(c.path, "["+strconv.Itoa(i)+"]") }

// locate puts the path of the part that failed in front of the message.
func (c *Converter[V]) locate(root string, err *foil.Error) *foil.Error {
	const shown = 12
	if err == nil {
		return nil
	}
	slices.Reverse(c.path)
	if len(c.path) > shown {
		c.path = append(c.path[:shown], "…")
	}
	err.Msg = root + strings.Join(c.path, "") + ": " + err.Msg
	c.path = nil
	return err
}

// ExactFloat returns the integer d as a float64, or false if that would round it.
func ExactFloat[V any](d Datum[V]) (float64, bool) {
	const exact = 1 << 53
	if d.Big == nil && -exact <= d.Int && d.Int <= exact {
		return float64(d.Int), true
	}
	f, accuracy := d.BigInt().Float64()
	return f, accuracy == big.Exact
}

// BigInt returns the integer d. The caller must not modify it.
func (d Datum[V]) BigInt() *big.Int {
	if d.Big != nil {
		return d.Big
	}
	return big.NewInt(d.Int)
}

// Number returns d for a language whose only scalars are float64 values, or
// false if d is not a number or a bool.
func Number[V any](d Datum[V]) (_ float64, ok bool, _ *foil.Error) {
	switch {
	case d.Kind == Int:
		f, exact := ExactFloat(d)
		if !exact {
			return 0, true, diag.New(foil.ErrOverflow, "%s has no exact float64 value", diag.Clip(d.BigInt().String()))
		}
		return f, true, nil
	case d.Kind == Bool && d.Bool:
		return 1, true, nil
	}
	return d.Float, d.Kind == Float || d.Kind == Bool, nil
}
