package plot

import (
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/ordered"
	"example.com/foil/plot/syntax"
)

// This file defines compiled code, in which every name is a slot or a pointer.
// machine.go runs it a point at a time, and inline.go turns it into columns.

// A function is a def, the body of a con, or a function written in Go.
type function struct {
	name    string
	at      diag.Span
	params  int
	formals []*formal

	level     int      // how many functions enclose its body, itself included
	slots     []string // the names of its parameters, then of its constants
	constants []constantDecl
	result    node
	source    syntax.Expr // of result
	isConst   bool

	size   int64  // the nodes in it, which is the steps that a call costs
	height int    // how deep they nest
	inputs inputs // those that it reads, through any call

	// At most one of these is set, for a function written in Go.
	unary  func(float64) float64
	binary func(a, b float64) float64
	host   *hostFunction
	costly bool // worth skipping where the result is not needed
}

func (f *function) native() bool { return f.result == nil && f.level == 0 }

// takes reports whether f can be called with so many values and functions.
func (f *function) takes(values, funcs int) bool {
	if f.host != nil {
		return funcs == 0 && f.host.CheckArity(values) == nil
	}
	return values == f.params && funcs == len(f.formals)
}

type hostFunction struct {
	*host.Func
	direct func([]float64) float64 // for a common signature, which needs no reflection
}

// inputs is a set of n and t.
type inputs uint8

const (
	onN inputs = 1 << iota
	onT
	onBoth = onN | onT
)

// A formal is a function argument.
type formal struct {
	*syntax.Formal
	values, funcs int
	known         bool // its use has shown which count is which
	mentioned     bool
}

// A constantDecl gives a nested constant its value, on each call.
type constantDecl struct {
	slot int
	body *call
	decl *syntax.Const
}

// cells holds the top-level constants, the six of rangeNames first. Code knows them by
// index, so that a clone can share it and yet have values of its own.
type cells = ordered.Vector[cell]

const noCell = -1

// A cell holds a top-level constant.
type cell struct {
	value    float64
	at       diag.Span // its latest declaration
	set      bool
	declared bool // by a script
	pinned   bool // by the host, whose value overrides the script's
}

// A node is a compiled expression.
type node interface {
	eval(m *machine) float64
}

type (
	number float64

	input struct {
		which inputs
		at    diag.Span
	}

	// A local is a parameter, or a nested constant that is sure to have a value.
	local struct{ hops, slot int }

	// A constant is any other read of one. It takes the innermost constant of
	// its name that has been evaluated.
	constant struct {
		nested *variable // the innermost candidate, or nil
		level  int       // of the code that reads it
		global int       // its cell, or noCell
		at     diag.Span
	}

	// A chain applies operators from the left, and evaluates every operand.
	chain struct {
		first node
		links []link
	}

	// A quotient is a chain of * and / that has a /.
	quotient chain

	// A piecewise is a chain of semicolons.
	piecewise []node

	call struct {
		callee funcRef
		funcs  []funcRef
		args   []node
		at     diag.Span
		stack  int64 // the estimated Go stack that it adds, with the expressions around it
		depth  int   // for a call out of a column, the inlined calls around it, and itself
	}
)

type link struct {
	op operator
	x  node
}

// A funcRef names a function, or a function argument.
type funcRef struct {
	fn    *function // nil for a function argument
	hops  int       // outward, to the call that declared it
	index int       // of the function argument
}

// Estimates, in bytes, of the Go stack under one node and under one call.
const (
	nodeStack = 128
	callStack = 352
)
