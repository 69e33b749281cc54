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

	opSquare    // dup *
	opBranch    // (…) (…) if
	opBranchK   // k < (…) (…) if
	opDupBranch // dup k < (…) (…) if
)

// fuse works backward, so that each token can extend the run after it.
func fuse(code []instr) {
	for i := len(code) - 2; i >= 0; i-- {
		ip, next := &code[i], &code[i+1]
		switch {
		case ip.isBlock() && next.isBlock() && next.next.plain == opIf:
			ip.op, ip.steps, ip.last = opBranch, 3, next.next
		case ip.isNumber() && next.op == opCompare && next.next.op == opBranch:
			ip.op, ip.steps, ip.last, ip.holds = opBranchK, 5, next.next.last, next.holds
		case ip.isNumber() && opAdd <= next.op && next.op <= opCompare:
			if ip.value.num != 0 || next.op != opDiv && next.op != opRem {
				ip.extend(opAddK+next.op-opAdd, next)
			}
		case ip.plain != opDup:
		case next.op == opMul:
			ip.extend(opSquare, next)
		case next.op == opBranchK:
			ip.extend(opDupBranch, next)
			ip.value = next.value
		case opAddK <= next.op && next.op <= opCompareK:
			ip.extend(opDupAddK+next.op-opAddK, next)
			ip.value = next.value
		}
	}
}

// extend makes ip stand for itself and the run that next stands for.
func (ip *instr) extend(op opcode, next *instr) {
	ip.op, ip.steps, ip.last, ip.holds = op, next.steps+1, next.last, next.holds
}
