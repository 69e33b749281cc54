package value

import (
	"math/big"
	"unsafe"

	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/exact"
)

// This file says how a Value is laid out, but for the forms that array.go, builder.go, text.go
// and dict.go explain. Each cast is guarded by the tag that its constructor set.

// A Value is any value of Trefoil. The zero Value is nil.
type Value struct {
	p unsafe.Pointer // &smallMark if n is the value; otherwise what n says it is
	n int64          // a tag in the low bits, and what that tag puts above them
}

// The marks are never written: only their addresses are used.
var smallMark, emptyMark byte

const (
	tagBits = 5
	tagMask = 1<<tagBits - 1

	// An array or a long text has two flags above its tag.
	flagSlice = 1 << tagBits       // its backing array may be longer than it is; see compaction.go
	flagGrown = 1 << (tagBits + 1) // concat made it, and may well add to it again

	// Each has a third, which says that it does not count against Memory.
	flagBorrowed = 1 << (tagBits + 2) // the bytes of the text are the host's
	flagFlat     = 1 << (tagBits + 2) // the array stands in for pairs; see flatconcat.go
	textFlags    = flagSlice | flagGrown | flagBorrowed
)

// The tags. IsAtom, ordinary and IsForeign rely on the order of their groups.
const (
	// Atoms, which n tells apart by itself.
	tagNil = iota // p is &emptyMark for an empty list that is no null
	tagFalse
	tagTrue
	tagShortText
	tagDecimal // n holds its scale and its digits

	tagPair
	tagArray
	tagInt128
	tagBig // an integer of more bits
	tagLongText
	tagBigDecimal
	tagRecord // n holds the number of fields, and p points to their header
	tagSmallDict
	tagLargeDict
	tagBuilder // a list that map or filter is making, which no script sees
	tagAbsent  // stands where there is no value, and no script sees it either
	tagBranch  // of a trie, which only a compaction sees as a value; n holds its ways
	tagFunction

	// Values from Go, which only the slow paths look into.
	tagGoRecord // laid out as tagRecord, but read by name
	tagView     // n holds how deep it is in the Go value that it started from
)

// absent returns what stands in the place of a value that is not there, or must not be shown.
func absent() Value { return tagged(tagAbsent) }

// Int returns the integer n.
func Int(n int64) Value { return Value{unsafe.Pointer(&smallMark), n} }

func tagged(tag int64) Value { return Value{nil, tag} }

// PairValue returns p as a value.
func PairValue(p *Pair) Value { return Value{unsafe.Pointer(p), tagPair} }

func int128Value(w *exact.Int128) Value { return Value{unsafe.Pointer(w), tagInt128} }

func bigValue(n *big.Int) Value { return Value{unsafe.Pointer(n), tagBig} }

// FunctionValue returns f as a value.
func FunctionValue(f *Function) Value { return Value{unsafe.Pointer(f), tagFunction} }

// SetInt is *v = Int(n). It spares the collector's write barrier where it can.
func (v *Value) SetInt(n int64) {
	v.n = n
	if !v.IsSmall() {
		v.p = unsafe.Pointer(&smallMark)
	}
}

// Increment adds one to the small integer v, which must not be the largest.
func (v *Value) Increment() { v.n++ }

func bigDecimalValue(d *exact.Decimal) Value { return Value{unsafe.Pointer(d), tagBigDecimal} }

// viewValue returns a view that is so many levels inside the Go value it started from.
func viewValue(v *view, depth int) Value {
	return Value{unsafe.Pointer(v), int64(depth)<<tagBits | tagView}
}

// IsSmall reports whether v is the integer v.n.
func (v Value) IsSmall() bool { return v.p == unsafe.Pointer(&smallMark) }

// is tests for a tag that puts nothing above itself, and has for any tag.
func (v Value) is(tag int64) bool { return v.n == tag && !v.IsSmall() }

func (v Value) has(tag int64) bool { return v.n&tagMask == tag && !v.IsSmall() }

// IsAtom reports whether n says all that there is to say of v.
func (v Value) IsAtom() bool { return v.IsSmall() || v.n&tagMask < tagPair }

// IsForeign reports whether v is a struct or a view from Go.
func (v Value) IsForeign() bool { return !v.IsSmall() && v.n&tagMask > tagFunction }

// weightless reports whether v keeps no memory alive.
func (v Value) weightless() bool { return v.IsSmall() || v.p == nil || v.n == tagNil }

// ordinary reports whether v is neither a function nor from Go.
func (v Value) ordinary() bool { return v.IsSmall() || v.n&tagMask < tagFunction }

func (v Value) pointer(tag int64) unsafe.Pointer {
	if v.is(tag) {
		return v.p
	}
	return nil
}

// Each of these returns nil if v is of another kind.

func (v Value) int128() *exact.Int128 { return (*exact.Int128)(v.pointer(tagInt128)) }

func (v Value) big() *big.Int { return (*big.Int)(v.pointer(tagBig)) }

func (v Value) Function() *Function { return (*Function)(v.pointer(tagFunction)) }

func (v Value) bigDecimal() *exact.Decimal { return (*exact.Decimal)(v.pointer(tagBigDecimal)) }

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

// Short returns the digits and the scale of v, if it is a number that takes no memory.
func (v Value) Short() (digits int64, scale int, ok bool) {
	if v.IsSmall() {
		return v.n, 0, true
	}
	return v.n >> (tagBits + scaleBits), int(v.n >> tagBits & (1<<scaleBits - 1)), v.n&tagMask == tagDecimal
}

// RecordShape returns what a struct of so many fields has in n, with its layout in p.
func RecordShape(layout *gotype.Layout, count int) Value {
	tag := int64(tagRecord)
	if layout.FromGo() {
		tag = tagGoRecord
	}
	return Value{unsafe.Pointer(layout), int64(count)<<tagBits | tag}
}

// ShapeLayout returns the layout in what RecordShape has returned.
func (shape Value) ShapeLayout() *gotype.Layout { return (*gotype.Layout)(shape.p) }

// Count returns the number of fields of a struct or of its shape, or of keys of a small dict.
func (v Value) Count() int { return int(v.n >> tagBits) }

// depth returns how far the view v is inside the Go value that it started from.
func (v Value) depth() int { return int(v.n >> tagBits) }

// A header starts the array of a struct or of a small dict, where it takes the room of one
// Value. The values follow it.
type header struct {
	names unsafe.Pointer // the layout of a struct, or the first key of a dict
	_     int64
}

// newRecord returns a struct of the given shape, with a copy of the fields.
func newRecord(shape Value, fields []Value) Value {
	words := newValues(1 + len(fields))
	(*header)(unsafe.Pointer(unsafe.SliceData(words))).names = shape.p
	copyValues(words[1:], fields)
	return Value{unsafe.Pointer(&words[0]), shape.n}
}

func (v Value) isRecord() bool { return v.has(tagRecord) || v.has(tagGoRecord) }

// The next three are only for a struct.

func (v Value) layout() *gotype.Layout { return (*gotype.Layout)((*header)(v.p).names) }

func (v Value) fields() []Value { return unsafe.Slice((*Value)(v.p), 1+v.Count())[1:] }

// FieldAt returns the field that is so many bytes after the first.
func (v Value) FieldAt(offset int32) Value {
	return *(*Value)(unsafe.Add(v.p, offset+int32(unsafe.Sizeof(v))))
}

// Fits reports whether v is a script's struct of the given shape.
func (v Value) Fits(shape Value) bool {
	return v.n == shape.n && !v.IsSmall() && v.layout().Name == shape.ShapeLayout().Name
}

// Box lets an instruction's constant point to something that is no value.
func Box[T any](p *T) Value { return Value{p: unsafe.Pointer(p)} }

// Unbox reverses Box.
func Unbox[T any](k Value) *T { return (*T)(k.p) }

// SameWord compares two values for which [PlainToSee] holds.
func SameWord(x, y Value) bool { return x.n == y.n }

// These are for a caller that has tested the kind of v.

func (v Value) AsSmall() int64 { return v.n }

func (v Value) AsPair() *Pair { return (*Pair)(v.p) }

func (v Value) AsFunction() *Function { return (*Function)(v.p) }

// Each of these tests for one form. IsNil holds of Empty too, and IsPair not of an array or a view.

func (v Value) IsNil() bool { return v.is(tagNil) }

func (v Value) IsTrue() bool { return v.is(tagTrue) }

func (v Value) IsFalse() bool { return v.is(tagFalse) }

func (v Value) IsPair() bool { return v.is(tagPair) }

func (v Value) IsFunction() bool { return v.is(tagFunction) }

// IsScriptStruct reports whether v is a script's struct with the name of shape.
func (v Value) IsScriptStruct(shape Value) bool {
	return v.has(tagRecord) && v.layout().Name == shape.ShapeLayout().Name
}

// Unwrap returns the same slice, for a list of the public type that is defined as Value.
func Unwrap[V ~struct {
	p unsafe.Pointer
	n int64
}](list []V) []Value {
	return unsafe.Slice((*Value)(unsafe.Pointer(unsafe.SliceData(list))), len(list))
}

// Empty returns the empty list that is nil in every way, but that it is no null.
func Empty() Value { return Value{unsafe.Pointer(&emptyMark), tagNil} }

// IsNull reports whether v is nil, and not [Empty].
func (v Value) IsNull() bool { return v == Value{} }

// PlainToSee reports whether x and y are equal exactly if [SameWord] says so: one is an atom,
// and the other is ordinary. It does not answer for a small integer beside another kind
// of value that happens to have the same word.
func PlainToSee(x, y Value) bool {
	a, b := x.n&tagMask, y.n&tagMask
	if x.p == unsafe.Pointer(&smallMark) {
		a = -1
	}
	if y.p == unsafe.Pointer(&smallMark) {
		b = -1
	}
	return min(a, b) < tagPair && max(a, b) < tagFunction && (a == b || x.n != y.n)
}

// IsSlice reports whether v is an array or a text that may keep a longer backing array alive.
func (v Value) IsSlice() bool { return (v.has(tagArray) || v.has(tagLongText)) && v.n&flagSlice != 0 }
