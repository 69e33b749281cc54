package tacit

import "example.com/foil/internal/budget"

// A Value is a number, a string, a vector or a block. The zero Value is the
// number 0. Values are immutable, and may be shared among goroutines and
// interpreters. Compare them with Equal.
type Value struct {
	obj *object // nil for a number
	// For a string, num tells most unequal ones apart: it holds the whole of a short
	// one, and otherwise minus the length in bytes. For a vector or a block it is 0.
	num float64
}

// Number returns the number f.
func Number(f float64) Value { return Value{num: f} }

func flag(b bool) float64 {
	var n int
	if b {
		n = 1
	}
	return flags[n]
}

// flags is never written. Reading it is quicker than converting an integer.
var flags = [2]float64{0, 1}

// brief shows v in a message.
func (v Value) brief() string { return budget.Brief(v.format) }

// set is *v = to. It spares the collector's write barrier where it can.
func (v *Value) set(to Value) {
	v.num = to.num
	if v.obj != to.obj {
		v.obj = to.obj
	}
}

func (v *Value) setNumber(f float64) { v.set(Value{num: f}) }

// position returns f as an index, and reports whether it is whole and less than limit.
func position(f float64, limit int) (int, bool) {
	i := int(f)
	return i, float64(i) == f && uint(i) < uint(limit)
}

// isNumber is v.is(number), and quicker.
func (v Value) isNumber() bool { return v.obj == nil }

// asNumber returns the number v.
func (v Value) asNumber() float64 { return v.num }

// isSequence reports whether v is a vector or a string.
func (v Value) isSequence() bool { return v.obj != nil && v.obj.form != codeBlock }

// len returns the number of items or characters of v, which is no number.
func (v Value) len() int { return v.obj.length }

// object returns the object of v, which is nil for a number.
func (v Value) object() *object { return v.obj }

// swap exchanges *x and *y. Like set, it spares the write barrier where it can.
func swap(x, y *Value) {
	x.num, y.num = y.num, x.num
	if x.obj != y.obj {
		x.obj, y.obj = y.obj, x.obj
	}
}
