// Package library holds the built-in words of Tacit, a file to a topic. Each is a row of
// a table, a [Word], and sees only values and the heap.
//
// The row is all that the compiler, the hints and the manual know of a word:
//
//	{Name: "reverse", Takes: "s", compute: reverse,
//		about: about{"sequence", "Gives a vector or string in the opposite order.", "[1 2 3] reverse", "[3 2 1]"}},
//
// This one takes a vector or a string. [Word.Apply] refuses anything else, so the function
// reverse has only to make its result and to charge for the work.
package library
