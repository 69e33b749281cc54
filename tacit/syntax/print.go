package syntax

import (
	"strings"

	"example.com/foil/internal/source"
)

type printer struct{ source.Printer }

func text(n Item) string {
	var p printer
	n.print(&p)
	return p.String()
}

// String returns the script with its comments, and with the line breaks that
// stood between its top-level items.
func (n *File) String() string {
	p := printer{source.Printer{Comments: n.Comments}}
	for _, item := range n.Items {
		p.Token(item.Pos())
		item.print(&p)
	}
	return p.Finish()
}

func (p *printer) sequence(open string, items []Item, closing string) {
	p.WriteString(open)
	for i, item := range items {
		if i > 0 {
			p.WriteByte(' ')
		}
		item.print(p)
	}
	p.WriteString(closing)
}

func (n *Number) print(p *printer) { p.WriteString(n.Text) }
func (n *Word) print(p *printer)   { p.WriteString(n.Text) }
func (n *Block) print(p *printer)  { p.sequence("(", n.Items, ")") }
func (n *Group) print(p *printer)  { p.sequence("{", n.Items, "}") }
func (n *Vector) print(p *printer) { p.sequence("[", n.Items, "]") }

func (n *Definition) print(p *printer) {
	p.sequence(": ", append([]Item{n.Name}, n.Items...), " ;")
}

func (n *String) print(p *printer) {
	p.WriteByte('"')
	for i := range len(n.Value) {
		c := n.Value[i]
		if code := strings.IndexByte(escaped, c); code >= 0 {
			p.WriteByte('\\')
			c = escapeCodes[code]
		}
		p.WriteByte(c)
	}
	p.WriteByte('"')
}
