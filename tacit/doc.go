// Package tacit runs Tacit, a stack language in the manner of Forth, with
// numbers, strings, vectors and blocks of code.
//
//	: square dup * ;
//	[1 2 3] (square) map   // leaves [1 4 9]
//
// [Eval] runs a script in one call. To run one many times, keep the stack and
// the words between runs, set limits or trace, use [Parse] and an
// [Interpreter]. [Interpreter.Define] makes a word of a Go function,
// [Interpreter.Call] runs a script's word or block, and [ValueOf] and
// [Value.Decode] convert values. Errors are described in package
// [example.com/foil].
package tacit
