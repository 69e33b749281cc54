// Package syntax defines the syntax trees of Trefoil v2 and its
// dialects. What is marked as Extended only is in Rules too.
// Get a tree from the Syntax method of a trefoil.Program.
//
// Every node is a [foil.Node]. Its At field is where it starts, which for a
// form in parentheses is the opening one.
package syntax

import "example.com/foil"

// A File is a whole script.
type File struct {
	At       foil.Pos
	Bindings []Binding
	Comments []foil.Comment
}

// A Binding is a top-level form: an [Expr], or a *Define, *Function, *Struct,
// *Test or *Bad.
type Binding interface {
	foil.Node
	print(p *printer)
}

// An Expr is an expression.
type Expr interface {
	Binding
	expr()
}

// Bindings that are not expressions.
type (
	// A Define is (define name value).
	Define struct {
		At    foil.Pos
		Name  *Name
		Value Expr
	}

	// A Function is (define (name params…) body). Extended only.
	Function struct {
		At     foil.Pos
		Name   *Name
		Params []*Name
		Body   Expr
	}

	// A Struct is (struct name fields…). Extended only.
	Struct struct {
		At     foil.Pos
		Name   *Name
		Fields []*Name
	}

	// A Test is (test expr).
	Test struct {
		At   foil.Pos
		Expr Expr
	}

	// A Bad stands for a binding that is malformed. Unlike other nodes it
	// prints as a stand-in, (), which is malformed too.
	Bad struct {
		At  foil.Pos
		Err *foil.Error
	}
)

// Expressions.
type (
	// A Literal is an integer, true, false, nil or, in Extended, a 'symbol. In a
	// pattern it may also be "text", a decimal or, in Rules, null.
	Literal struct {
		At   foil.Pos
		Text string
	}

	// A Name is a variable, where it is used or where it is bound. In Extended, one
	// that nothing is bound to may spell "text", a decimal, or a path such as a.b.
	Name struct {
		At   foil.Pos
		Text string
	}

	// An Op is a form whose head is a keyword and whose arguments are all
	// expressions: + - * = if cons nil? cons? car cdr, and print in Extended.
	// In Rules, + - and * may have any number of them.
	Op struct {
		At   foil.Pos
		Head Name // a keyword, so not one of the node's children
		Args []Expr
	}

	// A Let is (let ((name value)…) body).
	Let struct {
		At     foil.Pos
		Names  []*Name
		Values []Expr // one for each name
		Body   Expr
		// Sequential marks a let* of Rules, in which each value sees the names before it.
		Sequential bool
	}

	// A Lambda is (lambda (params…) body). Extended only.
	Lambda struct {
		At     foil.Pos
		Params []*Name
		Body   Expr
	}

	// A Call is (function args…). Extended only.
	Call struct {
		At   foil.Pos
		Func Expr
		Args []Expr
	}

	// A Cond is (cond (test result)…). Extended only.
	Cond struct {
		At      foil.Pos
		Tests   []Expr
		Results []Expr // one for each test
	}

	// A Match is (match subject (pattern result)…). Extended only.
	Match struct {
		At       foil.Pos
		Subject  Expr
		Patterns []Pattern
		Results  []Expr // one for each pattern
	}
)

// A Pattern is a *Literal, a *Compound, or a *Name, which binds nothing if it is _.
type Pattern interface {
	foil.Node
	print(p *printer)
	pattern()
}

// A Compound is the pattern (cons p q), (name p…) for a struct, or in Rules (list p…).
type Compound struct {
	At    foil.Pos
	Head  *Name
	Items []Pattern
}

func (*Literal) expr() {}
func (*Name) expr()    {}
func (*Op) expr()      {}
func (*Let) expr()     {}
func (*Lambda) expr()  {}
func (*Call) expr()    {}
func (*Cond) expr()    {}
func (*Match) expr()   {}

func (*Literal) pattern()  {}
func (*Name) pattern()     {}
func (*Compound) pattern() {}
