package code

// An Opcode says what an instruction does. Their order means nothing.
type Opcode uint8

const (
	OpWord Opcode = iota // the site's built-in word, on the slow path
	OpNothing
	OpConst // k
	OpMove  // b
	OpSwap  // of a and b
	OpNeed  // fails unless the stack reaches down to a
	OpShift // moves the window to a

	OpAdd // b + c, and so on
	OpSub
	OpMul
	OpDiv
	OpRem
	OpAddK // b + k, and so on
	OpSubK
	OpMulK
	OpDivK
	OpRemK // c is k if that is a small whole number, and otherwise 0
	OpMin
	OpMax
	OpAbs // of b, and so on
	OpNeg
	OpFloor
	OpSqrt
	OpNot
	OpLength
	OpAt     // b at c
	OpAtK    // b at k, which is also c
	OpConcat // b and c

	// These give 1 or 0.
	OpIsLess // b than c, and so on
	OpIsAtMost
	OpIsEqual
	OpIsLessK // b than k, and so on
	OpIsAtMostK
	OpIsGreaterK
	OpIsAtLeastK
	OpIsEqualK

	OpGather // a vector of the site's top c values
	// OpAppend is an OpGather of one value, which is only for the OpConcat after it. It
	// does the work of both where it can, and spares the vector between them.
	OpAppend
	OpOpen        // a bracket whose contents are not fixed, at the height a
	OpCloseVector // such a bracket, at the height a
	OpCloseGroup
	OpDefine // the word k
	OpPrint

	// These move the window to a, and what follows them knows nothing of the stack.
	OpCall     // the block k
	OpEval     // the block in b
	OpChoose   // the if whose operands are from b on
	OpCallTest // of the innermost loop
	OpCallBody
	OpHost // the word k
	OpTrace
	OpReturn
	OpHalt // returns to Go

	OpCount         // pays for the site's range, which a loop is about to count through instead
	OpBegin         // a loop
	OpBeginCounting // a loop that follows an OpCount
	OpVerify        // fails unless a pass has ended at the height a
	OpResult        // of a map or filter
	OpEnd           // a while that has a record
	OpUnderflow     // fails

	// These always jump.
	OpJump
	OpMoveJump // copies b to a first

	// These jump if their test of b holds, or with negated if it does not.
	OpTrue
	OpLess // than c, and so on
	OpAtMost
	OpEqual
	OpLessK // than k, and so on
	OpAtMostK
	OpGreaterK
	OpAtLeastK
	OpEqualK

	// These jump if the innermost loop has another pass, or with negated if it has none.
	OpRepeat
	OpFirst      // puts the first item in a, and is always negated
	OpFetch      // puts the next item in a
	OpMapNext    // keeps the result in a first
	OpFilterNext // keeps the item first, if the result in a says so

	opcodeCount
)
