package syntax

import (
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
	"example.com/foil/trout/internal/hint"
)

// Parse parses a Trout script. It stops at the first error.
func Parse(src *foil.Source) (*File, error) {
	f, err := parse(src)
	if err != nil {
		hint.Syntax(err, errorIn)
		return nil, err
	}
	return f, nil
}

func errorIn(script string) *foil.Error {
	_, err := parse(&foil.Source{Text: script})
	return err
}

func parse(src *foil.Source) (*File, *foil.Error) {
	p := parser{scanner: scanner{Cursor: source.NewCursor(src)}}
	f := &File{At: p.Pos}
	err := diag.Try(func() {
		p.next()
		f.Body = p.statements()
		if p.tok.Text != "" {
			panic(p.tok.Errorf(foil.ErrSyntax, "unexpected }: there is no { to close"))
		}
	})
	if err != nil {
		return nil, err
	}
	f.Comments = p.comments
	return f, nil
}

// A parser panics with a *foil.Error.
type parser struct {
	scanner
	source.Nesting
	tok     token
	deepest int  // the greatest Depth within the current expression
	joined  bool // line breaks end nothing here
}

// next moves on, and returns the token it passed.
func (p *parser) next() diag.Span {
	passed := p.tok.Span
	p.tok = p.scan()
	return passed
}

func (p *parser) enter() {
	p.Enter(p.tok.Span)
	p.deepest = max(p.deepest, p.Depth)
}

// bracketed parses from the current token to closing, and returns where that was.
func (p *parser) bracketed(closing string, inside func()) foil.Pos {
	outer, joined := p.Open, p.joined
	p.Open = source.Bracket{Span: p.tok.Span, Closing: closing}
	p.joined = closing == ")" || closing == "]" || closing == ">" && joined
	p.next()
	inside()
	if closing == ">" && p.tok.Text == ">=" {
		// In <0>=1 the > closes the slot. Give the = back to the scanner.
		p.Cursor = source.Cursor{Rest: p.Pos.Source.Text[len(p.Pos.Source.Text)-len(p.Rest)-1:], Pos: p.tok.Pos}
		p.Pos.Col++
	} else if p.tok.Text != closing {
		panic(p.Unclosed(p.tok.Span))
	}
	p.Open, p.joined = outer, joined
	return p.next().Pos
}

func (p *parser) statements() []Stmt {
	var body []Stmt
	for p.tok.Text != "" && p.tok.Text != "}" {
		if body != nil && !p.tok.wrapped {
			panic(p.Expected("an operator or a new line", p.tok.Span))
		}
		body = append(body, p.statement())
	}
	return body
}

func (p *parser) statement() Stmt {
	at := p.tok.Pos
	switch p.tok.Text {
	case "break":
		p.next()
		return &Break{At: at}
	case "if":
		return p.ifStatement()
	}
	x := p.value()
	if p.tok.Text != "=" || p.tok.newline {
		return &Print{At: at, X: x}
	}
	switch target := x.(type) {
	case *Slot:
	case *Name:
		if target.Text == "IN" || target.Text == "#" {
			panic(diag.At(at, target.Text).Errorf(foil.ErrSyntax, "%s is predefined and cannot be assigned", target.Text))
		}
	case *Index:
		panic(diag.Hint(diag.At(at, "[").Errorf(foil.ErrSyntax, "the current frame cannot be assigned"), "write to the output frame, as in <0> = 1"))
	default:
		panic(p.tok.Errorf(foil.ErrSyntax, "only a variable, _ or an output slot can stand before ="))
	}
	p.next()
	return &Assign{At: at, Target: x, Value: p.value()}
}

func (p *parser) ifStatement() Stmt {
	p.enter()
	stmt := &If{At: p.next().Pos}
	if p.tok.Text != "(" {
		panic(p.Expected("( after if", p.tok.Span))
	}
	outer := p.inCondition
	p.inCondition = true
	p.bracketed(")", func() {
		stmt.Cond = p.binary(orLevel)
		if p.tok.Text == "=" {
			panic(diag.Hint(p.Expected(")", p.tok.Span), "to compare, write =="))
		}
		p.inCondition = outer
	})
	need(stmt.Cond, true)
	if p.tok.Text == "{" {
		const advice = "an if takes one statement; to run several, write 0 { … }, an iterator with its own [0], <0> and break"
		panic(diag.Hint(p.Expected("a statement", p.tok.Span), advice))
	}
	stmt.Then = p.statement()
	p.Depth--
	return stmt
}

// The levels of precedence, loosest first.
const (
	orLevel = iota + 1
	andLevel
	notLevel
	equalityLevel
	orderLevel
	streamLevel
	frameLevel
	sumLevel
	productLevel
	unaryLevel
)

// precedence returns 0 if op is no binary operator.
func precedence(op string) int {
	switch op {
	case "|":
		return orLevel
	case ".":
		return andLevel
	case "==", "!=":
		return equalityLevel
	case "<", ">", "<=", ">=":
		return orderLevel
	case "&":
		return streamLevel
	case ",":
		return frameLevel
	case "+", "-":
		return sumLevel
	case "*", "/":
		return productLevel
	}
	return 0
}

// level returns the precedence of the current token, if it can continue an expression.
func (p *parser) level() int {
	if p.tok.newline && !p.joined {
		return 0
	}
	return precedence(p.tok.Text)
}

// need returns e, having checked whether it is boolean.
func need(e Expr, boolean bool) Expr {
	switch at := diag.At(e.Pos(), ""); {
	case IsBoolean(e) == boolean:
		return e
	case boolean:
		text := diag.Clip(e.String())
		panic(diag.Hint(at.Errorf(foil.ErrSyntax, "expected a boolean, but found %s", text), hint.Condition(text)))
	default:
		err := at.Errorf(foil.ErrSyntax, "expected integers, but found the boolean %s", diag.Clip(e.String()))
		panic(diag.Hint(err, "a boolean can only be the condition of an if"))
	}
}

func (p *parser) value() Expr { return need(p.binary(orLevel), false) }

// binary parses an expression whose operators are of the given level or tighter.
func (p *parser) binary(loosest int) Expr {
	outer := p.deepest
	p.deepest = p.Depth
	x := p.operand()
	for {
		if p.tok.Text == "{" && loosest <= streamLevel {
			x = p.iterator(x)
		} else if level := p.level(); level >= loosest {
			x = p.chain(x, level)
		} else {
			p.deepest = max(p.deepest, outer)
			return x
		}
	}
}

func (p *parser) chain(first Expr, level int) Expr {
	both := &struct {
		Chain
		link [1]Link // most chains have just one, which then costs no allocation
	}{Chain: Chain{At: first.Pos(), First: first}}
	chain := &both.Chain
	links := source.Pieces[Link]{Last: both.link[:0]}
	boolean := level <= andLevel || level == equalityLevel && IsBoolean(first)
	need(first, boolean)
	for p.level() == level {
		op := p.next()
		links.Add(Link{At: op.Pos, Op: op.Text, X: need(p.binary(level+1), boolean)})
		boolean = boolean || level == equalityLevel
		if level == orderLevel && p.level() == level {
			panic(diag.Hint(p.tok.Errorf(foil.ErrSyntax, "comparisons do not chain"), "join two with a period, as in a < b . b < c"))
		}
	}
	chain.Links = links.Slice()
	return chain
}

func (p *parser) iterator(from Expr) Expr {
	// The iterator puts all that has been parsed of this expression one level down.
	p.deepest++
	if p.deepest > source.MaxNesting {
		panic(source.TooDeep(p.tok.Span))
	}
	p.enter()
	it := &Iterator{At: from.Pos(), Source: need(from, false), Open: p.tok.Pos}
	it.Close = p.bracketed("}", func() { it.Body = p.statements() })
	p.Depth--
	return it
}

func (p *parser) operand() Expr {
	switch text, at := p.tok.Text, p.tok.Pos; {
	case source.IsDigits(text):
		return integer(p.next())
	case text == "True", text == "False":
		p.next()
		return &Bool{At: at, Value: text == "True"}
	case text == "_", text == "#", scan.StartsTroutName(text) && text != "if" && text != "break":
		p.next()
		return &Name{At: at, Text: text}
	}
	p.enter()
	x := p.nested()
	p.Depth--
	return x
}

// nested parses an operand that has an expression inside it.
func (p *parser) nested() Expr {
	var x Expr
	switch text, at := p.tok.Text, p.tok.Pos; text {
	case "(":
		p.bracketed(")", func() { x = p.binary(orLevel) })
		return &Paren{At: at, X: x}
	case "[":
		p.bracketed("]", func() { x = p.value() })
		return &Index{At: at, X: x}
	case "<":
		p.bracketed(">", func() { x = need(p.binary(streamLevel), false) })
		return &Slot{At: at, X: x}
	case "!":
		p.next()
		return &Unary{At: at, Op: text, X: need(p.binary(notLevel), true)}
	case "-", "+":
		// -0 stays an operator, since an Int could not print it back.
		p.next()
		if text == "-" && source.IsDigits(strings.TrimLeft(p.tok.Text, "0")) {
			return integer(diag.At(at, "-"+p.next().Text))
		}
		return &Unary{At: at, Op: text, X: need(p.binary(unaryLevel), false)}
	}
	panic(p.Expected("a value", p.tok.Span))
}

func integer(digits diag.Span) Expr {
	n, err := source.Int64(digits)
	if err != nil {
		panic(err)
	}
	return &Int{At: digits.Pos, Value: n}
}
