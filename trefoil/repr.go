package trefoil

import (
	"math/big"
	"unsafe"
)

// This file is the only one that knows how a Value is laid out, and the only
// one that uses unsafe. docs/performance.md gives what it gains over the same
// methods on an interface. Each cast is guarded by the tag its constructor set.

// A Value is an integer, a boolean, nil, a pair or, in the Extended dialect, a
// symbol, a struct or a function. The zero Value is nil. Values are immutable,
// and may be shared among goroutines and interpreters. Compare them with Equal.
type Value struct {
	p unsafe.Pointer // &smallMark if n is the value; otherwise what n says it is
	n int64
}

// smallMark is never written: only its address is used.
var smallMark byte

// The tags that n holds when the value is not a small integer.
const (
	tagNil = iota
	tagFalse
	tagTrue
	tagPair
	tagBig
	tagSymbol
	tagRecord
	tagFunction
	tagUnbound // stands for a global that had no binding; never escapes
	tagTail    // a body's result when it has set up a tail call; never escapes
)

// Int returns the integer n.
func Int(n int64) Value { return Value{unsafe.Pointer(&smallMark), n} }

func tagged(tag int64) Value          { return Value{nil, tag} }
func pairValue(p *pair) Value         { return Value{unsafe.Pointer(p), tagPair} }
func bigValue(n *big.Int) Value       { return Value{unsafe.Pointer(n), tagBig} }
func symbolValue(name *string) Value  { return Value{unsafe.Pointer(name), tagSymbol} }
func recordValue(r *record) Value     { return Value{unsafe.Pointer(r), tagRecord} }
func functionValue(f *function) Value { return Value{unsafe.Pointer(f), tagFunction} }

// small reports whether v is the integer v.n.
func (v Value) small() bool { return v.p == unsafe.Pointer(&smallMark) }

func (v Value) is(tag int64) bool { return v.n == tag && !v.small() }

func (v Value) pointer(tag int64) unsafe.Pointer {
	if v.is(tag) {
		return v.p
	}
	return nil
}

// Each of these returns nil if v is of another kind.

func (v Value) pair() *pair         { return (*pair)(v.pointer(tagPair)) }
func (v Value) big() *big.Int       { return (*big.Int)(v.pointer(tagBig)) }
func (v Value) symbol() *string     { return (*string)(v.pointer(tagSymbol)) }
func (v Value) record() *record     { return (*record)(v.pointer(tagRecord)) }
func (v Value) function() *function { return (*function)(v.pointer(tagFunction)) }
