package value

import (
	"cmp"
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// A front is the lists of a concatenation but the last.
type front struct {
	lists   []Value
	lengths []int
	total   int
}

// isGrowing reports whether the first list is one to extend in place, which saves the steps of copying it.
func (f front) isGrowing() bool {
	return f.lists[0].IsArray() && f.lists[0].n&flagGrown != 0 && f.lengths[0] >= leastToGrow
}

// ConcatLists joins one list or more. The last is not looked into unless it is short.
func (h *Heap) ConcatLists(lists []Value) (Value, *foil.Error) {
	var few [4]int
	lengths, total, last := few[:0], 0, lists[len(lists)-1]
	for _, list := range lists[:len(lists)-1] {
		length, err := h.measure("concat", list)
		if err != nil {
			return Value{}, err
		}
		lengths, total = append(lengths, length), total+length
	}
	f := front{lists[:len(lists)-1], lengths, total}
	last, err := h.loadTail(last, total)
	if err != nil {
		return Value{}, err
	}
	length, isShort := last.shortLength(total)
	switch {
	case total == 0 && last.IsNil():
		return Empty(), nil
	case total == 0:
		return last, nil
	case isShort:
		return h.flatten(f, last, length)
	}
	if flat, ok, err := h.flatConcat(f, last); ok {
		return flat, err
	}
	// A long last list is shared, which takes pairs in front of it.
	joined, err := h.flatten(f, Value{}, 0)
	if err == nil {
		err = h.Budget.MakeItems(int64(total), PairSize)
	}
	if err != nil {
		return Value{}, err
	}
	for i, item := range slices.Backward(joined.items()) {
		last = h.Chain.Cons(item, last)
		if err := h.Poll(i + 1); err != nil {
			return Value{}, err
		}
	}
	return last, nil
}

// leastToGrow is the length from which a list that concat has made is extended in place.
const leastToGrow = 16

// loadTail returns the items of last as an array, if that is a viewed list which is to follow many
// more items. Otherwise a loop that appends views would copy all that it has in each round,
// and 2,000 rounds would take 6 million steps in the place of 11,000.
//
// A script may never read those items, so it returns last itself rather than let them fail, or
// take more memory than the pairs that they save, or more than a few free steps.
func (h *Heap) loadTail(last Value, front int) (Value, *foil.Error) {
	const manyMore, freePerItem = 8, 4
	count, isView := last.ViewedItems()
	if !testmode.Shortcuts || !isView || front < leastToGrow || count > front/manyMore {
		return last, nil
	}
	var items []Value
	ok, err := h.Budget.Try(freePerItem*int64(front), ValueSize*int64(front), func() bool {
		var err *foil.Error
		h.toHost = true // so that the leaves which need an origin show
		items, err = h.listedParts(last)
		h.toHost = false
		return err == nil && h.readAll(items)
	})
	if !ok {
		return last, err
	}
	return Array(items), err
}

// readAll converts the leaves among items. It reports false if one fails, or could then no longer
// be passed on whole.
func (h *Heap) readAll(items []Value) bool {
	for i, item := range items {
		if item.isUnread() {
			plain, err := h.readLeaf(item.view())
			if err != nil || h.origins[plain] == nil {
				return false
			}
			items[i] = plain
		} else if item.Fault() != nil {
			return false
		}
	}
	return true
}

// shortLength returns the length of v, if it is a list of at most so many items that
// can be copied for no more steps than that, and without converting any. Pairs are slower
// to go through than an array, so fewer of those will do.
func (v Value) shortLength(most int) (int, bool) {
	pairs, mostPairs := 0, max(16, most/4)
	for ; v.IsPair() && pairs < mostPairs; v = v.AsPair().Cdr {
		pairs++
	}
	count, known := v.KnownLength()
	return pairs + count, known && !v.has(tagView) && pairs+count <= most
}

// flatten returns one array of f and of last, which has so many items, no more than f, and is no
// view. If the first list came from concat too, it is extended in place where it can be.
func (h *Heap) flatten(f front, last Value, length int) (Value, *foil.Error) {
	var items []Value
	total, flags := f.total+length, int64(flagGrown)
	if f.isGrowing() {
		first, kept := f.lists[0], f.lengths[0]
		flags |= flagSlice
		items = h.needShortcuts().growingLists.extend(first.items(), 0, total-kept)
		if items != nil {
			return arrayWith(items, flags), h.fillFrom(kept, items, front{f.lists[1:], f.lengths[1:], f.total - kept}, last)
		}
		items = h.needShortcuts().growingLists.start(&h.Budget, ValueSize, total, false, true)
	}
	if items == nil {
		var err *foil.Error
		items, err = h.NewItems(total)
		if err != nil {
			return Value{}, err
		}
	}
	return arrayWith(items, flags), h.fillFrom(0, items, f, last)
}

// fillFrom fills items, from an index on, with f and then with last. It charges only for f.
func (h *Heap) fillFrom(start int, items []Value, f front, last Value) (err *foil.Error) {
	h.unfinished = items[:start+f.total] // since reading a view may take a census
	rest := items[start:]
	for i := 0; i < len(f.lists) && err == nil; i++ {
		err = h.copyItems(rest[:f.lengths[i]], f.lists[i])
		rest = rest[f.lengths[i]:]
	}
	h.unfinished = nil
	for ; last.IsPair(); rest, last = rest[1:], last.AsPair().Cdr {
		rest[0] = last.AsPair().Car
	}
	if last.IsArray() {
		copy(rest, last.items())
	}
	return err
}

// ConcatTexts joins texts. If the longest came from concat too, it is extended in place
// where it can be.
func (h *Heap) ConcatTexts(texts []Value) (Value, *foil.Error) {
	var total int64
	longest, most, before := 0, 0, 0
	for i, text := range texts {
		if !text.IsText() {
			return Value{}, diag.Hint(h.Needs("concat", "all lists or all text", text), "(text v) makes text of any value")
		}
		size := text.TextSize()
		if size > most {
			longest, most, before = i, size, int(total)
		}
		total += int64(size)
	}
	switch {
	case total == int64(most):
		return texts[longest], nil
	case total <= chars.MaxShort:
		return concatShortTexts(texts), nil
	}
	bytes, kept, flags := h.roomAround(texts[longest], before, total)
	if bytes == nil {
		if err := h.Budget.MakeItems(total, 1); err != nil {
			return Value{}, err
		}
		bytes = make([]byte, total)
	}
	rest := bytes
	for i, text := range texts {
		if i != longest || !kept {
			if err := h.copyText(rest, text); err != nil {
				return Value{}, err
			}
		}
		rest = rest[text.TextSize():]
	}
	return longText(unsafe.String(&bytes[0], len(bytes)), flags), nil
}

func concatShortTexts(texts []Value) Value {
	var bytes chars.Short
	size := 0
	for _, text := range texts {
		bytes |= text.shortBytes() << (8 * size & 63)
		size += text.shortSize()
	}
	return packedText(bytes, size)
}

// roomAround returns total bytes in a growing array, or nil if text, which is to stand
// in them after so many, does not seem to be growing. It reports whether text is there
// already, and gives the flags of the result.
func (h *Heap) roomAround(text Value, before int, total int64) (_ []byte, kept bool, flags int64) {
	const leastToGrow = 256
	if text.TextSize() < leastToGrow || text.n&flagGrown == 0 || total > budget.MaxArray {
		return nil, false, flagGrown
	}
	after := int(total) - before - text.TextSize()
	if bytes := h.needShortcuts().growingTexts.extend(unsafe.Slice((*byte)(text.p), text.TextSize()), before, after); bytes != nil {
		return bytes, true, flagGrown | flagSlice
	}
	if bytes := h.needShortcuts().growingTexts.start(&h.Budget, 1, int(total), before > 0, after > 0); bytes != nil {
		return bytes, false, flagGrown | flagSlice
	}
	return nil, false, flagGrown
}

func (h *Heap) copyText(into []byte, text Value) *foil.Error {
	var scratch chars.Scratch
	s := text.Peek(&scratch)
	if len(s) < budget.BytesPerStep {
		copy(into, s)
		return nil
	}
	return budget.CopyBytes(&h.Budget, into, unsafe.Slice((*byte)(text.p), len(s)))
}

// JoinTexts returns one text or more with the text separator between them.
func (h *Heap) JoinTexts(texts []Value, separator Value) (Value, *foil.Error) {
	total := int64(len(texts)-1) * int64(separator.TextSize())
	for _, text := range texts {
		total += int64(text.TextSize())
	}
	if err := h.Budget.MakeItems(total, 1); err != nil {
		return Value{}, err
	}
	bytes := make([]byte, total)
	rest := bytes
	for i, text := range texts {
		var err *foil.Error
		if i > 0 && separator.TextSize() > 0 {
			err = h.copyText(rest, separator)
			rest = rest[separator.TextSize():]
		}
		err = cmp.Or(err, h.copyText(rest, text), h.Poll(i+1))
		if err != nil {
			return Value{}, err
		}
		rest = rest[text.TextSize():]
	}
	return Text(unsafe.String(unsafe.SliceData(bytes), len(bytes))), nil
}
