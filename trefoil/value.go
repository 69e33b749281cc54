package trefoil

import (
	"math/big"
	"slices"

	"example.com/foil/internal/budget"
)

// What values are charged, in bytes. They are the same on every machine.
const (
	valueSize  = 16
	pairSize   = 2 * valueSize
	headerSize = 48 // of a big integer or a function, without its contents
)

type pair struct{ car, cdr Value }

type function struct {
	code     *code
	captured []Value   // copies of the variables it uses from the scope just outside it
	outer    *function // the function that made it, if it reads those from further out
}

// newFunction returns a function with room for n captures, in one allocation if n is small.
func newFunction(c *code, n int) *function {
	switch n {
	case 0:
		return &function{code: c}
	case 1:
		both := new(struct {
			function
			values [1]Value
		})
		both.code, both.captured = c, both.values[:]
		return &both.function
	case 2:
		both := new(struct {
			function
			values [2]Value
		})
		both.code, both.captured = c, both.values[:]
		return &both.function
	}
	return &function{code: c, captured: make([]Value, n)}
}

// Nil returns nil, which is the empty list and the zero Value.
func Nil() Value { return Value{} }

// Bool returns true or false.
func Bool(b bool) Value {
	if b {
		return tagged(tagTrue)
	}
	return tagged(tagFalse)
}

// Cons returns the pair of car and cdr.
func Cons(car, cdr Value) Value { return pairValue(&pair{car, cdr}) }

// List returns the items as a chain of pairs that ends in nil.
func List(items ...Value) Value {
	var list Value
	for _, item := range slices.Backward(items) {
		list = Cons(item, list)
	}
	return list
}

// integer returns n, which it keeps, in its one canonical form.
func integer(n *big.Int) Value {
	switch {
	case n.IsInt64():
		return Int(n.Int64())
	case n.BitLen() < 128:
		return wideValue(new(wideOf(n)))
	}
	return bigValue(n)
}

// A Kind is the type of a Value, under the name that messages use for it.
type Kind string

// The kinds of Value.
const (
	KindNil      Kind = "nil"
	KindBool     Kind = "boolean"
	KindInt      Kind = "integer"
	KindDecimal  Kind = "decimal"
	KindDict     Kind = "dict"
	KindPair     Kind = "pair"
	KindSymbol   Kind = "symbol" // which is text
	KindStruct   Kind = "struct"
	KindFunction Kind = "function"
)

// Kind returns the type of v.
func (v Value) Kind() Kind {
	if v.small() {
		return KindInt
	}
	if view := v.view(); view != nil {
		return view.kind()
	}
	return kinds[v.n&tagMask]
}

// kinds is never written.
var kinds = [tagMask + 1]Kind{
	tagDecimal: KindDecimal, tagBigDecimal: KindDecimal, tagDict: KindDict,
	tagNil: KindNil, tagFalse: KindBool, tagTrue: KindBool, tagPair: KindPair, tagWide: KindInt, tagBig: KindInt,
	tagShortText: KindSymbol, tagLongText: KindSymbol, tagRecord: KindStruct, tagGoRecord: KindStruct, tagFunction: KindFunction,
}

func (v Value) isNumber() bool {
	const tags = 1<<tagDecimal | 1<<tagWide | 1<<tagBig | 1<<tagBigDecimal
	return v.small() || tags>>(v.n&tagMask)&1 != 0
}

// Int returns v as an int64. It reports false if v is no integer or does not
// fit; [Value.Decode] reads a larger one into a *big.Int.
func (v Value) Int() (int64, bool) {
	if !v.small() {
		return 0, false
	}
	return v.n, true
}

// Bool returns v as a bool. It reports false if v is no boolean.
func (v Value) Bool() (value, ok bool) { return v.is(tagTrue), v.is(tagTrue) || v.is(tagFalse) }

// Pair returns the two halves of v. It reports false if v is no pair, or is a
// view whose first item does not convert.
func (v Value) Pair() (car, cdr Value, ok bool) {
	if p := v.pair(); p != nil {
		return p.car, p.cdr, true
	}
	if v.Kind() == KindPair { // a view
		h := standaloneHeap()
		car, errCar := h.item(v, 0)
		cdr, errCdr := h.rest(v)
		return car, cdr, errCar == nil && errCdr == nil
	}
	return car, cdr, false
}

// String returns v as Trefoil prints it. Of a text longer than 64 MiB it
// returns only the start, followed by "…".
func (v Value) String() string { return budget.String(v.format) }

// brief shows v in a message.
func (v Value) brief() string { return budget.Brief(v.format) }

// Equal reports whether v and w have the same structure. Two functions are equal if
// they are written alike, and the values that they took from around them are equal.
func (v Value) Equal(w Value) bool {
	equal, _ := (&comparison{budget: budget.Standalone(-1), functions: true}).run(v, w)
	return equal
}
