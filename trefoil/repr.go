package trefoil

import (
	"math/big"
	"unsafe"

	"example.com/foil/internal/host"
)

// This file is the only one that knows how a Value is laid out. Each cast is
// guarded by the tag that its constructor set.

// A Value is an integer, a boolean, nil, a pair or, in the Extended dialect, a
// decimal, text, a dict, a struct or a function. The zero Value is nil. Values are
// immutable, and may be shared among goroutines and interpreters. Compare them
// with Equal.
type Value struct {
	p unsafe.Pointer // &smallMark if n is the value; otherwise what n says it is
	n int64          // a tag in the low bits, and what that tag puts above them
}

// smallMark is never written: only its address is used.
var smallMark byte

const (
	tagBits = 5
	tagMask = 1<<tagBits - 1
)

// Every value has one form, so two of the tags up to tagFunction are unequal if
// their n differs.
const (
	// Atoms, which n tells apart by itself.
	tagNil = iota
	tagFalse
	tagTrue
	tagShortText // n holds its length and up to 7 bytes, and p points to them too
	tagDecimal   // n holds its scale and its digits

	tagPair
	tagWide     // an integer of up to 128 bits
	tagBig      // a larger one
	tagLongText // n holds its length and a few of its bytes
	tagBigDecimal
	tagRecord // n holds the number of fields, and p points to a layout and then to them
	tagDict
	tagFunction

	// Values from Go, which only the slow paths look into.
	tagGoRecord // laid out as tagRecord, but read by name
	tagView     // n holds how deep it is in the Go value that it started from
)

// Int returns the integer n.
func Int(n int64) Value { return Value{unsafe.Pointer(&smallMark), n} }

func tagged(tag int64) Value          { return Value{nil, tag} }
func pairValue(p *pair) Value         { return Value{unsafe.Pointer(p), tagPair} }
func wideValue(w *wide) Value         { return Value{unsafe.Pointer(w), tagWide} }
func bigValue(n *big.Int) Value       { return Value{unsafe.Pointer(n), tagBig} }
func functionValue(f *function) Value { return Value{unsafe.Pointer(f), tagFunction} }

// setInt is *v = Int(n). It spares the collector's write barrier where it can.
func (v *Value) setInt(n int64) {
	v.n = n
	if !v.small() {
		v.p = unsafe.Pointer(&smallMark)
	}
}

func dictValue(e *entry) Value         { return Value{unsafe.Pointer(e), tagDict} }
func bigDecimalValue(d *decimal) Value { return Value{unsafe.Pointer(d), tagBigDecimal} }

// viewValue returns a view that is so many levels inside the Go value it started from.
func viewValue(v *view, depth int) Value {
	return Value{unsafe.Pointer(v), int64(depth)<<tagBits | tagView}
}

// small reports whether v is the integer v.n.
func (v Value) small() bool { return v.p == unsafe.Pointer(&smallMark) }

// is tests for a tag that puts nothing above itself, and has for any tag.
func (v Value) is(tag int64) bool  { return v.n == tag && !v.small() }
func (v Value) has(tag int64) bool { return v.n&tagMask == tag && !v.small() }

func (v Value) atom() bool    { return v.small() || v.n&tagMask < tagPair }
func (v Value) foreign() bool { return !v.small() && v.n&tagMask > tagFunction }

// weightless reports whether v keeps no memory alive.
func (v Value) weightless() bool { return v.small() || v.p == nil }

// ordinary reports whether v is unequal to any ordinary value with another n.
func (v Value) ordinary() bool { return v.small() || v.n&tagMask < tagFunction }

func (v Value) pointer(tag int64) unsafe.Pointer {
	if v.is(tag) {
		return v.p
	}
	return nil
}

// Each of these returns nil if v is of another kind.

func (v Value) pair() *pair         { return (*pair)(v.pointer(tagPair)) }
func (v Value) wide() *wide         { return (*wide)(v.pointer(tagWide)) }
func (v Value) big() *big.Int       { return (*big.Int)(v.pointer(tagBig)) }
func (v Value) function() *function { return (*function)(v.pointer(tagFunction)) }

func (v Value) bigDecimal() *decimal { return (*decimal)(v.pointer(tagBigDecimal)) }
func (v Value) entries() *entry      { return (*entry)(v.pointer(tagDict)) } // also nil for an empty dict

func (v Value) view() *view {
	if v.has(tagView) {
		return (*view)(v.p)
	}
	return nil
}

const scaleBits = 5

// shortDecimal returns the decimal with the given digits and scale, if n can hold them.
func shortDecimal(digits int64, scale int) (Value, bool) {
	const shift = tagBits + scaleBits
	return tagged(digits<<shift | int64(scale)<<tagBits | tagDecimal), digits<<shift>>shift == digits && scale < 1<<scaleBits
}

// short returns the digits and the scale of v, if it is a number that takes no memory.
func (v Value) short() (digits int64, scale int, ok bool) {
	if v.small() {
		return v.n, 0, true
	}
	return v.n >> (tagBits + scaleBits), int(v.n >> tagBits & (1<<scaleBits - 1)), v.n&tagMask == tagDecimal
}

const (
	maxShortText    = 7
	longLengthShift = 24
)

// Symbol returns the text name, which a script may write 'name.
func Symbol(name string) Value {
	size := len(name)
	if size == 0 {
		return tagged(tagShortText)
	}
	n := int64(size)<<tagBits | tagShortText
	if size > maxShortText {
		n = int64(size)<<longLengthShift | int64(name[size-1])<<16 | int64(name[0]^name[size/2]<<1)<<8 | tagLongText
	} else {
		for i := range size {
			n |= int64(name[i]) << (8 + 8*i)
		}
	}
	return Value{unsafe.Pointer(unsafe.StringData(name)), n}
}

// text returns the contents of v, or false if it is no text.
func (v Value) text() (string, bool) {
	switch {
	case v.has(tagShortText):
		return unsafe.String((*byte)(v.p), v.n>>tagBits&maxShortText), true
	case v.has(tagLongText):
		return unsafe.String((*byte)(v.p), v.n>>longLengthShift), true
	}
	return "", false
}

// recordShape returns what a struct of so many fields has in n, with its layout in p.
func recordShape(layout *host.Layout, count int) Value {
	tag := int64(tagRecord)
	if layout.FromGo() {
		tag = tagGoRecord
	}
	return Value{unsafe.Pointer(layout), int64(count)<<tagBits | tag}
}

func (shape Value) shapeLayout() *host.Layout { return (*host.Layout)(shape.p) }

// count returns the number of fields of a struct or of its shape, or the depth of a view.
func (v Value) count() int { return int(v.n >> tagBits) }

// newRecord returns a struct of the given shape, with a copy of the fields.
func newRecord(shape Value, fields []Value) Value {
	words := make([]Value, 1+len(fields))
	words[0].p = shape.p
	for i, field := range fields { // for a few values, this is faster than copy
		words[1+i] = field
	}
	return Value{unsafe.Pointer(&words[0]), shape.n}
}

func (v Value) isRecord() bool { return v.has(tagRecord) || v.has(tagGoRecord) }

// The next three are only for a struct.

func (v Value) layout() *host.Layout { return (*host.Layout)((*Value)(v.p).p) }
func (v Value) fields() []Value      { return unsafe.Slice((*Value)(v.p), 1+v.count())[1:] }
func (v Value) fieldAt(offset int32) Value {
	return *(*Value)(unsafe.Add(v.p, offset+int32(unsafe.Sizeof(v))))
}

// fits reports whether v is a script's struct of the given shape.
func (v Value) fits(shape Value) bool {
	return v.n == shape.n && !v.small() && v.layout().Name == shape.shapeLayout().Name
}

// asText returns the contents of v, which is text.
func (v Value) asText() string {
	text, _ := v.text()
	return text
}

// plainToSee reports whether x and y are equal exactly if [sameWord] says so.
func plainToSee(x, y Value) bool {
	if x.n != y.n {
		return x.ordinary() && y.ordinary()
	}
	return !x.small() && !y.small() && x.n&tagMask < tagPair
}

// boxed lets an instruction's constant point to something that is no value.
func boxed[T any](p *T) Value { return Value{p: unsafe.Pointer(p)} }

func unboxed[T any](k Value) *T { return (*T)(k.p) }

// sameWord compares two values for which [plainToSee] holds.
func sameWord(x, y Value) bool { return x.n == y.n }

// These are for a caller that has tested the kind of v.

func (v Value) asSmall() int64        { return v.n }
func (v Value) asPair() *pair         { return (*pair)(v.p) }
func (v Value) asFunction() *function { return (*function)(v.p) }

func (v Value) isNil() bool      { return v.is(tagNil) }
func (v Value) isTrue() bool     { return v.is(tagTrue) }
func (v Value) isFalse() bool    { return v.is(tagFalse) }
func (v Value) isPair() bool     { return v.is(tagPair) }
func (v Value) isFunction() bool { return v.is(tagFunction) }
func (v Value) isOwnDict() bool  { return v.is(tagDict) }

// isScriptStruct reports whether v is a script's struct with the name of shape.
func (v Value) isScriptStruct(shape Value) bool {
	return v.has(tagRecord) && v.layout().Name == shape.shapeLayout().Name
}
