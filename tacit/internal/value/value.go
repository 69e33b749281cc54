package value

import (
	"unsafe"

	"example.com/foil/internal/budget"
)

// A Value is a number, a string, a vector or a block. The zero Value is the number 0.
type Value struct {
	obj *Object // nil for a number
	// For a string, num tells most unequal ones apart: it holds the whole of a short
	// one, and otherwise minus the length in bytes. For a vector or a block it is 0.
	num float64
}

// Public is satisfied by the type that the host knows a Value as, which is defined as Value.
type Public interface {
	~struct {
		obj *Object
		num float64
	}
}

// Wrap returns the same slice as one of the public type, which has the same layout.
func Wrap[V Public](list []Value) []V { return *(*[]V)(unsafe.Pointer(&list)) }

// Unwrap reverses Wrap.
func Unwrap[V Public](list []V) []Value { return *(*[]Value)(unsafe.Pointer(&list)) }

// Number returns the number f.
func Number(f float64) Value { return Value{num: f} }

func Flag(b bool) float64 {
	var n int
	if b {
		n = 1
	}
	return flags[n]
}

// flags is never written. Reading it is quicker than converting an integer.
var flags = [2]float64{0, 1}

// Brief shows v in a message.
func (v Value) Brief() string { return budget.Brief(v.Format) }

// Set is *v = to. It spares the collector's write barrier where it can.
func (v *Value) Set(to Value) {
	v.num = to.num
	if v.obj != to.obj {
		v.obj = to.obj
	}
}

func (v *Value) SetNumber(f float64) { v.Set(Value{num: f}) }

// Position returns f as an index, and reports whether it is whole and less than limit.
func Position(f float64, limit int) (int, bool) {
	i := int(f)
	return i, float64(i) == f && uint(i) < uint(limit)
}

// IsNumber is v.is(number), and quicker.
func (v Value) IsNumber() bool { return v.obj == nil }

// AsNumber returns the number v.
func (v Value) AsNumber() float64 { return v.num }

// IsSequence reports whether v is a vector or a string.
func (v Value) IsSequence() bool { return v.obj != nil && v.obj.form != KindBlock }

// Len returns the number of items or characters of v, which is no number.
func (v Value) Len() int { return v.obj.length }

// Object returns the object of v, which is nil for a number.
func (v Value) Object() *Object { return v.obj }

// Swap exchanges *x and *y. Like set, it spares the write barrier where it can.
func Swap(x, y *Value) {
	x.num, y.num = y.num, x.num
	if x.obj != y.obj {
		x.obj, y.obj = y.obj, x.obj
	}
}
