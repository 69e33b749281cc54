package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

var dictFunctions = []*builtin{
	{
		Name: "dict", Operands: takes(anyValue("key value").repeated()), Result: kindDict, Run: dict,
		Doc:     "The dict with those keys, which are text, and values.",
		Example: `(get (dict "a" 1 "b" 2) "b")`, Gives: "2",
	},
	{
		Name: "get", Operands: takes(param{Name: "c", Kinds: kindDict | kindStruct | kindList, Needs: "a dict, a struct or a list"}, aKey("key").or(kindInt), anyValue("default").optional()), Result: kindAny, Run: get, OwnErrors: true,
		Doc:     "What a dict or struct has under a key, or a list at an index from 0. If it has nothing there, that is an error unless default is given.",
		Example: `(get (dict "a" 1) "z" 0)`, Gives: "0",
	},
	{
		Name: "has?", Operands: takes(param{Name: "c", Kinds: kindDict | kindStruct | kindList, Needs: "a dict, a struct or a list"}, aKey("key").or(kindInt)), Result: kindBool, Run: has, OwnErrors: true,
		Doc:     "Whether a dict, a struct or a list has something under the key or index.",
		Example: "(has? (list 5 6) 2)", Gives: "false",
	},
	{
		Name: "put", Operands: takes(aDict("d"), aKey("key"), anyValue("v")), Result: kindDict, Run: put,
		Doc:     "A dict like d in which the key has the value v. The dict d stays as it was.",
		Example: `(get (put (dict "a" 1) "a" 2) "a")`, Gives: "2",
	},
	{
		Name: "keys", Operands: takes(aDict("d")), Result: kindList, Run: keys,
		Doc:     "The sorted list of the keys.",
		Example: `(join (keys (dict "b" 1 "a" 2)) " ")`, Gives: `"a b"`,
	},
}

func dict(h *heap, args []Value) (Value, *foil.Error) {
	if len(args)%2 != 0 {
		return Value{}, diag.New(foil.ErrType, "dict needs a value for each key, but got %s", diag.Count(len(args), "argument"))
	}
	if err := h.budget.MakeItems(int64(len(args)/2), entrySize); err != nil {
		return Value{}, err
	}
	var tree *entry
	for ; len(args) > 0; args = args[2:] {
		key, ok := args[0].text()
		if !ok {
			return Value{}, needsKey("dict", args[0])
		}
		if _, err := h.payForSearch(tree, key); err != nil {
			return Value{}, err
		}
		tree = tree.with(key, args[1])
	}
	return dictValue(tree), nil
}

func put(h *heap, args []Value) (Value, *foil.Error) {
	d, err := h.own(args[0])
	if err != nil {
		return Value{}, err
	}
	key := args[1].asText()
	args[0] = d // where a census finds it
	levels, err := h.payForSearch(d.entries(), key)
	if err == nil {
		err = h.budget.Make((levels + 2) * entrySize)
	}
	return dictValue(d.entries().with(key, args[2])), err
}

func keys(h *heap, args []Value) (Value, *foil.Error) {
	names, err := h.keysOf(args[0])
	if err == nil {
		err = h.budget.MakeItems(int64(len(names)), pairSize)
	}
	if err != nil {
		return Value{}, err
	}
	return listOfTexts(names), nil
}

func get(h *heap, args []Value) (Value, *foil.Error) {
	v, found, err := h.lookup("get", args[0], args[1])
	switch {
	case found || err != nil:
		return v, err
	case len(args) > 2:
		return args[2], nil
	}
	return v, h.missing(args[0], args[1])
}

func has(h *heap, args []Value) (Value, *foil.Error) {
	found, err := h.has(args[0], args[1])
	return Bool(found), err
}
