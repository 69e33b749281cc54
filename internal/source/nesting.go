package source

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

// Nesting tracks how deep a recursive parser is, and in which bracket. Its
// methods panic with a *foil.Error.
type Nesting struct {
	Depth int
	Open  Bracket // the innermost; zero outside any
}

// A Bracket is an opening token and the token that closes it.
type Bracket struct {
	diag.Span
	Closing string
}

// Enter goes one level down at token. The caller decrements Depth afterwards.
func (n *Nesting) Enter(token diag.Span) {
	n.Depth++
	if n.Depth > MaxNesting {
		panic(TooDeep(token))
	}
}

// Expected returns the error for finding a token, or with no text the end of
// the source, in place of what.
func (n *Nesting) Expected(what string, found diag.Span) *foil.Error {
	switch {
	case found.Text != "":
		return found.Errorf(foil.ErrSyntax, "expected %s, but found %s", what, diag.Quote(found.Text))
	case n.Open.Text != "":
		return n.unclosed(foil.ErrIncomplete)
	}
	return found.Errorf(foil.ErrIncomplete, "expected %s, but the script ends here", what)
}

// Unclosed returns the error for finding a token in place of the one that
// closes Open. If it is on a later line, the bracket is the likelier fault.
func (n *Nesting) Unclosed(found diag.Span) *foil.Error {
	if found.Text != "" && found.Pos.Line > n.Open.Pos.Line {
		err := n.unclosed(foil.ErrSyntax)
		err.Msg += " before the " + diag.Quote(found.Text) + " at " + foil.Pos{Line: found.Pos.Line, Col: found.Pos.Col}.String()
		return err
	}
	return n.Expected(n.Open.Closing, found)
}

func (n *Nesting) unclosed(kind error) *foil.Error {
	return n.Open.Errorf(kind, "unclosed bracket: this %s has no matching %s", n.Open.Text, n.Open.Closing)
}

// TooDeep is the error for the token that passes MaxNesting.
func TooDeep(token diag.Span) *foil.Error {
	return token.Errorf(foil.ErrLimit, "the source is nested deeper than the limit of %d levels", MaxNesting)
}
