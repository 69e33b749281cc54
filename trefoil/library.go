package trefoil

import (
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A builtin is one row of the library. Checking operands, messages, completion and
// the manual all read it.
type builtin struct {
	Name     string
	Operands []param
	Result   kind
	Doc      string
	Example  string
	Gives    string // what Example gives, as the dialect that adds the function prints it

	// Run is called with as many operands as Operands allow, each of a kind that they
	// allow. It is nil for a function that calls functions, which the compiler builds.
	Run native
	// OwnErrors says that Run is given operands of any kind, since its messages
	// depend on several of them at once.
	OwnErrors bool
}

// A param is one that a function takes.
type param struct {
	Name     string
	Kinds    kind
	Needs    string // completes the message "f needs …, but got 5"
	Optional bool   // it may be left out, as may those after it
	Repeats  bool   // it is the last, and any number more may follow
}

func anyValue(name string) param  { return param{Name: name, Kinds: kindAny} }
func aNumber(name string) param   { return param{Name: name, Kinds: kindNumber, Needs: "a number"} }
func anInteger(name string) param { return param{Name: name, Kinds: kindInt, Needs: "integers"} }
func aText(name string) param     { return param{Name: name, Kinds: kindText, Needs: "text"} }
func aKey(name string) param      { return aText(name).needing("text for a key") }
func aList(name string) param     { return param{Name: name, Kinds: kindList, Needs: "a list"} }
func aDict(name string) param     { return param{Name: name, Kinds: kindDict, Needs: "a dict"} }
func aFunction(name string) param { return param{Name: name, Kinds: kindFunction, Needs: "a function"} }

func listOrText(name string) param {
	return param{Name: name, Kinds: kindList | kindText, Needs: "a list or text"}
}

func numberOrText(name string) param {
	return param{Name: name, Kinds: kindNumber | kindText, Needs: "numbers or text"}
}

func (o param) needing(what string) param {
	o.Needs = what
	return o
}

func (o param) or(kinds kind) param {
	o.Kinds |= kinds
	return o
}

func (o param) optional() param {
	o.Optional = true
	return o
}

// repeated returns o as any number of operands, none included.
func (o param) repeated() param {
	o.Optional, o.Repeats = true, true
	return o
}

func takes(operands ...param) []param { return operands }

// extendedFunctions returns the functions of the Extended dialect, in the manual's order.
func extendedFunctions() []*builtin {
	return slices.Concat(logicFunctions, numberFunctions, listFunctions, textFunctions, dictFunctions)
}

// Arity returns the fewest and the most operands that f takes.
func (f *builtin) Arity() (least, most int) {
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
func (f *builtin) Operand(i int) *param { return &f.Operands[min(i, len(f.Operands)-1)] }

// Call checks the kinds of the operands, whose number must fit, and runs f.
func (f *builtin) Call(h *heap, args []Value) (Value, *foil.Error) {
	if !f.OwnErrors {
		for i, arg := range args {
			if o := f.Operand(i); arg.kind()&o.Kinds == 0 {
				return Value{}, needs(f.Name, o.Needs, arg)
			}
		}
	}
	return f.Run(h, args)
}

// Describe returns the row as the manual shows it.
func (f *builtin) Describe() foil.Builtin {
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
func (f *builtin) CheckArity(count int) *foil.Error {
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
