package tacit

import (
	"cmp"
	"math"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// This file holds the words on vectors, and those that take strings as well.

// A cursor goes through the items of any vector. The zero cursor has none.
type cursor struct {
	of   *object
	next int
}

func (c *cursor) more() bool { return c.of != nil && c.next < c.of.length }

func (c *cursor) take() Value {
	c.next++
	return c.of.item(c.next - 1)
}

func length(_ *machine, args []Value) (Value, *foil.Error) {
	return Number(float64(args[0].obj.length)), nil
}

// position returns f as an index, and reports whether it is whole and less than limit.
func position(f float64, limit int) (int, bool) {
	i := int(f)
	return i, float64(i) == f && uint(i) < uint(limit)
}

// badIndex returns the error for an index that position has refused.
func badIndex(index, of Value) *foil.Error {
	if index.num != math.Trunc(index.num) {
		return diag.New(foil.ErrIndex, "index %s is not a whole number", index.brief())
	}
	return diag.New(foil.ErrIndex, "index %s is out of range for a %s of length %d", index.brief(), of.Kind(), of.obj.length)
}

func at(m *machine, args []Value) (Value, *foil.Error) { return m.at(args[0], args[1]) }

func (m *machine) at(of, index Value) (Value, *foil.Error) {
	i, ok := position(index.num, of.obj.length)
	switch {
	case !ok:
		return Value{}, badIndex(index, of)
	case of.is(anyVector):
		return of.obj.item(i), nil
	}
	return m.charAt(of, i)
}

func reverse(m *machine, args []Value) (Value, *foil.Error) {
	if args[0].is(anyString) {
		return m.reverseString(args[0])
	}
	of := args[0].obj
	reversed, err := m.newVector(of.length)
	for i := 0; i < of.length && err == nil; i++ {
		reversed.flatItem(of.length - 1 - i).set(of.item(i))
		err = m.budget.Spend(1)
	}
	return Value{obj: reversed}, err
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
		err = m.chargeVector(n)
	}
	if err == nil {
		err = m.budget.Spend(n)
	}
	return int(n), err
}

func makeRange(m *machine, args []Value) (Value, *foil.Error) {
	n, err := m.payForRange(args)
	if err != nil {
		return Value{}, err
	}
	return m.paidRange(n)
}

// paidRange returns a range that has been paid for.
func (m *machine) paidRange(n int) (Value, *foil.Error) {
	v, err := m.paidLeaves(n)
	for start := 0; start < n && err == nil; start += itemsPerPiece {
		items := v.items()[start:min(start+itemsPerPiece, n)]
		for i := range items {
			items[i].num = float64(start + i)
		}
		if len(items) == itemsPerPiece {
			err = m.budget.Interrupted()
		}
	}
	return Value{obj: v}, err
}

func wrap(m *machine, args []Value) (Value, *foil.Error) {
	v, err := m.newVector(1)
	if err == nil {
		v.flatItem(0).set(args[0])
	}
	return Value{obj: v}, err
}

func sort(m *machine, args []Value) (Value, *foil.Error) {
	n := args[0].obj.length
	if err := m.chargeVector(2 * int64(n)); err != nil { // for the spare array too
		return Value{}, err
	}
	result, err := m.paidVector(n)
	if err == nil {
		err = m.copyPart(result.items(), args[0].obj, 0)
	}
	switch {
	case err != nil:
	case n == 1:
		_, err = m.sortsBefore(result.item(0), result.item(0))
	case n > 1:
		err = m.sortItems(result.items())
	}
	return Value{obj: result}, err
}

func (m *machine) sortItems(items []Value) (err *foil.Error) {
	spare := m.memory.scratch.take(len(items))
	if spare != nil {
		defer m.memory.scratch.release(len(items))
	} else {
		spare, err = allocate[Value](&m.budget, len(items))
		if err != nil {
			return err
		}
	}
	sorted, err := budget.Sort(&m.budget, items, spare, m.sortsBefore)
	if err != nil || &sorted[0] == &items[0] {
		return err
	}
	return copyInPieces(&m.budget, items, sorted, itemsPerPiece)
}

func (m *machine) sortsBefore(a, b Value) (bool, *foil.Error) {
	if a.obj == nil && b.obj == nil {
		return cmp.Less(a.num, b.num), nil
	}
	x, y, err := m.comparable("sort", a, b)
	return x < y, err
}
