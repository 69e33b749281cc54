package syntax

import (
	"strings"

	"example.com/foil/internal/source"
)

type printer struct{ source.Printer }

type printable interface{ print(p *printer) }

func text(n printable) string {
	var p printer
	n.print(&p)
	return p.String()
}

// String returns the script with one binding to a line, and its comments.
func (n *File) String() string {
	p := printer{source.Printer{Comments: n.Comments}}
	for _, b := range n.Bindings {
		p.Line(b.Pos())
		b.print(&p)
	}
	return p.Finish()
}

// list writes (head items…), or (items…) if head is nil.
func list[N printable](p *printer, head printable, items ...N) {
	p.WriteByte('(')
	if head != nil {
		head.print(p)
	}
	for i, item := range items {
		if i > 0 || head != nil {
			p.WriteByte(' ')
		}
		item.print(p)
	}
	p.WriteByte(')')
}

// clauses writes (first second) for each pair, with spaces between.
func clauses[N printable](p *printer, firsts []N, seconds []Expr) {
	for i, first := range firsts {
		if i > 0 {
			p.WriteByte(' ')
		}
		list(p, first, seconds[i])
	}
}

// finish writes the last item of a form and closes it.
func (p *printer) finish(last Expr) {
	p.WriteByte(' ')
	last.print(p)
	p.WriteByte(')')
}

func (n *Literal) print(p *printer)  { p.WriteString(n.Text) }
func (n *Bad) print(p *printer)      { p.WriteString("()") }
func (n *Op) print(p *printer)       { list(p, &n.Head, n.Args...) }
func (n *Call) print(p *printer)     { list(p, n.Func, n.Args...) }
func (n *Compound) print(p *printer) { list(p, n.Head, n.Items...) }

func (n *Name) print(p *printer) {
	p.WriteString(n.Text)
	if _, isText := source.Unquote(n.Text); strings.HasPrefix(n.Text, `"`) && !isText {
		p.WriteByte('\n') // or a later quote on the line could make it text
	}
}

func (n *Define) print(p *printer) {
	p.WriteString("(define ")
	n.Name.print(p)
	p.finish(n.Value)
}

func (n *Function) print(p *printer) {
	p.WriteString("(define ")
	list(p, n.Name, n.Params...)
	p.finish(n.Body)
}

func (n *Struct) print(p *printer) {
	list(p, &Name{Text: "struct"}, append([]*Name{n.Name}, n.Fields...)...)
}

func (n *Test) print(p *printer) {
	p.WriteString("(test")
	p.finish(n.Expr)
}

func (n *Let) print(p *printer) {
	p.WriteString("(let")
	if n.Sequential {
		p.WriteByte('*')
	}
	p.WriteString(" (")
	clauses(p, n.Names, n.Values)
	p.WriteByte(')')
	p.finish(n.Body)
}

func (n *Lambda) print(p *printer) {
	p.WriteString("(lambda ")
	list(p, nil, n.Params...)
	p.finish(n.Body)
}

func (n *Cond) print(p *printer) {
	p.WriteString("(cond")
	if len(n.Tests) > 0 {
		p.WriteByte(' ')
	}
	clauses(p, n.Tests, n.Results)
	p.WriteByte(')')
}

func (n *Match) print(p *printer) {
	p.WriteString("(match ")
	n.Subject.print(p)
	if len(n.Patterns) > 0 {
		p.WriteByte(' ')
	}
	clauses(p, n.Patterns, n.Results)
	p.WriteByte(')')
}
