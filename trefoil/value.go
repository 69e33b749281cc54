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

// A function is a body and the variables that it has captured.
type function struct {
	body     functionBody
	captured []Value   // copies of the variables it uses from the scope just outside it
	outer    *function // the function that made it, if it reads those from further out
}

// A functionBody is what a function does. Only the compiler and the machine look inside.
type functionBody interface {
	// String returns the function's name.
	String() string
	// IsLambda reports whether a run makes such functions, and so pays for them.
	IsLambda() bool
	// Constants passes the values that the body holds to visit, unless c has seen them.
	Constants(c *budget.Census, visit func(...Value))
	// IsLike reports whether other is written alike.
	IsLike(other functionBody) bool
	// PairScopes passes to compare what each name means to f and to g, whose bodies
	// are like this one. It reports false if a name is bound for only one of them.
	PairScopes(f, g *function, compare func(x, y Value)) bool
}

// newFunction returns a function with room for n captures, in one allocation if n is small.
func newFunction(c functionBody, n int) *function {
	switch n {
	case 0:
		return &function{body: c}
	case 1:
		both := new(struct {
			function
			values [1]Value
		})
		both.body, both.captured = c, both.values[:]
		return &both.function
	case 2:
		both := new(struct {
			function
			values [2]Value
		})
		both.body, both.captured = c, both.values[:]
		return &both.function
	}
	return &function{body: c, captured: make([]Value, n)}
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

// A kind is the type of a Value, or a set of types.
type kind uint16

// The kinds of Value, and the sets that have names.
const (
	kindNil kind = 1 << iota
	kindBool
	kindInt
	kindDecimal
	kindText
	kindPair
	kindDict
	kindStruct
	kindFunction

	kindNumber = kindInt | kindDecimal
	kindList   = kindNil | kindPair
	kindAny    = kindBool | kindNumber | kindText | kindList | kindDict | kindStruct | kindFunction
)

// String returns the name that the API and messages use for one kind.
func (k kind) String() string {
	switch k {
	case kindNil:
		return "nil"
	case kindBool:
		return "boolean"
	case kindInt:
		return "integer"
	case kindDecimal:
		return "decimal"
	case kindText:
		return "symbol"
	case kindPair:
		return "pair"
	case kindDict:
		return "dict"
	case kindStruct:
		return "struct"
	}
	return "function"
}

// kind returns the type of v.
func (v Value) kind() kind {
	if v.small() {
		return kindInt
	}
	if view := v.view(); view != nil {
		return view.kind()
	}
	return kinds[v.n&tagMask]
}

// kinds is never written.
var kinds = [tagMask + 1]kind{
	tagDecimal: kindDecimal, tagBigDecimal: kindDecimal, tagDict: kindDict,
	tagNil: kindNil, tagFalse: kindBool, tagTrue: kindBool, tagPair: kindPair, tagWide: kindInt, tagBig: kindInt,
	tagShortText: kindText, tagLongText: kindText, tagRecord: kindStruct, tagGoRecord: kindStruct, tagFunction: kindFunction,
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
	if v.kind() == kindPair { // a view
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
func (v Value) Kind() Kind { return Kind(v.kind().String()) }
