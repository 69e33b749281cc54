// Package resolve finds what each name in a Trefoil script refers to. It alone knows the rules
// of scope: the compiler, the checker, the reasons of a rule and the editor all read its result.
// It stands outside trefoil/internal only so that the editor's tools can import it.
//
// In
//
//	(define rate 2)
//	(define (cost item) (let ((rate item.rate)) (round-up (* rate fee))))
//	(define (round-up x) (ceil x))
//
// item.rate is a path from the parameter item, the last rate is the one that the let defines,
// and round-up is a function further down. The script does not define fee or ceil, so what they
// mean depends on the host and the dialect. [Names.Meaning] therefore takes the names from
// outside as an argument, and one result serves any number of hosts.
//
// The resolver writes nothing into the tree, and its result never changes.
package resolve
