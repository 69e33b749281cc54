// Package machine runs compiled Tacit. loop.go has the common course of each instruction,
// sequences.go that of vectors and strings, slow.go all the rest, and run.go the ways in.
//
// While instructions run, they borrow the array of the stack and reach it through a window.
// A call copies nothing: it moves the window to the top, and the return moves it to where
// the top is then. With | for the window, 1 2 3 f goes like this if f is a word
// that adds and is not inlined:
//
//	| 1 2 3   OpConst, three times
//	1 2 3 |   OpCall    r3
//	1 2 3 |   OpNeed    r-2
//	1 5 3 |   OpAdd     r-2 ← r-2 + r-1
//	1 5 | 3   OpReturn  r-1
//
// The 3 stays in its slot until that is used again, or a census clears it. The machine gives
// the array back, with every value in its place, before a host word or Trace is called and
// when the run ends: see stack.go.
package machine
