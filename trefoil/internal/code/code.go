package code

import (
	"cmp"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// An Instr is one instruction. Where it has a result, that goes to A.
type Instr struct {
	Op         Op
	Structural bool   // an = takes any values, as in Extended, and not only integers
	Cost       uint16 // the steps of inlined calls that begin here
	A, B       Reg
	C          Reg // or how far to jump, in instructions
	K          value.Value
	Site       *Site // nil if it can neither fail nor allocate
}

// A Reg is the offset of a register from the start of its window, in bytes.
type Reg int32

// RegSize is the distance from one register to the next.
const RegSize = Reg(unsafe.Sizeof(value.Value{}))

// Index returns the number of r in its window.
func (r Reg) Index() int { return int(r / RegSize) }

// A Site is what the slow paths need to know of an instruction.
type Site struct {
	Node    foil.Node
	Code    *Code
	Inlined *Inlining // the innermost, or nil
	Checked bool      // of a call: the next instruction fails unless it gives true or false
	Top     Reg       // the registers below this are in use
	Op      Op        // a test as the script wrote it, before it was turned into its opposite
}

// An Inlining is a call whose function was compiled in its place.
type Inlining struct {
	Name  string
	Call  foil.Node   // nil for the lambda of a loop
	Body  syntax.Expr // of the function
	Tail  bool
	Outer *Inlining
}

// A Code is the body of a function or of a top-level binding.
type Code struct {
	Entry *Instr // nil for a function written in Go
	Size  Reg    // of its window
	Arity int    // or Variadic
	Cost  int64  // the steps charged for a call: the expressions on its longest path
	Name  string

	Source    foil.Node // the lambda or the binding
	Unit      *Unit
	Index     int // among the lambdas of unit, from 1; 0 for its own code
	Captures  []*Variable
	Reaches   bool // it, or a lambda in it, reads what an enclosing function captured
	Nesting   int  // of the calls inlined in it
	Inlinable bool // it is short and calls no function of a script

	// For a function written in Go.
	Native  library.Native    // nil for a host's function, which the machine calls
	Builtin *library.Function // its row, if it is predefined
	Shorter *Code             // its form with one argument less, if that is optional
	Op      Op                // the instruction that does the same, if there is one
	Shape   value.Value       // of the struct that it belongs to
	Field   int               // that it reads
	Host    *gofunc.Func
}

// Variadic is the Arity of a function whose row, or whose Go signature, says what it takes.
const Variadic = -1

// Plus returns the instruction that is n further on.
func (ip *Instr) Plus(n Reg) *Instr {
	return (*Instr)(unsafe.Add(unsafe.Pointer(ip), int(n)*int(unsafe.Sizeof(Instr{}))))
}

// Runs reports whether c is instructions that take so many arguments.
func (c *Code) Runs(count int64) bool { return int64(c.Arity) == count && c.Entry != nil }

// ForCount returns the form of c that takes so many arguments, or fails.
func (c *Code) ForCount(count int) (*Code, *foil.Error) {
	switch {
	case c.Arity == count || c.Host != nil:
		return c, nil
	case c.Builtin == nil:
		return nil, diag.Arity(c.Name, c.Arity, count)
	}
	return cmp.Or(c.Shorter, c), c.Builtin.CheckArity(count)
}
