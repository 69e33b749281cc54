package check

import (
	"slices"

	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file follows the forms that evaluate only some of their parts.

// condition returns the type of e, whose truth decides something.
func (in *inference) condition(e syntax.Expr, s variables) *typ { return in.truth(in.operand(e, s)) }

// truth returns the type of the condition o. A constant from the arguments of a call may
// choose the branch that suits the other arguments, so it casts doubt on both.
func (in *inference) truth(o operand) *typ {
	if !in.accepts(o, value.KindBool) {
		in.refuse(o.expr, "compare it, as in (!= v 0) or (!= v null)", "%s, but a condition must be true or false", o)
	}
	if !o.chosen {
		return o.typ
	}
	t := *o.typ
	t.ifTrue, t.ifFalse = doubtAll, doubtAll
	return &t
}

// A merger gathers the results of the branches of one form.
type merger struct {
	in     *inference
	result *typ // or nil before the first
	chosen bool // a constant of the call decides among them
}

// add notes the result t of a branch on which there is doubt d.
func (m *merger) add(t *typ, d doubt) {
	if t.only(value.KindBool) { // so that a test which the script has written itself casts doubt too
		ifTrue, ifFalse := max(d, t.ifTrue), max(d, t.ifFalse)
		switch {
		case t.chosen:
			ifTrue, ifFalse = doubtAll, doubtAll
		case t.is(true):
			ifFalse = doubtAll
		case t.is(false):
			ifTrue = doubtAll
		}
		t = &typ{kinds: value.KindBool, null: t.null, ifTrue: ifTrue, ifFalse: ifFalse}
	}
	if m.result == nil {
		m.result = nothing
	}
	m.result = m.in.join(m.result, t)
}

func (m *merger) merged() *typ {
	switch {
	case m.result == nil:
		return unknown
	case m.chosen && !m.result.isUnknown():
		t := *m.result
		t.constant, t.chosen = true, true
		return &t
	}
	return m.result
}

// choice follows an if or a cond. A result past the tests is taken when they all fail.
func (in *inference) choice(tests, results []syntax.Expr, s variables) *typ {
	m := merger{in: in}
	var reached route
	for i, result := range results {
		test := trueType
		if i < len(tests) {
			test = in.along(reached, func() *typ { return in.condition(tests[i], s) })
		}
		taken := reached.where(test, true)
		m.add(in.along(taken, func() *typ { return in.expr(result, s) }), taken.doubt)
		m.chosen = m.chosen || test.chosen
		reached = reached.where(test, false)
	}
	return m.merged()
}

// connective follows an and, or an or, which an operand whose truth is settles ends early.
func (in *inference) connective(args []syntax.Expr, settles bool, s variables) *typ {
	var goesOn route
	ends, isSettled := doubtAll, false
	for _, arg := range args {
		t := in.along(goesOn, func() *typ { return in.condition(arg, s) })
		ends = min(ends, goesOn.where(t, settles).doubt)
		isSettled = isSettled || t.isAlways(settles)
		goesOn = goesOn.where(t, !settles)
	}
	t := doubting(goesOn.doubt, ends)
	if settles {
		t = doubting(ends, goesOn.doubt)
	}
	if !in.strict { // it gives the last value that it evaluated
		t.kinds, t.null = value.KindAny, true
		return t
	}
	return t.decidedIf(isSettled, settles).decidedIf(!goesOn.mayMiss, !settles)
}

func (in *inference) match(e *syntax.Match, s variables) *typ {
	subject := in.operand(e.Subject, s)
	m := merger{in: in, chosen: subject.chosen}
	var reached route
	if subject.chosen {
		reached.doubt = doubtAll
	}
	for i, p := range e.Patterns {
		inner := s
		test := in.pattern(p, subject, &inner)
		taken := reached.where(test, true)
		m.add(in.along(taken, func() *typ { return in.expr(e.Results[i], inner) }), taken.doubt)
		reached = reached.where(test, false)
	}
	return m.merged()
}

// pattern adds the names of p to s, and returns the type of its test of the subject.
func (in *inference) pattern(p syntax.Pattern, subject operand, s *variables) *typ {
	in.spend(1)
	t := subject.typ
	switch p := p.(type) {
	case *syntax.Literal:
		literal := in.literal(p, p.Text)
		in.differs(p, "this pattern", subject, compared(t, literal))
		switch {
		case literal.isNull():
			return in.testFor(subject, value.KindNil)
		case literal.only(value.KindBool):
			return kindTest(t, value.KindBool)
		}
		return doubting(kindTest(t, meets(literal)).ifTrue, noDoubt)
	case *syntax.Compound:
		test, parts := in.unpack(p, t)
		for i, item := range p.Items {
			inner := in.pattern(item, operand{typ: parts[i], expr: subject.expr, of: "a part of "}, s)
			test.ifTrue = max(test.ifTrue, inner.ifTrue)
			if test.isAlways(true) {
				test.outcome = inner.outcome
			}
		}
		return test
	case *syntax.Name:
		if d := in.names.Definition(p); d != nil {
			*s = s.with(d, t)
		}
	}
	return trueType
}

// unpack returns the type of the test that p itself makes of a t, and those of its parts.
func (in *inference) unpack(p *syntax.Compound, t *typ) (test *typ, parts []*typ) {
	if p.Head.Text == "cons" {
		return pairTest(t), []*typ{t.items(), rest(t)}
	}
	if in.isListPattern(p) {
		if len(p.Items) == 0 {
			return nullTest(t), nil
		}
		return doubting(pairTest(t).ifTrue, noDoubt), slices.Repeat([]*typ{t.items()}, len(p.Items))
	}
	test = structTest(t, p.Head.Text)
	r := t.record
	if r == nil || r.layout != nil || r.name != p.Head.Text || len(r.order) != len(p.Items) {
		test.outcome = undecided
		return test, slices.Repeat([]*typ{t.unknownPart()}, len(p.Items))
	}
	for _, field := range r.order {
		parts = append(parts, r.fields[field])
	}
	return test, parts
}

// kindTest returns the type of a test whether a t has one of the kinds.
func kindTest(t *typ, kinds value.Kind) *typ {
	switch {
	case t.isNull():
		return doubting(doubtKinds, doubtKinds)
	case !t.may(kinds):
		return doubting(doubtKinds, noDoubt)
	case t.only(kinds):
		return doubting(noDoubt, doubtKinds)
	}
	return doubting(noDoubt, noDoubt)
}

// pairTest is kindTest for a pair. What comes after it and a test for nil is for other kinds.
func pairTest(t *typ) *typ { return kindTest(t, value.KindList) }

// nullTest returns the type of a test whether a t is null or the empty list.
func nullTest(t *typ) *typ {
	switch {
	case t.isNull(), t.kinds == value.KindNil:
		return doubting(noDoubt, doubtKinds)
	case !t.null && !t.may(value.KindNil):
		return doubting(doubtKinds, noDoubt)
	}
	return doubting(noDoubt, noDoubt)
}

// structTest returns the type of a test whether a t is a struct of that name.
func structTest(t *typ, name string) *typ {
	switch {
	case !t.may(value.KindStruct), t.record != nil && t.record.name != name:
		return doubting(doubtAll, noDoubt)
	case t.only(value.KindStruct) && t.record != nil:
		return doubting(noDoubt, doubtAll).decidedIf(!t.null, true)
	}
	return doubting(noDoubt, noDoubt)
}

// addResults adds to set e and the branches whose value may be that of e. It has true for those
// that have no branches themselves.
func addResults(set map[syntax.Expr]bool, e syntax.Expr) {
	results := compile.Results(e)
	set[e] = len(results) == 0
	for _, result := range results {
		addResults(set, result)
	}
}
