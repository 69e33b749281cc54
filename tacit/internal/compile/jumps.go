package compile

import "example.com/foil/tacit/internal/code"

// This file shortens the paths through finished code.

// shortCircuit speeds up "and" and "or", which a script writes as an if inside a
// condition. A comparison whose 1 or 0 only goes to a test jumps to where that leads:
//
//	0  OpIsLess  r1 ← r-2 < r-1         0  OpLess  r-2 r-1 → 4
//	1  OpJump    → 3                    1  OpJump  → 9
//	2  OpConst   r1 ← 0                 2  OpConst r1 ← 0
//	3  OpTrue    r1, or else → 9        3  OpTrue  r1, or else → 9
func (a *assembler) shortCircuit() {
	for _, at := range a.verdicts {
		compare, over := &a.instrs[at], &a.instrs[at+1]
		test := over.Plus(over.Jump)
		testsIt := test.Op == code.OpTrue && test.B == compare.A
		if !testsIt || uses(test.Site.Stack.Values, test.B) != 1 {
			continue
		}
		payAhead(compare, over.Steps+test.Steps)
		over.Steps = 0
		testAt := at + 1 + int(over.Jump)
		compare.Op = compare.Op.JumpFor()
		a.aim(at, testAt+1)
		over.Jump += test.Jump
	}
}

// threadJumps lets a jump that leads to an OpJump go straight to where that does.
// Going backward, it finds those that lead forward already done.
func (a *assembler) threadJumps() {
	for i := len(a.instrs) - 1; i >= 0; i-- {
		from := &a.instrs[i]
		if from.Jump == 0 || from.Plus(from.Jump).Op != code.OpJump {
			continue
		}
		over := from.Plus(from.Jump)
		always := from.Op == code.OpJump && from.Site != nil // so it can pay the other's steps
		if always || over.Steps == 0 {
			from.Steps += over.Steps
			from.Jump += over.Jump
		}
	}
}
