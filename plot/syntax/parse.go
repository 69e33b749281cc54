package syntax

import (
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
	"example.com/foil/plot/internal/hint"
)

// Parse parses a Plot script. It stops at the first error.
func Parse(src *foil.Source) (*File, error) {
	f, err := parseFile(src)
	if err != nil {
		hint.Syntax(err, false, formOf)
		return nil, err
	}
	return f, nil
}

// ParseExpr parses a lone expression.
func ParseExpr(src *foil.Source) (x Expr, _ error) {
	x, err := parseExpr(src)
	if err != nil {
		hint.Syntax(err, true, formOf)
		return nil, err
	}
	return x, nil
}

// formOf tries a line that a hint may offer.
func formOf(text string) hint.Form {
	src := &foil.Source{Text: text}
	if file, err := parseFile(src); err == nil {
		if len(file.Decls) == 0 {
			return hint.Blank
		}
		return hint.Declarations
	}
	if _, err := parseExpr(src); err == nil {
		return hint.Expression
	}
	return hint.Invalid
}

func parseFile(src *foil.Source) (f *File, err *foil.Error) {
	defer diag.Catch(&err)
	p := parser{scanner: scanner{Cursor: source.NewCursor(src)}}
	start := p.Pos
	p.next()
	decls := p.decls()
	if p.tok.Text != "" {
		panic(p.Expected("def or con", p.tok.Span))
	}
	return &File{At: start, Decls: decls, Comments: p.comments}, nil
}

func parseExpr(src *foil.Source) (x Expr, err *foil.Error) {
	defer diag.Catch(&err)
	p := parser{scanner: scanner{Cursor: source.NewCursor(src)}}
	p.next()
	x = p.binary(piecewiseLevel)
	if p.tok.Text != "" {
		panic(p.Expected("an operator", p.tok.Span))
	}
	return x, nil
}

// A parser panics with a *foil.Error.
type parser struct {
	scanner
	source.Nesting
	tok token

	names   source.Slab[Name]
	numbers source.Slab[Number]
	chains  source.Slab[Chain]
	links   source.Slab[Link]
}

// next moves on, and returns the token it passed.
func (p *parser) next() diag.Span {
	passed := p.tok.Span
	p.tok = p.scan()
	return passed
}

// accept passes the current token if it is text.
func (p *parser) accept(text string) bool {
	if p.tok.Text != text {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		panic(p.Expected(text, p.tok.Span))
	}
}

// bracketed parses from open, which must be the current token, to closing.
func (p *parser) bracketed(open, closing string, inside func()) {
	outer, bracket := p.Open, source.Bracket{Span: p.tok.Span, Closing: closing}
	p.expect(open)
	p.Open = bracket
	inside()
	if p.tok.Text != closing {
		panic(p.Unclosed(p.tok.Span))
	}
	p.Open = outer
	p.next()
}

// list parses items parted by commas, in brackets. Only ( ) may be empty.
func list[T any](p *parser, open, closing string, item func() T) (items []T) {
	p.bracketed(open, closing, func() {
		for more := p.tok.Text != ")"; more; more = p.accept(",") {
			items = append(items, item())
		}
	})
	return items
}

func (p *parser) name() *Name {
	if text := p.tok.Text; text == "n" || text == "t" {
		panic(p.tok.Errorf(foil.ErrSyntax, "%s is reserved for an input, and cannot be used as a name", text))
	} else if !isIdentifier(text) {
		panic(p.Expected("a name", p.tok.Span))
	}
	name := p.next()
	return p.names.New(Name{At: name.Pos, Text: name.Text})
}

func (p *parser) decls() (decls []Decl) {
	for {
		switch at := p.tok.Pos; {
		case p.accept("con"):
			d := &Const{At: at, Name: p.name()}
			d.Decls, d.Result = p.definition()
			decls = append(decls, d)
		case p.accept("def"):
			d := p.signature(at)
			d.Decls, d.Result = p.definition()
			decls = append(decls, d)
		case p.accept("#lib"):
			p.expect("def")
			decls = append(decls, p.signature(at))
			if p.tok.Text == "=" {
				panic(p.tok.Errorf(foil.ErrSyntax, "a #lib declaration has no body"))
			}
		default:
			return decls
		}
	}
}

func (p *parser) signature(at foil.Pos) *Func {
	d := &Func{At: at, Name: p.name()}
	if p.tok.Text == "[" {
		p.bracketed("[", "]", func() {
			for more := true; more; more = p.accept(",") || isIdentifier(p.tok.Text) {
				d.Formals = append(d.Formals, p.formal())
			}
		})
	}
	if p.tok.Text == "(" || d.Formals != nil {
		d.Params = list(p, "(", ")", p.name)
	}
	return d
}

func (p *parser) formal() *Formal {
	name := p.name()
	f := &Formal{At: name.At, Name: name.Text}
	p.expect("<")
	for i := range f.Counts {
		if !source.IsDigits(p.tok.Text) {
			panic(p.Expected("a number of arguments, as in f<1 0>", p.tok.Span))
		}
		n, err := strconv.ParseInt(p.tok.Text, 10, 32)
		if err != nil {
			panic(p.tok.Errorf(foil.ErrOverflow, "overflow: %s does not fit in a 32-bit integer", diag.Clip(p.tok.Text)))
		}
		f.Counts[i] = int(n)
		p.next()
	}
	p.expect(">")
	return f
}

func (p *parser) definition() (decls []Decl, result Expr) {
	p.expect("=")
	if text := p.tok.Text; text == "def" || text == "con" || text == "#lib" {
		p.Enter(p.tok.Span)
		decls = p.decls()
		if p.tok.Text != "->" {
			panic(p.Expected("-> and a result after the nested declarations", p.tok.Span))
		}
		p.Depth--
	}
	p.accept("->")
	return decls, p.binary(piecewiseLevel)
}

// The levels of precedence, loosest first.
const (
	piecewiseLevel = iota + 1
	orLevel
	andLevel
	equalityLevel
	orderLevel
	sumLevel
	productLevel
)

// operator returns the binary operator at the current token, and its level,
// which is 0 if there is none. The start of a factor implies a product.
func (p *parser) operator() (op string, level int) {
	op = p.tok.Text
	switch op {
	case ";":
		return op, piecewiseLevel
	case "|":
		return op, orLevel
	case "&":
		return op, andLevel
	case "==", "!=":
		return op, equalityLevel
	case "<", ">", "<=", ">=":
		return op, orderLevel
	case "+", "-":
		return op, sumLevel
	case "*", "/":
		return op, productLevel
	}
	if op == "(" || op == "!" || op == "n" || op == "t" || isIdentifier(op) || scan.StartsPlotNumber(op) {
		return "", productLevel
	}
	return "", 0
}

// binary parses an expression whose operators are of the given level or tighter.
func (p *parser) binary(loosest int) Expr {
	x := p.factor()
	for op, level := p.operator(); level >= loosest; {
		chain := p.chains.New(Chain{At: x.Pos(), First: x})
		links := source.Pieces[Link]{Last: p.links.Take()[:0]}
		for chainLevel := level; level == chainLevel; op, level = p.operator() {
			at := p.tok.Pos
			if op != "" {
				p.next()
			}
			links.Add(Link{At: at, Op: op, X: p.binary(level + 1)})
		}
		chain.Links = links.Slice()
		x = chain
	}
	return x
}

func (p *parser) factor() Expr {
	if op, at := p.tok.Text, p.tok.Pos; op == "-" || op == "!" {
		return &Unary{At: at, Op: op, X: p.factorAfter()}
	}
	base := p.value()
	if p.tok.Text != "^" {
		return base
	}
	return &Power{At: base.Pos(), Base: base, Exponent: p.factorAfter()}
}

// factorAfter passes an operator and parses its operand.
func (p *parser) factorAfter() Expr {
	p.Enter(p.next())
	x := p.factor()
	p.Depth--
	return x
}

func (p *parser) value() Expr {
	switch text, at := p.tok.Text, p.tok.Pos; {
	case scan.StartsPlotNumber(text):
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			panic(p.tok.Errorf(foil.ErrOverflow, "overflow: %s is too large for a number", diag.Clip(text)))
		}
		p.next()
		return p.numbers.New(Number{At: at, Text: text, Value: value})
	case text == "n", text == "t":
		p.next()
		return p.names.New(Name{At: at, Text: text})
	case text == "(":
		paren := &Paren{At: at}
		p.Enter(p.tok.Span)
		p.bracketed("(", ")", func() { paren.X = p.binary(piecewiseLevel) })
		p.Depth--
		return paren
	case isIdentifier(text):
		return p.nameOrCall()
	}
	panic(p.Expected("a value", p.tok.Span))
}

// nameOrCall parses a call only if its bracket directly follows the name. With
// a space between, a parenthesis starts a factor.
func (p *parser) nameOrCall() Expr {
	name := p.name()
	if !p.tok.attached || p.tok.Text != "(" && p.tok.Text != "[" {
		return name
	}
	call := &Call{At: name.At, Name: name}
	p.Enter(p.tok.Span)
	if p.tok.Text == "[" {
		call.Funcs = list(p, "[", "]", p.name)
	}
	call.Args = list(p, "(", ")", func() Expr { return p.binary(piecewiseLevel) })
	p.Depth--
	return call
}
