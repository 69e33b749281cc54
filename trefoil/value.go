package trefoil

import (
	"math/big"
	"slices"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
)

// What values are charged, in bytes. They are the same on every machine.
const (
	valueSize  = 16
	pairSize   = 2 * valueSize
	headerSize = 48 // of a big integer, struct or function, without its contents
)

type pair struct{ car, cdr Value }

// A record is the value of a struct. Two are of one type if their layouts have
// the same name.
type record struct {
	layout *host.Layout
	fields []Value
}

type function struct {
	code     *code
	captured []Value   // copies of the variables it uses from the scope just outside it
	outer    *function // the function that made it, which holds those from further out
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

// Symbol returns the symbol 'name.
func Symbol(name string) Value { return symbolValue(&name) }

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
	if n.IsInt64() {
		return Int(n.Int64())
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
	KindPair     Kind = "pair"
	KindSymbol   Kind = "symbol"
	KindStruct   Kind = "struct"
	KindFunction Kind = "function"
)

// Kind returns the type of v.
func (v Value) Kind() Kind {
	if v.small() {
		return KindInt
	}
	return [...]Kind{
		tagNil: KindNil, tagFalse: KindBool, tagTrue: KindBool, tagPair: KindPair, tagBig: KindInt,
		tagSymbol: KindSymbol, tagRecord: KindStruct, tagFunction: KindFunction,
	}[v.n]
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

// Pair returns the two halves of v. It reports false if v is no pair.
func (v Value) Pair() (car, cdr Value, ok bool) {
	if p := v.pair(); p != nil {
		return p.car, p.cdr, true
	}
	return car, cdr, false
}

// String returns v as Trefoil prints it. Of a text longer than 64 MiB it
// returns only the start, followed by "…".
func (v Value) String() string { return budget.String(v.format) }

// brief shows v in a message.
func (v Value) brief() string { return budget.Brief(v.format) }

// Equal reports whether v and w have the same structure. A function is equal
// only to itself.
func (v Value) Equal(w Value) bool {
	equal, _ := comparison{budget: budget.Standalone(-1), byIdentity: true}.run(v, w)
	return equal
}

// field returns the field of r that is number i in declared. A struct from Go
// is read by name, so that its order need not be the script's.
func (r *record) field(declared *host.Layout, i int) (Value, bool) {
	if r.layout != declared && r.layout.FromGo() {
		i = r.layout.Index(declared.Fields[i])
	}
	if i < 0 || i >= len(r.fields) {
		return Value{}, false
	}
	return r.fields[i], true
}
