package library

import (
	"math"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/internal/value"
)

// vectorWords are the words on vectors, and those that take strings as well.
var vectorWords = []Word{
	{Name: "length", Takes: "s", compute: length,
		about: about{"sequence", "Counts the items of a vector, or the characters of a string.", "[4 5 6] length", "3"}},
	{Name: "at", Takes: "sn", compute: at,
		about: about{"sequence index", "Gives one item of a vector, or one character of a string. The first has the index 0.", "[4 5 6] 1 at", "5"}},
	{Name: "concat", Takes: "ss", compute: concat,
		about: about{"first second", "Joins two vectors, or two strings.", "[1 2] [3] concat", "[1 2 3]"}},
	{Name: "slice", Takes: "snn", compute: slice,
		about: about{"sequence from to", "Gives the part of a vector or string that starts at one index and ends just before the other.", `"planet" 1 5 slice`, `"lane"`}},
	{Name: "reverse", Takes: "s", compute: reverse,
		about: about{"sequence", "Gives a vector or string in the opposite order.", "[1 2 3] reverse", "[3 2 1]"}},
	{Name: "range", Takes: "n", compute: makeRange,
		about: about{"count", "Gives a vector of that many whole numbers, starting from 0.", "3 range", "[0 1 2]"}},
	{Name: "wrap", Takes: "_", compute: wrap,
		about: about{"a", "Gives a vector whose only item is a.", "5 wrap", "[5]"}},
	{Name: "sort", Takes: "v", compute: sort,
		about: about{"vector", "Sorts a vector of numbers, or of strings, with the smallest first.", "[3 1 2] sort", "[1 2 3]"}},
}

func length(_ *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return value.Number(float64(args[0].Len())), nil
}

// badIndex returns the error for an index that value.Position has refused.
func badIndex(index, of value.Value) *foil.Error {
	if index.AsNumber() != math.Trunc(index.AsNumber()) {
		return diag.New(foil.ErrIndex, "index %s is not a whole number", index.Brief())
	}
	return diag.New(foil.ErrIndex, "index %s is out of range for a %s of length %d", index.Brief(), of.Kind(), of.Len())
}

func at(h *value.Heap, args []value.Value) (value.Value, *foil.Error) { return At(h, args[0], args[1]) }

// At returns an item of a vector or a character of a string, given a number for the index.
func At(h *value.Heap, of, index value.Value) (value.Value, *foil.Error) {
	i, ok := value.Position(index.AsNumber(), of.Len())
	switch {
	case !ok:
		return value.Value{}, badIndex(index, of)
	case of.Is(value.KindVector):
		return of.Object().Item(i), nil
	}
	return h.CharAt(of, i)
}

func reverse(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if args[0].Is(value.KindString) {
		return reverseString(h, args[0])
	}
	of := args[0].Object()
	reversed, err := h.NewVector(of.Len())
	for i := 0; i < of.Len() && err == nil; i++ {
		reversed.FlatItem(of.Len() - 1 - i).Set(of.Item(i))
		err = h.Budget.Spend(1)
	}
	return reversed.Value(), err
}

// Repetitions checks the count that word was given. One too large to finish is
// as good as any other.
func Repetitions(word string, v value.Value) (int64, *foil.Error) {
	if v.AsNumber() < 0 || v.AsNumber() != math.Trunc(v.AsNumber()) {
		return 0, diag.New(foil.ErrType, "%s needs a whole number that is not negative, but got %s", word, v.Brief())
	}
	return int64(min(v.AsNumber(), 1<<60)), nil
}

// PayForRange checks the operand of range, and charges for the vector.
func PayForRange(h *value.Heap, args []value.Value) (int, *foil.Error) {
	if !args[0].IsNumber() {
		return 0, needs("range", value.KindNumber, args[0])
	}
	n, err := Repetitions("range", args[0])
	if err == nil && n <= h.Budget.StepsLeft() {
		err = h.ChargeVector(n)
	}
	if err == nil {
		err = h.Budget.Spend(n)
	}
	return int(n), err
}

func makeRange(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	n, err := PayForRange(h, args)
	if err != nil {
		return value.Value{}, err
	}
	return h.PaidRange(n)
}

func wrap(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	v, err := h.NewVector(1)
	if err == nil {
		v.FlatItem(0).Set(args[0])
	}
	return v.Value(), err
}

func concat(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return Concat(h, args[0], args[1])
}

// Concat joins two values, each of which is a vector or a string.
func Concat(h *value.Heap, first, second value.Value) (value.Value, *foil.Error) {
	switch isString := first.Is(value.KindString); {
	case isString != second.Is(value.KindString):
		return value.Value{}, diag.New(foil.ErrType, "concat needs two vectors or two strings, but got the %s %s and the %s %s",
			first.Kind(), first.Brief(), second.Kind(), second.Brief())
	case first.Len() == 0:
		return second, nil
	case second.Len() == 0:
		return first, nil
	case isString:
		return h.ConcatStrings(first, second)
	}
	joined, err := h.ConcatVectors(first.Object(), second.Object())
	return joined.Value(), err
}

func slice(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	of := args[0]
	from, fromOK := value.Position(args[1].AsNumber(), of.Len()+1)
	end, endOK := value.Position(args[2].AsNumber(), of.Len()+1)
	switch {
	case !fromOK:
		return value.Value{}, badIndex(args[1], of)
	case !endOK:
		return value.Value{}, badIndex(args[2], of)
	case from > end:
		return value.Value{}, diag.New(foil.ErrIndex, "a slice cannot start at %d and end at %d", from, end)
	case of.Is(value.KindString):
		return h.SliceString(of, from, end)
	}
	part, err := h.SliceVector(of.Object(), from, end)
	return part.Value(), err
}
