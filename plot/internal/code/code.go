// Package code defines a compiled Plot script, in which every name is a slot or a
// pointer. Package plot runs it a point at a time, and package column a column at a time.
//
// A name is found by going out so many scopes, or hops, and taking a slot there. In
//
//	def f(a) = def g(b) = a + b -> g(1)
//
// the result of g is Chain{Local{Hops: 1, Slot: 0}, + Local{Hops: 0, Slot: 0}}, and that of f is a
// Call of g with Number(1). The two kinds of chain that may skip an operand have nodes of their
// own, [Quotient] and [Piecewise].
package code

import (
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/plot/internal/kernel"
	"example.com/foil/plot/syntax"
)

// A Function is a def, the body of a con, or a function written in Go.
type Function struct {
	Name    string
	At      diag.Span
	Params  int
	Formals []*Formal

	Level     int      // how many functions enclose its body, itself included
	Slots     []string // the names of its parameters, then of its constants
	Constants []ConstantDecl
	Result    Node
	Source    syntax.Expr // of Result
	IsConst   bool

	Size   int64  // the nodes in it, which is the steps that a call costs
	Height int    // how deep they nest
	Inputs Inputs // those that it reads, through any call

	// At most one of these is set, for a function written in Go.
	Op   kernel.Op
	Host *Host
}

// Native reports whether f is written in Go.
func (f *Function) Native() bool { return f.Result == nil && f.Level == 0 }

// Counts reports whether a call of f counts toward the depth limit.
func (f *Function) Counts() bool { return f.Level > 0 && !f.IsConst }

// Takes reports whether f can be called with so many values and functions.
func (f *Function) Takes(values, funcs int) bool {
	if f.Host != nil {
		return funcs == 0 && f.Host.CheckArity(values) == nil
	}
	return values == f.Params && funcs == len(f.Formals)
}

// Stack estimates the bytes of Go stack that a call of f from site adds.
func (f *Function) Stack(site *Call) int64 { return site.Stack + 16*int64(len(f.Slots)) }

// A Host is a function that the host has defined.
type Host struct {
	*gofunc.Func
	Direct func([]float64) float64 // for a common signature, which needs no reflection
}

// Inputs is a set of n and t.
type Inputs uint8

// The sets that are not empty.
const (
	OnN Inputs = 1 << iota
	OnT
	OnBoth = OnN | OnT
)

func (which Inputs) String() string { return [...]string{OnN: "n", OnT: "t", OnBoth: "n or t"}[which] }

// A Formal is a function argument.
type Formal struct {
	*syntax.Formal
	Values, Funcs int
	Known         bool // its use has shown which count is which
	Mentioned     bool
}

// Fit reports whether f can take so many values and functions, and settles the
// order of its counts if so.
func (f *Formal) Fit(values, funcs int) bool {
	if !f.Known && (f.Counts == [2]int{values, funcs} || f.Counts == [2]int{funcs, values}) {
		f.Values, f.Funcs, f.Known = values, funcs, true
	}
	return f.Known && f.Values == values && f.Funcs == funcs
}

// A ConstantDecl gives a nested constant its value, on each call.
type ConstantDecl struct {
	Slot int
	Body *Call
	Decl *syntax.Const
}

// A Variable is a value argument or a nested constant.
type Variable struct {
	Level, Slot int
	IsConst     bool
	Evaluated   bool      // the code being compiled can only run after it has a value
	Covers      *Variable // the next one out of the same name
}

// A Node is a compiled expression.
type Node interface{ node() }

type (
	// A Number is a literal.
	Number float64

	// An Input is n or t.
	Input struct {
		Which Inputs
		At    diag.Span
	}

	// A Local is a parameter, or a nested constant that is sure to have a value.
	Local struct{ Hops, Slot int }

	// A Constant is any other read of one. It takes the innermost constant of
	// its name that has been evaluated.
	Constant struct {
		Nested *Variable // the innermost candidate, or nil
		Level  int       // of the code that reads it
		Global int       // the index of the top-level one, or negative if there is none
		At     diag.Span
	}

	// A Chain applies operators from the left, and evaluates every operand.
	Chain struct {
		First Node
		Links []Link
	}

	// A Quotient is a chain of * and / that has a /. It takes the divisors first, from
	// the right, and evaluates nothing to the left of one that is zero or undefined.
	Quotient Chain

	// A Piecewise is a chain of semicolons. It stops at a piece that is defined.
	Piecewise []Node

	// A Watched is a piece of a Piecewise whose coverage is measured. Only the code of
	// a traced run has one, so it never reaches the columns.
	Watched struct {
		Piece Node
		Visit func()
	}

	// A Call is one of any function.
	Call struct {
		Callee FuncRef
		Funcs  []FuncRef
		Args   []Node
		At     diag.Span
		Stack  int64 // the estimated Go stack that it adds, with the expressions around it
		Depth  int   // for a call out of a column, the inlined calls around it, and itself
	}
)

func (Number) node()    {}
func (*Input) node()    {}
func (Local) node()     {}
func (*Constant) node() {}
func (*Chain) node()    {}
func (*Quotient) node() {}
func (Piecewise) node() {}
func (*Watched) node()  {}
func (*Call) node()     {}

// A Link is an operator and its right operand.
type Link struct {
	Op kernel.Op
	X  Node
}

// A FuncRef names a function, or a function argument.
type FuncRef struct {
	Fn    *Function // nil for a function argument
	Hops  int       // outward, to the call that declared it
	Index int       // of the function argument
}

// Estimates, in bytes, of the Go stack under one node and under one call.
const (
	NodeStack = 128
	CallStack = 352
)
