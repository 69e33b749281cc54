package tacit

import (
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A definition says what a built-in word does. It has a shuffle, a control, a numeric
// or a compute, or else it is the same as a word before it.
//
// It names no opcode. The table in opcodes.go says which word each instruction carries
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
	compute func(m *machine, args []Value) (Value, *foil.Error)
	numeric func(a, b float64) float64 // the same, for numbers
	divides bool                       // numeric must not be given a b of zero
	orders  bool                       // numeric also serves two strings, as numbers in the same order

	about about
}

// An about describes a word for the manual.
type about struct{ operands, doc, example, result string }

// A builtin is a word, with the instructions that do its common cases.
type builtin struct {
	definition
	instructions
	accepts [3]form // what takes says of each operand
}

// builtins and builtinIndex are never written after they are made.
var builtins, builtinIndex = makeBuiltins()

func makeBuiltins() (all [len(definitions)]builtin, index map[string]uint8) {
	index = make(map[string]uint8, len(all))
	for i, d := range definitions {
		all[i], index[d.name] = builtin{definition: d, instructions: instructionsOf(d.name)}, uint8(i)
		for n, letter := range d.takes {
			all[i].accepts[n], _ = operandKind(letter)
		}
		if d.sameAs != "" {
			all[i] = all[index[d.sameAs]]
			all[i].name, all[i].about = d.name, d.about
		}
	}
	return all, index
}

// Builtins describes the built-in words, in the order of the manual.
func Builtins() []foil.Builtin {
	list := make([]foil.Builtin, len(definitions))
	for i, d := range definitions {
		list[i] = foil.Builtin{Name: d.name, Usage: d.about.operands + " " + d.name, Doc: d.about.doc, Example: d.about.example, Result: d.about.result}
	}
	return list
}

// Predefined returns, sorted, the built-in words.
func Predefined() []string { return slices.Sorted(maps.Keys(builtinIndex)) }

// computes reports whether b replaces its operands with one new value.
func (b *builtin) computes() bool { return b.compute != nil || b.numeric != nil }

// leaves returns how many values a word that is no control leaves.
func (b *builtin) leaves() int {
	if b.computes() {
		return 1
	}
	return len(b.shuffle)
}

// apply returns the value that b computes from args.
func (b *builtin) apply(m *machine, args []Value) (Value, *foil.Error) {
	if err := b.check(args); err != nil {
		return Value{}, err
	}
	if b.compute != nil {
		return b.compute(m, args)
	}
	first, last := args[0], args[len(args)-1]
	switch {
	case b.orders:
		x, y, err := m.comparable(b.name, first, last)
		return Number(b.numeric(x, y)), err
	case b.divides && last.num == 0:
		return Value{}, diag.New(foil.ErrDivide, "division by zero in %s 0 %s", first.brief(), b.name)
	}
	return Number(b.numeric(first.num, last.num)), nil
}

// operandKind returns the forms that a letter of takes stands for, and their name.
func operandKind(letter rune) (form, Kind) {
	switch letter {
	case 'n':
		return number, KindNumber
	case 't':
		return anyString, KindString
	case 'v':
		return anyVector, KindVector
	case 's':
		return anyVector | anyString, "vector or a string"
	case 'b':
		return codeBlock, KindBlock
	}
	return number | anyString | anyVector | codeBlock, "value"
}

// check fails unless args are of the kinds that b takes.
func (b *builtin) check(args []Value) *foil.Error {
	for i, arg := range args {
		if !arg.is(b.accepts[i]) {
			_, want := operandKind(rune(b.takes[i]))
			return needs(b.name, want, arg)
		}
	}
	return nil
}

func needs(word string, want Kind, got Value) *foil.Error {
	return diag.New(foil.ErrType, "%s needs a %s, but got the %s %s", word, want, got.Kind(), got.brief())
}
