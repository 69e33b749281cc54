package check

import (
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file follows what the predefined functions do with lists.

func (in *inference) cons(head, tail *typ) *typ {
	if tail.isNull() || tail.only(value.KindList) && tail.item != nil {
		return listOf(in.join(head, tail.items()))
	}
	return &typ{kinds: value.KindPair, drift: head.drift.or(tail.drift).held()}
}

func (in *inference) listOfAll(items []operand) *typ {
	t := &typ{kinds: value.KindNil, item: nothing, drift: heldDrift(items)}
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
		return listOf(unknownWith(item.drift.or(item.drift.ofAnyPart())))
	}
	return listOf(item)
}

// sequence returns the type of a list or text that is made from the parts.
func (in *inference) sequence(name string, site syntax.Expr, parts []operand) *typ {
	kinds := in.alike(name, site, parts, [...]value.Kind{value.KindList, value.KindText}, "all lists or all text")
	t := &typ{kinds: kinds, item: nothing}
	for _, part := range parts {
		t.item, t.drift = in.join(t.item, part.items()), t.drift.or(part.drift.ofParts())
	}
	return t
}

// lookFor follows a search for part in the list or text c.
func (in *inference) lookFor(name string, site syntax.Expr, c, part operand) {
	switch {
	case c.only(value.KindText):
		defer in.unsureIf(c.null)()
		in.need(name, part, value.KindText, "text to look for in text")
	case c.only(value.KindList):
		in.noteTest(varied, c)
		in.equality(site, c.anItem(), part)
	default:
		in.approve(site, c.typ)
	}
}

// give follows a call that a predefined function makes of fn, and returns the result.
func (in *inference) give(fn operand, args ...operand) operand {
	return resultOf(fn, in.apply(fn.expr, fn, args...))
}

// resultOf returns the operand for what fn gives, which has the type t.
func resultOf(fn operand, t *typ) operand {
	return operand{typ: t, expr: fn.expr, of: "the result of "}
}

// callBack follows the calls that c makes of its operand at index i, and notes their types in c.
func (in *inference) callBack(c *builtinCall, i int) {
	defer in.unsureIf(true)() // the list may be empty
	callback := c.Operand(i).Callback
	item := c.args[callback.List].anItem()
	returned := item
	switch {
	case i >= len(c.args):
	case callback.Gathers:
		returned = resultOf(c.args[i], in.fold(c.args[i], c.args[i+1], item))
	default:
		returned = in.give(c.args[i], item)
	}
	in.demand(c.Name, returned, callback.Gives)
	if callback.Gives.Kinds&^value.KindBool != 0 { // it is a key, to order or group by
		in.differs(c.site, c.Name, returned, returned.drift)
	}
	if callback.Orders {
		in.warnOfTimeText(c.Name, c.site, returned, returned.anItem())
	}
	c.item, c.returned = item.typ, returned.typ
}

// passing returns the type of the items for which the function operand of c gives true.
func (c *builtinCall) passing() *typ {
	if c.returned.ifTrue != noDoubt { // the test is there to keep such items out
		return unknownWith(c.item.drift)
	}
	return c.item
}

// fold follows the function until the type of what it has gathered stops changing.
func (in *inference) fold(fn, gathered, item operand) *typ {
	in.noteLapse(gathered.expr, nil) // it is the result if there are no items, whatever fn would make of it
	before := len(in.faults)
	for round := 1; ; round++ {
		both := in.join(gathered.typ, in.give(fn, gathered, item).typ)
		if both == gathered.typ {
			return both
		}
		in.faults = in.faults[:before]
		gathered.typ = both
		if round == maxRounds-1 {
			gathered.typ = unknownWith(both.drift)
		}
	}
}
