package trefoil

// An opcode says what an instruction does.
type opcode uint8

// The opcodes. Their order means nothing: what they have in common is in [traits].
const (
	opNothing opcode = iota
	opConst          // k
	opMove           // b
	opMove2          // b, and c to the register after a
	opCapture        // capture c of the function in b
	opOuter          // the function that is c out from the one in b

	opAdd // b + c, and so on
	opSub
	opMul
	opDiv
	opMod
	opAddK // b + k, and so on
	opSubK
	opMulK
	opDivK
	opModK
	opShiftK // opDivK by 2 to the power c
	opMaskK  // opModK by a power of 2

	opCons    // of b and c
	opCar     // of b
	opCdr     // of b
	opRecord  // of shape k, with the fields from b on
	opField   // c of b, which has shape k
	opAppend  // b to the list in a, whose last pair is in the register after
	opPath    // k from b
	opLater   // the function that the use k waits for
	opClosure // of the code k, made by the function in b

	opCall      // the code k, with the arguments from b on
	opCallValue // the function in c, with k.n arguments from b on
	opTail      // like opCall, in place of the running function
	opTailValue // like opCallValue, in place of the running function
	opNative    // the Go function in the code k, with c arguments from b on
	opReturn    // b
	opReturnK   // k
	opHalt      // returns to Go

	opPrint // b
	opTrace // calls Trace with the step k
	opFail  // with the error that the site stands for

	// The rest may jump.
	opJump
	opNext // takes an item of the list in b, whose index is in the register after, or jumps
	opLoop // copies b to a, pays k.n steps and jumps

	// These jump if their test of a holds.
	opLess // than b, and so on
	opAtLeast
	opGreater
	opAtMost
	opEqual
	opUnequal
	opLessK // than k, and so on
	opAtLeastK
	opGreaterK
	opAtMostK
	opEqualK
	opUnequalK
	opSame // as k, which is a small integer, a boolean or nil
	opDiffer
	opIsPair
	opNotPair
	opIsRecord // with the name of shape k
	opNotRecord

	// These jump unless b fits a pattern. They put its parts from a on.
	opMatchPair
	opMatchRecord  // of shape k
	opMatchLiteral // k

	opCount
)

// A trait is what an opcode shares with its kin.
type trait struct {
	arithmetic bool
	operator   operator // of arithmetic
	relation   relation // of a comparison
	constant   bool     // the right operand is k
	withK      opcode   // the same operation with k as its right operand
	opposite   opcode   // the test that jumps where this one does not
	jumps      bool
}

// traits is never written after it is made.
var traits = func() (all [opCount]trait) {
	for o, forms := range [...][]opcode{
		Add: {opAdd, opAddK}, Sub: {opSub, opSubK}, Mul: {opMul, opMulK},
		Div: {opDiv, opDivK, opShiftK}, Mod: {opMod, opModK, opMaskK},
	} {
		for i, op := range forms {
			all[op] = trait{arithmetic: true, operator: operator(o), constant: i > 0, withK: forms[1]}
		}
	}
	for r, forms := range [...][2]opcode{
		Less: {opLess, opLessK}, AtLeast: {opAtLeast, opAtLeastK}, Greater: {opGreater, opGreaterK},
		AtMost: {opAtMost, opAtMostK}, Equal: {opEqual, opEqualK}, Unequal: {opUnequal, opUnequalK},
	} {
		for i, op := range forms {
			all[op] = trait{relation: relation(r), constant: i > 0, withK: forms[1]}
		}
	}
	for _, pair := range [...][2]opcode{
		{opLess, opAtLeast}, {opGreater, opAtMost}, {opEqual, opUnequal},
		{opLessK, opAtLeastK}, {opGreaterK, opAtMostK}, {opEqualK, opUnequalK},
		{opSame, opDiffer}, {opIsPair, opNotPair}, {opIsRecord, opNotRecord},
	} {
		for i, op := range pair {
			all[op].opposite, all[op].jumps = pair[1-i], true
		}
	}
	for _, op := range [...]opcode{opJump, opNext, opLoop, opMatchPair, opMatchRecord, opMatchLiteral} {
		all[op].jumps = true
	}
	return all
}()

// isArithmetic reports whether op is one of + - * / and mod.
func (op opcode) isArithmetic() bool { return traits[op].arithmetic }

// operator returns that of arithmetic.
func (op opcode) operator() operator { return traits[op].operator }

// relation returns that of a comparison.
func (op opcode) relation() relation { return traits[op].relation }

// takesK reports whether the right operand of arithmetic or of a comparison is k.
func (op opcode) takesK() bool { return traits[op].constant }

// withK returns the form of arithmetic or of a comparison whose right operand is k.
func (op opcode) withK() opcode { return traits[op].withK }

// opposite returns the test that jumps where op does not.
func (op opcode) opposite() opcode { return traits[op].opposite }

// jumps reports whether c is how far the instruction may jump.
func (op opcode) jumps() bool { return traits[op].jumps }
