package syntax

import (
	"strconv"

	"example.com/foil/internal/source"
)

type printer struct{ source.Printer }

type printable interface{ print(p *printer) }

func text(n printable) string {
	var p printer
	n.print(&p)
	return p.String()
}

// String returns the script with one declaration to a line, and its comments.
func (n *File) String() string {
	p := printer{source.Printer{Comments: n.Comments}}
	p.decls(n.Decls)
	return p.Finish()
}

func (p *printer) decls(decls []Decl) {
	for _, d := range decls {
		p.Line(d.Pos())
		d.print(p)
	}
}

func commas[N printable](p *printer, open string, items []N, closing string) {
	p.WriteString(open)
	for i, item := range items {
		if i > 0 {
			p.WriteString(", ")
		}
		item.print(p)
	}
	p.WriteString(closing)
}

func (p *printer) definition(decls []Decl, result Expr) {
	p.WriteString(" =")
	if len(decls) > 0 {
		p.Indent++
		p.decls(decls)
		p.Line(result.Pos())
		p.WriteString("->")
		p.Indent--
	}
	p.WriteByte(' ')
	result.print(p)
}

func (n *Func) print(p *printer) {
	if n.Result == nil {
		p.WriteString("#lib ")
	}
	p.WriteString("def " + n.Name.Text)
	if len(n.Formals) > 0 {
		commas(p, "[", n.Formals, "]")
	}
	if len(n.Formals)+len(n.Params) > 0 {
		commas(p, "(", n.Params, ")")
	}
	if n.Result != nil {
		p.definition(n.Decls, n.Result)
	}
}

func (n *Const) print(p *printer) {
	p.WriteString("con " + n.Name.Text)
	p.definition(n.Decls, n.Result)
}

func (n *Formal) print(p *printer) {
	p.WriteString(n.Name + "<" + strconv.Itoa(n.Counts[0]) + " " + strconv.Itoa(n.Counts[1]) + ">")
}

func (n *Number) print(p *printer) { p.WriteString(n.Text) }
func (n *Name) print(p *printer)   { p.WriteString(n.Text) }
func (n *Paren) print(p *printer)  { commas(p, "(", []Expr{n.X}, ")") }

func (n *Call) print(p *printer) {
	n.Name.print(p)
	if len(n.Funcs) > 0 {
		commas(p, "[", n.Funcs, "]")
	}
	commas(p, "(", n.Args, ")")
}

func (n *Unary) print(p *printer) {
	p.WriteString(n.Op)
	n.X.print(p)
}

func (n *Power) print(p *printer) {
	n.Base.print(p)
	p.WriteByte('^')
	n.Exponent.print(p)
}

func (n *Chain) print(p *printer) {
	n.First.print(p)
	for _, link := range n.Links {
		p.WriteByte(' ')
		if link.Op != "" {
			p.WriteString(link.Op + " ")
		}
		link.X.print(p)
	}
}
