// Package code is what the compiler makes and the machine runs.
//
// Tacit compiles to instructions for a register machine, whose registers are the
// slots of the stack around its top: r-1 is the top when a block starts, r-2 the
// value under it, and r0 the first that is free.
//
// The compiler follows the stack as the code would change it, and notes where each
// value is instead of moving it. So literals and shuffles need no instructions, and
// values are put in their places only where paths join or a call needs them.
//
//	: gcd (dup 0 >) (swap over !) while drop ;
//
//	0  OpNothing    for the steps before the loop
//	1  OpNeed       r-1, which fails if the stack has no such value
//	2  OpGreaterK   r-1 0, or else → 7; K marks a constant operand
//	3  OpNeed       r-2
//	4  OpRem        r-2 ← r-2 ! r-1
//	5  OpSwap       r-1 r-2
//	6  OpGreaterK   r-1 0 → 4
//	7  OpReturn     with the top one slot lower
//
// Each instruction pays the steps of the tokens since the one before. Its site says
// where the values were then, so an error leaves the stack as the script sees it.
package code
