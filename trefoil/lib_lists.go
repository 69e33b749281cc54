package trefoil

import (
	"cmp"
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

var listFunctions = []*builtin{
	{
		Name: "cons", Operands: takes(anyValue("a"), anyValue("b")), Result: kindPair, Run: cons,
		Doc:     "The pair of a and b. If b is a list, that is the list with a in front.",
		Example: "(cons 1 nil)", Gives: "(cons 1 nil)",
	},
	{
		Name: "car", Operands: takes(param{Name: "pair", Kinds: kindPair, Needs: "a pair"}), Result: kindAny, Run: car,
		Doc:     "The first half of a pair, which is the first item of a list.",
		Example: "(car (list 1 2))", Gives: "1",
	},
	{
		Name: "cdr", Operands: takes(param{Name: "pair", Kinds: kindPair, Needs: "a pair"}), Result: kindAny, Run: cdr,
		Doc:     "The second half of a pair, which is a list without its first item.",
		Example: "(cdr (list 1 2))", Gives: "(cons 2 nil)",
	},
	{
		Name: "list", Operands: takes(anyValue("item").repeated()), Result: kindList, Run: (*heap).list,
		Doc:     "The list of the items.",
		Example: "(list 1 2)", Gives: "(cons 1 (cons 2 nil))",
	},
	{
		Name: "range", Operands: takes(anInteger("count").needing("an integer that is not negative")), Result: kindList, Run: count,
		Doc:     "The list of the first count integers, starting at 0.",
		Example: "(range 2)", Gives: "(cons 0 (cons 1 nil))",
	},
	{
		Name: "map", Operands: takes(aFunction("f"), aList("list")), Result: kindList,
		Doc:     "The list of what f gives for each item.",
		Example: "(sum (map (lambda (k) (* k k)) (list 1 2 3)))", Gives: "14",
	},
	{
		Name: "filter", Operands: takes(aFunction("f"), aList("list")), Result: kindList,
		Doc:     "The list of the items that pass the test f.",
		Example: "(filter (lambda (k) (> k 2)) (list 1 2 3))", Gives: "(cons 3 nil)",
	},
	{
		Name: "fold", Operands: takes(aFunction("f"), anyValue("first"), aList("list")), Result: kindAny,
		Doc:     "Starts with first, and calls (f so-far item) for each item from the left.",
		Example: "(fold * 1 (list 2 3 4))", Gives: "24",
	},
	{
		Name: "any?", Operands: takes(aFunction("f"), aList("list")), Result: kindBool,
		Doc:     "Whether some item passes the test f. It stops at the first that does.",
		Example: `(any? text? (list 1 "a"))`, Gives: "true",
	},
	{
		Name: "all?", Operands: takes(aFunction("f"), aList("list")), Result: kindBool,
		Doc:     "Whether every item passes the test f, which holds for an empty list.",
		Example: `(all? number? (list 1 "a"))`, Gives: "false",
	},
	{
		Name: "sort", Operands: takes(aList("list"), aFunction("key").optional()), Result: kindList, Run: sort,
		Doc:     "The items in rising order of numbers or of text, or of what key gives for each. Equal items keep their order.",
		Example: `(join (sort (list "pear" "fig") length) " ")`, Gives: `"fig pear"`,
	},
	{
		Name: "reverse", Operands: takes(aList("list")), Result: kindList, Run: reverse,
		Doc:     "The items in the opposite order.",
		Example: "(car (reverse (list 1 2 3)))", Gives: "3",
	},
	{
		Name: "length", Operands: takes(listOrText("c").or(kindDict)), Result: kindInt, Run: length,
		Doc:     "The number of items in a list, of characters in a text, or of keys in a dict.",
		Example: `(length "héllo")`, Gives: "5",
	},
	{
		Name: "concat", Operands: takes(listOrText("c").repeated()), Result: kindList | kindText, Run: concat, OwnErrors: true,
		Doc:     "Lists joined into one list, or texts into one text.",
		Example: `(concat "Den" " " "Haag")`, Gives: `"Den Haag"`,
	},
	{
		Name: "slice", Operands: takes(listOrText("c"), anInteger("from"), anInteger("to")), Result: kindList | kindText, Run: slice,
		Doc:     "The part of a list or text that starts at index from and stops before index to, counted from 0.",
		Example: `(slice "to be or not" 3 8)`, Gives: `"be or"`,
	},
	{
		Name: "contains?", Operands: takes(listOrText("c"), anyValue("part")), Result: kindBool, Run: contains,
		Doc:     "Whether a list has an item that equals part, or a text has part in it.",
		Example: `(contains? "shipping" "pin")`, Gives: "true",
	},
}

func cons(h *heap, args []Value) (Value, *foil.Error) { return h.cons(args[0], args[1]) }

func car(h *heap, args []Value) (Value, *foil.Error) { return h.car(args[0]) }

func cdr(h *heap, args []Value) (Value, *foil.Error) { return h.cdr(args[0]) }

func length(h *heap, args []Value) (Value, *foil.Error) {
	if text, ok := args[0].text(); ok {
		_, count, err := h.skip(text, len(text))
		return Int(int64(count)), err
	}
	switch c := args[0]; {
	case c.isOwnDict():
		return Int(int64(c.entries().len())), nil
	case c.kind() == kindDict:
		return Int(int64(c.view().len())), nil
	}
	count, err := h.length("length", args[0])
	return Int(int64(count)), err
}

func reverse(h *heap, args []Value) (Value, *foil.Error) {
	defer func() { h.unfinished = Value{} }()
	for item, err := range h.items("reverse", args[0]) {
		h.unfinished = h.chain.cons(item, h.unfinished)
		if err = cmp.Or(err, h.budget.Make(pairSize)); err != nil {
			return Value{}, err
		}
	}
	return h.unfinished, nil
}

func count(h *heap, args []Value) (list Value, _ *foil.Error) {
	n, err := whole("range", "an integer that is not negative", args[0], math.MaxInt64)
	if err == nil {
		err = h.budget.MakeItems(n, pairSize)
	}
	for ; n > 0 && err == nil; n-- {
		list, err = h.chain.cons(Int(n-1), list), h.budget.Spend(1)
	}
	return list, err
}

func concat(h *heap, args []Value) (Value, *foil.Error) {
	if len(args) == 0 {
		return Value{}, nil
	}
	if args[0].kind() == kindText {
		return h.concatTexts(args)
	}
	last := args[len(args)-1]
	for _, list := range args {
		if !list.isList() {
			return Value{}, needs("concat", "all lists or all text", list)
		}
	}
	l := h.lister()
	for _, list := range args[:len(args)-1] {
		for item, err := range h.items("concat", list) {
			if err = cmp.Or(err, l.add(item)); err != nil {
				return l.finish(Value{}, err)
			}
		}
	}
	return l.finish(last, nil)
}

func slice(h *heap, args []Value) (Value, *foil.Error) {
	c, from, to := args[0], args[1], args[2]
	text, isText := c.text()
	size, err := length(h, args[:1])
	switch inOrder := from.small() && to.small() && 0 <= from.asSmall() && from.asSmall() <= to.asSmall(); {
	case err != nil:
		return Value{}, err
	case !inOrder || to.asSmall() > size.asSmall():
		return Value{}, diag.New(foil.ErrIndex, "a slice from %s to %s is out of range for a length of %d", from.brief(), to.brief(), size.asSmall())
	case isText:
		return h.sliceText(text, int(from.asSmall()), int(to.asSmall()))
	}
	l, i := h.lister(), int64(0)
	for item, err := range h.items("slice", c) {
		if i == to.asSmall() {
			break
		}
		if err == nil && i >= from.asSmall() {
			err = l.add(item)
		}
		if err != nil {
			return l.finish(Value{}, err)
		}
		i++
	}
	return l.finish(Value{}, nil)
}

func contains(h *heap, args []Value) (Value, *foil.Error) {
	if text, ok := args[0].text(); ok {
		part, ok := args[1].text()
		if !ok {
			return Value{}, needs("contains?", "text to look for in text", args[1])
		}
		i, err := h.budget.Index(text, part)
		return Bool(i >= 0), err
	}
	for item, err := range h.items("contains?", args[0]) {
		var found bool
		if err == nil {
			found, err = h.equal(item, args[1])
		}
		if found || err != nil {
			return Bool(found), err
		}
	}
	return Bool(false), nil
}

// sortBy sorts the list args[0] by the list of keys args[1].
func sortBy(h *heap, args []Value) (Value, *foil.Error) {
	type keyed struct{ item, key Value }
	items, errItems := h.gather("sort", args[0])
	keys, errKeys := h.gather("sort", args[1])
	if err := cmp.Or(errItems, errKeys, h.budget.MakeItems(int64(len(items)), 4*valueSize+pairSize)); err != nil {
		return Value{}, err
	}
	all := make([]keyed, len(items))
	for i := range all {
		if !keys[i].isNumber() && keys[i].kind() != kindText {
			return Value{}, needs("sort", "numbers or text", keys[i])
		}
		all[i] = keyed{items[i], keys[i]}
	}
	all, err := budget.Sort(&h.budget, all, make([]keyed, len(all)), func(x, y keyed) (bool, *foil.Error) {
		sign, err := h.order("sort", x.key, y.key)
		return sign < 0, err
	})
	var list Value
	for _, each := range slices.Backward(all) {
		list = h.chain.cons(each.item, list)
	}
	return list, err
}

// sort is the form without a function. The other maps the list to its keys and calls sortBy.
func sort(h *heap, args []Value) (Value, *foil.Error) { return sortBy(h, []Value{args[0], args[0]}) }
