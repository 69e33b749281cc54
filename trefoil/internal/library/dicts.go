package library

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
)

var dictFunctions = []*Function{
	{
		Name: "dict", Operands: takes(anyValue("key value").repeated()), Result: value.KindDict, Run: dict,
		Doc:     "The dict with those keys, which are text, and values.",
		Example: `(get (dict "a" 1 "b" 2) "b")`, Gives: "2",
	},
	{
		Name: "get", Operands: takes(Operand{Name: "c", Kinds: value.KindDict | value.KindStruct | value.KindList, Needs: "a dict, a struct or a list"}, aKey("key").or(value.KindInt), anyValue("default").optional()), Result: value.KindAny, Run: get, OwnErrors: true,
		Doc:     "What a dict or struct has under a key, or a list at an index from 0. If it has nothing there, that is an error unless default is given.",
		Example: `(get (dict "a" 1) "z" 0)`, Gives: "0",
	},
	{
		Name: "has?", Operands: takes(Operand{Name: "c", Kinds: value.KindDict | value.KindStruct | value.KindList, Needs: "a dict, a struct or a list"}, aKey("key").or(value.KindInt)), Result: value.KindBool, Run: has, OwnErrors: true,
		Doc:     "Whether a dict, a struct or a list has something under the key or index.",
		Example: "(has? (list 5 6) 2)", Gives: "false",
	},
	{
		Name: "put", Operands: takes(aDict("d"), aKey("key"), anyValue("v")), Result: value.KindDict, Run: put,
		Doc:     "A dict like d in which the key has the value v. The dict d stays as it was.",
		Example: `(get (put (dict "a" 1) "a" 2) "a")`, Gives: "2",
	},
	{
		Name: "keys", Operands: takes(aDict("d")), Result: value.KindList, Run: keys,
		Doc:     "The sorted list of the keys.",
		Example: `(join (keys (dict "b" 1 "a" 2)) " ")`, Gives: `"a b"`,
	},
}

func dict(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if len(args)%2 != 0 {
		return value.Value{}, diag.New(foil.ErrType, "dict needs a value for each key, but got %s", diag.Count(len(args), "argument"))
	}
	return h.MakeDict(args)
}

func put(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return h.Put(args[0], args[1], args[2])
}

func keys(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return h.Keys(args[0]) }

func get(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	v, found, quick := value.QuickLookup(args[0], args[1])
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
	return v, h.Missing(args[0], args[1])
}

func has(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if _, found, quick := value.QuickLookup(args[0], args[1]); quick {
		return value.Bool(found), nil
	}
	found, err := h.Has(args[0], args[1])
	return value.Bool(found), err
}
