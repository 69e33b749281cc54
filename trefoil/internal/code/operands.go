package code

import (
	"iter"

	"example.com/foil"
	"example.com/foil/trefoil/internal/value"
)

// A Variable is a name's meaning at compile time.
//
// Since no variable ever changes, a lambda copies those it uses when it is made.
// It copies only from the function just outside it, and reaches the rest through
// Function.Outer, which keeps deeply nested lambdas linear in size.
type Variable struct {
	Name  string
	Level int     // the nesting of the function that owns it, or TopLevel
	At    Operand // a constant only for an argument of an inlined call

	Previous *Variable // the local declared before this one

	CapturedBy *Code // the latest function to capture it, and at which index
	Index      int
}

// TopLevel is the level of a global that a binding captures.
const TopLevel = -1

// Locals yields v and the locals declared before it.
func (v *Variable) Locals() iter.Seq[string] {
	return func(yield func(string) bool) {
		for u := v; u != nil && yield(u.Name); u = u.Previous {
		}
	}
}

// A GlobalUse is what the error for an unbound name needs to know.
type GlobalUse struct {
	Locals  *Variable
	Dialect value.Dialect
	Later   *Later // if the use is in a function
}

// A Closing is how to make a function of a lambda.
type Closing struct {
	Code     *Code
	Captures []Reg
	Shared   value.Function // the result, if it holds nothing
}

// A Traced is a step, and where its variables are.
type Traced struct {
	Node   foil.Node
	Latest *Variable
	Level  int
	Self   Reg
}

// An Operand is a constant, or the register that holds a value.
type Operand struct {
	Constant bool
	Value    value.Value
	Reg      Reg
}

// IsSmall reports whether o is a constant that is a small integer.
func (o Operand) IsSmall() bool { return o.Constant && o.Value.IsSmall() }
