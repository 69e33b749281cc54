package library

import (
	"cmp"
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
)

var listFunctions = []*Function{
	{
		Name: "cons", Operands: takes(anyValue("a"), anyValue("b")), Result: value.KindPair, Run: cons,
		Doc:     "The pair of a and b. If b is a list, that is the list with a in front.",
		Example: "(cons 1 nil)", Gives: "(cons 1 nil)",
	},
	{
		Name: "car", Operands: takes(Operand{Name: "pair", Kinds: value.KindPair, Needs: "a pair"}), Result: value.KindAny, Run: car,
		Doc:     "The first half of a pair, which is the first item of a list.",
		Example: "(car (list 1 2))", Gives: "1",
	},
	{
		Name: "cdr", Operands: takes(Operand{Name: "pair", Kinds: value.KindPair, Needs: "a pair"}), Result: value.KindAny, Run: cdr,
		Doc:     "The second half of a pair, which is a list without its first item.",
		Example: "(cdr (list 1 2))", Gives: "(cons 2 nil)",
	},
	{
		Name: "list", Operands: takes(anyValue("item").repeated()), Result: value.KindList, Run: (*value.Heap).MakeList,
		Doc:     "The list of the items.",
		Example: "(list 1 2)", Gives: "(cons 1 (cons 2 nil))",
	},
	{
		Name: "range", Operands: takes(anInteger("count").needing("an integer that is not negative")), Result: value.KindList, Run: count,
		Doc:     "The list of the first count integers, starting at 0.",
		Example: "(range 2)", Gives: "(cons 0 (cons 1 nil))",
	},
	{
		Name: "map", Operands: takes(aFunction("f"), aList("list")), Result: value.KindList,
		Doc:     "The list of what f gives for each item.",
		Example: "(sum (map (lambda (k) (* k k)) (list 1 2 3)))", Gives: "14",
	},
	{
		Name: "filter", Operands: takes(aFunction("f"), aList("list")), Result: value.KindList,
		Doc:     "The list of the items that pass the test f.",
		Example: "(filter (lambda (k) (> k 2)) (list 1 2 3))", Gives: "(cons 3 nil)",
	},
	{
		Name: "fold", Operands: takes(aFunction("f"), anyValue("first"), aList("list")), Result: value.KindAny,
		Doc:     "Starts with first, and calls (f so-far item) for each item from the left.",
		Example: "(fold * 1 (list 2 3 4))", Gives: "24",
	},
	{
		Name: "any?", Operands: takes(aFunction("f"), aList("list")), Result: value.KindBool,
		Doc:     "Whether some item passes the test f. It stops at the first that does.",
		Example: `(any? text? (list 1 "a"))`, Gives: "true",
	},
	{
		Name: "all?", Operands: takes(aFunction("f"), aList("list")), Result: value.KindBool,
		Doc:     "Whether every item passes the test f, which holds for an empty list.",
		Example: `(all? number? (list 1 "a"))`, Gives: "false",
	},
	{
		Name: "sort", Operands: takes(aList("list"), aFunction("key").optional()), Result: value.KindList, Run: sort,
		Doc:     "The items in rising order of numbers or of text, or of what key gives for each. Equal items keep their order.",
		Example: `(join (sort (list "pear" "fig") length) " ")`, Gives: `"fig pear"`,
	},
	{
		Name: "reverse", Operands: takes(aList("list")), Result: value.KindList, Run: reverse,
		Doc:     "The items in the opposite order.",
		Example: "(car (reverse (list 1 2 3)))", Gives: "3",
	},
	{
		Name: "length", Operands: takes(listOrText("c").or(value.KindDict)), Result: value.KindInt, Run: length,
		Doc:     "The number of items in a list, of characters in a text, or of keys in a dict.",
		Example: `(length "héllo")`, Gives: "5",
	},
	{
		Name: "concat", Operands: takes(listOrText("c").repeated()), Result: value.KindList | value.KindText, Run: concat, OwnErrors: true,
		Doc:     "Lists joined into one list, or texts into one text.",
		Example: `(concat "Den" " " "Haag")`, Gives: `"Den Haag"`,
	},
	{
		Name: "slice", Operands: takes(listOrText("c"), anInteger("from"), anInteger("to")), Result: value.KindList | value.KindText, Run: slice,
		Doc:     "The part of a list or text that starts at index from and stops before index to, counted from 0.",
		Example: `(slice "to be or not" 3 8)`, Gives: `"be or"`,
	},
	{
		Name: "contains?", Operands: takes(listOrText("c"), anyValue("part")), Result: value.KindBool, Run: contains,
		Doc:     "Whether a list has an item that equals part, or a text has part in it.",
		Example: `(contains? "shipping" "pin")`, Gives: "true",
	},
}

func cons(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return h.Cons(args[0], args[1])
}

func car(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return h.Car(args[0]) }

func cdr(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return h.Cdr(args[0]) }

func length(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if text, ok := args[0].Text(); ok {
		_, count, err := h.Skip(text, len(text))
		return value.Int(int64(count)), err
	}
	switch c := args[0]; {
	case c.IsOwnDict():
		return value.Int(int64(c.Entries().Len())), nil
	case c.Kind() == value.KindDict:
		return value.Int(int64(c.ViewLen())), nil
	}
	count, err := h.Length("length", args[0])
	return value.Int(int64(count)), err
}

func reverse(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	defer func() { h.Unfinished = value.Value{} }()
	for item, err := range h.Items("reverse", args[0]) {
		h.Unfinished = h.Chain.Cons(item, h.Unfinished)
		if err = cmp.Or(err, h.Budget.Make(value.PairSize)); err != nil {
			return value.Value{}, err
		}
	}
	return h.Unfinished, nil
}

func count(h *value.Heap, args []value.Value) (list value.Value, _ *foil.Error) {
	n, err := whole("range", "an integer that is not negative", args[0], math.MaxInt64)
	if err == nil {
		err = h.Budget.MakeItems(n, value.PairSize)
	}
	for ; n > 0 && err == nil; n-- {
		list, err = h.Chain.Cons(value.Int(n-1), list), h.Budget.Spend(1)
	}
	return list, err
}

func concat(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if len(args) == 0 {
		return value.Value{}, nil
	}
	if args[0].Kind() == value.KindText {
		return h.ConcatTexts(args)
	}
	last := args[len(args)-1]
	for _, list := range args {
		if !list.IsList() {
			return value.Value{}, value.Needs("concat", "all lists or all text", list)
		}
	}
	l := h.Lister()
	for _, list := range args[:len(args)-1] {
		for item, err := range h.Items("concat", list) {
			if err = cmp.Or(err, l.Add(item)); err != nil {
				return l.Finish(value.Value{}, err)
			}
		}
	}
	return l.Finish(last, nil)
}

func slice(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	c, from, to := args[0], args[1], args[2]
	text, isText := c.Text()
	size, err := length(h, args[:1])
	switch inOrder := from.IsSmall() && to.IsSmall() && 0 <= from.AsSmall() && from.AsSmall() <= to.AsSmall(); {
	case err != nil:
		return value.Value{}, err
	case !inOrder || to.AsSmall() > size.AsSmall():
		return value.Value{}, diag.New(foil.ErrIndex, "a slice from %s to %s is out of range for a length of %d", from.Brief(), to.Brief(), size.AsSmall())
	case isText:
		return h.SliceText(text, int(from.AsSmall()), int(to.AsSmall()))
	}
	l, i := h.Lister(), int64(0)
	for item, err := range h.Items("slice", c) {
		if i == to.AsSmall() {
			break
		}
		if err == nil && i >= from.AsSmall() {
			err = l.Add(item)
		}
		if err != nil {
			return l.Finish(value.Value{}, err)
		}
		i++
	}
	return l.Finish(value.Value{}, nil)
}

func contains(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if text, ok := args[0].Text(); ok {
		part, ok := args[1].Text()
		if !ok {
			return value.Value{}, value.Needs("contains?", "text to look for in text", args[1])
		}
		i, err := h.Budget.Index(text, part)
		return value.Bool(i >= 0), err
	}
	for item, err := range h.Items("contains?", args[0]) {
		var found bool
		if err == nil {
			found, err = h.Equal(item, args[1])
		}
		if found || err != nil {
			return value.Bool(found), err
		}
	}
	return value.Bool(false), nil
}

// SortBy sorts the list args[0] by the list of keys args[1].
func SortBy(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	type keyed struct{ item, key value.Value }
	items, errItems := h.Gather("sort", args[0])
	keys, errKeys := h.Gather("sort", args[1])
	if err := cmp.Or(errItems, errKeys, h.Budget.MakeItems(int64(len(items)), 4*value.ValueSize+value.PairSize)); err != nil {
		return value.Value{}, err
	}
	all := make([]keyed, len(items))
	for i := range all {
		if !keys[i].IsNumber() && keys[i].Kind() != value.KindText {
			return value.Value{}, value.Needs("sort", "numbers or text", keys[i])
		}
		all[i] = keyed{items[i], keys[i]}
	}
	all, err := budget.Sort(&h.Budget, all, make([]keyed, len(all)), func(x, y keyed) (bool, *foil.Error) {
		sign, err := h.Order("sort", x.key, y.key)
		return sign < 0, err
	})
	var list value.Value
	for _, each := range slices.Backward(all) {
		list = h.Chain.Cons(each.item, list)
	}
	return list, err
}

// sort is the form without a function. The other maps the list to its keys and calls sortBy.
func sort(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return SortBy(h, []value.Value{args[0], args[0]})
}
