package code

import (
	"example.com/foil/trefoil/internal/exact"
	"example.com/foil/trefoil/internal/value"
)

// An Op says what an instruction does.
type Op uint8

// The opcodes. The comments call the fields of an Instr a, b, c and k.
// Their order means nothing: what they have in common is in [traits].
const (
	OpNothing Op = iota
	OpConst      // k
	OpLoad       // the value in the cell k
	OpSlot       // the value in the slot k
	OpMove       // b
	OpMove2      // b, and c to the register after a
	OpCapture    // capture c of the function in b
	OpOuter      // the function that is c out from the one in b

	OpAdd // b + c, and so on
	OpSub
	OpMul
	OpDiv
	OpMod
	OpAddK // b + k, and so on
	OpSubK
	OpMulK
	OpDivK
	OpModK
	OpShiftK // OpDivK by 2 to the power c
	OpMaskK  // OpModK by a power of 2

	OpCons   // of b and c
	OpCar    // of b
	OpCdr    // of b
	OpRecord // of shape k, with the fields from b on
	OpField  // c of b, which has shape k
	OpGet    // what b has under c; k is the function, for all but an array
	OpMin    // of b and c; likewise, for all but small integers
	OpMax
	OpLength   // of b; likewise
	OpAppend   // b to the builder in a; c is the list being walked, and k says whether all of it will follow
	OpFinish   // turns the builder in a into a list
	OpAddUp    // OpAppend for a sum: a is the total or a builder, and the register at Added from it counts the items added
	OpSum      // of what OpAddUp has left from b on; k is the function
	OpPath     // k from b
	OpSlotPath // k from slot c of the running rule, whose own binding this is
	OpLater    // the function that the use k waits for
	OpClosure  // of the code k, made by the function in b

	OpCall      // the code k, with the arguments from b on
	OpCallValue // the function in c, with k arguments from b on
	OpTail      // like OpCall, in place of the running function
	OpTailValue // like OpCallValue, in place of the running function
	OpNative    // the Go function in the code k, with c arguments from b on
	OpReturn    // b
	OpReturnK   // k
	OpHalt      // returns to Go

	OpPrint  // b
	OpTrace  // calls Trace with the step k
	OpResult // reports that the expression k has given b
	OpFail   // with the error that the site stands for

	OpJump
	OpIfChecked // jumps if what the running call returns to has a Checked site
	OpNext      // takes an item of the list in b, whose index is in the register after, or jumps; k is the loop
	OpNextOver  // OpNext, where nothing has copied the item that is in a
	OpAgain     // pays k steps, and jumps back to an OpNext
	OpLoop      // copies b to a, pays k steps and jumps

	// These jump if their test of a holds.
	OpLess // than b, and so on
	OpAtLeast
	OpGreater
	OpAtMost
	OpEqual
	OpUnequal
	OpLessK // than k, and so on
	OpAtLeastK
	OpGreaterK
	OpAtMostK
	OpEqualK
	OpUnequalK
	OpSame // as k, which is a small integer or a boolean
	OpDiffer
	OpIsTrue // and fails unless a is true or false, as a condition of Rules must be; k is the loop that asks, if one does
	OpIsFalse
	OpIsNil
	OpNotNil
	OpIsPair
	OpNotPair
	OpIsRecord // with the name of shape k
	OpNotRecord

	// These jump unless b fits a pattern. They put its parts from a on.
	OpMatchPair
	OpMatchRecord  // of shape k
	OpMatchLiteral // k

	opCount
)

// Added is how far the count of OpAddUp is from its total. The list and its index lie between them,
// so that a call which computes the list keeps no more registers than it would for map.
const Added = 3 * RegSize

// A trait is what an opcode shares with its kin.
type trait struct {
	arithmetic bool
	operator   exact.Operator // of arithmetic
	relation   value.Relation // of a comparison
	withK      Op             // the same operation with k as its right operand
	opposite   Op             // the test that jumps where this one does not
	jumps      bool
	slowPath   bool // the machine's loop only shortens its easy cases
}

// traits is never written after it is made.
var traits = func() (all [opCount]trait) {
	for o, forms := range [...][]Op{
		exact.Add: {OpAdd, OpAddK}, exact.Sub: {OpSub, OpSubK}, exact.Mul: {OpMul, OpMulK},
		exact.Div: {OpDiv, OpDivK, OpShiftK}, exact.Mod: {OpMod, OpModK, OpMaskK},
	} {
		for _, op := range forms {
			all[op] = trait{arithmetic: true, slowPath: true, operator: exact.Operator(o), withK: forms[1]}
		}
	}
	for r, forms := range [...][2]Op{
		value.Less: {OpLess, OpLessK}, value.AtLeast: {OpAtLeast, OpAtLeastK}, value.Greater: {OpGreater, OpGreaterK},
		value.AtMost: {OpAtMost, OpAtMostK}, value.Equal: {OpEqual, OpEqualK}, value.Unequal: {OpUnequal, OpUnequalK},
	} {
		for _, op := range forms {
			all[op] = trait{relation: value.Relation(r), slowPath: true, withK: forms[1]}
		}
	}
	for _, pair := range [...][2]Op{
		{OpLess, OpAtLeast}, {OpGreater, OpAtMost}, {OpEqual, OpUnequal},
		{OpLessK, OpAtLeastK}, {OpGreaterK, OpAtMostK}, {OpEqualK, OpUnequalK},
		{OpSame, OpDiffer}, {OpIsTrue, OpIsFalse}, {OpIsNil, OpNotNil}, {OpIsPair, OpNotPair}, {OpIsRecord, OpNotRecord},
	} {
		for i, op := range pair {
			all[op].opposite, all[op].jumps = pair[1-i], true
		}
	}
	for _, op := range [...]Op{OpJump, OpIfChecked, OpNext, OpNextOver, OpAgain, OpLoop, OpMatchPair, OpMatchRecord, OpMatchLiteral} {
		all[op].jumps = true
	}
	for _, op := range [...]Op{
		OpCons, OpCar, OpCdr, OpField, OpGet, OpMin, OpMax, OpLength, OpAppend, OpAddUp, OpPath, OpSlotPath, OpCall, OpCallValue,
		OpTail, OpTailValue, OpNative, OpAgain, OpLoop, OpIsPair, OpNotPair, OpIsRecord, OpNotRecord, OpMatchLiteral,
	} {
		all[op].slowPath = true
	}
	return all
}()

// IsArithmetic reports whether op is one of + - * / and mod.
func (op Op) IsArithmetic() bool { return traits[op].arithmetic }

// Operator returns that of arithmetic.
func (op Op) Operator() exact.Operator { return traits[op].operator }

// Relation returns that of a comparison.
func (op Op) Relation() value.Relation { return traits[op].relation }

// WithK returns the form of arithmetic or of a comparison whose right operand is k.
func (op Op) WithK() Op { return traits[op].withK }

// Opposite returns the test that jumps where op does not.
func (op Op) Opposite() Op { return traits[op].opposite }

// HasSlowPath reports whether the machine can execute every case of op outside its loop.
func (op Op) HasSlowPath() bool { return traits[op].slowPath }

// Jumps reports whether c is how far the instruction may jump.
func (op Op) Jumps() bool { return traits[op].jumps }
