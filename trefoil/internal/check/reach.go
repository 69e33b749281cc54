package check

import (
	"slices"

	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A function of the script may serve several kinds of value, in ways that types do not show:
//
//	(define (passes? row v) (if row.numeric (> v row.least) (starts-with? v row.prefix)))
//
// So a fault that comes of what one call passes is refused only if that call is sure to fail
// by it. This file keeps track of how sure that is. The faults that a function has whatever
// it is passed are found apart from any call, by followUncalled.

// A reach says how a run comes to the code that is being followed.
type reach uint8

const (
	asWritten reach = iota // in no call of the script's functions, so a fault counts in any branch
	surely                 // in a call that gets here, unless it fails sooner
	perhaps                // in a call that need not get here
)

// enter notes the start of a call of a function of the script. The result notes its end.
func (in *inference) enter() (leave func()) { return in.weaken(surely) }

// unsureIf notes, if mayMiss is set, that a run may get past the faults which are found until
// the result is called.
func (in *inference) unsureIf(mayMiss bool) (leave func()) {
	if mayMiss && in.reach == surely {
		return in.weaken(perhaps)
	}
	return func() {}
}

func (in *inference) weaken(to reach) (restore func()) {
	before := in.reach
	in.reach = max(before, to)
	return func() { in.reach = before }
}

// A route is the way from the start of a form to one of its parts. The zero route has no test on it.
type route struct {
	doubt   doubt
	mayMiss bool // some runs may go another way
}

// where returns r continued by a test that comes out as b.
func (r route) where(test *typ, b bool) route {
	d := test.ifFalse
	if b {
		d = test.ifTrue
	}
	return route{doubt: max(r.doubt, d), mayMiss: r.mayMiss || !test.isAlways(b)}
}

// along returns what infer does for the part at the end of r.
func (in *inference) along(r route, infer func() *typ) *typ {
	defer in.unsureIf(r.mayMiss)()
	return in.under(r.doubt, infer)
}

// An outcome is what the types of its operands make of a test, on every run.
type outcome uint8

const (
	undecided outcome = iota
	alwaysTrue
	alwaysFalse
)

func always(b bool) outcome {
	if b {
		return alwaysTrue
	}
	return alwaysFalse
}

// isAlways reports whether every run finds the condition t to be b.
func (t *typ) isAlways(b bool) bool { return t.is(b) || t.outcome == always(b) }

// decidedIf returns the condition t, which is always b if isDecided is set.
func (t *typ) decidedIf(isDecided, b bool) *typ {
	if !isDecided {
		return t
	}
	decided := *t
	decided.outcome = always(b)
	return &decided
}

// A variety is how strongly the tests of a name suggest that it is meant for several kinds.
// If so, an = on it that never holds is there for some other kind, and is no slip.
type variety uint8

// The varieties, from weak to strong.
const (
	// tested is for a name that is compared with null, or with a value of its kind. That only
	// excuses a comparison with an empty value, as in (or (nil? v) (= v "")).
	tested variety = iota + 1
	// varied is for one that is asked for its kind, or tested as a list, as in
	// (or (= v "*") (contains? v "a")).
	varied
)

// A subject is a name or path, wherever one of the script's bindings spells it.
type subject struct {
	binding int
	name    string
}

// subjectsAmong returns those that the operands name.
func subjectsAmong(operands ...operand) (subjects []subject) {
	for _, o := range operands {
		isFixed := o.constant && !o.chosen
		if name, isName := o.expr.(*syntax.Name); isName && o.of == "" && !isFixed {
			subjects = append(subjects, subject{o.binding, name.Text})
		}
	}
	return subjects
}

// noteTest notes a test of the operands that shows the variety v.
func (in *inference) noteTest(v variety, operands ...operand) {
	for _, s := range subjectsAmong(operands...) {
		in.varieties[s] = max(in.varieties[s], v)
	}
}

// isEmptyAtom reports whether t is one of the constants false, 0 and "".
func (t *typ) isEmptyAtom() bool {
	return t.known && slices.ContainsFunc(emptyAtoms, func(v value.Value) bool { return value.SameAtom(v, t.value) })
}

// mayBeNil reports whether t can be null or the empty list, which most functions take alike.
func (t *typ) mayBeNil() bool { return t.null || t.may(value.KindNil) }
