package code

import (
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/tacit/internal/value"
)

// Tacit compiles to instructions for a register machine, whose registers are the
// slots of the stack around its top: r-1 is the top when a block starts, r-2 the
// value under it, and r0 the first that is free.
//
// The compiler follows the stack as the code would change it, and notes where each
// value is instead of moving it. So literals and shuffles need no instructions, and
// values are put in their places only where paths join or a call needs them.
//
//	: gcd (dup 0 >) (swap over !) while drop ;
//
//	0  OpNeed       r-1
//	1  OpGreaterK   r-1 0, or else → 6
//	2  OpNeed       r-2
//	3  OpRem        r-2 ← r-2 ! r-1
//	4  OpSwap       r-2 r-1
//	5  OpGreaterK   r-1 0 → 3
//	6  OpReturn     one lower
//
// Each instruction pays the steps of the tokens since the one before. Its site says
// where the values were then, so an error leaves the stack as the script sees it.
//
// fast.go runs the common course of each instruction, and slow.go all the rest.

// An Instr is one instruction. Where it has a result, that goes to a.
type Instr struct {
	Op      Opcode
	Negated bool  // the instruction's test counts as its opposite
	Calls   uint8 // what a call adds toward Limits.Depth, with the inlined calls around it
	Steps   int32
	A, B, C Reg
	Jump    int32 // how far, in instructions
	K       value.Value
	Site    *Site
}

// A Reg is the offset of a slot from the window, in bytes.
type Reg int32

const (
	// WindowSize is how many slots above the window are always there to be used.
	WindowSize = 16
	// SpareRegisters of them are kept for constants and for results.
	SpareRegisters = 3
)

func Slot(height int) Reg { return Reg(height) * RegSize }

func (r Reg) Index() int { return int(r / RegSize) }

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

func (l *Layout) Height() int { return l.Floor + len(l.Values) }

// An Operand is a constant, or the register that holds a value.
type Operand struct {
	Value    value.Value
	Reg      Reg
	Constant bool
}

func Constant(v value.Value) Operand { return Operand{Constant: true, Value: v} }
func InRegister(r Reg) Operand       { return Operand{Reg: r} }
func (o Operand) IsNumber() bool     { return o.Constant && o.Value.IsNumber() }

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

// The forms of a block's code.
const (
	Tuned = iota
	// Stepwise has nothing inlined, and every value in its place for an OpTrace before
	// each token. It serves a traced run, calls next to Limits.Depth, and the test mode
	// without shortcuts.
	Stepwise
)

const RegSize = Reg(unsafe.Sizeof(value.Value{}))

func (ip *Instr) Plus(n int32) *Instr {
	return (*Instr)(unsafe.Add(unsafe.Pointer(ip), int(n)*int(unsafe.Sizeof(Instr{}))))
}

// InUse reports whether one of values is in r.
func InUse(values []Operand, r Reg) bool { return slices.Contains(values, InRegister(r)) }

// CalleeName returns what a backtrace says of the call that ip made, if that counts as one.
func (ip *Instr) CalleeName() string {
	around := 0
	for in := ip.Site.Inlined; in != nil; in = in.Outer {
		around++
	}
	switch {
	case ip.Site.Word == nil:
		return AsBlock(ip.K).Name
	case int(ip.Calls) > around:
		return RunBy(ip.Site.Word)
	}
	return ""
}
