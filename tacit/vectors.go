package tacit

import (
	"cmp"
	"math"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// This file holds the words on vectors, and those that take strings as well.

// maxInlineItems is the most items that are allocated together with their vector.
const maxInlineItems = 4

// newVector returns a vector of n items, for the caller to fill in.
func (m *machine) newVector(n int64) (Value, *foil.Error) {
	if err := m.budget.MakeItems(n+objectSize/valueSize, valueSize); err != nil {
		return Value{}, err
	}
	switch {
	case n == 0, n > maxInlineItems:
		return vector(make([]Value, n)), nil
	case n <= 2:
		both := new(struct {
			object
			room [2]Value
		})
		both.items, both.chars = both.room[:n:n], notText
		return Value{obj: &both.object}, nil
	}
	both := new(struct {
		object
		room [maxInlineItems]Value
	})
	both.items, both.chars = both.room[:n:n], notText
	return Value{obj: &both.object}, nil
}

func length(_ *machine, args []Value) (Value, *foil.Error) {
	return Number(float64(args[0].obj.size())), nil
}

// index returns v as an index into of, which must be less than limit.
func index(v, of Value, limit int) (int, *foil.Error) {
	switch {
	case v.num != math.Trunc(v.num):
		return 0, diag.New(foil.ErrIndex, "index %s is not a whole number", v.brief())
	case v.num < 0 || v.num >= float64(limit):
		return 0, diag.New(foil.ErrIndex, "index %s is out of range for a %s of length %d", v.brief(), of.Kind(), of.obj.size())
	}
	return int(v.num), nil
}

func at(m *machine, args []Value) (Value, *foil.Error) {
	of := args[0]
	i, err := index(args[1], of, of.obj.size())
	switch {
	case err != nil:
		return Value{}, err
	case of.obj.chars == notText:
		return of.obj.items[i], nil
	case of.obj == &oneCharacter:
		return of, nil
	}
	offset, err := m.offset(of, i)
	r, width := utf8.DecodeRuneInString(of.obj.text[offset:])
	if err != nil || r != utf8.RuneError {
		return character(r), err
	}
	return m.newString(of.obj.text[offset : offset+width])
}

func slice(m *machine, args []Value) (Value, *foil.Error) {
	of := args[0]
	from, fromErr := index(args[1], of, of.obj.size()+1)
	end, err := index(args[2], of, of.obj.size()+1)
	switch err = cmp.Or(fromErr, err); {
	case err != nil:
		return Value{}, err
	case from > end:
		return Value{}, diag.New(foil.ErrIndex, "a slice cannot start at %d and end at %d", from, end)
	case of.obj.chars == notText:
		return m.sliceVector(of.obj, from, end)
	}
	from, fromErr = m.offset(of, from)
	end, err = m.offset(of, end)
	if err = cmp.Or(fromErr, err); err != nil {
		return Value{}, err
	}
	return m.newString(of.text()[from:end])
}

func reverse(m *machine, args []Value) (Value, *foil.Error) {
	if args[0].Kind() == KindString {
		return m.reverseString(args[0])
	}
	items := args[0].obj.items
	v, err := m.newVector(int64(len(items)))
	for i := 0; i < len(items) && err == nil; i++ {
		v.obj.items[i], err = items[len(items)-1-i], m.budget.Spend(1)
	}
	return v, err
}

// repetitions checks the count that word was given. One too large to finish is
// as good as any other.
func repetitions(word string, v Value) (int64, *foil.Error) {
	if v.num < 0 || v.num != math.Trunc(v.num) {
		return 0, diag.New(foil.ErrType, "%s needs a whole number that is not negative, but got %s", word, v.brief())
	}
	return int64(min(v.num, 1<<60)), nil
}

// payForRange checks the operand of range, and charges for the vector.
func (m *machine) payForRange(args []Value) (int, *foil.Error) {
	if args[0].obj != nil {
		return 0, needs("range", KindNumber, args[0])
	}
	n, err := repetitions("range", args[0])
	if err == nil && n <= m.budget.StepsLeft() {
		err = m.budget.MakeItems(n+objectSize/valueSize, valueSize)
	}
	if err == nil {
		err = m.budget.Spend(n)
	}
	return int(n), err
}

func makeRange(m *machine, args []Value) (Value, *foil.Error) {
	const piece = 1 << 16
	n, err := m.payForRange(args)
	if err != nil {
		return Value{}, err
	}
	items := make([]Value, n)
	for start := 0; start < n && err == nil; start += piece {
		for i := start; i < min(start+piece, n); i++ {
			items[i].num = float64(i)
		}
		err = m.budget.Interrupted()
	}
	return vector(items), err
}

func wrap(m *machine, args []Value) (Value, *foil.Error) {
	v, err := m.newVector(1)
	if err == nil {
		v.obj.items[0] = args[0]
	}
	return v, err
}

func sort(m *machine, args []Value) (Value, *foil.Error) {
	items := args[0].obj.items
	if err := m.budget.MakeItems(2*int64(len(items))+objectSize/valueSize, valueSize); err != nil {
		return Value{}, err
	}
	sorted := make([]Value, len(items))
	err := budget.Copy(&m.budget, sorted, items)
	if err == nil && len(items) == 1 {
		_, _, err = m.comparable("sort", items[0], items[0])
	}
	if err == nil {
		sorted, err = budget.Sort(&m.budget, sorted, make([]Value, len(items)), func(a, b Value) (bool, *foil.Error) {
			x, y, err := m.comparable("sort", a, b)
			return cmp.Less(x, y), err
		})
	}
	return vector(sorted), err
}
