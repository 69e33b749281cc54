package format

import (
	"strings"

	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

const troutOperators = "+-*/,&.|=!<>"

// scanTrout splits >= in two, since the > of <0>=1 closes a slot.
func scanTrout(c *source.Cursor) (scan.Kind, string) {
	if strings.HasPrefix(c.Rest, ">=") {
		return scan.Punctuation, c.Take(1)
	}
	return scan.Trout(c)
}

// A troutBlock is an open bracket, or the file.
type troutBlock struct {
	block
	closer    string
	condition bool // of an if
	line      int  // the indentation of the latest line that did not start in a deeper block
	statement int  // in a body, the indentation of the line where the current statement starts
}

func (b *troutBlock) isBody() bool { return b.closer == "}" }

// A troutState says what the previous token was.
type troutState int

const (
	afterBrace troutState = iota // or nothing, at the start of the file
	afterCondition
	afterOperand
	afterPrefix   // a unary operator
	afterOperator // any other, or an if, or an opening bracket
)

type troutLayout struct {
	*page
	blocks []troutBlock
	state  troutState
}

func layOutTrout(p *page) {
	l := troutLayout{page: p, blocks: []troutBlock{{closer: "}"}}}
	for t := range p.code() {
		inside := &l.blocks[len(l.blocks)-1]
		switch t.text {
		case inside.closer:
			l.closeBracket(inside)
		case "{":
			l.openBody(inside)
		default:
			l.placeToken(inside, t)
		}
	}
}

func (l *troutLayout) closeBracket(b *troutBlock) {
	isEmptyBody := l.previous == "{" && !l.afterComment()
	l.close(b.block, spaceIf(b.isBody() && !isEmptyBody))
	l.state = afterOperand
	if b.condition {
		l.state = afterCondition
	}
	l.blocks = l.blocks[:len(l.blocks)-1]
}

func (l *troutLayout) openBody(inside *troutBlock) {
	if !inside.isBody() && l.startsLine() {
		inside.line = inside.indent
	}
	line := inside.line
	l.place(line, 1)
	l.state = afterBrace
	l.blocks = append(l.blocks, troutBlock{block: block{indent: line + step, closing: line}, closer: "}", line: line})
}

// placeToken places any token but a brace or a closing bracket.
func (l *troutLayout) placeToken(inside *troutBlock, t token) {
	isOperator := strings.IndexByte(troutOperators, t.text[0]) >= 0
	endsStatement := l.previous == "break" || inside.isBody() && l.startsLine()
	isBinary := isOperator && l.state == afterOperand && !endsStatement
	startsStatement := l.state == afterBrace || l.state == afterOperand && !isBinary

	indent := inside.indent
	if inside.isBody() && !startsStatement {
		indent = inside.statement + step
	}
	if l.startsLine() {
		inside.line = indent
	}
	if startsStatement || l.state == afterCondition {
		inside.statement = inside.line
	}
	if t.text == "," {
		l.placeComma(indent)
	} else {
		l.place(indent, spaceIf(l.wantsSpace(t)))
	}

	switch {
	case isBinary, t.text == "=", t.text == "if":
		l.state = afterOperator
	case t.text == "(":
		l.openBracket(troutBlock{closer: ")", condition: l.previous == "if"})
	case t.text == "[":
		l.openBracket(troutBlock{closer: "]"})
	case t.text == "<":
		l.openBracket(troutBlock{closer: ">"})
	case isOperator:
		l.state = afterPrefix
	default:
		l.state = afterOperand
	}
}

func (l *troutLayout) wantsSpace(t token) bool {
	if l.state == afterPrefix {
		return t.text == l.previous && t.text != "!" // --x would look like a decrement
	}
	endsGreaterOrEqual := t.text == "=" && l.state == afterOperator
	return !endsGreaterOrEqual
}

func (l *troutLayout) openBracket(b troutBlock) {
	b.block, b.line = l.open(), l.margin
	l.blocks = append(l.blocks, b)
	l.state = afterOperator
}
