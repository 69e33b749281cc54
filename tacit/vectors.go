package tacit

import (
	"math"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// vectorWords are the words on vectors, and those that take strings as well.
var vectorWords = []definition{
	{name: "length", takes: "s", compute: length,
		about: about{"sequence", "Counts the items of a vector, or the characters of a string.", "[4 5 6] length", "3"}},
	{name: "at", takes: "sn", compute: at,
		about: about{"sequence index", "Gives one item of a vector, or one character of a string. The first has the index 0.", "[4 5 6] 1 at", "5"}},
	{name: "concat", takes: "ss", compute: concat,
		about: about{"first second", "Joins two vectors, or two strings.", "[1 2] [3] concat", "[1 2 3]"}},
	{name: "slice", takes: "snn", compute: slice,
		about: about{"sequence from to", "Gives the part of a vector or string that starts at one index and ends just before the other.", `"planet" 1 5 slice`, `"lane"`}},
	{name: "reverse", takes: "s", compute: reverse,
		about: about{"sequence", "Gives a vector or string in the opposite order.", "[1 2 3] reverse", "[3 2 1]"}},
	{name: "range", takes: "n", compute: makeRange,
		about: about{"count", "Gives a vector of that many whole numbers, starting from 0.", "3 range", "[0 1 2]"}},
	{name: "wrap", takes: "_", compute: wrap,
		about: about{"a", "Gives a vector whose only item is a.", "5 wrap", "[5]"}},
	{name: "sort", takes: "v", compute: sort,
		about: about{"vector", "Sorts a vector of numbers, or of strings, with the smallest first.", "[3 1 2] sort", "[1 2 3]"}},
}

func length(_ *heap, args []Value) (Value, *foil.Error) {
	return Number(float64(args[0].len())), nil
}

// badIndex returns the error for an index that position has refused.
func badIndex(index, of Value) *foil.Error {
	if index.asNumber() != math.Trunc(index.asNumber()) {
		return diag.New(foil.ErrIndex, "index %s is not a whole number", index.brief())
	}
	return diag.New(foil.ErrIndex, "index %s is out of range for a %s of length %d", index.brief(), of.kind(), of.len())
}

func at(h *heap, args []Value) (Value, *foil.Error) { return itemAt(h, args[0], args[1]) }

func itemAt(h *heap, of, index Value) (Value, *foil.Error) {
	i, ok := position(index.asNumber(), of.len())
	switch {
	case !ok:
		return Value{}, badIndex(index, of)
	case of.is(anyVector):
		return of.object().item(i), nil
	}
	return h.charAt(of, i)
}

func reverse(h *heap, args []Value) (Value, *foil.Error) {
	if args[0].is(anyString) {
		return reverseString(h, args[0])
	}
	of := args[0].object()
	reversed, err := h.newVector(of.len())
	for i := 0; i < of.len() && err == nil; i++ {
		reversed.flatItem(of.len() - 1 - i).set(of.item(i))
		err = h.budget.Spend(1)
	}
	return reversed.value(), err
}

// repetitions checks the count that word was given. One too large to finish is
// as good as any other.
func repetitions(word string, v Value) (int64, *foil.Error) {
	if v.asNumber() < 0 || v.asNumber() != math.Trunc(v.asNumber()) {
		return 0, diag.New(foil.ErrType, "%s needs a whole number that is not negative, but got %s", word, v.brief())
	}
	return int64(min(v.asNumber(), 1<<60)), nil
}

// payForRange checks the operand of range, and charges for the vector.
func payForRange(h *heap, args []Value) (int, *foil.Error) {
	if !args[0].isNumber() {
		return 0, needs("range", number, args[0])
	}
	n, err := repetitions("range", args[0])
	if err == nil && n <= h.budget.StepsLeft() {
		err = h.chargeVector(n)
	}
	if err == nil {
		err = h.budget.Spend(n)
	}
	return int(n), err
}

func makeRange(h *heap, args []Value) (Value, *foil.Error) {
	n, err := payForRange(h, args)
	if err != nil {
		return Value{}, err
	}
	return h.paidRange(n)
}

func wrap(h *heap, args []Value) (Value, *foil.Error) {
	v, err := h.newVector(1)
	if err == nil {
		v.flatItem(0).set(args[0])
	}
	return v.value(), err
}

func concat(h *heap, args []Value) (Value, *foil.Error) { return concatenate(h, args[0], args[1]) }

// concatenate joins two values, each of which is a vector or a string.
func concatenate(h *heap, first, second Value) (Value, *foil.Error) {
	switch isString := first.is(anyString); {
	case isString != second.is(anyString):
		return Value{}, diag.New(foil.ErrType, "concat needs two vectors or two strings, but got the %s %s and the %s %s",
			first.kind(), first.brief(), second.kind(), second.brief())
	case first.len() == 0:
		return second, nil
	case second.len() == 0:
		return first, nil
	case isString:
		return h.concatStrings(first, second)
	}
	joined, err := h.concatVectors(first.object(), second.object())
	return joined.value(), err
}

func slice(h *heap, args []Value) (Value, *foil.Error) {
	of := args[0]
	from, fromOK := position(args[1].asNumber(), of.len()+1)
	end, endOK := position(args[2].asNumber(), of.len()+1)
	switch {
	case !fromOK:
		return Value{}, badIndex(args[1], of)
	case !endOK:
		return Value{}, badIndex(args[2], of)
	case from > end:
		return Value{}, diag.New(foil.ErrIndex, "a slice cannot start at %d and end at %d", from, end)
	case of.is(anyString):
		return h.sliceString(of, from, end)
	}
	part, err := h.sliceVector(of.object(), from, end)
	return part.value(), err
}
