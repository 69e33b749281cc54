package code

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/internal/value"
	"example.com/foil/tacit/syntax"
)

// A Site is what the slow path needs to know of an instruction.
type Site struct {
	Node    foil.Node
	Word    *Builtin  // the token's, or that of the loop whose block ends here
	Ending  bool      // it is the end of that block
	Inlined *Inlining // the innermost, or nil
	Stack   Layout    // before the token
	Ahead   int32     // the steps that the instruction pays for later tokens
	Counted int32     // which value from the top, counting from 1, is a count in place of its range

	Shortfalls []Shortfall // of an OpNeed, shallowest first
}

// A Layout says where the values of the stack are.
type Layout struct {
	Floor  int       // the values below this height are in their places
	Values []Operand // the others, bottom first
}

// Height returns the height of the stack, counted from the window.
func (l *Layout) Height() int { return l.Floor + len(l.Values) }

// An Operand is a constant, or the register that holds a value.
type Operand struct {
	Value    value.Value
	Reg      Reg
	Constant bool
}

// Constant returns the operand that is v.
func Constant(v value.Value) Operand { return Operand{Constant: true, Value: v} }

// InRegister returns the operand that is in r.
func InRegister(r Reg) Operand { return Operand{Reg: r} }

// IsNumber reports whether o is a constant number.
func (o Operand) IsNumber() bool { return o.Constant && o.Value.IsNumber() }

// InUse reports whether one of values is in r.
func InUse(values []Operand, r Reg) bool { return slices.Contains(values, InRegister(r)) }

// A Shortfall is a token that takes more from the stack than those before it.
type Shortfall struct {
	Need  Reg
	After int // instructions, from the OpNeed
	Steps int32
	Site  *Site
}

// An Inlining is a call whose block was compiled in its place.
type Inlining struct {
	Name  string
	Node  foil.Node
	Outer *Inlining
}

// Span returns the place to blame for an error in node.
func Span(node foil.Node) diag.Span {
	switch n := node.(type) {
	case nil:
		return diag.Span{}
	case *syntax.Word, *syntax.Number:
		return diag.At(n.Pos(), n.String())
	default:
		return diag.At(n.Pos(), "")
	}
}

// RunBy returns what a backtrace calls a block that word runs.
func RunBy(word *Builtin) string { return "a block run by " + word.Name }
