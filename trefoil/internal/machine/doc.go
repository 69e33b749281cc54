// Package machine runs compiled Trefoil. Package code describes the instructions.
//
// An instruction is tried in up to three places, each slower and more general than the one
// before. Take the OpAdd of (+ a b):
//
//	(+ 1 2)       loop.go adds two small integers, and makes no call
//	(+ 1.5 2)     common.go adds short decimals and integers of 128 bits
//	(+ "a" 2)     slow.go does all that is left, which here is to fail
//
// So loop.go and common.go only recognize easy cases, and each rule is stated once, in or behind
// the slow path. run.go and routine.go are the ways in, for a script and for a rule. host.go
// crosses to Go functions and back, and census.go says which values a run holds.
package machine
