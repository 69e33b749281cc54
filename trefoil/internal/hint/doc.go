// Package hint tells a newcomer to Trefoil what to write instead. It knows the words that
// people bring from other languages, and rewrites their notation as Trefoil's. For
//
//	(total > 100)
//
// the run fails because total is no function. [Improve] reads the line again, finds that the list
// is a formula, and adds the hint "the operator comes first: write (> total 100)".
package hint
