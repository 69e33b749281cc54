package check

import (
	"slices"

	"example.com/foil"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// builtin follows a call of a predefined function, with as many operands as it takes. The
// kinds come from its row. This file and lists.go add what depends on the operands.
func (in *inference) builtin(f *library.Function, site syntax.Expr, args []operand) *typ {
	if f.Name == "not" {
		t := in.truth(args[0])
		return doubting(t.ifFalse, t.ifTrue)
	}
	if isSwapped(f, args) {
		in.refuse(args[0].expr, "the function and the list are the other way round", "%s needs %s, but %s", f.Name, f.Operand(0).Needs, args[0])
		return unknown
	}
	suits := true
	for i, arg := range args {
		suits = in.need(f.Name, arg, f.Operand(i).Kinds, f.Operand(i).Needs) && suits
	}
	if !suits {
		return unknown
	}
	in.try(f, args)
	result := in.result(f, site, args)
	varies := slices.ContainsFunc(args, func(arg operand) bool { return !arg.constant })
	if varies || result == unknown || result == nothing {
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

func (in *inference) result(f *library.Function, site syntax.Expr, args []operand) *typ {
	switch f.Name {
	case "=":
		return in.equality(site, args[0], args[1])
	case "!=":
		t := in.equality(site, args[0], args[1])
		return doubting(t.ifFalse, t.ifTrue)
	case "<", "<=", ">", ">=":
		in.ordered(f.Name, site, args)
	case "min", "max":
		return in.extreme(f.Name, site, args)
	case "nil?":
		return nullTest(args[0].typ)
	case "cons?", "list?":
		return pairTest(args[0].typ)
	case "number?":
		return kindTest(args[0].typ, value.KindNumber)
	case "text?":
		return kindTest(args[0].typ, value.KindText)
	case "dict?":
		return kindTest(args[0].typ, value.KindDict)
	case "default":
		return in.orDefault(args[0].typ, args[1].typ)
	case "get":
		return in.get(site, args)
	case "has?":
		return in.has(site, args[0], args[1])
	case "dict":
		return in.dict(site, args)
	case "put":
		return &typ{kinds: value.KindDict, entry: in.join(args[0].entries(), args[2].typ)}
	case "remove":
		return &typ{kinds: value.KindDict, entry: args[0].entries()}
	case "values":
		return listOf(args[0].entries())
	case "keys", "split", "captures":
		return listOf(textType)
	case "date":
		return dateType()
	}
	if t := in.listResult(f.Name, site, args); t != nil {
		return t
	}
	return ofKinds(f.Result)
}

// orDefault returns the type of (default t other). The end of a list may be null too.
func (in *inference) orDefault(t, other *typ) *typ {
	switch {
	case t.kinds == 0:
		return other
	case t == unknown, !t.null && !t.may(value.KindNil):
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
	if !allKnown {
		return &typ{kinds: value.KindDict, entry: entry}
	}
	return &typ{kinds: value.KindDict, entry: entry, record: &record{fields: fields}}
}

func dateType() *typ {
	fields := map[string]*typ{}
	for _, key := range [...]string{"year", "month", "day", "hour", "minute", "second", "weekday"} {
		fields[key] = integerType
	}
	return dictOf(fields)
}

// A trial is a constant text that a function must be able to read.
type trial struct{ function, text string }

// try reports a constant regular expression, time or duration that f cannot read.
func (in *inference) try(f *library.Function, args []operand) {
	if !in.strict || f.Search == nil && f.Name != "time" && f.Name != "duration" {
		return
	}
	arg := args[len(args)-1]
	text, isKnown := arg.text()
	if !isKnown {
		return
	}
	err, done := in.tried[trial{f.Name, text}]
	if !done {
		if f.Search != nil {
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
