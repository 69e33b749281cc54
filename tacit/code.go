package tacit

import (
	"slices"
	"unsafe"

	"example.com/foil"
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
//	0  opNeed       r-1
//	1  opGreaterK   r-1 0, or else → 6
//	2  opNeed       r-2
//	3  opRem        r-2 ← r-2 ! r-1
//	4  opSwap       r-2 r-1
//	5  opGreaterK   r-1 0 → 3
//	6  opReturn     one lower
//
// Each instruction pays the steps of the tokens since the one before. Its site says
// where the values were then, so an error leaves the stack as the script sees it.
//
// fast.go runs the common course of each instruction, and slow.go all the rest.

// An instr is one instruction. Where it has a result, that goes to a.
type instr struct {
	op      opcode
	negated bool  // the instruction's test counts as its opposite
	calls   uint8 // what a call adds toward Limits.Depth, with the inlined calls around it
	steps   int32
	a, b, c reg
	jump    int32 // how far, in instructions
	k       Value
	site    *site
}

// A reg is the offset of a slot from the window, in bytes.
type reg int32

const (
	// windowSize is how many slots above the window are always there to be used.
	windowSize = 16
	// spareRegisters of them are kept for constants and for results.
	spareRegisters = 3
)

func slot(height int) reg { return reg(height) * regSize }

func (r reg) index() int { return int(r / regSize) }

// A site is what the slow path needs to know of an instruction.
type site struct {
	node    foil.Node
	word    *builtin  // the token's, or that of the loop whose block ends here
	ending  bool      // it is the end of that block
	inlined *inlining // the innermost, or nil
	stack   layout    // before the token
	ahead   int32     // the steps that the instruction pays for later tokens
	counted int32     // which value from the top, counting from 1, is a count in place of its range

	shortfalls []shortfall // of an opNeed, shallowest first
}

// A layout says where the values of the stack are.
type layout struct {
	floor  int       // the values below this height are in their places
	values []operand // the others, bottom first
}

func (l *layout) height() int { return l.floor + len(l.values) }

// An operand is a constant, or the register that holds a value.
type operand struct {
	value    Value
	reg      reg
	constant bool
}

func constant(v Value) operand   { return operand{constant: true, value: v} }
func inRegister(r reg) operand   { return operand{reg: r} }
func (o operand) isNumber() bool { return o.constant && o.value.isNumber() }

// A shortfall is a token that takes more from the stack than those before it.
type shortfall struct {
	need  reg
	after int // instructions, from the opNeed
	steps int32
	site  *site
}

// An inlining is a call whose block was compiled in its place.
type inlining struct {
	name  string
	node  foil.Node
	outer *inlining
}

// The forms of a block's code.
const (
	tuned = iota
	// stepwise has nothing inlined, and every value in its place for an opTrace before
	// each token. It serves a traced run, calls next to Limits.Depth, and the test mode
	// without shortcuts.
	stepwise
)

const regSize = reg(unsafe.Sizeof(Value{}))

func (ip *instr) plus(n int32) *instr {
	return (*instr)(unsafe.Add(unsafe.Pointer(ip), int(n)*int(unsafe.Sizeof(instr{}))))
}

// inUse reports whether one of values is in r.
func inUse(values []operand, r reg) bool { return slices.Contains(values, inRegister(r)) }

// calleeName returns what a backtrace says of the call that ip made, if that counts as one.
func (ip *instr) calleeName() string {
	around := 0
	for in := ip.site.inlined; in != nil; in = in.outer {
		around++
	}
	switch {
	case ip.site.word == nil:
		return asBlock(ip.k).name
	case int(ip.calls) > around:
		return runBy(ip.site.word)
	}
	return ""
}
