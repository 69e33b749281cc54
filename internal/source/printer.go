package source

import (
	"math"
	"strings"

	"example.com/foil"
)

// A Printer writes source line by line, and puts the comments of a script
// back between its lines, in their order.
type Printer struct {
	strings.Builder
	Comments []foil.Comment // those not yet written
	Indent   int
	line     int // the source line on which the current output line began
}

// Line starts a new line for something that stood at pos, after the comments
// that stood before it.
func (p *Printer) Line(pos foil.Pos) {
	p.CommentsBefore(pos)
	p.breakLine()
	p.line = pos.Line
}

// Token starts something that stood at pos: after a space if the current line
// began on the same source line, and otherwise as Line does.
func (p *Printer) Token(pos foil.Pos) {
	if p.Len() == 0 || pos.Line != p.line || p.hasCommentBefore(pos) {
		p.Line(pos)
	} else {
		p.WriteByte(' ')
	}
}

// CommentsBefore writes the comments that stood before pos. A call of Line
// must follow.
func (p *Printer) CommentsBefore(pos foil.Pos) {
	for p.hasCommentBefore(pos) {
		comment := p.Comments[0]
		p.Comments = p.Comments[1:]
		if comment.At.Line == p.line {
			p.WriteByte(' ')
		} else {
			p.breakLine()
		}
		p.WriteString(comment.Text)
		p.line = 0
	}
}

func (p *Printer) hasCommentBefore(pos foil.Pos) bool {
	return len(p.Comments) > 0 && Before(p.Comments[0].At, pos)
}

// Before reports whether p comes earlier than q, taking both to be in one script.
func Before(p, q foil.Pos) bool { return p.Line < q.Line || p.Line == q.Line && p.Col < q.Col }

// Finish writes the remaining comments and returns the whole script.
func (p *Printer) Finish() string {
	p.CommentsBefore(foil.Pos{Line: math.MaxInt})
	if p.Len() > 0 {
		p.WriteByte('\n')
	}
	return p.String()
}

func (p *Printer) breakLine() {
	// Unbounded indentation would make the text quadratic in the nesting.
	const maxIndent = 16
	if p.Len() > 0 {
		p.WriteByte('\n')
	}
	for range min(p.Indent, maxIndent) {
		p.WriteString("  ")
	}
}

// Nodes appends items to list, for the Children methods.
func Nodes[N foil.Node](list []foil.Node, items ...N) []foil.Node {
	for _, item := range items {
		list = append(list, item)
	}
	return list
}
