package trefoil

import (
	"example.com/foil"
	"example.com/foil/trefoil/internal/value"
)

// A Value is an integer, a boolean, nil, a pair or, in the larger dialects, a decimal,
// text, a dict, a struct or a function. The zero Value is nil. Values are immutable,
// and may be shared among goroutines and interpreters. Compare them with Equal.
type Value value.Value

// Nil returns nil, which is the empty list and the zero Value.
func Nil() Value { return Value{} }

// Int returns the integer n.
func Int(n int64) Value { return Value(value.Int(n)) }

// Bool returns true or false.
func Bool(b bool) Value { return Value(value.Bool(b)) }

// Text returns the text s.
func Text(s string) Value { return Value(value.Text(s)) }

// Symbol is [Text] under the name that the course gives it: a script may write 'name.
func Symbol(name string) Value { return Value(value.Text(name)) }

// Cons returns the pair of car and cdr.
func Cons(car, cdr Value) Value { return Value(value.Cons(value.Value(car), value.Value(cdr))) }

// List returns the items as a chain of pairs that ends in nil.
func List(items ...Value) Value { return Value(value.List(value.Unwrap(items)...)) }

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
func (v Value) Kind() Kind { return Kind(value.Value(v).Kind().String()) }

// Int returns v as an int64. It reports false if v is no integer or does not
// fit; [Value.Decode] reads a larger one into a *big.Int.
func (v Value) Int() (int64, bool) { return value.Value(v).Int() }

// Bool returns v as a bool. It reports false if v is no boolean.
func (v Value) Bool() (value, ok bool) { return v == Bool(true), v == Bool(true) || v == Bool(false) }

// Text returns the contents of v. It reports false if v is no text.
func (v Value) Text() (string, bool) { return value.Value(v).Text() }

// Pair returns the two halves of v. It reports false if v is no pair, or is a
// view whose first item does not convert.
func (v Value) Pair() (car, cdr Value, ok bool) {
	pair := value.Value(v)
	first, rest, ok := pair.Split()
	if !ok && pair.Kind() == value.KindPair {
		var err *foil.Error
		first, rest, err = value.StandaloneHeap(0).SplitView(pair)
		ok = err == nil
	}
	return Value(first), Value(rest), ok
}

// Items returns the items of the list v in a new slice, which is empty for nil. It reports
// false if v is no list, or is a view with an item that does not convert.
func (v Value) Items() ([]Value, bool) { return itemsOf(value.Value(v)) }

// itemsOf stands apart from Items because a return from a range over a function makes the
// compiler name the results, which would show in api.txt.
func itemsOf(list value.Value) ([]Value, bool) {
	if !list.IsList() {
		return nil, false
	}
	count, _ := list.KnownLength()
	items := make([]Value, 0, count)
	for item, err := range hostHeap().Items("Items", list) {
		if err != nil {
			return nil, false
		}
		items = append(items, Value(item))
	}
	return items, true
}

// Keys returns the keys of a dict, or the fields of a struct, sorted and in a new slice. It
// leaves out a field that is tagged json:"-". It reports false if v is neither of the two, or
// is a view that a script cannot look into.
func (v Value) Keys() ([]string, bool) {
	if !v.hasKeys() {
		return nil, false
	}
	h, dict := hostHeap(), value.Value(v)
	var err *foil.Error
	if dict.Kind() == value.KindStruct {
		dict, err = h.OwnDict(dict)
	}
	if err != nil {
		return nil, false
	}
	names, err := h.KeyNames(dict)
	if err != nil {
		return nil, false
	}
	return names, true
}

// Get returns what the dict or struct v has under key, as a script's get does. It reports
// false if v has no such part, or is a view in which that part does not convert.
func (v Value) Get(key string) (Value, bool) {
	if !v.hasKeys() {
		return Value{}, false
	}
	part, found, err := hostHeap().Lookup("Get", value.Value(v), value.Text(key))
	if err != nil || !found {
		return Value{}, false
	}
	return Value(part), true
}

// hasKeys reports whether v is a dict, or a struct that can be looked into.
func (v Value) hasKeys() bool {
	return value.Value(v).Kind()&(value.KindDict|value.KindStruct) != 0 && value.Value(v).Fault() == nil
}

// hostHeap returns a heap without limits, all of whose values may reach the host. A method that
// looks into a value takes one of its own, so it writes nothing that another goroutine can reach.
func hostHeap() *value.Heap {
	h := value.StandaloneHeap(-1)
	h.Share()
	return h
}

// String returns v as Trefoil prints it. Of a text longer than 64 MiB it
// returns only the start, followed by "…".
func (v Value) String() string { return value.Value(v).String() }

// Equal reports whether v and w have the same structure. Two functions are equal if
// they are written alike, and the values that they took from around them are equal.
func (v Value) Equal(w Value) bool { return value.Value(v).Equal(value.Value(w)) }
