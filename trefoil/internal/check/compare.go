package check

import (
	"reflect"
	"time"

	"example.com/foil"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// meets returns the kinds that a value of type t can be equal to.
func meets(t *typ) value.Kind {
	kinds := t.kinds
	for _, family := range [...]value.Kind{value.KindNumber, value.KindList} {
		if t.may(family) {
			kinds |= family
		}
	}
	return kinds
}

// equality follows a test, at site, whether a and b are equal. Null may be compared with anything.
func (in *inference) equality(site syntax.Expr, a, b operand) *typ {
	if a.isNull() || b.isNull() {
		in.approve(site, a.typ, b.typ)
		if a.isNull() {
			return in.testFor(b, value.KindNil)
		}
		return in.testFor(a, value.KindNil)
	}
	if a.kinds == 0 || b.kinds == 0 || b.may(meets(a.typ)) {
		in.approve(site, a.typ, b.typ)
		if !a.isUnknown() && !b.isUnknown() {
			in.noteTest(tested, a, b)
		}
		return doubting(noDoubt, noDoubt)
	}
	if in.strict {
		f := in.wrongKind(site, mixHint(a, b), "%s and %s, so they are never equal", a, b)
		f.isHarmless, f.isSlip = true, true
		f.subjects, f.variety = subjectsAmong(a, b), varied
		if a.isEmptyAtom() || b.isEmptyAtom() {
			f.variety = tested
		}
		in.report(f)
	}
	return doubting(doubtKinds, noDoubt).decidedIf(!a.mayBeNil() || !b.mayBeNil(), false)
}

// alike returns the kinds among the two families that all the operands may have. If there
// are none it reports that, as a fault of the function name.
func (in *inference) alike(name string, site syntax.Expr, args []operand, families [2]value.Kind, needs string) value.Kind {
	shared := families[0] | families[1]
	var first operand // to have ruled out a family
	for _, arg := range args {
		left := shared & meets(arg.typ)
		switch {
		case arg.kinds == 0, left == shared:
		case left != 0:
			shared, first = left, arg
		case first.typ != nil:
			bothMayBeLists := families[0] == value.KindList && (first.null || arg.null)
			leave := in.unsureIf(bothMayBeLists)
			in.refuse(site, mixHint(first, arg), "%s needs %s, but %s and %s", name, needs, first, arg)
			leave()
			return families[0] | families[1]
		}
	}
	return shared
}

// ordered is alike for a function that orders its operands.
func (in *inference) ordered(name string, site syntax.Expr, args []operand) value.Kind {
	in.warnOfTimeText(name, site, args...)
	return in.alike(name, site, args, [...]value.Kind{value.KindNumber, value.KindText}, "all numbers or all text")
}

// warnOfTimeText warns if the function name orders a time.Time that the rule sees as text.
func (in *inference) warnOfTimeText(name string, site syntax.Expr, args ...operand) {
	for _, arg := range args {
		if arg.goType == reflect.TypeFor[time.Time]() && arg.only(value.KindText) {
			warning := code.Span(site).Errorf(foil.ErrType, "%s orders a time by its characters, since %s is text", name, arg.name())
			warning.Hint = "that goes wrong if offsets or fractions of a second differ; (time t) gives a number to order by"
			in.report(fault{node: site, err: warning, doubt: doubtAll, isWarning: true, isSlip: true})
			return
		}
	}
}

// mixHint says how to compare a and b, which are of different kinds, where there is a usual way.
func mixHint(a, b operand) string {
	if a.only(value.KindText) {
		a, b = b, a
	}
	switch {
	case !b.only(value.KindText):
	case a.goType == reflect.TypeFor[time.Time]():
		return `a time is a number, which (time "2025-03-14") reads from text`
	case b.goType == reflect.TypeFor[time.Time]() && a.only(value.KindNumber):
		return "with ExactJSON a time is text, and (time t) gives its number"
	case a.goType == reflect.TypeFor[time.Duration]():
		return `a duration is a number, which (duration "1h30m") reads from text`
	case a.only(value.KindNumber):
		return "a number is written without quotes, and (number s) reads one from text"
	case a.only(value.KindList):
		return "(contains? list item) looks for an item"
	}
	return ""
}

// timeHint says how to get at the parts of t, if that is a time.
func timeHint(t *typ) string {
	if t.goType == reflect.TypeFor[time.Time]() {
		return `(get (date t) "year") is the year of a time`
	}
	return ""
}
