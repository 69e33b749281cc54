// Package trefoilv1 runs Trefoil v1, a reverse Polish calculator on 64-bit
// integers.
//
//	2 3 + 4 * .  ;prints-20
//
// An integer pushes itself; +, - and * combine the top two values; a period
// pops a value and prints it. A word that starts with a semicolon is a comment.
//
// [Eval] runs a script in one call. To run one many times, keep the stack
// between runs, set limits or trace, use [Parse] and an [Interpreter]. Errors
// are described in package [example.com/foil].
package trefoilv1
