package value

// What values are charged, in bytes. They are the same on every machine.
const (
	ValueSize    = 16
	PairSize     = 2 * ValueSize
	FunctionSize = 48 // of a function, without its captures
)

// A Pair is what cons makes.
type Pair struct{ Car, Cdr Value }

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
func Cons(car, cdr Value) Value { return PairValue(&Pair{car, cdr}) }

// List returns the list of the items, which it copies. With no items that is nil.
func List(items ...Value) Value {
	if len(items) == 0 {
		return Value{}
	}
	return Array(cloned(items))
}

// cloned returns a copy of list with no room to spare.
func cloned(list []Value) []Value {
	clone := newValues(len(list))
	copyValues(clone, list)
	return clone
}

// newValues is make. Go allocates an array sooner if it knows the size when it compiles.
// With copyValues, that saves 6% of the instructions of a program that builds a tree of structs.
func newValues(count int) []Value {
	switch count {
	case 1:
		return new([1]Value)[:]
	case 2:
		return new([2]Value)[:]
	case 3:
		return new([3]Value)[:]
	case 4:
		return new([4]Value)[:]
	}
	return make([]Value, count)
}

// copyValues is copy, which for a few values is slower than a loop.
func copyValues(into, from []Value) {
	if len(from) > maxSmallDict {
		copy(into, from)
		return
	}
	for i, v := range from { //nolint:staticcheck // the loop is the point: it saves a call
		into[i] = v
	}
}

// Int returns v as an int64. It reports false if v is no integer or does not
// fit; [Value.Decode] reads a larger one into a *big.Int.
func (v Value) Int() (int64, bool) {
	if !v.IsSmall() {
		return 0, false
	}
	return v.n, true
}
