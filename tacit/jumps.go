package tacit

// This file shortens the paths through finished code.

// shortCircuit speeds up "and" and "or", which a script writes as an if inside a
// condition. A comparison whose 1 or 0 only goes to a test jumps to where that leads:
//
//	0  opIsLess  r1 ← r-2 < r-1         0  opLess  r-2 r-1 → 4
//	1  opJump    → 3                    1  opJump  → 9
//	2  opConst   r1 ← 0                 2  opConst r1 ← 0
//	3  opTrue    r1, or else → 9        3  opTrue  r1, or else → 9
func (a *assembler) shortCircuit() {
	for _, at := range a.verdicts {
		compare, over := &a.instrs[at], &a.instrs[at+1]
		test := over.plus(over.jump)
		if test.op != opTrue || test.b != compare.a || uses(test.site.stack.values, test.b) != 1 {
			continue
		}
		skipped := over.steps + test.steps
		compare.steps += skipped
		compare.site.ahead += skipped
		compare.op, compare.jump = compare.op.jumpFor(), 1+over.jump+1
		over.steps, over.jump = 0, over.jump+test.jump
	}
}

// threadJumps lets a jump that leads to an opJump go straight to where that does.
// Going backward, it finds those that lead forward already done.
func (a *assembler) threadJumps() {
	for i := len(a.instrs) - 1; i >= 0; i-- {
		from := &a.instrs[i]
		if from.jump == 0 || from.plus(from.jump).op != opJump {
			continue
		}
		over := from.plus(from.jump)
		always := from.op == opJump && from.site != nil // so it can pay the other's steps
		if always || over.steps == 0 {
			from.steps, from.jump = from.steps+over.steps, from.jump+over.jump
		}
	}
}
