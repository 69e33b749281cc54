package library

import (
	"cmp"
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
)

var listFunctions = []*Function{
	{
		Name: "cons", Operands: takes(anyValue("a"), anyValue("b")), Result: Consed, Run: cons,
		Doc:     "The pair of a and b. If b is a list, that is the list with a in front.",
		Example: "(cons 1 nil)", Gives: "(cons 1 nil)",
	},
	{
		Name: "car", Operands: takes(Operand{Name: "pair", Kinds: value.KindPair, Needs: "a pair"}), Result: itemOfFirst, Run: car,
		Doc:     "The first half of a pair, which is the first item of a list.",
		Example: "(car (list 1 2))", Gives: "1",
	},
	{
		Name: "cdr", Operands: takes(Operand{Name: "pair", Kinds: value.KindPair, Needs: "a pair"}), Result: Rest, Run: cdr,
		Doc:     "The second half of a pair, which is a list without its first item.",
		Example: "(cdr (list 1 2))", Gives: "(cons 2 nil)",
	},
	{
		Name: "list", Operands: takes(anyValue("item").repeated()), Result: Listed, Run: (*value.Heap).MakeList,
		Doc:     "The list of the items.",
		Example: "(list 1 2)", Gives: "(cons 1 (cons 2 nil))",
	},
	{
		Name: "range", Operands: takes(anInteger("count").needing("an integer that is not negative")), Result: ListOf{intType}, Run: firstIntegers,
		Doc:     "The list of the first count integers, starting at 0.",
		Example: "(range 2)", Gives: "(cons 0 (cons 1 nil))",
	},
	{
		Name: "map", Operands: takes(aFunction("f", Callback{List: 1}), aList("list")), Result: ListOf{Returned},
		Doc:     "The list of what f gives for each item.",
		Example: "(sum (map (lambda (k) (* k k)) (list 1 2 3)))", Gives: "14",
	},
	{
		Name: "filter", Operands: takes(aTest(), aList("list")), Result: ListOf{Passing},
		Doc:     "The list of the items that pass the test f.",
		Example: "(filter (lambda (k) (> k 2)) (list 1 2 3))", Gives: "(cons 3 nil)",
	},
	{
		Name: "fold", Operands: takes(aFunction("f", Callback{List: 2, Gathers: true}), anyValue("first"), aList("list")), Result: Returned,
		Doc:     "Starts with first, and calls (f so-far item) for each item from the left.",
		Example: "(fold * 1 (list 2 3 4))", Gives: "24",
	},
	{
		Name: "any?", Operands: takes(aTest(), aList("list")), Result: Verdict,
		Doc:     "Whether some item passes the test f. It stops at the first that does.",
		Example: `(any? text? (list 1 "a"))`, Gives: "true",
	},
	{
		Name: "all?", Operands: takes(aTest(), aList("list")), Result: Verdict,
		Doc:     "Whether every item passes the test f, which holds for an empty list.",
		Example: `(all? number? (list 1 "a"))`, Gives: "false",
	},
	{
		Name: "sort", Operands: sortOperands(plainKeys), Result: ListOf{itemOfFirst}, Run: sortItems(plainKeys), ByKeys: sortByKeys(plainKeys),
		Doc:     "The items in rising order of numbers or of text, or of what key gives for each. Equal items keep their order.",
		Example: `(join (sort (list "pear" "fig") length) " ")`, Gives: `"fig pear"`,
	},
	{
		Name: "reverse", Operands: takes(aList("list")), Result: ListOf{itemOfFirst}, Run: reverse,
		Doc:     "The items in the opposite order.",
		Example: "(car (reverse (list 1 2 3)))", Gives: "3",
	},
	{
		Name: "length", Operands: takes(listOrText().or(value.KindDict)), Result: intType, Run: length,
		Doc:     "The number of items in a list, of characters in a text, or of keys in a dict.",
		Example: `(length "héllo")`, Gives: "5",
	},
	{
		Name: "concat", Operands: takes(listOrText().repeated()), Result: Joined, Run: concat, OwnErrors: true,
		Doc:     "Lists joined into one list, or texts into one text.",
		Example: `(concat "Den" " " "Haag")`, Gives: `"Den Haag"`,
	},
	{
		Name: "slice", Operands: takes(listOrText(), anInteger("from"), anInteger("to")), Result: Sliced, Run: slice,
		Doc:     "The part of a list or text that starts at index from and stops before index to, counted from 0.",
		Example: `(slice "to be or not" 3 8)`, Gives: `"be or"`,
	},
	{
		Name: "contains?", Operands: takes(listOrText(), anyValue("part").used(AsPart)), Result: boolType, Run: contains,
		Doc:     "Whether a list has an item that equals part, or a text has part in it.",
		Example: `(contains? "shipping" "pin")`, Gives: "true",
	},
}

var rulesListFunctions = []*Function{
	{
		Name: "length", Operands: takes(listOrText().or(value.KindDict | value.KindStruct).needing("a list, text, a dict or a struct")), Result: intType, Run: length,
		Doc:     "The number of items in a list, of characters in a text, or of keys in a dict or struct.",
		Example: `(length "héllo")`, Gives: "5",
	},
	{
		Name: "sort", Operands: sortOperands(listKeys), Result: ListOf{itemOfFirst}, Run: sortItems(listKeys), ByKeys: sortByKeys(listKeys),
		Doc:     "The items in rising order, or in that of what key gives for each. It orders numbers, text, and lists by their first items that differ. Equal items keep their order.",
		Example: `(sort (list "pear" "fig" "date") (lambda (s) (list (length s) s)))`, Gives: `["fig","date","pear"]`,
	},
	{
		Name: "index-of", Operands: takes(listOrText(), anyValue("part").used(AsPart)), Result: Either{intType, Null}, Run: indexOf,
		Doc:     "The index, from 0, of the first item of a list that equals part, or of the character where a text first has part. It is null if there is none.",
		Example: `(index-of (list "low" "high") "high")`, Gives: "1",
	},
	{
		Name: "last", Operands: takes(Operand{Name: "list", Kinds: value.KindPair, Needs: "a list with items"}), Result: itemOfFirst, Run: last,
		Doc:     "The last item. It is an error if there is none.",
		Example: "(last (list 1 2 3))", Gives: "3",
	},
	{
		Name: "find", Operands: takes(aTest(), aList("list")), Result: Either{Passing, Null},
		Doc:     "The first item for which f gives true, or null if there is none.",
		Example: "(find (lambda (k) (> k 1)) (list 1 2 3))", Gives: "2",
	},
	{
		Name: "count", Operands: takes(aTest(), aList("list")), Result: intType,
		Doc:     "The number of items for which f gives true.",
		Example: "(count (lambda (k) (> k 1)) (list 1 2 3))", Gives: "2",
	},
	{
		Name: "group", Operands: takes(aFunction("f", Callback{List: 1, Gives: groupKey}), aList("list")), Result: DictOf{ListOf{ItemOf{Arg(1)}}}, ByKeys: groupByKeys,
		Doc:     "The dict that has, under each text that f gives, the list of the items for which it does, in their order.",
		Example: `(group lower (list "a" "B" "A"))`, Gives: `{"a":["a","A"],"b":["B"]}`,
	},
	{
		Name: "flatten", Operands: takes(aList("list")), Result: Flattened, Run: flatten,
		Doc:     "The list in which each item that is a list is replaced by its own items, one level deep. Null counts as a list without items.",
		Example: "(flatten (list (list 1 2) 3 (list (list 4))))", Gives: "[1,2,3,[4]]",
	},
	{
		Name: "unique", Operands: takes(aList("list").used(AsSet)), Result: ListOf{itemOfFirst}, Run: unique,
		Doc:     "The items that equal no earlier item, in their order.",
		Example: "(unique (list 3 1 3 2 1))", Gives: "[3,1,2]",
	},
	{
		Name: "except", Operands: takes(aList("list").used(AsSet), aList("other").used(AsSet)), Result: ListOf{itemOfFirst}, Run: except,
		Doc:     "The items of list that equal no item of other, in their order.",
		Example: "(except (list 3 1 3 2) (list 3))", Gives: "[1,2]",
	},
}

func cons(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return h.Cons(args[0], args[1])
}

func car(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return h.Car(args[0]) }

func cdr(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return h.Cdr(args[0]) }

func length(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	count, err := lengthOf(h, args[0])
	return value.Int(int64(count)), err
}

func lengthOf(h *value.Heap, c value.Value) (int, *foil.Error) {
	switch c.Kind() {
	case value.KindText:
		return h.TextLength(c)
	case value.KindDict:
		return c.DictLength(), nil
	case value.KindStruct:
		d, err := h.OwnDict(c)
		if err != nil {
			return 0, err
		}
		return d.DictLength(), nil
	}
	return h.Length("length", c)
}

func reverse(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	items, err := h.CopyOfItems("reverse", args[0])
	slices.Reverse(items)
	return h.Finish(items, err)
}

func firstIntegers(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	count, err := whole(h, "range", "an integer that is not negative", args[0], math.MaxInt64)
	if err != nil {
		return value.Value{}, err
	}
	return h.Range(count)
}

func concat(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	switch {
	case len(args) == 0:
		return value.Empty(), nil
	case args[0].IsText():
		return h.ConcatTexts(args)
	}
	for _, list := range args {
		if !list.IsList() {
			return value.Value{}, h.Needs("concat", "all lists or all text", list)
		}
	}
	return h.ConcatLists(args)
}

func slice(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	c := args[0]
	from, smallFrom := args[1].Int()
	to, smallTo := args[2].Int()
	if !smallFrom || !smallTo {
		from = -1
	}
	var part value.Value
	var length int
	var inRange bool
	var err *foil.Error
	if c.IsText() {
		part, length, inRange, err = h.SliceText(c, from, to)
	} else {
		length, err = h.Length("length", c)
		inRange = err == nil && 0 <= from && from <= to && to <= int64(length)
		if inRange {
			part, err = h.SliceList(c, int(from), int(to))
		}
	}
	if err == nil && !inRange {
		err = diag.New(foil.ErrIndex, "a slice from %s to %s is out of range for a length of %d", h.Brief(args[1]), h.Brief(args[2]), length)
	}
	return part, err
}

func contains(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	at, err := locate(h, "contains?", args[0], args[1])
	return value.Bool(at >= 0), err
}

func indexOf(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	c := args[0]
	at, err := locate(h, "index-of", c, args[1])
	if at < 0 || err != nil {
		return value.Nil(), err
	}
	if c.IsText() {
		at, err = h.TextLength(c.Cut(0, at))
	}
	return value.Int(int64(at)), err
}

// locate returns the first index of part in the list c, or its first offset in bytes in the
// text c, or -1.
func locate(h *value.Heap, name string, c, part value.Value) (int, *foil.Error) {
	if c.IsText() {
		if !part.IsText() {
			return -1, h.Needs(name, "text to look for in text", part)
		}
		var first, second chars.Scratch
		return h.Budget.Index(c.Peek(&first), part.Peek(&second))
	}
	if found, looked, ok := value.QuickContains(c, part); ok {
		err := h.Budget.Spend(int64(looked))
		if !found {
			return -1, err
		}
		return looked - 1, err
	}
	index := 0
	for item, err := range h.Items(name, c) {
		var found bool
		if err == nil {
			found, err = h.Equal(item, part)
		}
		if found || err != nil {
			return index, err
		}
		index++
	}
	return -1, nil
}

// putItem returns a copy of list with v at the index, which is an integer.
func putItem(h *value.Heap, list, index, v value.Value) (value.Value, *foil.Error) {
	count, err := h.Length("put", list)
	if err != nil {
		return value.Value{}, err
	}
	at, isSmall := index.Int()
	if !isSmall || at < 0 || at >= int64(count) {
		return value.Value{}, h.OutOfRange(index, count)
	}
	items, err := h.CopyOfItems("put", list)
	if err == nil {
		items[at] = v
	}
	return h.Finish(items, err)
}

func everyItem(value.Value) (bool, *foil.Error) { return true, nil }

func last(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	count, err := h.Length("last", args[0])
	if err != nil {
		return value.Value{}, err
	}
	item, _, err := h.Lookup("last", args[0], value.Int(int64(count-1)))
	return item, err
}

func flatten(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	items, err := h.Gather("flatten", args[0])
	var total int64
	for i := 0; i < len(items) && err == nil; i++ {
		count := 1
		if items[i].IsList() {
			count, err = h.Length("flatten", items[i])
		}
		total += int64(count)
		err = cmp.Or(err, h.Budget.Spend(1))
	}
	if err != nil {
		return value.Value{}, err
	}
	flat, err := h.NewItems(int(min(total, math.MaxInt)))
	flat = flat[:0]
	for i := 0; i < len(items) && err == nil; i++ {
		if items[i].IsList() {
			flat, err = appendIf(h, "flatten", flat, items[i], everyItem)
		} else {
			flat = append(flat, items[i])
		}
	}
	return h.Finish(flat, err)
}

// appendIf appends those items of list that pass a test.
func appendIf(h *value.Heap, name string, kept []value.Value, list value.Value, passes func(value.Value) (bool, *foil.Error)) ([]value.Value, *foil.Error) {
	for item, err := range h.Items(name, list) {
		var keep bool
		if err == nil {
			keep, err = passes(item)
		}
		if err != nil {
			return nil, err
		}
		if keep {
			kept = append(kept, item)
		}
	}
	return kept, nil
}
