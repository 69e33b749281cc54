package check

import (
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// listResult follows a call of a predefined function on lists. It returns nil if the row
// of the function says all that is known of its result.
func (in *inference) listResult(name string, site syntax.Expr, args []operand) *typ {
	switch name {
	case "list":
		return in.listOfAll(args)
	case "range":
		return listOf(integerType)
	case "cons":
		if tail := args[1]; tail.isNull() || tail.only(value.KindList) && tail.item != nil {
			return listOf(in.join(args[0].typ, tail.items()))
		}
	case "car", "last":
		return args[0].items()
	case "cdr":
		return rest(args[0].typ)
	case "reverse", "unique", "except":
		return listOf(args[0].items())
	case "flatten":
		return flattened(args[0].items())
	case "slice":
		return in.sequence(name, site, args[:1])
	case "concat":
		return in.sequence(name, site, args)
	case "contains?":
		in.contains(site, args[0], args[1])
	case "sum":
		in.need(name, args[0].anItem(), value.KindNumber, "numbers")
	case "join":
		in.need(name, args[0].anItem(), value.KindNumber|value.KindText, "text or numbers")
	case "sort":
		return in.sort(args)
	case "map":
		return listOf(in.give(args[0], args[1].anItem()).typ)
	case "fold":
		return in.fold(args[0], args[1], args[2].anItem())
	case "filter", "find", "any?", "all?", "count":
		return in.search(name, args[0], args[1].anItem())
	}
	return nil
}

func (in *inference) listOfAll(items []operand) *typ {
	t := &typ{kinds: value.KindNil, item: nothing}
	for _, item := range items {
		t.kinds, t.item = value.KindList, in.join(t.item, item.typ)
	}
	return t
}

func flattened(item *typ) *typ {
	switch {
	case item.only(value.KindList):
		return listOf(item.items())
	case item.may(value.KindList):
		return listOf(unknown)
	}
	return listOf(item)
}

// sequence returns the type of a list or text that is made from the parts.
func (in *inference) sequence(name string, site syntax.Expr, parts []operand) *typ {
	kinds := in.alike(name, site, parts, [...]value.Kind{value.KindList, value.KindText}, "all lists or all text")
	t := &typ{kinds: kinds, item: nothing}
	for _, part := range parts {
		t.item = in.join(t.item, part.items())
	}
	return t
}

func (in *inference) contains(site syntax.Expr, c, part operand) {
	switch {
	case c.only(value.KindText):
		in.need("contains?", part, value.KindText, "text to look for in text")
	case c.only(value.KindList):
		in.equality(site, c.anItem(), part)
	default:
		in.approve(site, c.typ)
	}
}

// give follows a call that a predefined function makes of fn, and returns the result.
func (in *inference) give(fn operand, args ...operand) operand {
	return operand{typ: in.apply(fn.expr, fn, args...), expr: fn.expr, of: "the result of "}
}

func (in *inference) sort(args []operand) *typ {
	key := args[0].anItem()
	if len(args) > 1 {
		key = in.give(args[1], key)
	}
	in.need("sort", key, sortable, "numbers or text")
	return listOf(args[0].items())
}

// sortable are the kinds that sort can order.
const sortable = value.KindNumber | value.KindText

// search follows a function that tests the items of a list.
func (in *inference) search(name string, test, item operand) *typ {
	verdict := in.give(test, item)
	in.need(name, verdict, value.KindBool, "true or false from its function")
	passes := item.typ
	if verdict.ifTrue != noDoubt { // the test is there to keep such items out
		passes = unknown
	}
	switch name {
	case "filter":
		return listOf(passes)
	case "find":
		return in.join(passes, nullType)
	case "all?", "any?":
		return doubting(verdict.ifTrue, verdict.ifFalse)
	}
	return nil
}

// fold follows the function until the type of what it has gathered stops changing.
func (in *inference) fold(fn, gathered, item operand) *typ {
	before := len(in.faults)
	for round := 1; ; round++ {
		both := in.join(gathered.typ, in.give(fn, gathered, item).typ)
		if both == gathered.typ {
			return both
		}
		in.faults = in.faults[:before]
		gathered.typ = both
		if round == maxRounds-1 {
			gathered.typ = unknown
		}
	}
}
