package tacit

// Fused instructions stand for a run of tokens. Only the first token's op
// changes, so wherever the fast loop gives up, the plain path finds the run
// intact and takes it a token at a time. Below, k is a number literal.
const (
	opAddK     = firstFused + iota // k +
	opSubK                         // k -
	opMulK                         // k *
	opDivK                         // k /
	opRemK                         // k !
	opCompareK                     // k <, or another comparison

	opDupAddK     // dup k +
	opDupSubK     // dup k -
	opDupMulK     // dup k *
	opDupDivK     // dup k /
	opDupRemK     // dup k !
	opDupCompareK // dup k <

	opOverAdd // over +
	opOverSub // over -
	opOverMul // over *
	opSquare  // dup *
	opTuck    // swap over
	opNip     // swap drop

	opBranch    // (…) (…) if
	opBranchK   // k < (…) (…) if
	opDupBranch // dup k < (…) (…) if
)

// A fork is an if whose two blocks are literals.
type fork struct {
	site            *instr
	then, otherwise *instr
}

// fuse works backward, so that each token can extend the run after it.
func fuse(code []instr) {
	for i := len(code) - 2; i >= 0; i-- {
		ip, next := &code[i], &code[i+1]
		switch {
		case ip.isBlock() && next.isBlock() && next.next.plain == opIf:
			ip.op, ip.steps, ip.fork = opBranch, 3, &fork{next.next, ip.value.obj.entry, next.value.obj.entry}
		case ip.isNumber() && next.op == opCompare && next.next.op == opBranch:
			ip.op, ip.steps, ip.fork, ip.holds = opBranchK, 5, next.next.fork, next.holds
		case ip.isNumber() && opAdd <= next.op && next.op <= opCompare:
			if ip.value.num != 0 || next.op != opDiv && next.op != opRem {
				ip.extend(opAddK+next.op-opAdd, next)
			}
		case ip.plain == opOver && opAdd <= next.op && next.op <= opMul:
			ip.extend(opOverAdd+next.op-opAdd, next)
		case ip.plain == opSwap && next.op == opOver:
			ip.extend(opTuck, next)
		case ip.plain == opSwap && next.op == opDrop:
			ip.extend(opNip, next)
		case ip.plain != opDup:
		case next.op == opMul:
			ip.extend(opSquare, next)
		case next.op == opBranchK:
			ip.extend(opDupBranch, next)
		case opAddK <= next.op && next.op <= opCompareK:
			ip.extend(opDupAddK+next.op-opAddK, next)
		}
	}
}

// extend makes ip stand for itself and the run that next stands for.
func (ip *instr) extend(op opcode, next *instr) {
	ip.op, ip.steps, ip.after, ip.fork, ip.holds = op, next.steps+1, next.after, next.fork, next.holds
	if next.op == next.plain {
		ip.after = next.next
	}
	if ip.plain == opDup {
		ip.value = next.value
	}
}
