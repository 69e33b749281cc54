// Package host has the terms in which a language and the Go program that runs it exchange
// values. The work is done in the packages below it, each of which imports only those before it:
//
//	keysort  puts the keys of a map or an object in order
//	gotype   says how a Go type is read, and comes before this package
//	jsondoc  reads and writes JSON
//	convert  converts whole values in both directions
//	gofunc   calls Go functions safely
package host

import (
	"math/big"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gotype"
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
	Shared bool // Text is the Go string itself, or comes with its document
	Scale  uint8
	Int    int64
	Big    *big.Int
	Float  float64
	Text   string
	Items  []V
	Layout *gotype.Layout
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

// ValueSize is what one script value is charged.
const ValueSize = 16

// StandaloneMemory bounds a conversion made outside any run. Without a bound,
// a value that shares its parts could expand to fill the machine.
const StandaloneMemory = 128 << 20

// Yields returns the kind of Datum that the type of p converts to when it is not Nil, with
// Int for a whole number and Digits for any number. It returns Opaque if only a value
// can tell, or the type does not convert.
func Yields(p *gotype.Plan) Kind {
	p = p.Pointee()
	switch p.Form() {
	case gotype.FormBool:
		return Bool
	case gotype.FormInt, gotype.FormUint, gotype.FormBig, gotype.FormTime:
		return Int
	case gotype.FormFloat, gotype.FormNumber, gotype.FormRat:
		return Digits
	case gotype.FormString, gotype.FormText, gotype.FormBytes, gotype.FormQuoted:
		return Text
	case gotype.FormList:
		return List
	case gotype.FormMap:
		return Dict
	case gotype.FormStruct:
		if p.AsJSON() {
			return Dict
		}
		return Struct
	}
	return Opaque
}
