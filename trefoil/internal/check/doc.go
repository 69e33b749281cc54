// Package check finds the faults of a Trefoil script before it runs.
//
// A checker reports the unbound names and the wrong counts of arguments. Beside it, an inference
// runs the script on types in place of values. A type is a set of kinds, with what is known of the
// parts, and an expression is refused only if none of its kinds will do. For an input with a list
// of priced items,
//
//	(all? (lambda (i) (< i.price "100")) input.items)
//
// gives the lambda the type of an item, finds a number under price, and refuses to order
// that with text. A function is followed again for each call, so one may serve several types.
//
// Code can be right although it does not suit the types, if a test keeps a run from it:
// (if (text? x) (upper x) x) is right for a number. Such a test casts doubt on a branch, and
// the faults found there are dropped. And what comes of the arguments of a call is refused
// only if that call is sure to fail by it: see reach.go.
package check
