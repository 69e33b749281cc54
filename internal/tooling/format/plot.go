package format

import (
	"strings"

	"example.com/foil/internal/scan"
)

// A part is a stretch of a declaration.
type part int

const (
	signature part = iota
	nested         // after the =, and before any result
	result
)

// A declaration is one that has begun and not ended.
type declaration struct {
	part    part
	indent  int // of its later lines
	hanging int // the furthest left that an operator may hang
}

type plotLayout struct {
	*page
	declarations []declaration
	brackets     []block
	afterOperand bool
	tight        bool // the previous token is an operator with no space after it
}

func layOutPlot(p *page) {
	l := plotLayout{page: p, declarations: []declaration{{part: nested}}} // the first stands for the file
	for t := range p.code() {
		switch {
		case t.text == "#lib", t.text == "con", t.text == "def" && p.previous != "#lib":
			l.declare()
		case t.text == "=":
			l.place(l.indent(), 1)
			l.begin(nested)
		case t.text == "->":
			l.endDeclaration()
			l.place(l.indent(), 1)
			l.begin(result)
		case t.text == ")", t.text == "]":
			l.close(l.brackets[len(l.brackets)-1], 0)
			l.brackets = l.brackets[:len(l.brackets)-1]
			l.afterOperand, l.tight = true, false
		case t.text == ",":
			l.placeComma(l.indent())
			l.afterOperand = false
		case l.innermost().part == signature:
			l.placeInSignature(t)
		default:
			l.placeInResult(t)
		}
		if t.text == "(" || t.text == "[" {
			l.brackets = append(l.brackets, l.open())
		}
	}
}

func (l *plotLayout) innermost() *declaration { return &l.declarations[len(l.declarations)-1] }

func (l *plotLayout) indent() int {
	if len(l.brackets) > 0 {
		return l.brackets[len(l.brackets)-1].indent
	}
	return l.innermost().indent
}

// endDeclaration ends the innermost declaration, unless it is waiting for its result.
// It reports whether it did.
func (l *plotLayout) endDeclaration() bool {
	if l.innermost().part == nested {
		return false
	}
	l.declarations = l.declarations[:len(l.declarations)-1]
	return true
}

func (l *plotLayout) declare() {
	spaces := 1
	if followsAnother := l.endDeclaration(); followsAnother {
		spaces = 2
	}
	l.place(l.indent(), spaces)
	indent := l.start + step
	l.declarations = append(l.declarations, declaration{indent: indent, hanging: indent})
}

// begin starts a part of the innermost declaration, at the = or -> just placed.
func (l *plotLayout) begin(part part) {
	d := l.innermost()
	d.part = part
	if !l.endsLine() {
		d.indent = l.end + 1
	}
	l.afterOperand, l.tight = false, false
}

func (l *plotLayout) placeInSignature(t token) {
	tight := strings.ContainsAny(t.text, "([<>") || l.previous == "<"
	l.place(l.indent(), spaceIf(!tight))
}

func (l *plotLayout) placeInResult(t token) {
	d := l.innermost()
	d.part = result
	isPunctuation := t.kind == scan.Punctuation
	isBracket := t.text == "(" || t.text == "["
	isBinary := l.afterOperand && isPunctuation && !isBracket && t.text != "!"
	tight := t.text == "/" || t.text == "^" || isBinary && l.isExponentSign()

	indent, spaced := l.indent(), !l.tight
	switch {
	case isBinary:
		spaced = !tight
		if len(l.brackets) == 0 {
			indent = max(indent-len(t.text+" "), d.hanging)
		}
	case l.afterOperand:
		spaced = !t.attached && l.previous != "]"
	case l.tight:
		spaced = t.text == "-" && l.previous == "-" // --x would look like a decrement
	}
	l.place(indent, spaceIf(spaced))
	l.afterOperand = !isPunctuation
	isPrefixOrBracket := isPunctuation && !isBinary
	l.tight = tight || isPrefixOrBracket
}

// isExponentSign reports whether the current token is the sign in the likes of 2e-3.
// With spaces around it, the script would lose the warning that this is 2·e − 3.
func (l *plotLayout) isExponentSign() bool {
	if l.previous != "e" {
		return false
	}
	number, e := l.tokens[l.current-2], l.tokens[l.current-1]
	sign, exponent := l.tokens[l.current], l.tokens[l.current+1]
	isSignedE := e.text == "e" && (sign.text == "-" || sign.text == "+")
	isBetweenNumbers := number.kind == scan.Number && exponent.kind == scan.Number
	isUnspaced := e.attached && sign.attached && exponent.attached
	return isSignedE && isBetweenNumbers && isUnspaced
}
