package tacit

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
