package format

func layOutTrefoil1(p *page) {
	for range p.code() {
		p.place(0, 1)
	}
}

// A role is what a list is to the form around it.
type role int

const (
	expression  role = iota
	definitions      // of a let
	row              // a clause, one definition, or the parameters of a lambda
)

// A list is an open parenthesis.
type list struct {
	block
	role  role
	head  string // the first item of an expression
	count int    // of the items so far
}

// roleOfNext returns the role of a list that is the next item of l.
func (l *list) roleOfNext() role {
	isParameters := l.count == 1 && l.head == "lambda"
	isClause := l.head == "cond" || l.count > 1 && l.head == "match"
	switch {
	case l.count == 1 && (l.head == "let" || l.head == "let*"):
		return definitions
	case l.role == definitions, isParameters, isClause:
		return row
	}
	return expression
}

// leader returns the index of the item that the later ones line up with.
func (l *list) leader() int {
	switch l.head {
	case "":
		return 0
	case "define", "lambda", "let", "let*", "match", "struct":
		return 2
	}
	return 1
}

// add counts an item that starts with the token text, at the given column.
func (l *list) add(text string, column int) {
	if l.count == 0 && l.role == expression {
		l.head = text
		if text != "(" {
			l.indent = l.closing + step
		}
	}
	if l.count == l.leader() {
		l.indent = column
	}
	l.count++
}

func layOutTrefoil(p *page) {
	lists := []list{{}} // the first stands for the file
	for t := range p.code() {
		inside := &lists[len(lists)-1]
		if t.text == ")" {
			p.close(inside.block, 0)
			lists = lists[:len(lists)-1]
			continue
		}
		p.place(inside.indent, 1)
		role := inside.roleOfNext()
		if len(lists) > 1 {
			inside.add(t.text, p.start)
		}
		if t.text == "(" {
			p.open()
			lists = append(lists, list{block: block{indent: p.end, closing: p.start}, role: role})
		}
	}
}
