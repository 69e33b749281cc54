package library

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/internal/value"
)

// A Word says what a built-in word does. It has a Shuffle, a Control, a Numeric
// or a compute, or else it is the SameAs a word before it.
//
// It names no opcode. The table in package code says which word each instruction carries
// out, so a new word cannot end up running the instruction of another.
type Word struct {
	Name string
	// Takes has a letter for each of up to MaxOperands, bottom first: n for a number, t for a
	// string, v for a vector, b for a block, s for a vector or string, and _ for anything.
	Takes string

	SameAs  string
	Shuffle string // what it leaves of its operands, which are a, b and c
	Control Control
	// compute returns the value that replaces the operands, which have been checked.
	compute func(h *value.Heap, args []value.Value) (value.Value, *foil.Error)
	Numeric func(a, b float64) float64 // the same, for numbers
	Divides bool                       // Numeric must not be given a b of zero
	orders  bool                       // Numeric also serves two strings, as numbers in the same order

	about about

	Accepts [MaxOperands]value.Kind // what Takes says of each operand; a row leaves it out
}

// MaxOperands is the most that a word may take.
const MaxOperands = 3

// An about describes a word for the manual.
type about struct{ operands, doc, example, result string }

// Computes reports whether w replaces its operands with one new value.
func (w *Word) Computes() bool { return w.compute != nil || w.Numeric != nil }

// Leaves returns how many values a word that is no control leaves.
func (w *Word) Leaves() int {
	if w.Computes() {
		return 1
	}
	return len(w.Shuffle)
}

// Apply returns the value that w computes from args.
func (w *Word) Apply(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if err := w.Check(args); err != nil {
		return value.Value{}, err
	}
	if w.compute != nil {
		return w.compute(h, args)
	}
	first, last := args[0], args[len(args)-1]
	switch {
	case w.orders:
		x, y, err := asOrdered(h, w.Name, first, last)
		return value.Number(w.Numeric(x, y)), err
	case w.Divides && last.AsNumber() == 0:
		return value.Value{}, diag.New(foil.ErrDivide, "division by zero in %s 0 %s", first.Brief(), w.Name)
	}
	return value.Number(w.Numeric(first.AsNumber(), last.AsNumber())), nil
}

// operandKind returns the kinds that a letter of Takes stands for.
func operandKind(letter rune) value.Kind {
	switch letter {
	case 'n':
		return value.KindNumber
	case 't':
		return value.KindString
	case 'v':
		return value.KindVector
	case 's':
		return value.KindSequence
	case 'b':
		return value.KindBlock
	}
	return value.KindAny
}

// Check fails unless args are of the kinds that w takes.
func (w *Word) Check(args []value.Value) *foil.Error {
	for i, arg := range args {
		if !arg.Is(w.Accepts[i]) {
			return needs(w.Name, w.Accepts[i], arg)
		}
	}
	return nil
}

func needs(word string, want value.Kind, got value.Value) *foil.Error {
	return diag.New(foil.ErrType, "%s needs a %s, but got the %s %s", word, want, got.Kind(), got.Brief())
}

// Describe returns the row as the manual shows it.
func (w *Word) Describe() foil.Builtin {
	a := w.about
	return foil.Builtin{Name: w.Name, Usage: a.operands + " " + w.Name, Doc: a.doc, Example: a.example, Result: a.result}
}
