// Package check finds all the items of a Tacit script that binding would fail on. The binder
// stops at the first, and builds blocks on its way; [Faults] builds nothing, and goes on.
//
// A word is known from the start of its own definition, so in
//
//	twice : twice dup half twice ;
//
// the faults are the first twice and half.
package check
