package value

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gotype"
)

// A view is passed on to the host as the Go value that it reads. But a type with MarshalText,
// MarshalJSON or Rat has become text, a number or a dict by the time that a script holds it, and
// so has all of a rule's constant. To pass those on whole, a table says where each came from.
//
// The table knows a text, a list or a dict by its address, so an equal one that the script has
// made is decoded as usual. A number or a boolean has no address. It stands for the value of the
// wanted type that it was read from, unless several that differ have given it.

// Origins are what all the runs of a rule share: the Go types that the host can be given, and the
// origins of its definitions. They do not change once the rule is compiled.
type Origins struct {
	wanted  map[reflect.Type]bool // nil for all
	methods []reflect.Type        // the interfaces among those, but for the empty one
	of      originTable
}

// AnyOrigins are those of an interpreter, whose host may define any function at any time.
var AnyOrigins = new(Origins)

// NewOrigins returns those of a rule whose answer and host functions take the given types.
func NewOrigins(taken []reflect.Type) *Origins {
	o := &Origins{wanted: gotype.Within(taken), of: originTable{}}
	for t := range o.wanted {
		if t.Kind() == reflect.Interface && t.NumMethod() > 0 {
			o.methods = append(o.methods, t)
		}
	}
	return o
}

func (o *Origins) wants(t reflect.Type) bool {
	if o == nil {
		return false
	}
	return o.wanted == nil || o.wanted[t] || len(o.methods) > 0 && slices.ContainsFunc(o.methods, reflect.PointerTo(t).Implements)
}

// TypeOf returns the Go type that v, which is part of a constant, can be passed on as, or nil.
func (o *Origins) TypeOf(v Value) reflect.Type {
	if o == nil || o.of[v] == nil {
		return nil
	}
	return o.of[v].ref.Plan.Type
}

type originTable map[Value]*origin

// An origin is a Go value that has been converted.
type origin struct {
	ref       gotype.Ref
	isKept    bool    // it is the rule's own copy of a constant
	isResult  bool    // of a host function, and so paid for by the run
	ambiguous bool    // another of its type has given the same value
	next      *origin // of the same value, and another type

	// These two are used only in the first origin of a value.
	readAt  int64 // the number of host calls when it was last read
	reached bool  // by the census in progress
}

// originSize is about what a table takes for one.
const originSize = 192

func (t originTable) find(v Value, typ reflect.Type) *origin {
	o := t[v]
	for o != nil && o.ref.Plan.Type != typ {
		o = o.next
	}
	return o
}

func (t originTable) add(v Value, o *origin) {
	if other := t.find(v, o.ref.Plan.Type); other != nil {
		other.ambiguous = o.conflicts(other)
		return
	}
	o.next, t[v] = t[v], o
}

// conflicts reports whether it matters which of o and other a value stands for.
func (o *origin) conflicts(other *origin) bool {
	return o.ambiguous || other.ambiguous || !reflect.DeepEqual(o.ref.Value().Interface(), other.ref.Value().Interface())
}

// runOrigins are the origins of what one run has read.
type runOrigins struct {
	of       originTable
	values   map[leafKey]Value // so that a loop which reads one leaf adds one origin
	prunedAt int64             // the number of host calls then
}

// original returns the Go value of type t that v stands for, if there is one.
func (h *Heap) original(v Value, t reflect.Type) convert.Original {
	if h.Origins == nil {
		return convert.Original{}
	}
	if first := cmp.Or(h.origins.of[v], h.Origins.of[v]); t.Kind() == reflect.Interface && first != nil && v.hasAddress() {
		t = first.ref.Plan.Type
	}
	o, defined := h.origins.of.find(v, t), h.Origins.of.find(v, t)
	if o == nil {
		o, defined = defined, nil
	}
	if o == nil || o.ambiguous || defined != nil && o.conflicts(defined) {
		return convert.Original{}
	}
	return convert.Original{Value: o.ref.Original(), IsKept: o.isKept}
}

// readWanted is readLeaf for a type that the host may want back.
func (h *Heap) readWanted(v *view) (Value, *foil.Error) {
	key := v.leafKey()
	if plain, known := h.origins.values[key]; known {
		h.origins.of[plain].readAt = h.hostCalls
		return plain, nil
	}
	if err := h.Budget.Make(originSize); err != nil {
		return Value{}, err
	}
	plain, err := v.convert(&h.Budget)
	if err != nil || plain.IsNull() {
		return plain, err
	}
	plain = plain.withAddress()
	if h.origins.of == nil {
		h.origins = runOrigins{of: originTable{}, values: map[leafKey]Value{}}
	}
	h.origins.of.add(plain, &origin{ref: v.Ref, isResult: v.call > 0})
	h.origins.of[plain].readAt, h.origins.values[key.kept()] = h.hostCalls, plain
	return plain, nil
}

// hasAddress reports whether v, which has an origin, is told apart from equal values.
func (v Value) hasAddress() bool { return !v.weightless() }

// withAddress returns v, or for a short text an equal one that no other is identical to.
func (v Value) withAddress() Value {
	if v.has(tagShortText) {
		bytes := new(Scratch)
		v.Peek(bytes)
		v.p = unsafe.Pointer(bytes)
	}
	return v
}

// KeepOrigins adds those of the run, which has evaluated a rule's definitions, to h.Origins.
func (h *Heap) KeepOrigins() {
	for v, first := range h.origins.of {
		for o := first; o != nil; o = o.next {
			kept := *o
			h.Origins.of.add(v, &kept)
		}
	}
}

// reach notes that a census has found v.
func (r *runOrigins) reach(v Value) {
	if o := r.of[v]; o != nil {
		o.reached = true
	}
}

// prune forgets the origins of the values that a census has not reached, and counts the others.
// It spares those that were read since the latest host call. The function that read one of them
// may still be running, and hold it where no census looks.
func (r *runOrigins) prune(c *budget.Census, hostCalls int64) {
	for v, o := range r.of {
		switch {
		case !o.reached && o.readAt < hostCalls:
			delete(r.of, v)
		case o.reached && o.isResult:
			c.Add(originSize)
		}
		o.reached = false
	}
	maps.DeleteFunc(r.values, func(_ leafKey, v Value) bool { return r.of[v] == nil })
	r.prunedAt = hostCalls
}

// end readies r for another run. It keeps the memory of a small table.
func (r *runOrigins) end() {
	const small = 8
	if len(r.values) > small {
		*r = runOrigins{}
	}
	clear(r.of)
	clear(r.values)
	r.prunedAt = 0
}
