package value

import (
	"encoding/binary"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
)

// A ranked stands for an item while a list is sorted. It holds no pointer, so moving it
// costs the collector nothing.
type ranked struct {
	rank  int64 // orders the keys as far as it can; equal ranks need a look at the keys
	index int
}

// SortKeys says which keys a sort can order.
type SortKeys uint8

// The keys of Extended's sort, and those of the one in Rules.
const (
	PlainKeys SortKeys = iota
	ListKeys
)

// Kinds returns those that such a key may have.
func (k SortKeys) Kinds() Kind {
	if k == ListKeys {
		return KindNumber | KindText | KindList
	}
	return KindNumber | KindText
}

// String names such keys for a message.
func (k SortKeys) String() string {
	if k == ListKeys {
		return "numbers or text, or lists of them"
	}
	return "numbers or text"
}

// Sort returns the items in the order of their keys. It is a stable merge sort that charges
// a step for each comparison. The library's sorts cannot be stopped, and compare differently
// from one version of Go to the next.
func (h *Heap) Sort(items, keys []Value, allowed SortKeys) (Value, *foil.Error) {
	if err := h.Budget.MakeItems(int64(len(items)), 3*ValueSize); err != nil {
		return Value{}, err
	}
	both := make([]ranked, 2*len(keys))
	from, to := both[:len(keys)], both[len(keys):]
	s := sorter{heap: h, keys: keys, lists: listOrder{heap: h}}
	defer s.lists.close()
	if err := s.rank(from, allowed); err != nil {
		return Value{}, err
	}
	for width := 1; width < len(from); width *= 2 {
		for start := 0; start < len(from); start += 2 * width {
			middle, end := min(start+width, len(from)), min(start+2*width, len(from))
			if err := s.merge(to[start:end], from[start:middle], from[middle:end]); err != nil {
				return Value{}, err
			}
		}
		from, to = to, from
	}
	sorted := make([]Value, len(items))
	for i, r := range from {
		sorted[i] = items[r.index]
		if err := h.poll(i + 1); err != nil {
			return Value{}, err
		}
	}
	return Array(sorted), nil
}

type sorter struct {
	heap  *Heap
	keys  []Value
	exact bool // equal ranks mean equal keys
	lists listOrder
}

// rank gives small integers their own value, and texts their first bytes after those that
// all share. In any other mix all ranks are equal.
func (s *sorter) rank(into []ranked, allowed SortKeys) *foil.Error {
	var kinds Kind
	s.exact = true
	for i, key := range s.keys {
		if key.Kind()&allowed.Kinds() == 0 {
			return s.heap.Needs("sort", allowed.String(), key)
		}
		kinds, s.exact = kinds|key.Kind(), s.exact && key.IsSmall()
		into[i].index = i
	}
	shared := 0
	if kinds == KindText {
		shared = sharedStart(s.keys)
	}
	for i, key := range s.keys {
		if s.exact {
			into[i].rank = key.n
		} else if kinds == KindText {
			var scratch, first chars.Scratch
			copy(first[:], key.Peek(&scratch)[shared:])
			into[i].rank = int64(binary.BigEndian.Uint64(first[:]) >> 1)
		}
		if err := s.heap.poll(i + 1); err != nil {
			return err
		}
	}
	return nil
}

// sharedStart returns how many bytes all the texts start with, up to a few dozen.
func sharedStart(texts []Value) int {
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

func (s *sorter) compare(a, b Value) (sign int, _ *foil.Error) {
	if a.IsList() || b.IsList() {
		return s.lists.compare(a, b)
	}
	return s.heap.Order("sort", a, b)
}

func (s *sorter) merge(out, left, right []ranked) *foil.Error {
	for ; len(left) > 0 && len(right) > 0; out = out[1:] {
		rightFirst := right[0].rank < left[0].rank
		if right[0].rank == left[0].rank && !s.exact {
			sign, err := s.compare(s.keys[right[0].index], s.keys[left[0].index])
			if err != nil {
				return err
			}
			rightFirst = sign < 0
		}
		if err := s.heap.Budget.Spend(1); err != nil {
			return err
		}
		if rightFirst {
			out[0], right = right[0], right[1:]
		} else {
			out[0], left = left[0], left[1:]
		}
	}
	copy(out[copy(out, left):], right)
	return nil
}
