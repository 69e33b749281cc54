package tacit

import "slices"

// An opcode says what an instruction does. Their order means nothing.
type opcode uint8

const (
	opWord opcode = iota // the site's built-in word, on the slow path
	opNothing
	opConst // k
	opMove  // b
	opSwap  // of a and b
	opNeed  // fails unless the stack reaches down to a
	opShift // moves the window to a

	opAdd // b + c, and so on
	opSub
	opMul
	opDiv
	opRem
	opAddK // b + k, and so on
	opSubK
	opMulK
	opDivK
	opRemK // c is k if that is a small whole number, and otherwise 0
	opMin
	opMax
	opAbs // of b, and so on
	opNeg
	opFloor
	opSqrt
	opNot
	opLength
	opAt     // b at c
	opAtK    // b at k, which is also c
	opConcat // b and c

	// These give 1 or 0.
	opIsLess // b than c, and so on
	opIsAtMost
	opIsEqual
	opIsLessK // b than k, and so on
	opIsAtMostK
	opIsGreaterK
	opIsAtLeastK
	opIsEqualK

	opGather // a vector of the site's top c values
	// opAppend is an opGather of one value, which is only for the opConcat after it. It
	// does the work of both where it can, and spares the vector between them.
	opAppend
	opOpen        // a bracket whose contents are not fixed, at the height a
	opCloseVector // such a bracket, at the height a
	opCloseGroup
	opDefine // the word k
	opPrint

	// These move the window to a, and what follows them knows nothing of the stack.
	opCall     // the block k
	opEval     // the block in b
	opChoose   // the if whose operands are from b on
	opCallTest // of the innermost loop
	opCallBody
	opHost // the word k
	opTrace
	opReturn
	opHalt // returns to Go

	opCount         // pays for the site's range, which a loop is about to count through instead
	opBegin         // a loop
	opBeginCounting // a loop that follows an opCount
	opVerify        // fails unless a pass has ended at the height a
	opResult        // of a map or filter
	opEnd           // a while that has a record
	opUnderflow     // fails

	// These always jump.
	opJump
	opMoveJump // copies b to a first

	// These jump if their test of b holds, or with negated if it does not.
	opTrue
	opLess // than c, and so on
	opAtMost
	opEqual
	opLessK // than k, and so on
	opAtMostK
	opGreaterK
	opAtLeastK
	opEqualK

	// These jump if the innermost loop has another pass, or with negated if it has none.
	opRepeat
	opFirst      // puts the first item in a, and is always negated
	opFetch      // puts the next item in a
	opMapNext    // keeps the result in a first
	opFilterNext // keeps the item first, if the result in a says so

	opcodeCount
)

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
