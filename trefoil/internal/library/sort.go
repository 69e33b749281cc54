package library

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/trefoil/internal/value"
)

// sortItems returns the form of sort without a function.
func sortItems(keys value.SortKeys) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		items, err := h.Gather("sort", args[0])
		if err != nil {
			return value.Value{}, err
		}
		return h.Sort(items, items, keys)
	}
}

// sortByKeys returns the ByKeys of sort.
func sortByKeys(allowed value.SortKeys) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		items, errItems := h.Gather("sort", args[0])
		keys, errKeys := h.Gather("sort", args[1])
		if err := cmp.Or(errItems, errKeys); err != nil {
			return value.Value{}, err
		}
		return h.Sort(items, keys, allowed)
	}
}

// sortOperands returns those of a sort that can order such keys.
func sortOperands(keys value.SortKeys) []Operand {
	return takes(aList("list"), aFunction("key", Callback{List: 0, Gives: Demand{keys.Kinds(), keys.String()}, Orders: true}).optional())
}
