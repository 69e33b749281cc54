package code

import (
	"cmp"
	"slices"

	"example.com/foil/tacit/internal/library"
)

// A Builtin is a word of the library, with the instructions that do its common cases.
type Builtin struct {
	library.Word
	Instructions
}

// Builtins has the words in the order of the library's table. It is never written.
var Builtins = func() []Builtin {
	all := make([]Builtin, len(library.Words))
	for i, word := range library.Words {
		all[i] = Builtin{word, instructionsOf(cmp.Or(word.SameAs, word.Name))}
	}
	return all
}()

// A meaning says which word an instruction carries out.
type meaning struct {
	word       string
	onConstant bool   // its last operand is the constant K
	converse   string // the word that it carries out when its operands are exchanged
	opposite   string // the word that it carries out when it is negated
	asJump     Opcode // for a comparison, the jump that tests the same
}

// meanings is never written. An opcode has one row, and so no second word can claim it.
var meanings = [opcodeCount]meaning{
	OpPrint:  {word: "."},
	OpAdd:    {word: "+"},
	OpSub:    {word: "-"},
	OpMul:    {word: "*"},
	OpDiv:    {word: "/"},
	OpRem:    {word: "mod"},
	OpAddK:   {word: "+", onConstant: true, converse: "+"},
	OpSubK:   {word: "-", onConstant: true},
	OpMulK:   {word: "*", onConstant: true, converse: "*"},
	OpDivK:   {word: "/", onConstant: true},
	OpRemK:   {word: "mod", onConstant: true},
	OpMin:    {word: "min"},
	OpMax:    {word: "max"},
	OpAbs:    {word: "abs"},
	OpNeg:    {word: "neg"},
	OpFloor:  {word: "floor"},
	OpSqrt:   {word: "sqrt"},
	OpNot:    {word: "not"},
	OpLength: {word: "length"},
	OpAt:     {word: "at"},
	OpConcat: {word: "concat"},
	OpGather: {word: "wrap"},
	OpAtK:    {word: "at", onConstant: true},

	OpIsLess:     {word: "<", converse: ">", asJump: OpLess},
	OpIsAtMost:   {word: "<=", converse: ">=", asJump: OpAtMost},
	OpIsEqual:    {word: "=", opposite: "!=", asJump: OpEqual},
	OpIsLessK:    {word: "<", onConstant: true, converse: ">", asJump: OpLessK},
	OpIsAtMostK:  {word: "<=", onConstant: true, converse: ">=", asJump: OpAtMostK},
	OpIsGreaterK: {word: ">", onConstant: true, converse: "<", asJump: OpGreaterK},
	OpIsAtLeastK: {word: ">=", onConstant: true, converse: "<=", asJump: OpAtLeastK},
	OpIsEqualK:   {word: "=", onConstant: true, opposite: "!=", asJump: OpEqualK},
}

// Instructions are the opcodes that carry out one word. Each is OpWord if there is none.
type Instructions struct {
	Plain         Opcode // on operands in registers
	Exchanged     Opcode // on those in the other order
	ConstantLast  Opcode
	ConstantFirst Opcode
	TestsOpposite bool // they carry out the word only when they are negated
}

func instructionsOf(word string) (found Instructions) {
	for i, m := range meanings {
		straight, exchanged := &found.Plain, &found.Exchanged
		if m.onConstant {
			straight, exchanged = &found.ConstantLast, &found.ConstantFirst
		}
		if m.word == word || m.opposite == word {
			*straight = Opcode(i)
			found.TestsOpposite = m.opposite == word
		}
		if m.converse == word {
			*exchanged = Opcode(i)
		}
	}
	return found
}

// Compares reports whether op gives 1 or 0, and has a jump that tests the same.
func (op Opcode) Compares() bool { return meanings[op].asJump != OpWord }

// IsPlain reports whether op only computes or moves a value, and goes on to the next
// instruction, so that a copy of it does the same anywhere.
func (op Opcode) IsPlain() bool {
	switch op {
	case OpWord, OpNothing, OpConst, OpMove, OpSwap, OpAppend:
		return true
	}
	return meanings[op].word != ""
}

// IsBranch reports whether op does nothing but test its operands, and jump or not.
func (op Opcode) IsBranch() bool {
	if op == OpWord { // which is what asJump holds where there is none
		return false
	}
	return op == OpTrue || slices.ContainsFunc(meanings[:], func(m meaning) bool { return m.asJump == op })
}

// JumpFor returns the jump that tests the same as the comparison op.
func (op Opcode) JumpFor() Opcode { return meanings[op].asJump }
