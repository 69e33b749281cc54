package code

import (
	"math"
	"unsafe"

	"example.com/foil/tacit/internal/value"
)

// An Instr is one instruction. Where it has a result, that goes to A.
type Instr struct {
	Op      Opcode
	Negated bool  // the instruction's test counts as its opposite
	Calls   uint8 // what a call adds toward Limits.Depth, with the inlined calls around it
	Steps   int32
	A, B, C Reg   // an instruction without a third register may keep its Count or its Whole in C
	Jump    int32 // how far, in instructions
	K       value.Value
	Site    *Site
}

// Gather returns the instruction that makes a vector of the top count values.
func Gather(count int) Instr { return Instr{Op: OpGather, C: Reg(count)} }

// Count returns how many values an OpGather or an OpAppend takes.
func (ip *Instr) Count() int { return int(ip.C) }

// SetConstant makes k the last operand of the instruction.
func (ip *Instr) SetConstant(k value.Value) {
	ip.K = k
	if whole, ok := AsWhole(k); ok {
		ip.C = Reg(whole)
	}
}

// AsWhole returns k as an integer, and reports whether it is a number that can be a Whole.
func AsWhole(k value.Value) (int, bool) {
	whole, ok := value.Position(k.AsNumber(), math.MaxInt32)
	return whole, ok && k.IsNumber()
}

// Whole returns the constant from SetConstant if that is a small whole number, and otherwise 0.
func (ip *Instr) Whole() int32 { return int32(ip.C) }

// Plus returns the instruction that is n after ip in the same code.
func (ip *Instr) Plus(n int32) *Instr {
	return (*Instr)(unsafe.Add(unsafe.Pointer(ip), int(n)*int(unsafe.Sizeof(Instr{}))))
}

// A Reg is the offset of a slot from the window, in bytes.
type Reg int32

// RegSize is the distance between two registers.
const RegSize = Reg(unsafe.Sizeof(value.Value{}))

const (
	// WindowSize is how many slots above the window are always there to be used.
	WindowSize = 16
	// SpareRegisters of them are kept for constants and for results.
	SpareRegisters = 3
)

// Slot returns the register at a height of the stack, counted from the window.
func Slot(height int) Reg { return Reg(height) * RegSize }

// Index reverses Slot.
func (r Reg) Index() int { return int(r / RegSize) }
