package trefoil

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// This file holds the predefined functions on lists, and those that take text as well.

func needs(name, what string, got Value) *foil.Error {
	if view := got.view(); view != nil && view.fault() != nil {
		return view.fault()
	}
	return diag.New(foil.ErrType, "%s needs %s, but got %s", name, what, got.brief())
}

func (v Value) isList() bool { return v.is(tagNil) || v.Kind() == KindPair }

// items yields those of list, at a step for each. An error is the last thing it yields.
func (h *heap) items(name string, list Value) iter.Seq2[Value, *foil.Error] {
	return func(yield func(Value, *foil.Error) bool) {
		rest := list
		for ; rest.is(tagPair); rest = rest.pair().cdr {
			if err := h.budget.Spend(1); !yield(rest.pair().car, err) || err != nil {
				return
			}
		}
		if !rest.isList() {
			yield(Value{}, needs(name, "a list", list))
			return
		}
		for i := 0; rest.has(tagView) && i < rest.view().len(); i++ {
			item, err := h.item(rest, i)
			if err = cmp.Or(err, h.budget.Spend(1)); !yield(item, err) || err != nil {
				return
			}
		}
	}
}

// length returns that of list, and converts none of its items.
func (h *heap) length(name string, list Value) (int, *foil.Error) {
	count, rest := 0, list
	for ; rest.is(tagPair); rest = rest.pair().cdr {
		if err := h.budget.Spend(1); err != nil {
			return 0, err
		}
		count++
	}
	if !rest.isList() {
		return 0, needs(name, "a list", list)
	}
	if view := rest.view(); view != nil {
		count += view.len()
	}
	return count, nil
}

// A lister builds a list from its first item on. Its pairs stay where a census finds
// them until it is finished, and change only until then.
type lister struct {
	h    *heap
	last *pair
}

func (h *heap) lister() lister {
	h.unfinished = Value{}
	return lister{h: h}
}

func (l *lister) add(item Value) *foil.Error {
	v := Cons(item, Value{})
	if l.last == nil {
		l.h.unfinished = v
	} else {
		l.last.cdr = v
	}
	l.last = v.pair()
	return l.h.budget.Make(pairSize)
}

// finish returns the list, which goes on with tail.
func (l *lister) finish(tail Value, err *foil.Error) (Value, *foil.Error) {
	list := l.h.unfinished
	l.h.unfinished = Value{}
	if l.last == nil {
		return tail, err
	}
	l.last.cdr = tail
	return list, err
}

// gather returns the items of list in a slice.
func (h *heap) gather(name string, list Value) ([]Value, *foil.Error) {
	count, err := h.length(name, list)
	if err == nil {
		err = h.budget.MakeItems(int64(count), valueSize)
	}
	if err != nil {
		return nil, err
	}
	items := make([]Value, 0, count)
	for item, err := range h.items(name, list) {
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

func listOfTexts(texts []string) (list Value) {
	for _, text := range slices.Backward(texts) {
		list = Cons(Symbol(text), list)
	}
	return list
}

func (h *heap) list(items []Value) (Value, *foil.Error) {
	if err := h.budget.MakeItems(int64(len(items)), pairSize); err != nil {
		return Value{}, err
	}
	return List(items...), nil
}

func isList(h *heap, args []Value) (Value, *foil.Error) {
	rest := args[0]
	for ; rest.is(tagPair); rest = rest.pair().cdr {
		if err := h.budget.Spend(1); err != nil {
			return Value{}, err
		}
	}
	return Bool(rest.isList()), nil
}

func length(h *heap, args []Value) (Value, *foil.Error) {
	if text, ok := args[0].text(); ok {
		_, count, err := h.skip(text, len(text))
		return Int(int64(count)), err
	}
	switch c := args[0]; {
	case c.is(tagDict):
		return Int(int64(c.entries().len())), nil
	case c.Kind() == KindDict:
		return Int(int64(c.view().len())), nil
	case !c.isList():
		return Value{}, needs("length", "a list or text", c)
	}
	count, err := h.length("length", args[0])
	return Int(int64(count)), err
}

func sum(h *heap, args []Value) (total Value, _ *foil.Error) {
	total = Int(0)
	for item, err := range h.items("sum", args[0]) {
		if err == nil && !item.isNumber() {
			err = needs("sum", "numbers", item)
		}
		if err == nil {
			total, err = h.calculate(Add, total, item)
		}
		if err != nil {
			return Value{}, err
		}
	}
	return total, nil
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

// whole returns v, which must be an integer from 0 to most.
func whole(name, what string, v Value, most int64) (int64, *foil.Error) {
	if !v.small() || v.n < 0 || v.n > most {
		return 0, needs(name, what, v)
	}
	return v.n, nil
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
	if args[0].Kind() == KindSymbol {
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
	switch {
	case !isText && !c.isList():
		return Value{}, needs("slice", "a list or text", c)
	case from.Kind() != KindInt:
		return Value{}, needs("slice", "integers", from)
	case to.Kind() != KindInt:
		return Value{}, needs("slice", "integers", to)
	}
	size, err := length(h, args[:1])
	switch inOrder := from.small() && to.small() && 0 <= from.n && from.n <= to.n; {
	case err != nil:
		return Value{}, err
	case !inOrder || to.n > size.n:
		return Value{}, diag.New(foil.ErrIndex, "a slice from %s to %s is out of range for a length of %d", from.brief(), to.brief(), size.n)
	case isText:
		return h.sliceText(text, int(from.n), int(to.n))
	}
	l, i := h.lister(), int64(0)
	for item, err := range h.items("slice", c) {
		if i == to.n {
			break
		}
		if err == nil && i >= from.n {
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
	if !args[0].isList() {
		return Value{}, needs("contains?", "a list or text", args[0])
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
		if !keys[i].isNumber() && keys[i].Kind() != KindSymbol {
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

func (h *heap) cons(car, cdr Value) (Value, *foil.Error) {
	if err := h.budget.Make(pairSize); err != nil {
		return Value{}, err
	}
	return Cons(car, cdr), nil
}

// car returns the first half of v.
func (h *heap) car(v Value) (Value, *foil.Error) {
	switch {
	case v.is(tagPair):
		return v.pair().car, nil
	case v.Kind() != KindPair:
		return Value{}, needs("car", "a pair", v)
	}
	return h.item(v, 0)
}

// cdr returns the second half of v.
func (h *heap) cdr(v Value) (Value, *foil.Error) {
	switch {
	case v.is(tagPair):
		return v.pair().cdr, nil
	case v.Kind() != KindPair:
		return Value{}, needs("cdr", "a pair", v)
	}
	return h.rest(v)
}
