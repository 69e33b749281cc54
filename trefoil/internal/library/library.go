package library

import (
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/regex"
	"example.com/foil/trefoil/internal/value"
)

// A Native is the body of a function written in Go. The arguments are registers.
type Native func(h *value.Heap, args []value.Value) (value.Value, *foil.Error)

// A Function is one row of the library. Checking operands, messages, completion and
// the manual all read it.
type Function struct {
	Name     string
	Operands []Operand
	Result   Type
	Doc      string
	Example  string
	Gives    string // what Example gives, as the dialect that adds the function prints it

	// Run is called with as many operands as Operands allow, each of a kind that they
	// allow. It is nil for a function that calls functions, which the compiler builds.
	Run Native
	// ByKeys ends a function that first calls its function operand on every item. It is given
	// the list, and the list of the results.
	ByKeys Native
	// Search stands in for Run in a function whose second operand is a regular expression.
	Search func(h *value.Heap, args []value.Value, p *regex.Pattern) (value.Value, *foil.Error)
	// OwnErrors says that Run is given operands of any kind, since its messages
	// depend on several of them at once.
	OwnErrors bool
}

// An Operand is one that a function takes.
type Operand struct {
	Name     string
	Kinds    value.Kind
	Needs    string // completes the message "f needs …, but got 5"
	Optional bool   // it may be left out, as may those after it
	Repeats  bool   // it is the last, and any number more may follow

	// What the checker knows of it, beyond its kinds.
	Items    Demand    // of a list
	Callback *Callback // of a function
	Use      Use
	IsTime   bool // a number and its text are the same to it, but for the zone, which is the last operand if any
}

func anyValue(name string) Operand { return Operand{Name: name, Kinds: value.KindAny} }

func aNumber(name string) Operand {
	return Operand{Name: name, Kinds: value.KindNumber, Needs: "a number"}
}

func anInteger(name string) Operand {
	return Operand{Name: name, Kinds: value.KindInt, Needs: "integers"}
}

func aText(name string) Operand { return Operand{Name: name, Kinds: value.KindText, Needs: "text"} }

func aKey() Operand { return aText("key").needing("text for a key") }

func aList(name string) Operand { return Operand{Name: name, Kinds: value.KindList, Needs: "a list"} }

func aDict(name string) Operand { return Operand{Name: name, Kinds: value.KindDict, Needs: "a dict"} }

func dictOrStruct() Operand {
	return aDict("d").or(value.KindStruct).needing("a dict or a struct")
}

func listOrText() Operand {
	return Operand{Name: "c", Kinds: value.KindList | value.KindText, Needs: "a list or text"}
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

// Native returns what runs f, given a number of operands that fits. It checks their kinds.
func (f *Function) Native() Native {
	if f.Search != nil {
		return f.checked(func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
			p, err := h.Patterns.Compile(&h.Budget, f.Name, args[1].AsText())
			if err != nil {
				return value.Value{}, err
			}
			return f.Search(h, args, p)
		})
	}
	return f.checked(f.Run)
}

// NativeFor is Native for a function with a Search whose regular expression is constant.
func (f *Function) NativeFor(constant *regex.Constant) Native {
	return f.checked(func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		p, err := h.Patterns.CompileConstant(&h.Budget, f.Name, constant)
		if err != nil {
			return value.Value{}, err
		}
		return f.Search(h, args, p)
	})
}

// checked returns run behind a check of the kinds of the operands. The commonest numbers of
// operands have a quick test first, since the loop over them costs as much as most functions.
func (f *Function) checked(run Native) Native {
	takesLess := func(o Operand) bool { return o.Kinds != value.KindAny }
	if f.OwnErrors || !slices.ContainsFunc(f.Operands, takesLess) {
		return run
	}
	careful := func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		for i, arg := range args {
			if o := f.Operand(i); arg.Kind()&o.Kinds == 0 {
				return value.Value{}, f.misfit(h, o, arg)
			}
		}
		return run(h, args)
	}
	least, most := f.Arity()
	if least != most || most > 3 {
		return careful
	}
	first, second, third := f.Operand(0).Kinds, f.Operand(1).Kinds, f.Operand(2).Kinds
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		if args[0].IsPlainly(first) && (len(args) < 2 || args[1].IsPlainly(second) && (len(args) < 3 || args[2].IsPlainly(third))) {
			return run(h, args)
		}
		return careful(h, args)
	}
}

// misfit returns the error for an arg that has none of the kinds of o.
func (f *Function) misfit(h *value.Heap, o *Operand, arg value.Value) *foil.Error {
	err := h.Needs(f.Name, o.Needs, arg)
	switch {
	case arg.Fault() != nil:
	case arg.IsNull() && o.Kinds == dictOrStruct().Kinds:
		err.Hint = nullAsDict
	case arg.Kind() == value.KindDict && f.Operand(1).Use == AsPart:
		err.Hint = "(has? d key) asks for a key of a dict"
	}
	return err
}

const nullAsDict = "(default d (dict)) counts null, which a nil Go map is too, as a dict without keys"

// quickSize is how many items or bytes a function may go through between two looks at the context.
const quickSize = 1 << 14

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
