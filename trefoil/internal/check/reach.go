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

// noteVaried notes a test that suits the operands. If one is a parameter, another test of it
// that never holds is there for some other kind, as the second is in (or (nil? v) (= v "")).
func (in *inference) noteVaried(operands ...operand) {
	for _, param := range in.paramsAmong(operands...) {
		in.varied[param] = true
	}
}

// paramsAmong returns the parameters of the innermost function that the operands name.
func (in *inference) paramsAmong(operands ...operand) (params []*syntax.Name) {
	const most = 16 // that are searched, since nothing is charged for it
	first := in.params[:min(len(in.params), most)]
	for _, o := range operands {
		name, isName := o.expr.(*syntax.Name)
		if !isName || o.of != "" {
			continue
		}
		if i := slices.IndexFunc(first, func(p *syntax.Name) bool { return p.Text == name.Text }); i >= 0 {
			params = append(params, first[i])
		}
	}
	return params
}

// mayBeNil reports whether t can be null or the empty list, which most functions take alike.
func (t *typ) mayBeNil() bool { return t.null || t.may(value.KindNil) }
