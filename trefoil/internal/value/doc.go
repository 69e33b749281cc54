// Package value says what a Trefoil value is, and has the [Heap] that pays for it.
//
// A [Value] is two words: a pointer p, and a number n whose low bits are a tag. Small things fit
// in the words themselves, and one kind may have several forms, which a script cannot tell apart:
//
//	7                   p marks a small integer    n is 7
//	19.99               p is nil                   n holds 1999, the scale 2 and tagDecimal
//	(cons 1 nil)        p points to a Pair         n is tagPair
//	(list 1 2 3)        p points to the 1          n holds the length 3 and tagArray
//	(cdr (list 1 2 3))  p points to the 2          n holds the length 2, flagSlice and tagArray
//	a Go struct         p points to a view         n holds its depth and tagView
//
// No other package knows this layout. Values never change once another goroutine can see them.
// Whatever allocates, or works in proportion to its operands, is charged to the budget of a heap.
// When that runs out, a census counts what the run still holds, and a compaction lets Go free
// the rest.
//
// Start reading at repr.go and heap.go. The other files are on these topics:
//
//	numbers      number.go, arithmetic.go, numbertext.go
//	text         text.go, charindex.go
//	lists        list.go, array.go, builder.go, concat.go, flatconcat.go
//	dicts        dict.go, largedict.go, trie.go, overlay.go, journal.go
//	Go values    convert.go, scalar.go, view.go and the files named after it, path.go, origin.go
//	any value    lookup.go, equal.go, hash.go, print.go
//	memory       census.go, slicegroup.go, compaction.go, compactcopy.go
package value
