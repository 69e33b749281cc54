package mistake

import (
	"fmt"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// This file words the complaints about a name in a pattern that was probably meant as a value to
// compare with. Such a name fits anything, so the match goes wrong in silence. The parser of
// Rules makes errors of them, and the checker of Extended makes warnings.

// PathInPattern returns the complaint about a path that stands in a pattern.
func PathInPattern(at foil.Pos, path string) *foil.Error {
	err := diag.At(at, path).Errorf(foil.ErrSyntax, "a pattern does not read the path %s, but takes it for a new name that fits anything", diag.Clip(path))
	return diag.Hint(err, "to compare with its value, "+useCond(path))
}

// NameNotLast returns the complaint about a clause whose whole pattern is name, and which has
// others after it. The name may be _.
func NameNotLast(at foil.Pos, name string) *foil.Error {
	err := diag.At(at, name).Errorf(foil.ErrSyntax, "the pattern %s fits anything, so the clauses after it are never tried", diag.Clip(name))
	switch name {
	case "_", "else":
		return diag.Hint(err, "put this clause last")
	case "null":
		return diag.Hint(err, "in Extended the pattern for null is nil")
	}
	return diag.Hint(err, "for the text, write "+diag.Quote(name)+"; to compare with a variable, "+useCond(name))
}

// NameCoversConstant returns the complaint about a name in a pattern that covers a constant, and that
// its clause never uses.
func NameCoversConstant(at foil.Pos, name string) *foil.Error {
	err := diag.At(at, name).Errorf(foil.ErrName, "in a pattern %s is a new name that fits anything, and not the value that it has outside", diag.Clip(name))
	return diag.Hint(err, "write _ for anything; to compare with that value, "+useCond(name))
}

func useCond(code string) string {
	return fmt.Sprintf("use cond, as in (cond ((= v %s) …) (else …))", diag.Clip(code))
}
