package outline

import "example.com/foil/internal/source"

// A form is a symbol or a list of a Trefoil script.
type form struct {
	Span
	symbol string // empty for a list
	isWord bool
	items  []*form
	limit  int // of a list: the last offset at which the cursor is inside it
}

// item returns the item with index i, or an empty form if f is too short to have it.
func (f *form) item(i int) *form {
	if i < len(f.items) {
		return f.items[i]
	}
	return &form{Span: Span{f.limit, f.limit}, limit: f.limit}
}

// from returns the items from index i on.
func (f *form) from(i int) []*form { return f.items[min(i, len(f.items)):] }

// after returns the rest of the list f after its item.
func (f *form) after(item *form) Span { return Span{item.End, f.limit} }

// forms returns the top-level forms. If some list is never closed, a parenthesis at the
// margin is taken to start a new one, so that the damage does not spread.
func (o *Outline) forms() []*form {
	top := new(form)
	open := []*form{top}
	closeList := func(end, limit int) {
		list := open[len(open)-1]
		list.End, list.limit = end, limit
		open = open[:len(open)-1]
	}
	unclosed := o.hasUnclosedList()
	for i, t := range o.tokens {
		text := o.textAt(i)
		atMargin := t.Start > 0 && o.Text[t.Start-1] == '\n'
		for text == "(" && unclosed && atMargin && len(open) > 1 {
			closeList(o.tokens[i-1].End, t.Start-1)
		}
		list := open[len(open)-1]
		switch {
		case text == ")" && list != top:
			closeList(t.End, t.Start)
		case text == "(" && len(open) <= source.MaxNesting:
			inner := &form{Span: t.Span}
			list.items = append(list.items, inner)
			open = append(open, inner)
		case t.kind != punctuation:
			list.items = append(list.items, &form{Span: t.Span, symbol: text, isWord: t.kind == word})
		}
	}
	for len(open) > 1 {
		closeList(o.tokens[len(o.tokens)-1].End, len(o.Text))
	}
	return top.items
}

func (o *Outline) hasUnclosedList() bool {
	depth := 0
	for i := range o.tokens {
		switch o.textAt(i) {
		case "(":
			depth++
		case ")":
			depth = max(0, depth-1)
		}
	}
	return depth > 0
}
