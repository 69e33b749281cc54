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
	Int    // Int, or Big if it is not nil
	Float  // Float, which is a float32 if Narrow
	Digits // Text, which spells a number as JSON does; if Short, it is Int with Scale places
	Text
	List   // Items, of which there may be none; a Go slice that is nil is Nil
	Struct // Layout and Items
	Dict   // Keys, in order, and Items
)

// A Datum is the top level of a value, in terms common to Go and a language
// whose values are of type V.
type Datum[V any] struct {
	Kind   Kind
	Bool   bool
	Narrow bool
	Short  bool
	Scale  uint8
	Int    int64
	Big    *big.Int
	Float  float64
	Text   string
	Items  []V
	Layout *Layout
	Keys   []string
}

// A Builder makes a language's values from data. It charges b for what it allocates.
type Builder[V any] interface {
	Build(b *budget.Budget, d Datum[V]) (V, *foil.Error)
}

// A Copier is a Builder that does not keep the slices Items and Keys, so that they can be
// scratch memory. It may keep the strings.
type Copier interface{ CopiesParts() }

// A Viewer turns a language's values into data.
type Viewer[V any] interface {
	View(b *budget.Budget, v V) (Datum[V], *foil.Error)
	// Describe shows v briefly, for a message.
	Describe(v V) string
}

// An Unwrapper is a Viewer some of whose values stand for Go values.
type Unwrapper[V any] interface {
	// Unwrap returns the Go value that v stands for, or the zero reflect.Value.
	Unwrap(v V) reflect.Value
}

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
	Builder Builder[V]
	Viewer  Viewer[V]
	Budget  *budget.Budget
	// AsJSON makes Go values convert by [JSONPlanOf]. In turn a script's values decode as
	// encoding/json would decode them, also outside a dict, and into the Null types.
	AsJSON bool
	// SharesText lets the texts of a JSON document be parts of it, and not copies. Any one of
	// them then keeps all of it alive, so the document must be the host's, or be paid for.
	SharesText bool
	// Detaches makes Decode copy the slices and maps of a Go value that it would store as it is.
	Detaches bool
	// Scratch, if it is set, is reused for reading JSON.
	Scratch *Scratch[V]

	inDict   bool         // the value being decoded is a dict, or is inside one
	pending  []assignment // to make once the whole value has decoded
	depth    int
	pointers int      // that are being filled in
	charged  int64    // bytes, by the conversions so far
	path     []string // to the part that failed, innermost first
	inside   []string // likewise within a document, for a message that has a line and a column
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
	if document, ok := x.(JSON); ok {
		const small = 64 << 10 // so that no text keeps much else from the collector
		c.SharesText = len(document) <= small
	}
	v, err := c.encode(reflect.ValueOf(x), nil)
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
		return c.locate(root, err)
	}
	for _, a := range c.pending {
		a.to.Set(a.from)
	}
	out.Set(result)
	return nil
}

// enter guards one level of a conversion. The caller decrements c.depth.
func (c *Converter[V]) enter() *foil.Error {
	c.depth++
	if c.depth > source.MaxNesting+1 {
		return TooDeep()
	}
	return c.Budget.Spend(1)
}

// TooDeep is the error for a value with too many levels.
func TooDeep() *foil.Error {
	return diag.New(foil.ErrLimit, "the value contains itself, or is nested deeper than the limit of %d levels", source.MaxNesting)
}

func (c *Converter[V]) inItem(i int) { c.path = append(c.path, "["+strconv.Itoa(i)+"]") }

func (c *Converter[V]) inKey(key string) { c.path = append(c.path, "."+diag.Clip(key)) }

// locate puts the path of the part that failed in front of the message.
func (c *Converter[V]) locate(root string, err *foil.Error) *foil.Error {
	if err == nil {
		return nil
	}
	err.Msg = spellPath(root, c.path) + ": " + err.Msg
	if len(c.inside) > 0 {
		err.Msg += " (in " + spellPath(root, slices.Concat(c.inside, c.path)) + ")"
	}
	c.path, c.inside = nil, nil
	return err
}

// spellPath joins steps, of which the innermost is first.
func spellPath(root string, steps []string) string {
	const shown = 12
	steps = slices.Clone(steps)
	slices.Reverse(steps)
	if len(steps) > shown {
		steps = append(steps[:shown], "…")
	}
	return root + strings.Join(steps, "")
}
