package value

import (
	"example.com/foil/internal/budget"
)

// Number returns the number f.
func Number(f float64) Value { return Value{num: f} }

// Flag returns 1 for true and 0 for false.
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

// SetNumber is Set for the number f.
func (v *Value) SetNumber(f float64) { v.Set(Value{num: f}) }

// Position returns f as an index, and reports whether it is whole and less than limit.
func Position(f float64, limit int) (int, bool) {
	i := int(f)
	return i, float64(i) == f && uint(i) < uint(limit)
}

// IsNumber is v.Is(KindNumber), and quicker.
func (v Value) IsNumber() bool { return v.obj == nil }

// AsNumber returns the number v.
func (v Value) AsNumber() float64 { return v.num }

// IsSequence reports whether v is a vector or a string.
func (v Value) IsSequence() bool { return v.obj != nil && v.obj.form != KindBlock }

// Len returns the number of items or characters of v, which is no number.
func (v Value) Len() int { return v.obj.length }

// Object returns the object of v, which is nil for a number.
func (v Value) Object() *Object { return v.obj }

// Swap exchanges *x and *y. Like Set, it spares the write barrier where it can.
func Swap(x, y *Value) {
	x.num, y.num = y.num, x.num
	if x.obj != y.obj {
		x.obj, y.obj = y.obj, x.obj
	}
}
