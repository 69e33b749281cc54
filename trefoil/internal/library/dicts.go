package library

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
)

var dictFunctions = []*Function{
	{
		Name: "dict", Operands: takes(anyValue("key value").repeated()), Result: Paired, Run: dict,
		Doc:     "The dict with those keys, which are text, and values.",
		Example: `(get (dict "a" 1 "b" 2) "b")`, Gives: "2",
	},
	{
		Name: "get", Operands: takes(Operand{Name: "c", Kinds: value.KindDict | value.KindStruct | value.KindList, Needs: "a dict, a struct or a list"}, aKey().or(value.KindInt), anyValue("default").optional()), Result: LookedUp, Run: get, OwnErrors: true,
		Doc:     "What a dict or struct has under a key, or a list at an index from 0. If it has nothing there, that is an error unless default is given.",
		Example: `(get (dict "a" 1) "z" 0)`, Gives: "0",
	},
	{
		Name: "has?", Operands: takes(Operand{Name: "c", Kinds: value.KindDict | value.KindStruct | value.KindList, Needs: "a dict, a struct or a list"}, aKey().or(value.KindInt)), Result: HasKey, Run: has, OwnErrors: true,
		Doc:     "Whether a dict, a struct or a list has something under the key or index.",
		Example: "(has? (list 5 6) 2)", Gives: "false",
	},
	{
		Name: "put", Operands: takes(aDict("c").or(value.KindList).needing("a dict or a list"), keyOrIndex, anyValue("v")), Result: changedCopy, Run: put,
		Doc:     "A dict like c in which the key has the value v, or a list like c with v at an index that it has. The original stays as it was.",
		Example: `(get (put (dict "a" 1) "a" 2) "a")`, Gives: "2",
	},
	{
		Name: "keys", Operands: takes(aDict("d")), Result: ListOf{textType}, Run: keys,
		Doc:     "The sorted list of the keys.",
		Example: `(join (keys (dict "b" 1 "a" 2)) " ")`, Gives: `"a b"`,
	},
}

var rulesDictFunctions = []*Function{
	{
		Name: "put", Operands: takes(aDict("c").or(value.KindStruct|value.KindList).needing("a dict, a struct or a list"), keyOrIndex, anyValue("v")), Result: changedCopy, Run: structAsDict(put),
		Doc:     "A dict like the dict or struct c in which the key has the value v, or a list like c with v at an index that it has. The original stays as it was.",
		Example: `(put (dict "a" 1) "b" 2)`, Gives: `{"a":1,"b":2}`,
	},
	{
		Name: "keys", Operands: takes(dictOrStruct()), Result: ListOf{textType}, Run: structAsDict(keys),
		Doc:     "The sorted list of the keys of a dict, or of the fields of a struct.",
		Example: `(keys (dict "b" 1 "a" 2))`, Gives: `["a","b"]`,
	},
	{
		Name: "values", Operands: takes(dictOrStruct()), Result: ListOf{entryOfFirst}, Run: values,
		Doc:     "The list of the values of a dict or struct, in the order of its sorted keys.",
		Example: `(values (dict "b" 1 "a" 2))`, Gives: "[2,1]",
	},
	{
		Name: "remove", Operands: takes(dictOrStruct(), aKey()), Result: DictOf{entryOfFirst}, Run: remove,
		Doc:     "A dict like the dict or struct d without the key, which it need not have.",
		Example: `(remove (dict "a" 1 "b" 2) "a")`, Gives: `{"b":2}`,
	},
	{
		Name: "merge", Operands: takes(dictOrStruct().repeated()), Result: DictOf{Unknown}, Run: merge,
		Doc:     "The dict with the keys of all the dicts or structs. Where several have a key, the last one wins.",
		Example: `(merge (dict "a" 1 "b" 2) (dict "a" 0))`, Gives: `{"a":0,"b":2}`,
	},
}

// What both rows of put have.
var (
	keyOrIndex  = aKey().or(value.KindInt).needing("text for a key, or an integer for an index").used(AsKey)
	changedCopy = ListOrDict{List: ListOf{Either{itemOfFirst, Arg(2)}}, Dict: DictOf{Either{entryOfFirst, Arg(2)}}}
)

func dict(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if len(args)%2 != 0 {
		return value.Value{}, diag.New(foil.ErrType, "dict needs a value for each key, but got %s", diag.Count(len(args), "argument"))
	}
	return h.MakeDict(args)
}

func put(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	c, key, v := args[0], args[1], args[2]
	switch isDict := c.Kind() == value.KindDict; {
	case isDict && key.IsText():
		return h.Put(c, key, v)
	case isDict:
		return value.Value{}, h.NeedsKey("put", key)
	case !key.IsText():
		return putItem(h, c, key, v)
	}
	err := h.Needs("put", "a dict for the key "+h.Brief(key), c)
	if c.IsNull() && h.Dialect == value.Rules {
		err.Hint = nullAsDict
	}
	return value.Value{}, err
}

func keys(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return h.Keys(args[0]) }

func get(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	v, found, quick := h.QuickLookup(args[0], args[1])
	var err *foil.Error
	if !quick {
		v, found, err = h.Lookup("get", args[0], args[1])
	}
	switch {
	case found || err != nil:
		return v, err
	case len(args) > 2:
		return args[2], nil
	}
	return h.Insist(args[0], args[1])
}

func has(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if _, found, quick := h.QuickLookup(args[0], args[1]); quick {
		return value.Bool(found), nil
	}
	found, err := h.Has(args[0], args[1])
	return value.Bool(found), err
}

// structAsDict lets run take a struct in place of a dict as its first operand.
func structAsDict(run Native) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		if args[0].Kind() != value.KindStruct {
			return run(h, args)
		}
		d, err := h.OwnDict(args[0])
		if err != nil {
			return value.Value{}, err
		}
		return run(h, append([]value.Value{d}, args[1:]...))
	}
}

func values(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	d, err := h.OwnDict(args[0])
	if err != nil {
		return value.Value{}, err
	}
	if err := d.Prepare(&h.Budget); err != nil {
		return value.Value{}, err
	}
	items, err := h.NewItems(d.DictLength())
	items = items[:0]
	for _, v := range d.Entries() {
		err = cmp.Or(err, h.Budget.Spend(1))
		if err != nil {
			break
		}
		items = append(items, v)
	}
	return h.Finish(items, err)
}

func remove(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	d, err := h.OwnDict(args[0])
	if err != nil {
		return value.Value{}, err
	}
	return h.Remove(d, args[1])
}

func merge(h *value.Heap, args []value.Value) (merged value.Value, err *foil.Error) {
	merged = value.EmptyDict()
	for i := 0; i < len(args) && err == nil; i++ {
		var d value.Value
		d, err = h.OwnDict(args[i])
		if err != nil || merged.DictLength() == 0 {
			merged = d
		} else {
			merged, err = putAll(h, merged, d)
		}
	}
	return merged, err
}

// putAll returns the dict d with the entries of more, which is no view. They are listed
// first, since more may be d itself, which must not be read while it is put in.
func putAll(h *value.Heap, d, more value.Value) (value.Value, *foil.Error) {
	if err := more.Prepare(&h.Budget); err != nil {
		return value.Value{}, err
	}
	held, err := h.NewItems(1 + 2*more.DictLength())
	if err != nil {
		return value.Value{}, err
	}
	held[0] = d // where a census finds it
	entries := held[1:1]
	for key, v := range more.Entries() {
		err = h.Budget.Spend(1)
		if err != nil {
			break
		}
		entries = append(entries, key, v)
	}
	for ; len(entries) > 0 && err == nil; entries = entries[2:] {
		held[0], err = h.Put(held[0], entries[0], entries[1])
	}
	_, err = h.Finish(held, err)
	return held[0], err
}
