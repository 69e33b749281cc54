package code

// An Opcode says what an instruction does. Their order means nothing.
type Opcode uint8

const (
	OpWord Opcode = iota // the site's built-in word, on the slow path
	OpNothing
	OpConst // K
	OpMove  // B
	OpSwap  // of A and B
	OpNeed  // fails unless the stack reaches down to A
	OpShift // moves the window to A

	OpAdd // B + C, and so on
	OpSub
	OpMul
	OpDiv
	OpRem
	OpAddK // B + K, and so on
	OpSubK
	OpMulK
	OpDivK
	OpRemK // also has K as its Whole
	OpMin
	OpMax
	OpAbs // of B, and so on
	OpNeg
	OpFloor
	OpSqrt
	OpNot
	OpLength
	OpAt     // B at C
	OpAtK    // B at K, which is also its Whole
	OpConcat // B and C

	// These give 1 or 0.
	OpIsLess // B than C, and so on
	OpIsAtMost
	OpIsEqual
	OpIsLessK // B than K, and so on
	OpIsAtMostK
	OpIsGreaterK
	OpIsAtLeastK
	OpIsEqualK

	OpGather // a vector of the site's top Count values
	// OpAppend is an OpGather of one value, which is only for the OpConcat after it. It
	// does the work of both where it can, and spares the vector between them.
	OpAppend
	OpOpen        // a bracket whose contents are not fixed, at the height A
	OpCloseVector // such a bracket, at the height A; K is the vector if it is all literals
	OpCloseGroup
	OpDefine // the word K
	OpPrint

	// These move the window to A, and what follows them knows nothing of the stack.
	OpCall     // the block K
	OpEval     // the block in B
	OpChoose   // the if whose operands are from B on
	OpCallTest // of the innermost loop
	OpCallBody
	OpHost // the word K
	OpTrace
	OpReturn
	OpHalt // returns to Go

	OpCount         // pays for the site's range, which a loop is about to count through instead
	OpBegin         // a loop
	OpBeginCounting // a loop that follows an OpCount
	OpVerify        // fails unless a pass has left the window at the height that its loop wants
	OpResult        // of a map or filter
	OpEnd           // a while that has a record
	OpUnderflow     // fails

	// These always jump.
	OpJump
	OpMoveJump // copies B to A first

	// These jump if their test of B holds, or with Negated if it does not.
	OpTrue
	OpLess // than C, and so on
	OpAtMost
	OpEqual
	OpLessK // than K, and so on
	OpAtMostK
	OpGreaterK
	OpAtLeastK
	OpEqualK

	// These jump if the innermost loop has another pass, or with Negated if it has none.
	OpRepeat
	OpFirst      // puts the first item in A, and is always Negated
	OpFetch      // puts the next item in A
	OpMapNext    // keeps the result in A first
	OpFilterNext // keeps the item first, if the result in A says so

	opcodeCount
)
