package library

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
)

// groupKey is what group asks of its function.
var groupKey = Demand{value.KindText, "text from its function"}

// groupByKeys is the ByKeys of group.
func groupByKeys(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	items, errItems := h.Gather("group", args[0])
	keys, errKeys := h.Gather("group", args[1])
	if err := cmp.Or(errItems, errKeys); err != nil {
		return value.Value{}, err
	}
	g := grouping{heap: h, numbers: map[string]int{}}
	defer func() { h.Budget.Free(g.held) }()
	if err := g.count(keys); err != nil {
		return value.Value{}, err
	}
	entries, err := h.NewItems(2 * len(g.groups))
	if err == nil {
		err = g.fill(entries, items)
	}
	var d value.Value
	if err == nil {
		d, err = h.MakeDict(entries)
	}
	_, err = h.Finish(entries, err)
	return d, err
}

// A grouping goes through the keys to learn the sizes of the groups, and then through the items.
type grouping struct {
	heap    *value.Heap
	numbers map[string]int // of the groups, by their keys
	groups  []group
	ofItem  []int // the number of each item's group
	held    int64 // the bytes that have been charged for these three
}

type group struct {
	key   value.Value
	size  int
	items []value.Value // so far
}

func (g *grouping) hold(bytes int64) *foil.Error {
	err := g.heap.Budget.Alloc(bytes)
	if err == nil {
		g.held += bytes
	}
	return err
}

// count finds the group of each of the keys.
func (g *grouping) count(keys []value.Value) *foil.Error {
	const bytesPerItem, bytesPerGroup, stepsPerGroup = 8, 160, 2
	h := g.heap
	if err := g.hold(bytesPerItem * int64(len(keys))); err != nil {
		return err
	}
	g.ofItem = make([]int, len(keys))
	var scratch chars.Scratch
	for i, key := range keys {
		if !key.IsText() {
			return diag.Hint(h.Needs("group", groupKey.Needs, key), "the keys of a dict are text, which (text v) makes of any value")
		}
		if err := h.Budget.Spend(int64(1 + key.TextSize()/budget.BytesPerStep)); err != nil {
			return err
		}
		number, isKnown := g.numbers[key.Peek(&scratch)]
		if !isKnown {
			if err := cmp.Or(h.Budget.Spend(stepsPerGroup), g.hold(bytesPerGroup)); err != nil {
				return err
			}
			number = len(g.groups)
			g.numbers[key.AsText()] = number
			g.groups = append(g.groups, group{key: key})
		}
		g.groups[number].size++
		g.ofItem[i] = number
	}
	return nil
}

// fill puts in entries the key of each group, and after it the list of its items.
func (g *grouping) fill(entries, items []value.Value) *foil.Error {
	b := &g.heap.Budget
	if err := b.MakeItems(int64(len(items)), value.ValueSize); err != nil {
		return err
	}
	for i, number := range g.ofItem {
		if err := b.Spend(1); err != nil {
			return err
		}
		into := &g.groups[number]
		if into.items == nil {
			into.items = make([]value.Value, 0, into.size)
		}
		into.items = append(into.items, items[i])
		if len(into.items) == into.size {
			entries[2*number], entries[2*number+1] = into.key, value.Array(into.items)
		}
	}
	return nil
}
