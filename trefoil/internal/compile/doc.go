// Package compile turns a top-level binding of Trefoil into the instructions of
// package code. [Link] is the way in.
//
// It makes one pass over the tree. Each expression is told where its value is to go: to a given
// register, to the caller, to a jump, or anywhere. It answers with a register or a constant. So
// a variable needs no instruction, and a test jumps without making a boolean. In
//
//	(define (clamp x) (if (< x 0) 0 (* x 2)))
//
// both results go to the caller, and the test goes to a jump that is taken when it is false:
//
//	0  OpAtLeastK  r0 0 → 2
//	1  OpReturnK   0
//	2  OpMulK      r1 ← r0 * 2
//	3  OpReturn    r1
//
// Package resolve says which local each name refers to, and scope.go where its value is. The
// steps that a call costs are counted here too: they are the expressions on its longest path.
package compile
