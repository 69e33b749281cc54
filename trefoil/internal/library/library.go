package library

import (
	"math"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/value"
)

// A Native is the body of a function written in Go. The arguments are registers.
type Native func(h *value.Heap, args []value.Value) (value.Value, *foil.Error)

// A Function is one row of the library. Checking operands, messages, completion and
// the manual all read it.
type Function struct {
	Name     string
	Operands []Operand
	Result   value.Kind
	Doc      string
	Example  string
	Gives    string // what Example gives, as the dialect that adds the function prints it

	// Run is called with as many operands as Operands allow, each of a kind that they
	// allow. It is nil for a function that calls functions, which the compiler builds.
	Run Native
	// OwnErrors says that Run is given operands of any kind, since its messages
	// depend on several of them at once.
	OwnErrors bool
}

// A Operand is one that a function takes.
type Operand struct {
	Name     string
	Kinds    value.Kind
	Needs    string // completes the message "f needs …, but got 5"
	Optional bool   // it may be left out, as may those after it
	Repeats  bool   // it is the last, and any number more may follow
}

func anyValue(name string) Operand { return Operand{Name: name, Kinds: value.KindAny} }

func aNumber(name string) Operand {
	return Operand{Name: name, Kinds: value.KindNumber, Needs: "a number"}
}

func anInteger(name string) Operand {
	return Operand{Name: name, Kinds: value.KindInt, Needs: "integers"}
}

func aText(name string) Operand { return Operand{Name: name, Kinds: value.KindText, Needs: "text"} }

func aKey(name string) Operand { return aText(name).needing("text for a key") }

func aList(name string) Operand { return Operand{Name: name, Kinds: value.KindList, Needs: "a list"} }

func aDict(name string) Operand { return Operand{Name: name, Kinds: value.KindDict, Needs: "a dict"} }

func aFunction(name string) Operand {
	return Operand{Name: name, Kinds: value.KindFunction, Needs: "a function"}
}

func listOrText(name string) Operand {
	return Operand{Name: name, Kinds: value.KindList | value.KindText, Needs: "a list or text"}
}

func numberOrText(name string) Operand {
	return Operand{Name: name, Kinds: value.KindNumber | value.KindText, Needs: "numbers or text"}
}

func (o Operand) needing(what string) Operand {
	o.Needs = what
	return o
}

func (o Operand) or(kinds value.Kind) Operand {
	o.Kinds |= kinds
	return o
}

func (o Operand) optional() Operand {
	o.Optional = true
	return o
}

// repeated returns o as any number of operands, none included.
func (o Operand) repeated() Operand {
	o.Optional, o.Repeats = true, true
	return o
}

func takes(operands ...Operand) []Operand { return operands }

// Arity returns the fewest and the most operands that f takes.
func (f *Function) Arity() (least, most int) {
	for _, o := range f.Operands {
		if !o.Optional {
			least++
		}
		if o.Repeats {
			return least, math.MaxInt
		}
	}
	return least, len(f.Operands)
}

// Operand returns what f takes at index i, which its arity must allow.
func (f *Function) Operand(i int) *Operand { return &f.Operands[min(i, len(f.Operands)-1)] }

// Call checks the kinds of the operands, whose number must fit, and runs f.
func (f *Function) Call(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if !f.OwnErrors {
		for i, arg := range args {
			if o := f.Operand(i); arg.Kind()&o.Kinds == 0 {
				return value.Value{}, value.Needs(f.Name, o.Needs, arg)
			}
		}
	}
	return f.Run(h, args)
}

// Describe returns the row as the manual shows it.
func (f *Function) Describe() foil.Builtin {
	usage := "(" + f.Name
	for _, o := range f.Operands {
		switch {
		case o.Repeats:
			usage += " " + o.Name + "…"
		case o.Optional:
			usage += " [" + o.Name + "]"
		default:
			usage += " " + o.Name
		}
	}
	return foil.Builtin{Name: f.Name, Usage: usage + ")", Doc: f.Doc, Example: f.Example, Result: f.Gives}
}

// CheckArity fails unless f takes so many operands.
func (f *Function) CheckArity(count int) *foil.Error {
	switch least, most := f.Arity(); {
	case least <= count && count <= most:
		return nil
	case least == most:
		return diag.Arity(f.Name, least, count)
	case most == math.MaxInt:
		return diag.New(foil.ErrType, "%s takes at least %s, but got %d", f.Name, diag.Count(least, "argument"), count)
	default:
		return diag.New(foil.ErrType, "%s takes %d or %d arguments, but got %d", f.Name, least, most, count)
	}
}
