// Package trout runs Trout, a language for streams of integers.
//
//	total = 0
//	IN {
//	  total = total + [0]
//	  total
//	}
//
// Input and output are series of frames, a [Frame] being one line of integers.
// A program prints at most one frame for each line of input, and ends at a
// print for which no line can come.
//
// [Eval] runs a script on frames in memory. An [Interpreter] adds limits,
// tracing and variables that last from run to run, and can stream in constant
// memory: [Interpreter.Run] from a reader to a writer, and [Interpreter.Stream]
// from one iterator to another. Errors are described in package
// [example.com/foil].
package trout
