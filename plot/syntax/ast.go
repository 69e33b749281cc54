// Package syntax defines the syntax trees of Plot. Get one from the Syntax
// method of a plot.Program.
//
// Every node is a [foil.Node], and its At field is where it starts.
package syntax

import "example.com/foil"

// A File is a whole script.
type File struct {
	At       foil.Pos
	Decls    []Decl
	Comments []foil.Comment
}

// A Decl is a *Func or a *Const.
type Decl interface {
	foil.Node
	print(p *printer)
	decl()
}

// An Expr is an expression.
type Expr interface {
	foil.Node
	print(p *printer)
	expr()
}

// Declarations and their parts.
type (
	// A Func is def name[formals…](params…) = decls… -> result.
	Func struct {
		At      foil.Pos
		Name    *Name
		Formals []*Formal
		Params  []*Name
		Decls   []Decl
		Result  Expr // nil in a #lib declaration
	}

	// A Const is con name = decls… -> result.
	Const struct {
		At     foil.Pos
		Name   *Name
		Decls  []Decl
		Result Expr
	}

	// A Formal is a function argument, name<a b>. The counts are those of its
	// own value and function arguments, in either order.
	Formal struct {
		At     foil.Pos
		Name   string
		Counts [2]int
	}
)

// Expressions.
type (
	// A Number is a numeric literal.
	Number struct {
		At    foil.Pos
		Text  string
		Value float64
	}

	// A Name is n, t or an identifier, where it is used or where it is declared.
	Name struct {
		At   foil.Pos
		Text string
	}

	// A Call is name(args…) or name[funcs…](args…).
	Call struct {
		At    foil.Pos
		Name  *Name
		Funcs []*Name
		Args  []Expr
	}

	// A Paren is (x).
	Paren struct {
		At foil.Pos
		X  Expr
	}

	// A Unary is -x or !x.
	Unary struct {
		At foil.Pos
		Op string
		X  Expr
	}

	// A Power is base^exponent.
	Power struct {
		At             foil.Pos
		Base, Exponent Expr
	}

	// A Chain is a run of binary operators of one precedence, applied from the
	// left. It is flat so that a long sum is not a deep tree.
	Chain struct {
		At    foil.Pos
		First Expr
		Links []Link // at least one
	}
)

// A Link is an operator of a Chain, with the operand on its right.
type Link struct {
	At foil.Pos // of the operator, or of X if there is none
	Op string   // empty for a multiplication that is implied
	X  Expr
}

func (*Func) decl()  {}
func (*Const) decl() {}

func (*Number) expr() {}
func (*Name) expr()   {}
func (*Call) expr()   {}
func (*Paren) expr()  {}
func (*Unary) expr()  {}
func (*Power) expr()  {}
func (*Chain) expr()  {}
