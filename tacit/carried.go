package tacit

import (
	"cmp"
	"slices"
)

// A builtin is a word of the library, with the instructions that do its common cases.
type builtin struct {
	definition
	instructions
}

// builtins has the words in the order of the library's table. It is never written.
var builtins = func() []builtin {
	all := make([]builtin, len(table))
	for i, word := range table {
		all[i] = builtin{word, instructionsOf(cmp.Or(word.sameAs, word.name))}
	}
	return all
}()

// A meaning says which word an instruction carries out.
type meaning struct {
	word       string
	onConstant bool   // its last operand is the constant k
	converse   string // the word that it carries out when its operands are exchanged
	opposite   string // the word that it carries out when it is negated
	asJump     opcode // for a comparison, the jump that tests the same
}

// meanings is never written. An opcode has one row, and so no second word can claim it.
var meanings = [opcodeCount]meaning{
	opPrint:  {word: "."},
	opAdd:    {word: "+"},
	opSub:    {word: "-"},
	opMul:    {word: "*"},
	opDiv:    {word: "/"},
	opRem:    {word: "mod"},
	opAddK:   {word: "+", onConstant: true, converse: "+"},
	opSubK:   {word: "-", onConstant: true},
	opMulK:   {word: "*", onConstant: true, converse: "*"},
	opDivK:   {word: "/", onConstant: true},
	opRemK:   {word: "mod", onConstant: true},
	opMin:    {word: "min"},
	opMax:    {word: "max"},
	opAbs:    {word: "abs"},
	opNeg:    {word: "neg"},
	opFloor:  {word: "floor"},
	opSqrt:   {word: "sqrt"},
	opNot:    {word: "not"},
	opLength: {word: "length"},
	opAt:     {word: "at"},
	opConcat: {word: "concat"},
	opGather: {word: "wrap"},
	opAtK:    {word: "at", onConstant: true},

	opIsLess:     {word: "<", converse: ">", asJump: opLess},
	opIsAtMost:   {word: "<=", converse: ">=", asJump: opAtMost},
	opIsEqual:    {word: "=", opposite: "!=", asJump: opEqual},
	opIsLessK:    {word: "<", onConstant: true, converse: ">", asJump: opLessK},
	opIsAtMostK:  {word: "<=", onConstant: true, converse: ">=", asJump: opAtMostK},
	opIsGreaterK: {word: ">", onConstant: true, converse: "<", asJump: opGreaterK},
	opIsAtLeastK: {word: ">=", onConstant: true, converse: "<=", asJump: opAtLeastK},
	opIsEqualK:   {word: "=", onConstant: true, opposite: "!=", asJump: opEqualK},
}

// instructions are the opcodes that carry out one word. Each is opWord if there is none.
type instructions struct {
	plain         opcode // on operands in registers
	exchanged     opcode // on those in the other order
	constantLast  opcode
	constantFirst opcode
	testsOpposite bool // they carry out the word only when they are negated
}

func instructionsOf(word string) (found instructions) {
	for i, m := range meanings {
		straight, exchanged := &found.plain, &found.exchanged
		if m.onConstant {
			straight, exchanged = &found.constantLast, &found.constantFirst
		}
		if m.word == word || m.opposite == word {
			*straight, found.testsOpposite = opcode(i), m.opposite == word
		}
		if m.converse == word {
			*exchanged = opcode(i)
		}
	}
	return found
}

// compares reports whether op gives 1 or 0, and has a jump that tests the same.
func (op opcode) compares() bool { return meanings[op].asJump != opWord }

// isPlain reports whether op only computes or moves a value, and goes on to the next
// instruction, so that a copy of it does the same anywhere.
func (op opcode) isPlain() bool {
	switch op {
	case opWord, opNothing, opConst, opMove, opSwap, opAppend:
		return true
	}
	return meanings[op].word != ""
}

// isBranch reports whether op does nothing but test its operands, and jump or not.
func (op opcode) isBranch() bool {
	return op == opTrue || op != opWord && slices.ContainsFunc(meanings[:], func(m meaning) bool { return m.asJump == op })
}

// jumpFor returns the jump that tests the same as the comparison op.
func (op opcode) jumpFor() opcode { return meanings[op].asJump }
