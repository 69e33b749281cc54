package format

import "iter"

// step is one level of indentation.
const step = 2

// A page sets the spaces before each token. A layout ranges over its code and places
// each token in turn; the page places the comments between them. Columns count from 0.
type page struct {
	tokens  []token
	current int // the index of the token of code to place
	placed  int // how many tokens have their spaces

	previous  string // the token of code before the current one
	afterOpen bool   // that token is an opening bracket
	start     int    // the column where the token placed last starts
	end       int    // the column where it ends
	margin    int    // the indentation of its line
}

// A block is the inside of a bracket, or of a definition.
type block struct {
	indent  int // of the lines inside it
	closing int // of a line that starts by closing it
}

// code yields the tokens that are not comments.
func (p *page) code() iter.Seq[token] {
	return func(yield func(token) bool) {
		for i, t := range p.tokens {
			if t.isComment() {
				continue
			}
			p.current = i
			if !yield(t) {
				return
			}
			p.previous = t.text
		}
		p.placeComments(len(p.tokens), 0)
	}
}

// place puts the current token at indent if it starts a line, and otherwise after that
// many spaces, or directly after an opening bracket.
func (p *page) place(indent, spaces int) {
	switch {
	case p.afterComment():
		spaces = max(spaces, 1)
	case p.afterOpen:
		spaces = 0
	}
	p.placeComments(p.current, indent)
	p.put(indent, spaces)
}

// open starts a block at the bracket that has just been placed.
func (p *page) open() block {
	p.afterOpen = true
	if p.endsLine() {
		return block{indent: p.margin + step, closing: p.margin}
	}
	return block{indent: p.end, closing: p.start}
}

// close is like place, for the token that ends b. The comments before it are inside b.
func (p *page) close(b block, spaces int) {
	p.placeComments(p.current, b.indent)
	p.put(b.closing, spaces)
}

// placeComma is like place, for a token that has no space before it, even after a comment.
func (p *page) placeComma(indent int) { p.close(block{indent: indent, closing: indent}, 0) }

func (p *page) placeComments(until, indent int) {
	for p.placed < until {
		hugsBracket := p.afterOpen && !p.breakAhead(p.placed)
		p.put(indent, spaceIf(!hugsBracket))
	}
}

func (p *page) put(indent, spaces int) {
	t := &p.tokens[p.placed]
	if t.followsBreak() {
		p.margin, p.end = indent, 0
		spaces = indent
	}
	t.spaces = int32(spaces)
	p.start = p.end + spaces
	p.end = columnAfter(p.start, t.text)
	p.afterOpen = false
	p.placed++
}

// afterComment reports whether a comment stands before the current token, not yet placed.
func (p *page) afterComment() bool { return p.placed < p.current }

// startsLine reports whether the current token, not yet placed, is the first code on its line.
func (p *page) startsLine() bool { return p.breakAhead(p.placed) }

// endsLine reports whether the current token is the last code on its line.
func (p *page) endsLine() bool { return p.breakAhead(p.current + 1) }

// breakAhead reports whether a line break comes before the first code from index i on.
func (p *page) breakAhead(i int) bool {
	for _, t := range p.tokens[i:] {
		switch {
		case t.followsBreak():
			return true
		case !t.isComment():
			return false
		}
	}
	return true
}

func spaceIf(wanted bool) int {
	if wanted {
		return 1
	}
	return 0
}
