// Package mistake has what Trefoil's parser and its engine both know about a first mistake:
// the reason for an error, from which package hint works out what was meant, and the
// complaints about patterns that both of them make.
//
// A reason travels beside its error and not in it, since a host sees every field of a foil.Error.
package mistake

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A Kind is a mistake that the notation of another language can lead to.
type Kind uint8

// The kinds of mistake.
const (
	Other           Kind = iota
	BadName              // a name is unbound, or is spelt as no name can be
	NoFunction           // the head of a list cannot be called
	UnknownOperator      // in Trefoil v2, the head of a list is no keyword
	WrongCount           // of arguments
	BadClause            // of a let, cond or match
)

// A Reason says why there was an error.
type Reason struct {
	Kind Kind

	// For WrongCount.
	Function string
	Count    int // that it was given
}

// Miscount returns the reason for a call of function with so many arguments.
func Miscount(function string, count int) Reason { return Reason{WrongCount, function, count} }

// Reasons holds those of the first errors of one parse, check or run, since only those get hints.
type Reasons []noted

type noted struct {
	err    *foil.Error
	reason Reason
}

// Note gives err a reason, and returns err.
func (all *Reasons) Note(err *foil.Error, reason Reason) *foil.Error {
	if len(*all) < diag.MaxHints {
		*all = append(*all, noted{err, reason})
	}
	return err
}

// Of returns the reason for err, which may be the copy that a run has made of a call back's error.
// It reports false if none was noted.
func (all Reasons) Of(err *foil.Error) (Reason, bool) {
	i := slices.IndexFunc(all, func(n noted) bool { return err.Is(n.err) })
	if i < 0 {
		return Reason{}, false
	}
	return all[i].reason, true
}

// Parse is the parser of package syntax, with the reasons for its errors. The node is a
// *syntax.File. That package is public, so it sets this when it starts instead of exporting it.
var Parse func(src *foil.Source, extended, rules bool) (foil.Node, Reasons, error)

// The ends of the hints that name a dialect.
const (
	NeedsExtended = "needs the Extended dialect (the file ending .trefoilx, or --lang trefoil-extended)"
	NeedsRules    = "needs the Rules dialect (the file ending .trefoilr, or --lang trefoil-rules)"
)

// TryExtended is the parser's hint for any form that Trefoil v2 lacks.
const TryExtended = "that " + NeedsExtended
