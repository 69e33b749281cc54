// Package syntax defines the syntax trees of Trout. Get one from the Syntax
// method of a trout.Program.
//
// Every node is a [foil.Node], and its At field is where it starts.
package syntax

import "example.com/foil"

// A File is a whole script.
type File struct {
	At       foil.Pos
	Body     []Stmt
	Comments []foil.Comment
}

// A Stmt is a statement.
type Stmt interface {
	foil.Node
	print(p *printer)
	stmt()
}

// An Expr is an expression.
type Expr interface {
	foil.Node
	print(p *printer)
	expr()
}

// Statements.
type (
	// A Print is an expression standing alone, whose value is printed.
	Print struct {
		At foil.Pos
		X  Expr
	}

	// An Assign is target = value.
	Assign struct {
		At     foil.Pos
		Target Expr // a *Name or a *Slot
		Value  Expr
	}

	// An If is if (cond) then.
	If struct {
		At   foil.Pos
		Cond Expr
		Then Stmt
	}

	// A Break leaves the innermost iterator, or ends the program.
	Break struct{ At foil.Pos }
)

// Expressions.
type (
	// An Int is an integer literal. A minus sign directly on one is part of it.
	Int struct {
		At    foil.Pos
		Value int64
	}

	// A Bool is True or False.
	Bool struct {
		At    foil.Pos
		Value bool
	}

	// A Name is a variable, or one of _, IN and #.
	Name struct {
		At   foil.Pos
		Text string
	}

	// An Index is [x], an item of the current frame.
	Index struct {
		At foil.Pos
		X  Expr
	}

	// A Slot is <x>, an item of the output frame.
	Slot struct {
		At foil.Pos
		X  Expr
	}

	// A Paren is (x).
	Paren struct {
		At foil.Pos
		X  Expr
	}

	// A Unary is -x, +x or !x.
	Unary struct {
		At foil.Pos
		Op string
		X  Expr
	}

	// A Chain is a run of binary operators of one precedence, applied from the
	// left. It is flat so that a long sum is not a deep tree.
	Chain struct {
		At    foil.Pos
		First Expr
		Links []Link // at least one
	}

	// An Iterator is source { body }.
	Iterator struct {
		At          foil.Pos
		Source      Expr
		Open, Close foil.Pos // of the braces
		Body        []Stmt
	}
)

// A Link is an operator of a Chain, with the operand on its right.
type Link struct {
	At foil.Pos // of the operator
	Op string
	X  Expr
}

func (*Print) stmt()  {}
func (*Assign) stmt() {}
func (*If) stmt()     {}
func (*Break) stmt()  {}

func (*Int) expr()      {}
func (*Bool) expr()     {}
func (*Name) expr()     {}
func (*Index) expr()    {}
func (*Slot) expr()     {}
func (*Paren) expr()    {}
func (*Unary) expr()    {}
func (*Chain) expr()    {}
func (*Iterator) expr() {}

// IsBoolean reports whether e gives a truth value rather than integers. Such
// an expression can stand only in the condition of an If.
func IsBoolean(e Expr) bool {
	switch e := e.(type) {
	case *Bool:
		return true
	case *Paren:
		return IsBoolean(e.X)
	case *Unary:
		return e.Op == "!"
	case *Chain:
		return precedence(e.Links[0].Op) < streamLevel
	}
	return false
}
