// Package code is what the compiler makes and the machine runs.
//
// Trefoil compiles to instructions for a register machine. A call's registers are
// a window of one stack: its arguments, then its locals, then the operands that
// wait for others. The arguments of the next call are computed in the registers
// above those, where its window then starts.
//
//	(define (length items count)
//	  (if (nil? items) count (length (cdr items) (+ count 1))))
//
//	0  OpNotNil  r0 → 2
//	1  OpReturn  r1
//	2  OpCdr     r0 ← r0
//	3  OpAddK    r1 ← r1 + 1
//	4  OpLoop    → 0
//
// A function keeps the bindings that it was defined under, so it is compiled when
// its definition runs, and knows every global as a constant. That is what lets
// the compiler call functions directly and put small ones in place.
package code
