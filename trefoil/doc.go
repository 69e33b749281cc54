// Package trefoil runs Trefoil v2, a small Lisp with exact integers, and its two
// dialects. [Extended] adds functions, structs, patterns, text, decimals and dicts.
// [Rules] is for work on data, and package [example.com/foil/trefoil/rule] is the
// shortest way to use it.
//
//	(define x (+ 1 2))
//	(test (= x 3))
//	(cons x nil)
//
// A program is a series of bindings. Outside Rules, one that fails is reported and
// skipped, and the run goes on, so an error may be a [foil.ErrorList].
//
// [Eval] runs a script in one call, and [Extended].Eval does so in another
// dialect. To run one many times, keep bindings between runs, set limits or
// trace, use [Parse] and an [Interpreter]. [Interpreter.Define] hands a script
// Go values and functions, [Interpreter.Call] calls a script's function, and
// [Value.Decode] reads a result into a Go variable. [View] lets a script read Go
// data in place, and a [Value] reads and writes JSON.
package trefoil
