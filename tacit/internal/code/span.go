package code

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/tacit/syntax"
)

// Span returns the place to blame for an error in node.
func Span(node foil.Node) diag.Span {
	switch n := node.(type) {
	case nil:
		return diag.Span{}
	case *syntax.Word, *syntax.Number:
		return diag.At(n.Pos(), n.String())
	default:
		return diag.At(n.Pos(), "")
	}
}

// RunBy returns what a backtrace calls a block that word runs.
func RunBy(word *Builtin) string { return "a block run by " + word.Name }

// CalleeName returns what a backtrace says of the call that ip made, if that counts as one.
func (ip *Instr) CalleeName() string {
	switch {
	case ip.Site.Word == nil:
		return AsBlock(ip.K).Name
	case int(ip.Calls) > ip.Site.Depth():
		return RunBy(ip.Site.Word)
	}
	return ""
}
