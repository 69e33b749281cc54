package syntax

import (
	"errors"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/sexpr"
	"example.com/foil/trefoil/internal/mistake"
)

// Parse parses a Trefoil v2 script. It always returns a File, in which each
// malformed binding is a [Bad].
func Parse(src *foil.Source) (*File, error) { return new(parser).file(src) }

// ParseExtended is like [Parse], for the Extended dialect.
func ParseExtended(src *foil.Source) (*File, error) { return (&parser{extended: true}).file(src) }

// ParseRules is like [Parse], for the Rules dialect.
func ParseRules(src *foil.Source) (*File, error) {
	return (&parser{extended: true, rules: true}).file(src)
}

func init() {
	mistake.Parse = func(src *foil.Source, extended, rules bool) (foil.Node, mistake.Reasons, error) {
		p := parser{extended: extended, rules: rules}
		f, err := p.file(src)
		return f, p.reasons, err
	}
}

// A parser turns symbol trees into syntax trees. It panics with a *foil.Error.
type parser struct {
	extended bool // also in Rules
	rules    bool
	literals source.Spare[Literal]
	reason   mistake.Reason // for the error in the current binding
	reasons  mistake.Reasons
}

func (p *parser) file(src *foil.Source) (*File, error) {
	both := new(struct {
		File
		first [1]Binding // so that a one-line script takes one allocation
	})
	f := &both.File
	f.At = source.NewCursor(src).Pos
	var errs diag.List
	var surplus *Bad
	r := sexpr.NewSourceReader(src)
	r.Quotes = p.extended
	for {
		tree, readErr := r.Next()
		f.Comments = append(f.Comments, r.Comments()...)
		var b Binding
		var err *foil.Error
		if tree != nil {
			err = diag.Try(func() { b = p.binding(tree) })
		} else if err, _ = errors.AsType[*foil.Error](readErr); err == nil {
			return f, errs.Err()
		}
		if err != nil {
			// Past the errors that a list keeps, one node serves for all, so
			// that a file of nothing but mistakes takes little memory.
			if surplus == nil || !errs.Full() || err.Is(foil.ErrLimit) {
				surplus = &Bad{At: err.Pos, Err: err}
				if tree != nil {
					surplus.At = tree.At
				}
			}
			b = surplus
			errs.Add(p.reasons.Note(err, p.reason))
			p.reason = mistake.Reason{}
		}
		if f.Bindings == nil {
			f.Bindings = both.first[:0]
		}
		f.Bindings = append(f.Bindings, b)
	}
}

func malformed(n *sexpr.Node, format string, args ...any) *foil.Error {
	return diag.At(n.At, n.Symbol).Errorf(foil.ErrSyntax, format, args...)
}

// because gives err a reason of the given kind, and returns it.
func (p *parser) because(kind mistake.Kind, err *foil.Error) *foil.Error {
	p.reason.Kind = kind
	return err
}

// miscounted returns the error for a form n that takes another number of arguments.
func (p *parser) miscounted(n *sexpr.Node, takes string) *foil.Error {
	p.reason = mistake.Miscount(n.Head(), len(n.Args()))
	return malformed(n.List[0], "%s takes %s, but got %d", n.Head(), takes, len(n.Args()))
}

// arguments returns those of n, which must number count.
func (p *parser) arguments(n *sexpr.Node, count int) []*sexpr.Node {
	args := n.Args()
	if len(args) != count {
		panic(p.miscounted(n, diag.Count(count, "argument")))
	}
	return args
}

// needExtended is the error for a form that only the other dialect has.
func needExtended(n *sexpr.Node, format string, args ...any) *foil.Error {
	return diag.Hint(malformed(n, format, args...), mistake.TryExtended)
}

func (p *parser) binding(n *sexpr.Node) Binding {
	switch head := n.Head(); {
	case head == "test":
		return &Test{At: n.At, Expr: p.expr(p.arguments(n, 1)[0])}
	case head == "struct" && p.extended:
		if len(n.Args()) == 0 {
			panic(malformed(n.List[0], "struct needs a name, as in (struct point x y)"))
		}
		return &Struct{At: n.At, Name: p.name(n.List[1]), Fields: p.names(n.List[2:], "field")}
	case head != "define":
		return p.expr(n)
	}
	args := p.arguments(n, 2)
	switch target := args[0]; {
	case len(target.List) == 0:
		return &Define{At: n.At, Name: p.name(target), Value: p.expr(args[1])}
	case p.extended:
		return &Function{At: n.At, Name: p.name(target.List[0]), Params: p.names(target.List[1:], "parameter"), Body: p.expr(args[1])}
	default:
		panic(needExtended(target, "define needs a name here: Trefoil v2 has no functions"))
	}
}

func (p *parser) isLiteral(symbol string) bool {
	switch symbol {
	case "true", "false", "nil":
		return true
	}
	return source.IsDigits(symbol) || symbol[0] == '-' && source.IsDigits(symbol[1:]) || p.extended && !p.rules && symbol[0] == '\''
}

func (p *parser) name(n *sexpr.Node) *Name {
	switch symbol := n.Symbol; {
	case n.IsList():
		panic(malformed(n, "expected a name, but found a list"))
	case p.rules && isMistakenName(symbol):
		panic(p.because(mistake.BadName, mistakenName(n)))
	case symbol == "true", symbol == "false", symbol == "nil", p.extended && symbol[0] == '\'':
		panic(malformed(n, "%s is a literal and cannot be a name", diag.Clip(symbol)))
	}
	return &Name{At: n.At, Text: n.Symbol}
}

// A nameSet catches a name that is bound twice in one form.
type nameSet map[string]bool

func (s nameSet) add(name *Name, role string) *Name {
	if s[name.Text] {
		panic(diag.At(name.At, name.Text).Errorf(foil.ErrSyntax, "duplicate %s %s", role, diag.Quote(name.Text)))
	}
	s[name.Text] = true
	return name
}

func (p *parser) names(nodes []*sexpr.Node, role string) []*Name {
	var names []*Name
	seen := nameSet{}
	for _, n := range nodes {
		names = append(names, seen.add(p.name(n), role))
	}
	return names
}

func (p *parser) exprs(nodes []*sexpr.Node) []Expr {
	exprs := make([]Expr, len(nodes))
	for i, n := range nodes {
		exprs[i] = p.expr(n)
	}
	return exprs
}

func (p *parser) literal(n *sexpr.Node) *Literal {
	if n.Symbol == "'" {
		panic(diag.Hint(malformed(n, "a quote needs a name right after it, as in 'red"), "to build a list, use list or cons"))
	}
	const batch = 4
	return p.literals.New(batch, Literal{At: n.At, Text: n.Symbol})
}

func (p *parser) expr(n *sexpr.Node) Expr {
	switch {
	case !n.IsList() && p.isLiteral(n.Symbol):
		return p.literal(n)
	case !n.IsList():
		return p.name(n)
	case len(n.List) == 0:
		panic(diag.Hint(malformed(n, "() is not an expression"), "the empty list is written nil"))
	}
	switch head := n.Head(); head {
	case "nil?", "cons?", "car", "cdr":
		return p.op(n, 1)
	case "+", "-", "*":
		return p.arithmetic(n)
	case "=", "cons":
		return p.op(n, 2)
	case "if":
		return p.op(n, 3)
	case "let":
		return p.let(n)
	case "define", "test":
		panic(misplaced(n))
	}
	if !p.extended {
		panic(p.unknownHead(n.List[0]))
	}
	return p.extendedExpr(n)
}

func misplaced(n *sexpr.Node) *foil.Error {
	return malformed(n.List[0], "%s is a binding, allowed only at the top level", n.Head())
}

func (p *parser) unknownHead(head *sexpr.Node) *foil.Error {
	if head.IsList() {
		return p.because(mistake.NoFunction, needExtended(head, "expected an operator, but found a list: Trefoil v2 has no functions"))
	}
	err := p.because(mistake.UnknownOperator, needExtended(head, "unknown operator %s: Trefoil v2 has no functions", diag.Quote(head.Symbol)))
	switch head.Symbol {
	case "lambda", "cond", "match", "struct", "print", "list", "not", "mod":
		return err
	}
	keywords := []string{"define", "test", "if", "let", "cons", "nil?", "cons?", "car", "cdr"}
	if hint := diag.Suggest(head.Symbol, slices.Values(keywords)); hint != "" {
		err.Hint = hint
	}
	return err
}

func (p *parser) op(n *sexpr.Node, count int) Expr {
	both := &struct {
		Op
		args [2]Expr // enough for all but if, so that Args costs no allocation
	}{Op: Op{At: n.At, Head: Name{At: n.List[0].At, Text: n.Head()}}}
	both.Args = both.args[:0]
	for _, arg := range p.arguments(n, count) {
		both.Args = append(both.Args, p.expr(arg))
	}
	return &both.Op
}

// clause returns the two items of n.
func (p *parser) clause(n *sexpr.Node, shape string) (first, second *sexpr.Node) {
	if len(n.List) != 2 {
		panic(p.because(mistake.BadClause, malformed(n, "expected a list of two items, as in %s", shape)))
	}
	return n.List[0], n.List[1]
}

func (p *parser) let(n *sexpr.Node) Expr {
	shape := "(" + n.Head() + " ((x 1)) body)"
	args := p.arguments(n, 2)
	defs := args[0]
	switch {
	case !defs.IsList() || defs.Head() != "":
		panic(p.because(mistake.BadClause, malformed(defs, "%s needs a list of definitions, as in %s", n.Head(), shape)))
	case len(defs.List) != 1 && !p.extended:
		panic(needExtended(defs, "let takes exactly 1 definition, but got %d", len(defs.List)))
	}
	let := &Let{At: n.At, Sequential: n.Head() == "let*"}
	seen := nameSet{}
	for _, def := range defs.List {
		name, value := p.clause(def, shape)
		if let.Sequential {
			clear(seen) // a name may cover an earlier one
		}
		let.Names = append(let.Names, seen.add(p.name(name), "name"))
		let.Values = append(let.Values, p.expr(value))
	}
	let.Body = p.expr(args[1])
	return let
}
