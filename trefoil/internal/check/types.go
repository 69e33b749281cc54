package check

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"

	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/value"
)

// A typ is what is known of an expression's value. It does not change once it is made.
type typ struct {
	kinds value.Kind // that it may have; KindNil stands for the empty list alone
	null  bool       // it may also be null

	item   *typ         // of a list; nil if it may be a pair that is no list
	entry  *typ         // under any key of a dict, or nil
	record *record      // the keys of a dict or struct, if they are known
	goType reflect.Type // that it comes from, without pointers, or nil
	fn     function     // or nil

	drift drift
	// filled is the record that it has unless it is the empty dict, if record is nil for that
	// reason alone. It narrows the drift of the parts, and nothing is refused by it.
	filled *record

	known    bool // it is value
	value    value.Value
	constant bool // no input changes it
	chosen   bool // it is constant only in this call, which has it from its arguments

	ifTrue, ifFalse doubt   // of a condition: that a run ever finds it so
	outcome         outcome // of a condition
}

// A record has all the keys of a dict or struct: those of a Go type, or others.
type record struct {
	name    string // of a struct
	layout  *gotype.Layout
	fields  map[string]*typ
	order   []string        // of a script's struct
	omitted map[string]bool // the fields of a constant that its JSON leaves out
	// isSample says that other keys may be there too, when the script runs.
	isSample bool
}

// A doubt says which faults do not count, in code that a run may never reach.
type doubt uint8

// The doubts, from weak to strong.
const (
	noDoubt    doubt = iota
	doubtKinds       // a value may have another kind there, but a key that is missing still is
	doubtAll
)

const keyed = value.KindDict | value.KindStruct

// The types that need no parts. They are never written.
var (
	unknown     = &typ{kinds: value.KindAny, null: true}
	nothing     = &typ{} // the item of an empty list
	nullType    = &typ{null: true}
	booleanType = &typ{kinds: value.KindBool}
	trueType    = &typ{kinds: value.KindBool, outcome: alwaysTrue}
)

func listOf(item *typ) *typ { return &typ{kinds: value.KindList, item: item, drift: item.drift.held()} }

// mapOf returns the type of a dict whose keys are not known.
func mapOf(entry *typ) *typ {
	return &typ{kinds: value.KindDict, entry: entry, drift: entry.drift.held()}
}

func functionType(fn function) *typ { return &typ{kinds: value.KindFunction, fn: fn} }

// functionGiving is functionType for one whose result has the drift d. The result counts as a
// part, so that d is still there once it is not known which function this is.
func functionGiving(fn function, d drift) *typ {
	return &typ{kinds: value.KindFunction, fn: fn, drift: d.held()}
}

// ofKinds returns the type of a value whose parts are not known.
func ofKinds(kinds value.Kind) *typ {
	if kinds == value.KindAny {
		return unknown
	}
	return &typ{kinds: kinds}
}

// atom returns the type of the constant v, which has no parts.
func atom(v value.Value) *typ {
	if v.IsNull() {
		return &typ{null: true, known: true, constant: true}
	}
	return &typ{kinds: v.Kind(), known: true, value: v, constant: true}
}

// dictOf returns the type of a given dict that has just these keys.
func dictOf(fields map[string]*typ) *typ {
	t := &typ{kinds: value.KindDict, entry: nothing, record: &record{fields: fields}}
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		t.entry, t.drift = joinGiven(t.entry, fields[key]), t.drift.or(fields[key].drift.held())
	}
	return t
}

// unknownWith returns the type of a value of which only the drift is known.
func unknownWith(d drift) *typ {
	if d == (drift{}) {
		return unknown
	}
	return &typ{kinds: value.KindAny, null: true, drift: d}
}

// unknownPart returns the type of a part of t, where it is not known which.
func (t *typ) unknownPart() *typ { return unknownWith(t.drift.ofAnyPart()) }

// recordUnlessEmpty returns the record that t has if it has any keys, or nil.
func (t *typ) recordUnlessEmpty() *record { return cmp.Or(t.record, t.filled) }

// isUnknown reports whether t may be any value. It may still have a drift.
func (t *typ) isUnknown() bool {
	return t.kinds == value.KindAny && *t == typ{kinds: value.KindAny, null: true, drift: t.drift}
}

// may reports whether t can have one of the kinds, null aside.
func (t *typ) may(kinds value.Kind) bool { return t.kinds&kinds != 0 }

// only reports whether t has one of the kinds whenever it is not null.
func (t *typ) only(kinds value.Kind) bool { return t.kinds != 0 && t.kinds&^kinds == 0 }

func (t *typ) isNull() bool { return t.null && t.kinds == 0 }

// is reports whether t is the constant b.
func (t *typ) is(b bool) bool { return t.known && t.value == value.Bool(b) }

// longText is the length past which a text or the name of a field is not followed, since
// every use of it would go through it again.
const longText = 1000

// text returns the constant text that t is, if it is one and is not long.
func (t *typ) text() (string, bool) {
	if text, ok := t.value.Text(); ok && len(text) <= longText {
		return text, true
	}
	return "", false
}

// items returns the type of the items, supposing that t is a list.
func (t *typ) items() *typ {
	switch {
	case !t.may(value.KindPair):
		return nothing
	case t.item == nil:
		return t.unknownPart()
	}
	return t.item
}

// entries returns the type under any key, supposing that t is a dict or struct.
func (t *typ) entries() *typ {
	if t.entry == nil {
		return t.unknownPart()
	}
	return t.entry
}

// doubting returns the type of a condition.
func doubting(ifTrue, ifFalse doubt) *typ {
	return &typ{kinds: value.KindBool, ifTrue: ifTrue, ifFalse: ifFalse}
}

// String names the kinds of t for a message, such as "a number or text".
func (t *typ) String() string {
	var names []string
	for _, k := range [...]struct {
		kinds value.Kind
		name  string
	}{
		{value.KindBool, "a boolean"}, {value.KindNumber, "a number"}, {value.KindText, "text"}, {value.KindList, "a list"},
		{value.KindDict, "a dict"}, {value.KindStruct, "a struct"}, {value.KindFunction, "a function"},
	} {
		if t.may(k.kinds) {
			names = append(names, k.name)
		}
	}
	switch {
	case len(names) == 0:
		return "null"
	case t.kinds == value.KindNil:
		return "the empty list"
	case t.only(value.KindNumber &^ value.KindInt):
		return "a decimal"
	}
	return strings.Join(names, " or ")
}
