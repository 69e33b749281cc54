// Package hint advises on a first mistake in Tacit. It works from an error and the syntax
// tree once a run or a check has failed, so a script that is right pays nothing for it.
//
// The position of the error leads to a place in the tree, and the items around that tell what
// the author meant. Where it can, a hint shows the script's own code as it should have been:
//
//	[1 2] map (dup *)
//
// fails because map finds only one value. The literal after it is of the kind that is missing,
// so the hint offers [1 2] (dup *) map.
//
// [UnknownWord] and [WrongOperands] are the ways in.
package hint
