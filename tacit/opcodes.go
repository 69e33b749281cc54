package tacit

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
	opRemK
	opMin
	opMax
	opAbs // of b, and so on
	opNeg
	opFloor
	opSqrt
	opNot
	opLength
	opAt  // b at c
	opAtK // b at k, which as a whole number is c

	// These give 1 or 0, and are in the order of the jumps that test the same.
	opIsLess // b than c, and so on
	opIsAtMost
	opIsEqual
	opIsLessK // b than k, and so on
	opIsAtMostK
	opIsGreaterK
	opIsAtLeastK
	opIsEqualK

	opGather      // a vector of the site's top c values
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

	// The rest may jump.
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
	opFetch      // puts the next item in a
	opMapNext    // keeps the result in a first
	opFilterNext // keeps the item first, if the result in a says so
)

// compares reports whether op gives 1 or 0, and asJump returns the jump that tests the same.
func (op opcode) compares() bool { return opIsLess <= op && op <= opIsEqualK }
func (op opcode) asJump() opcode { return op - opIsLess + opLess }
