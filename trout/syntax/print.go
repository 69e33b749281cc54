package syntax

import (
	"strconv"

	"example.com/foil/internal/source"
)

type printer struct{ source.Printer }

func text(n interface{ print(p *printer) }) string {
	var p printer
	n.print(&p)
	return p.String()
}

// String returns the script with one statement to a line, and its comments.
func (n *File) String() string {
	p := printer{source.Printer{Comments: n.Comments}}
	p.statements(n.Body)
	return p.Finish()
}

func (p *printer) statements(body []Stmt) {
	for _, stmt := range body {
		p.Line(stmt.Pos())
		stmt.print(p)
	}
}

func (p *printer) between(before string, x Expr, after string) {
	p.WriteString(before)
	x.print(p)
	p.WriteString(after)
}

func (n *Print) print(p *printer) { n.X.print(p) }
func (n *Break) print(p *printer) { p.WriteString("break") }
func (n *Int) print(p *printer)   { p.WriteString(strconv.FormatInt(n.Value, 10)) }
func (n *Name) print(p *printer)  { p.WriteString(n.Text) }
func (n *Index) print(p *printer) { p.between("[", n.X, "]") }
func (n *Slot) print(p *printer)  { p.between("<", n.X, ">") }
func (n *Paren) print(p *printer) { p.between("(", n.X, ")") }
func (n *Unary) print(p *printer) { p.between(n.Op, n.X, "") }

func (n *Assign) print(p *printer) {
	p.between("", n.Target, " = ")
	n.Value.print(p)
}

func (n *If) print(p *printer) {
	p.between("if (", n.Cond, ") ")
	n.Then.print(p)
}

func (n *Bool) print(p *printer) {
	if n.Value {
		p.WriteString("True")
	} else {
		p.WriteString("False")
	}
}

func (n *Chain) print(p *printer) {
	n.First.print(p)
	for _, link := range n.Links {
		if link.Op != "," {
			p.WriteByte(' ')
		}
		p.WriteString(link.Op)
		p.between(" ", link.X, "")
	}
}

func (n *Iterator) print(p *printer) {
	p.between("", n.Source, " {")
	p.Indent++
	p.statements(n.Body)
	p.CommentsBefore(n.Close)
	p.Indent--
	p.Line(n.Close)
	p.WriteByte('}')
}
