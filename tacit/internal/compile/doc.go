// Package compile turns a Tacit script into the instructions of package code, in two passes.
// [Bind] gives each item its meaning as a token, and each block its effect on the stack.
// [Entry] compiles a block when it is first run.
//
// The compiler keeps a layout, which says where each value of the stack is. Most tokens
// change only that. For the block (dup 2 * swap):
//
//	token   instructions             layout afterwards
//	dup     OpNeed  r-1              r-1 r-1
//	2                                r-1 r-1 2
//	*       OpMulK  r0 ← r-1 * 2     r-1 r0
//	swap                             r0 r-1
//	        OpSwap  r0 r-1           r-1 r0
//	        OpReturn  one higher
//
// Paths can join only where the values are in their places. If the effect of an if or a loop
// is the same on every path, its code is fixed: the window stays, and so do the registers.
// Otherwise each path moves the window to the top of the stack before they meet.
package compile
