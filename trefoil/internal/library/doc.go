// Package library holds the predefined functions of Trefoil, a file to a topic. They see only
// values and the heap.
//
// Each is one row of a table, a [Function], from which all else about it is worked out:
//
//	{
//		Name: "trim", Operands: takes(aText("s")), Result: textType, Run: trim,
//		Doc:     "The text without the white space at both ends.",
//		Example: `(trim " a b ")`, Gives: `"a b"`,
//	}
//
// This row makes (trim 5) fail with "trim needs text, but got 5" before the Go function trim is
// called, tells the checker that the result is text, and gives the manual and the editor their
// entry. vocabulary.go says which tables each dialect has, and typing.go has the terms for types.
package library
