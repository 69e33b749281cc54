package check

import (
	"maps"
	"slices"

	"example.com/foil/trefoil/internal/value"
)

// The bounds on the work of one join. Past them, the parts are not known.
const (
	maxJoinParts  = 100
	maxJoinFields = 32
)

// join returns the type of a value that is an a or a b. That is a itself, if b adds nothing.
func (in *inference) join(a, b *typ) *typ {
	j := joiner{left: maxJoinParts}
	both := j.join(a, b)
	in.charge(stepsPerPart * (maxJoinParts - j.left + j.fields))
	return both
}

// joinGiven is join for the parts of what the host or the language gives, which the script
// does not pay for.
func joinGiven(a, b *typ) *typ { return (&joiner{left: maxJoinParts}).join(a, b) }

// A joiner does the work of one join.
type joiner struct {
	left   int // of the parts that it may join
	fields int // that it has gone through
}

func (j *joiner) join(a, b *typ) *typ {
	switch {
	case a == b, b == nothing:
		return a
	case a == nothing:
		return b
	case a == nil || b == nil:
		return nil
	case a.isUnknown(), b.isUnknown(), j.left <= 0:
		return unknownOf(a, b)
	}
	j.left--
	both := typ{kinds: a.kinds | b.kinds, null: a.null || b.null, ifTrue: min(a.ifTrue, b.ifTrue), ifFalse: min(a.ifFalse, b.ifFalse)}
	both.drift = a.drift.or(b.drift)
	if x, y := having(value.KindPair, a, b); x != nil {
		both.item = j.join(x.item, y.item)
	} else if both.may(value.KindNil) {
		both.item = nothing
	}
	if x, y := having(keyed, a, b); x != nil {
		both.entry, both.record = j.join(x.entry, y.entry), j.records(x.record, y.record)
		if both.record == nil && both.entry == nil {
			both.filled = filledOf(x, y)
		}
	}
	if x, y := having(value.KindFunction, a, b); x != nil && x.fn == y.fn {
		both.fn = x.fn
	}
	if x, y := having(value.KindAny, a, b); x != nil && x.goType == y.goType {
		both.goType = x.goType
	}
	if both == *a {
		return a
	}
	return &both
}

// unknownOf is join where nothing is known of the result but its drift.
func unknownOf(a, b *typ) *typ {
	d := a.drift.or(b.drift)
	if a.isUnknown() && a.drift == d {
		return a
	}
	return unknownWith(d)
}

// filledOf returns the record that both a and b have unless they are empty, or nil.
func filledOf(a, b *typ) *record {
	switch x, y := a.recordUnlessEmpty(), b.recordUnlessEmpty(); {
	case x == nil, y == nil:
	case x == y, y.isEmpty():
		return x
	case x.isEmpty():
		return y
	}
	return nil
}

// having returns those of a and b that may have the kinds: one of them twice, or nil for none.
func having(kinds value.Kind, a, b *typ) (_, _ *typ) {
	switch {
	case a.may(kinds) && b.may(kinds):
		return a, b
	case a.may(kinds):
		return a, a
	case b.may(kinds):
		return b, b
	}
	return nil, nil
}

func (j *joiner) records(a, b *record) *record {
	switch {
	case a == b:
		return a
	case a == nil || b == nil, len(a.fields) != len(b.fields), len(a.fields) > maxJoinFields:
		return nil
	case a.layout != b.layout, a.name != b.name, a.isSample != b.isSample, !slices.Equal(a.order, b.order):
		return nil
	}
	j.fields += len(a.fields)
	both := *a
	both.fields = map[string]*typ{}
	for _, key := range slices.Sorted(maps.Keys(a.fields)) {
		if b.fields[key] == nil {
			return nil
		}
		both.fields[key] = j.join(a.fields[key], b.fields[key])
	}
	if !maps.Equal(a.omitted, b.omitted) {
		both.omitted = map[string]bool{}
		maps.Copy(both.omitted, a.omitted)
		maps.Copy(both.omitted, b.omitted)
	}
	if maps.Equal(both.fields, a.fields) && len(both.omitted) == len(a.omitted) {
		return a
	}
	return &both
}
