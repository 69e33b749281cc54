package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A definition says what a built-in word does. It has a shuffle, a control, a numeric
// or a compute, or else it is the same as a word before it.
//
// It names no opcode. The table in package code says which word each instruction carries
// out, so a new word cannot end up running the instruction of another.
type definition struct {
	name string
	// takes has a letter for each operand, bottom first: n for a number, t for a
	// string, v for a vector, b for a block, s for a vector or string, and _ for anything.
	takes string

	sameAs  string
	shuffle string // what it leaves of its operands, which are a, b and c
	control control
	// compute returns the value that replaces the operands, which have been checked.
	compute func(h *heap, args []Value) (Value, *foil.Error)
	numeric func(a, b float64) float64 // the same, for numbers
	divides bool                       // numeric must not be given a b of zero
	orders  bool                       // numeric also serves two strings, as numbers in the same order

	about about

	accepts [3]form // what takes says of each operand; a row leaves it out
}

// An about describes a word for the manual.
type about struct{ operands, doc, example, result string }

// computes reports whether w replaces its operands with one new value.
func (w *definition) computes() bool { return w.compute != nil || w.numeric != nil }

// leaves returns how many values a word that is no control leaves.
func (w *definition) leaves() int {
	if w.computes() {
		return 1
	}
	return len(w.shuffle)
}

// apply returns the value that w computes from args.
func (w *definition) apply(h *heap, args []Value) (Value, *foil.Error) {
	if err := w.check(args); err != nil {
		return Value{}, err
	}
	if w.compute != nil {
		return w.compute(h, args)
	}
	first, last := args[0], args[len(args)-1]
	switch {
	case w.orders:
		x, y, err := asOrdered(h, w.name, first, last)
		return Number(w.numeric(x, y)), err
	case w.divides && last.asNumber() == 0:
		return Value{}, diag.New(foil.ErrDivide, "division by zero in %s 0 %s", first.brief(), w.name)
	}
	return Number(w.numeric(first.asNumber(), last.asNumber())), nil
}

// operandKind returns the kinds that a letter of takes stands for.
func operandKind(letter rune) form {
	switch letter {
	case 'n':
		return number
	case 't':
		return anyString
	case 'v':
		return anyVector
	case 's':
		return anySequence
	case 'b':
		return codeBlock
	}
	return anyValue
}

// check fails unless args are of the kinds that w takes.
func (w *definition) check(args []Value) *foil.Error {
	for i, arg := range args {
		if !arg.is(w.accepts[i]) {
			return needs(w.name, w.accepts[i], arg)
		}
	}
	return nil
}

func needs(word string, want form, got Value) *foil.Error {
	return diag.New(foil.ErrType, "%s needs a %s, but got the %s %s", word, want, got.kind(), got.brief())
}

// describe returns the row as the manual shows it.
func (w *definition) describe() foil.Builtin {
	return foil.Builtin{Name: w.name, Usage: w.about.operands + " " + w.name, Doc: w.about.doc, Example: w.about.example, Result: w.about.result}
}
