package value

import (
	"cmp"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// This file holds the predefined functions on text.

// Write returns the text that format produces.
func (h *Heap) Write(format func(*budget.Text)) (Value, *foil.Error) {
	text, err := h.Budget.Text(0, format)
	return Text(text), err
}

// Skip passes up to so many characters of text, and returns their size and number.
func (h *Heap) Skip(text string, most int) (size, count int, _ *foil.Error) {
	const piece = 1 << 12
	for size = range text {
		if count == most {
			return size, count, h.Budget.Spend(int64(count % piece / 16))
		}
		count++
		if count%piece == 0 {
			if err := h.Budget.Spend(piece / 16); err != nil {
				return 0, 0, err
			}
		}
	}
	return len(text), count, h.Budget.Spend(int64(count % piece / 16))
}

// SliceText returns a copy, so that a short part does not keep a long text.
func (h *Heap) SliceText(text string, from, to int) (Value, *foil.Error) {
	start, _, errStart := h.Skip(text, from)
	size, _, errEnd := h.Skip(text[start:], to-from)
	if err := cmp.Or(errStart, errEnd); err != nil {
		return Value{}, err
	}
	return h.Write(func(t *budget.Text) { t.Add(text[start : start+size]) })
}

func (h *Heap) ConcatTexts(args []Value) (Value, *foil.Error) {
	var size int64
	for _, arg := range args {
		text, ok := arg.Text()
		if !ok {
			return Value{}, diag.Hint(Needs("concat", "all lists or all text", arg), "(text v) makes text of any value")
		}
		size += int64(len(text))
	}
	if err := h.Budget.MakeItems(size, 1); err != nil {
		return Value{}, err
	}
	var joined strings.Builder
	joined.Grow(int(size))
	for _, arg := range args {
		text, _ := arg.Text()
		if err := budget.WriteString(&h.Budget, &joined, text); err != nil {
			return Value{}, err
		}
	}
	return Text(joined.String()), nil
}
