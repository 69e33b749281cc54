package check

import (
	"slices"

	"example.com/foil"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file follows the calls of predefined functions. All that it knows of a function is
// what its row says, in the terms of package library.

// A builtinCall is one of a predefined function, whose operands have kinds that suit it.
type builtinCall struct {
	*library.Function
	site syntax.Expr
	args []operand

	// If there is a function operand: what it is given, and what it gives.
	item, returned *typ
}

// builtin follows a call of a predefined function, with as many operands as it takes.
func (in *inference) builtin(f *library.Function, site syntax.Expr, args []operand) *typ {
	if f.Result == library.Opposite {
		return opposite(in.truth(args[0]))
	}
	if isSwapped(f, args) {
		in.refuse(args[0].expr, "the function and the list are the other way round", "%s needs %s, but %s", f.Name, f.Operand(0).Needs, args[0])
		return unknown
	}
	c := &builtinCall{Function: f, site: site, args: args}
	in.driftOfCall(c)
	suits := true
	for i, arg := range args {
		suits = in.need(f.Name, arg, f.Operand(i).Kinds, f.Operand(i).Needs) && suits
	}
	if !suits {
		return unknown
	}
	for i := range max(len(args), len(f.Operands)) {
		in.use(c, i)
	}
	result := in.result(c, f.Result)
	varies := slices.ContainsFunc(args, func(arg operand) bool { return !arg.constant })
	if varies || result.isUnknown() || result == nothing {
		return result
	}
	t := *result
	t.constant, t.chosen = true, slices.ContainsFunc(args, func(arg operand) bool { return arg.chosen })
	return &t
}

// isSwapped reports whether f is given its function and its list in the wrong order.
func isSwapped(f *library.Function, args []operand) bool {
	if len(args) != 2 || f.Operand(0).Kinds|f.Operand(1).Kinds != value.KindFunction|value.KindList {
		return false
	}
	return args[0].only(f.Operand(1).Kinds) && args[1].only(f.Operand(0).Kinds)
}

// use follows what c does with its operand at index i, which may have been left out.
func (in *inference) use(c *builtinCall, i int) {
	o := c.Operand(i)
	if o.Callback != nil {
		in.callBack(c, i)
	}
	if i >= len(c.args) {
		return
	}
	arg := c.args[i]
	in.demand(c.Name, arg.anItem(), o.Items)
	switch o.Use {
	case library.AsItIs, library.AsSet:
	case library.AsPart:
		in.lookFor(c.Name, c.site, c.args[0], arg)
	case library.AsKey:
		in.need(c.Name, c.args[0], c.Operand(0).Kinds&^value.KindNil, c.Operand(0).Needs) // which has no index
		in.takesKey(c.Name, c.args[0], arg)
	case library.AsPattern, library.AsSource:
		in.try(c.Function, o.Use, arg)
	}
}

// demand is need for what a row may ask of o.
func (in *inference) demand(name string, o operand, d library.Demand) {
	if d.Kinds != 0 {
		defer in.unsureIf(true)() // o comes of a list, which may be empty
		in.need(name, o, d.Kinds, d.Needs)
	}
}

// result returns what t stands for in the call c.
func (in *inference) result(c *builtinCall, t library.Type) *typ {
	switch t := t.(type) {
	case library.Kinds:
		return ofKinds(value.Kind(t))
	case library.Arg:
		return c.args[t].typ
	case library.ItemOf:
		return in.result(c, t.List).items()
	case library.EntryOf:
		return in.result(c, t.Dict).entries()
	case library.ListOf:
		return listOf(in.result(c, t.Item))
	case library.DictOf:
		return mapOf(in.result(c, t.Entry))
	case library.Record:
		fields, entry := map[string]*typ{}, in.result(c, t.Entry)
		for _, key := range t.Keys {
			fields[key] = entry
		}
		return dictOf(fields)
	case library.Either:
		return in.join(in.result(c, t.A), in.result(c, t.B))
	case library.ListOrDict:
		return in.listOrDict(c, t)
	case library.TestFor:
		return in.testFor(c.args[0], value.Kind(t))
	case library.Rule:
		return in.byRule(c, t)
	}
	return unknown
}

// byRule is result for the types that have code of their own.
func (in *inference) byRule(c *builtinCall, rule library.Rule) *typ {
	args := c.args
	switch rule {
	case library.Opposite: // builtin has dealt with it
	case library.Unknown:
		var d drift
		for _, arg := range args {
			d = d.or(arg.drift.ofAnyPart())
		}
		return unknownWith(d)
	case library.Null:
		return nullType
	case library.Returned:
		return c.returned
	case library.Passing:
		return c.passing()
	case library.Verdict:
		return doubting(c.returned.ifTrue, c.returned.ifFalse)
	case library.Equal:
		return in.equality(c.site, args[0], args[1])
	case library.Unequal:
		return opposite(in.equality(c.site, args[0], args[1]))
	case library.InOrder:
		in.ordered(c.Name, c.site, args)
		return booleanType
	case library.Extreme:
		return in.extreme(c.Name, c.site, args)
	case library.Defaulted:
		return in.orDefault(args[0].typ, args[1].typ)
	case library.Listed:
		return in.listOfAll(args)
	case library.Consed:
		return in.cons(args[0].typ, args[1].typ)
	case library.Rest:
		return rest(args[0].typ)
	case library.Flattened:
		return flattened(args[0].items())
	case library.Sliced:
		return in.sequence(c.Name, c.site, args[:1])
	case library.Joined:
		return in.sequence(c.Name, c.site, args)
	case library.Paired:
		return in.dict(c.site, args)
	case library.LookedUp:
		return in.get(c.site, args)
	case library.HasKey:
		return in.has(c.site, args[0], args[1])
	}
	return unknown
}

func (in *inference) listOrDict(c *builtinCall, t library.ListOrDict) *typ {
	switch first := c.args[0]; {
	case first.only(keyed):
		return in.result(c, t.Dict)
	case first.only(value.KindList):
		return in.result(c, t.List)
	}
	return in.join(in.result(c, t.List), in.result(c, t.Dict))
}

// opposite returns the type of the negation of the condition t.
func opposite(t *typ) *typ {
	return doubting(t.ifFalse, t.ifTrue).decidedIf(t.isAlways(true), false).decidedIf(t.isAlways(false), true)
}

// testFor returns the type of a predefined test whether o has one of the kinds.
func (in *inference) testFor(o operand, kinds value.Kind) *typ {
	if kinds == value.KindNil && !o.only(value.KindList) { // a guard against null suits any kind
		in.noteTest(tested, o)
	} else {
		in.noteTest(varied, o)
	}
	t := o.typ
	test := kindTest(t, kinds)
	switch kinds {
	case value.KindNil:
		test = nullTest(t)
	case value.KindPair:
		test = pairTest(t)
	}
	never := !t.may(kinds) && (!t.null || kinds&value.KindNil == 0)
	// The tests for lists ask more than a kind, such as how the list ends.
	isSure := t.only(kinds) && !t.null && kinds&value.KindList == 0
	return test.decidedIf(never, false).decidedIf(isSure, true)
}

// orDefault returns the type of (default t other). The end of a list may be null too.
func (in *inference) orDefault(t, other *typ) *typ {
	switch {
	case t.kinds == 0:
		return other
	case t.isUnknown(), !t.null && !t.may(value.KindNil):
		return t
	}
	present := *t
	present.null = false
	return in.join(&present, other)
}

func (in *inference) extreme(name string, site syntax.Expr, args []operand) *typ {
	if len(args) > 1 || !args[0].may(value.KindList) {
		return ofKinds(in.ordered(name, site, args))
	}
	item := args[0].anItem()
	if !args[0].only(value.KindList) || !in.need(name, item, value.KindNumber|value.KindText, "numbers or text") {
		return unknown
	}
	return ofKinds(in.ordered(name, site, []operand{item}))
}

func (in *inference) dict(site syntax.Expr, args []operand) *typ {
	if len(args)%2 != 0 {
		in.refuse(site, "", "dict needs a value for each key, but got %d arguments", len(args))
		return unknown
	}
	fields, entry, allKnown := map[string]*typ{}, nothing, true
	for pair := range slices.Chunk(args, 2) {
		in.need("dict", pair[0], value.KindText, "text for a key")
		key, isKnown := pair[0].text()
		fields[key], entry, allKnown = pair[1].typ, in.join(entry, pair[1].typ), allKnown && isKnown
	}
	t := &typ{kinds: value.KindDict, entry: entry, drift: heldDrift(args)}
	if allKnown {
		t.record = &record{fields: fields}
	}
	return t
}

// A trial is a constant text that a function must be able to read.
type trial struct{ function, text string }

// try reports arg if it is a constant text that f cannot read in the way that use says.
func (in *inference) try(f *library.Function, use library.Use, arg operand) {
	text, isKnown := arg.text()
	if !in.strict || !isKnown {
		return
	}
	err, done := in.tried[trial{f.Name, text}]
	if !done {
		if use == library.AsPattern {
			err = in.checkPattern(f.Name, text)
		} else {
			_, err = f.Native()(in.heap(), []value.Value{arg.value})
		}
		in.latest = arg.expr
		in.charge(1) // which stops the inference if the pattern has used up the allowance
		in.tried[trial{f.Name, text}] = err
	}
	if err != nil && !err.Is(foil.ErrLimit) {
		found := in.wrongKind(arg.expr, err.Hint, "%s", err.Msg)
		found.err.Kind = err.Kind
		in.report(found)
	}
}
