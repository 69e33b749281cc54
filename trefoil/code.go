package trefoil

import (
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/trefoil/syntax"
)

// Trefoil compiles to instructions for a register machine. A call's registers are
// a window of one stack: its arguments, then its locals, then the operands that
// wait for others. The arguments of the next call are computed in the registers
// above those, where its window then starts.
//
//	(define (length items count)
//	  (if (nil? items) count (length (cdr items) (+ count 1))))
//
//	0  opDiffer  r0 nil → 2
//	1  opReturn  r1
//	2  opCdr     r0 ← r0
//	3  opAddK    r1 ← r1 + 1
//	4  opLoop    → 0
//
// A function keeps the bindings that it was defined under, so it is compiled when
// its definition runs, and knows every global as a constant. That is what lets
// the compiler call functions directly and put small ones in place.
//
// loop.go runs the common course of each instruction, and slow.go all the rest.

// An instr is one instruction. Where it has a result, that goes to a.
type instr struct {
	op         opcode
	structural bool   // an = takes any values, as in Extended, and not only integers
	cost       uint16 // the steps of inlined calls that begin here
	a, b       reg
	c          reg // or how far to jump, in instructions
	k          Value
	site       *site // nil if it can neither fail nor allocate
}

// A reg is the offset of a register from the start of its window, in bytes.
type reg int32

const regSize = reg(unsafe.Sizeof(Value{}))

func (r reg) index() int { return int(r / regSize) }

// A site is what the slow paths need to know of an instruction.
type site struct {
	node    foil.Node
	code    *code
	inlined *inlining // the innermost, or nil
	top     reg       // the registers below this are in use
	op      opcode    // a test as the script wrote it, before it was turned into its opposite
}

// An inlining is a call whose function was compiled in its place.
type inlining struct {
	name  string
	call  *syntax.Call
	body  syntax.Expr // of the function
	tail  bool
	outer *inlining
}

// A code is the body of a function or of a top-level binding.
type code struct {
	entry *instr // nil for a function written in Go
	size  reg    // of its window
	arity int    // or variadic
	cost  int64  // the steps charged for a call: the expressions on its longest path
	name  string

	source   foil.Node // the lambda or the binding
	unit     *unit
	index    int // among the lambdas of unit, from 1; 0 for its own code
	captures []*variable
	reaches  bool // it, or a lambda in it, reads what an enclosing function captured
	nesting  int  // of the calls inlined in it
	leaf     bool // it is short and calls no function of a script, so it may be inlined

	// For a function written in Go.
	native  native   // nil for a host's function, which the machine calls
	builtin *builtin // its row, if it is predefined
	shorter *code    // its form with one argument less, if that is optional
	op      opcode   // the instruction that does the same, if there is one
	shape   Value    // of the struct that it belongs to
	field   int      // that it reads
	host    *host.Func
}

// A native is the body of a function written in Go. The arguments are registers.
type native func(h *heap, args []Value) (Value, *foil.Error)

const variadic = -1

// span returns the place to blame for an error in node.
func span(node foil.Node) diag.Span {
	switch n := node.(type) {
	case nil:
		return diag.Span{}
	case *syntax.Name:
		return diag.At(n.At, n.Text)
	case *syntax.Literal:
		return diag.At(n.At, n.Text)
	case *syntax.Op:
		return span(&n.Head)
	case *syntax.Call:
		if name, ok := n.Func.(*syntax.Name); ok {
			return span(name)
		}
	case *syntax.Cond:
		return diag.At(n.At, "(cond")
	case *syntax.Match:
		return diag.At(n.At, "(match")
	case *syntax.Lambda:
		return diag.At(n.At, "(lambda")
	}
	return diag.At(node.Pos(), "(")
}

func (ip *instr) span() diag.Span {
	if ip.site == nil {
		return diag.Span{}
	}
	return span(ip.site.node)
}
