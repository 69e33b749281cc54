package library

import (
	"cmp"
	"encoding/binary"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/trefoil/internal/value"
)

// The keys that the sort of Extended can order, and those of the one in Rules.
var (
	plainKeys = Demand{value.KindNumber | value.KindText, "numbers or text"}
	listKeys  = Demand{plainKeys.Kinds | value.KindList, "numbers or text, or lists of them"}
)

// sortItems returns the form of sort without a function.
func sortItems(keys Demand) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		items, err := h.Gather("sort", args[0])
		if err != nil {
			return value.Value{}, err
		}
		return sorted(h, items, items, keys)
	}
}

// sortByKeys returns the ByKeys of sort.
func sortByKeys(allowed Demand) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		items, errItems := h.Gather("sort", args[0])
		keys, errKeys := h.Gather("sort", args[1])
		if err := cmp.Or(errItems, errKeys); err != nil {
			return value.Value{}, err
		}
		return sorted(h, items, keys, allowed)
	}
}

// sortOperands returns those of a sort that can order such keys.
func sortOperands(keys Demand) []Operand {
	return takes(aList("list"), aFunction("key", Callback{List: 0, Gives: keys, Orders: true}).optional())
}

// A ranked stands for an item while a list is sorted. It holds no pointer, so moving it
// costs the collector nothing.
type ranked struct {
	rank  int64 // orders the keys as far as it can; equal ranks need a look at the keys
	index int
}

// sorted returns the items in the order of their keys. Equal ones keep their order.
func sorted(h *value.Heap, items, keys []value.Value, allowed Demand) (value.Value, *foil.Error) {
	if err := h.Budget.MakeItems(int64(len(items)), 3*value.ValueSize); err != nil {
		return value.Value{}, err
	}
	both := make([]ranked, 2*len(keys))
	ranks, spare := both[:len(keys)], both[len(keys):]
	s := sorter{heap: h, keys: keys, lists: listOrder{heap: h}}
	defer s.lists.close()
	if err := s.rank(ranks, allowed); err != nil {
		return value.Value{}, err
	}
	precedes := s.precedes
	if s.exact {
		precedes = hasLowerRank
	}
	ranks, err := budget.Sort(&h.Budget, ranks, spare, precedes)
	if err != nil {
		return value.Value{}, err
	}
	result := make([]value.Value, len(items))
	for i, r := range ranks {
		result[i] = items[r.index]
		if err := h.Poll(i + 1); err != nil {
			return value.Value{}, err
		}
	}
	return value.Array(result), nil
}

type sorter struct {
	heap  *value.Heap
	keys  []value.Value
	exact bool // equal ranks mean equal keys
	lists listOrder
}

// rank gives small integers their own value, and texts their first bytes after those that
// all share. In any other mix all ranks are equal.
func (s *sorter) rank(into []ranked, allowed Demand) *foil.Error {
	var kinds value.Kind
	s.exact = true
	for i, key := range s.keys {
		if key.Kind()&allowed.Kinds == 0 {
			return s.heap.Needs("sort", allowed.Needs, key)
		}
		kinds |= key.Kind()
		s.exact = s.exact && key.IsSmall()
		into[i].index = i
	}
	shared := 0
	if kinds == value.KindText {
		shared = sharedStart(s.keys)
	}
	for i, key := range s.keys {
		if s.exact {
			into[i].rank = key.AsSmall()
		} else if kinds == value.KindText {
			var scratch, first chars.Scratch
			copy(first[:], key.Peek(&scratch)[shared:])
			into[i].rank = int64(binary.BigEndian.Uint64(first[:]) >> 1)
		}
		if err := s.heap.Poll(i + 1); err != nil {
			return err
		}
	}
	return nil
}

// sharedStart returns how many bytes all the texts start with, up to a few dozen.
func sharedStart(texts []value.Value) int {
	var first, scratch chars.Scratch
	shared := texts[0].Peek(&first)
	shared = shared[:min(len(shared), budget.BytesPerStep)]
	for _, text := range texts[1:] {
		for other := text.Peek(&scratch); !strings.HasPrefix(other, shared); {
			shared = shared[:len(shared)-1]
		}
	}
	return len(shared)
}

func hasLowerRank(x, y ranked) (bool, *foil.Error) { return x.rank < y.rank, nil }

// precedes looks at the keys of x and y only if their ranks do not decide.
func (s *sorter) precedes(x, y ranked) (bool, *foil.Error) {
	if x.rank != y.rank {
		return x.rank < y.rank, nil
	}
	a, b := s.keys[x.index], s.keys[y.index]
	if a.IsList() || b.IsList() {
		sign, err := s.lists.compare(a, b)
		return sign < 0, err
	}
	sign, err := s.heap.Order("sort", a, b)
	return sign < 0, err
}
