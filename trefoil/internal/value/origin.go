package value

import (
	"iter"
	"reflect"
	"slices"
	"unsafe"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gotype"
)

// A view is passed on to the host as the Go value that it reads. But a type with MarshalText,
// MarshalJSON or Rat has become text, a number or a dict by the time that a script holds it, and
// so has all of a rule's constant. There are two ways to pass those on whole.
//
// Where a leaf can go nowhere but to the host, it is not converted at all, and stays a view: see
// [Path.GoesToHost]. Otherwise a table says where the converted value came from. The table knows
// a text, a list or a dict by its address, so an equal one that the script has made is decoded as
// usual. A number or a boolean has no address, and so no origin.

// Origins are what all the runs of a rule share: the Go types that the host can be given, and the
// origins of its definitions. They do not change once the rule is compiled.
type Origins struct {
	wanted     map[reflect.Type]bool // nil for all
	interfaces []reflect.Type        // those of them that have methods
	of         originTable
}

// AnyOrigins are those of an interpreter, whose host may define any function at any time.
var AnyOrigins = new(Origins)

// NewOrigins returns those of a rule whose answer and host functions take the given types.
func NewOrigins(taken []reflect.Type) *Origins {
	o := &Origins{wanted: gotype.Within(taken), of: originTable{}}
	for t := range o.wanted {
		if t.Kind() == reflect.Interface && t.NumMethod() > 0 {
			o.interfaces = append(o.interfaces, t)
		}
	}
	return o
}

// wants reports whether the host can be given a value of type t.
func (o *Origins) wants(t reflect.Type) bool {
	if o == nil {
		return false
	}
	return o.wanted == nil || o.wanted[t] || len(o.interfaces) > 0 && slices.ContainsFunc(o.interfaces, reflect.PointerTo(t).Implements)
}

// wantsLeaf reports whether plan is of a type that may have more in it than its methods show,
// and that the host can be given.
func (o *Origins) wantsLeaf(plan *gotype.Plan) bool { return plan.GoesByMethod() && o.wants(plan.Type) }

// TypeOf returns the Go type that v, which is part of a definition, can be passed on as, or nil.
func (o *Origins) TypeOf(v Value) reflect.Type {
	if o == nil || o.of[v] == nil {
		return nil
	}
	return o.of[v].ref.Plan.Type
}

type originTable map[Value]*origin

// An origin is a Go value that has been converted.
type origin struct {
	ref        gotype.Ref
	isConstant bool           // it is in the rule's own copy of a constant
	reached    bool           // by the census in progress
	bulk       unsafe.Pointer // stands for the Go value, or the copy that it is in, if that is large and counts
	size       int64          // of that
	round      int64          // the number of compactions before it was last read
}

// original returns the Go value that v was converted from, if there is one.
func (h *Heap) original(v Value) convert.Original {
	o := h.origins[v]
	if o == nil && h.Origins != nil {
		o = h.Origins.of[v]
	}
	if o == nil {
		return convert.Original{}
	}
	return convert.Original{Value: o.ref.Original(), ByMethod: o.ref.Plan.GoesByMethod(), IsConstant: o.isConstant}
}

// withOrigin returns v, which has just been converted from w, as a value that remembers that.
// The table itself does not count against Memory, but a large one hastens the census that prunes it.
func (h *Heap) withOrigin(v Value, w *view) Value {
	const originSize, few = 128, 1 << 12
	if v.has(tagShortText) { // whose bytes need not have an address of their own
		bytes := new(chars.Scratch)
		v.Peek(bytes)
		v.p = unsafe.Pointer(bytes)
	}
	if v.IsNumber() || v.weightless() {
		return v
	}
	if len(h.origins) > few {
		h.Budget.Hasten(originSize)
	}
	if h.origins == nil {
		h.origins = originTable{}
	}
	o := &origin{ref: w.Ref, round: h.compactions}
	if w.copy != nil {
		o.bulk, o.size = unsafe.Pointer(w.copy), w.copy.size
	} else if size := int64(w.Plan.Type.Size()); w.root == resultRoot && size > ViewSize {
		o.bulk, o.size = w.At, size
	}
	h.origins[v] = o
	return v
}

// ReachOrigins keeps the next census from forgetting the origins of what the values lead to,
// without counting those.
func (h *Heap) ReachOrigins(values iter.Seq[Value]) {
	if len(h.origins) == 0 {
		return
	}
	t := h.CountGiven(budget.Standalone(0).NewCensus())
	t.origins = h.origins
	for v := range values {
		t.Count(v)
	}
}

// ShareOrigins adds to h.Origins those that a rule's definitions have, which the run has evaluated.
func (h *Heap) ShareOrigins(definitions iter.Seq[Value]) {
	h.ReachOrigins(definitions)
	for v, o := range h.origins {
		if o.reached {
			h.Origins.of[v] = o
		}
	}
}

// reach notes that a census has found v.
func (t originTable) reach(v Value) {
	if o := t[v]; o != nil {
		o.reached = true
	}
}

// prune forgets the origins of the values that a census has not reached, and counts the others.
// It spares those that were read since the latest compaction, and reports whether there were any.
// The function that read one may still be running, and hold it where no census looks.
func (t originTable) prune(c *budget.Census, compactions int64) (spared bool) {
	for v, o := range t {
		switch {
		case o.reached:
			o.reached = false
			if o.bulk != nil {
				c.Visit(o.bulk, o.size)
			}
		case o.round < compactions:
			delete(t, v)
		default:
			spared = true
		}
	}
	return spared
}
