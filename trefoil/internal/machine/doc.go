// Package machine runs compiled Trefoil. Package code describes the instructions.
//
// An instruction is tried in the loop, and failing that by the slow path. Take the OpAdd of (+ a b):
//
//	(+ 1 2)       loop.go adds two small integers, and makes no call
//	(+ 1.5 2)     slow.go has the heap add any two numbers
//	(+ "a" 2)     slow.go gets an error from the heap, and failure.go gives that its place
//
// So the loop only recognizes easy cases, and each rule is stated once, in or behind
// the slow path. run.go and perform.go are the ways in, for a script and for a rule. host.go
// crosses to Go functions and back, and census.go says which values a run holds.
package machine
