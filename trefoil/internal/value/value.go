package value

import "unsafe"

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

// newValues is make. Go marks the pointers of a short slice item by item, but those of an array
// type all at once. That saves a tenth of the instructions of a program that copies short lists.
func newValues(count int) []Value {
	if count == 0 || count > len(arrayMakers) {
		return make([]Value, count)
	}
	return unsafe.Slice(arrayMakers[count-1](), count)
}

// arrayMakers goes up to the largest object that 64-bit Go allocates without a header.
var arrayMakers = [...]func() *Value{
	newArray[[1]Value], newArray[[2]Value], newArray[[3]Value], newArray[[4]Value],
	newArray[[5]Value], newArray[[6]Value], newArray[[7]Value], newArray[[8]Value],
	newArray[[9]Value], newArray[[10]Value], newArray[[11]Value], newArray[[12]Value],
	newArray[[13]Value], newArray[[14]Value], newArray[[15]Value], newArray[[16]Value],
	newArray[[17]Value], newArray[[18]Value], newArray[[19]Value], newArray[[20]Value],
	newArray[[21]Value], newArray[[22]Value], newArray[[23]Value], newArray[[24]Value],
	newArray[[25]Value], newArray[[26]Value], newArray[[27]Value], newArray[[28]Value],
	newArray[[29]Value], newArray[[30]Value], newArray[[31]Value], newArray[[32]Value],
}

func newArray[A any]() *Value { return (*Value)(unsafe.Pointer(new(A))) }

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
