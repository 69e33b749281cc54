package plot_test

import (
	"math"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/plot"
	"example.com/foil/plot/syntax"
)

// The reference evaluator walks the tree and looks names up as it goes. It takes
// the prelude and the ranges from an interpreter, and a program that is checked.

type (
	// A values is one scope's arguments and constants.
	values struct {
		args, consts map[string]float64
		declares     map[string]bool
		outer        *values
	}
	// A routines is the functions visible at one place, latest first.
	routines struct {
		name   string
		decl   *syntax.Func // nil for one of the prelude
		native string
		values *values
		inside *routines // those visible in its body
		next   *routines
	}
	reference struct {
		prelude     func(name string, args []float64) (float64, error)
		n, t        float64
		constant    *syntax.Name // the one being evaluated
		depth, fuel int
	}
	givenUp struct{}
)

const referenceDepth = 40

func fail(kind error, at foil.Pos) { panic(&foil.Error{Kind: kind, Pos: at}) }

// runReference reports false if the program needs too much work, or something
// that the reference leaves out.
func runReference(file *syntax.File, ns, ts []float64, prelude func(string, []float64) (float64, error)) (curves []plot.Curve, errs []*foil.Error, ok bool) {
	defer func() {
		switch failure := recover().(type) {
		case *foil.Error:
			errs, ok = []*foil.Error{failure}, true
		case nil, givenUp:
		default:
			panic(failure)
		}
	}()
	r := &reference{prelude: prelude, fuel: 1_000_000}
	scope := &values{}
	visible := r.declare(file.Decls, scope, nil)
	coordinate := func(name string) float64 {
		fn := visible.find(name)
		if fn.decl == nil {
			return r.n
		}
		r.depth = -1
		return r.call(fn, nil, nil, fn.decl.At)
	}
	for _, r.t = range ts {
		c := plot.Curve{T: r.t}
		for _, r.n = range ns {
			c.X, c.Y = append(c.X, coordinate("x")), append(c.Y, coordinate("y"))
		}
		curves = append(curves, c)
	}
	return curves, nil, true
}

func (r *routines) find(name string) *routines {
	for ; r != nil; r = r.next {
		if r.name == name {
			return r
		}
	}
	return &routines{native: name}
}

func (r *reference) declare(decls []syntax.Decl, scope *values, visible *routines) *routines {
	scope.consts, scope.declares = map[string]float64{}, map[string]bool{}
	for _, d := range decls {
		if c, ok := d.(*syntax.Const); ok {
			scope.declares[c.Name.Text] = true
		}
	}
	for _, d := range decls {
		switch d := d.(type) {
		case *syntax.Func:
			visible = &routines{name: d.Name.Text, decl: d, values: scope, next: visible}
			visible.inside = visible
			if d.Result == nil {
				visible.decl, visible.native = nil, d.Name.Text
			}
			if isRangeName(d.Name.Text) {
				panic(givenUp{})
			}
		case *syntax.Const:
			outer, inner := r.constant, &values{outer: scope}
			r.constant = d.Name
			scope.consts[d.Name.Text] = r.eval(d.Result, inner, r.declare(d.Decls, inner, visible))
			r.constant = outer
		}
	}
	return visible
}

func isRangeName(name string) bool {
	return slices.Contains(strings.Fields("nstart nstop nstep tstart tstop tstep"), name)
}

func (r *reference) call(fn *routines, funcs []*routines, args []float64, at foil.Pos) float64 {
	if fn.decl == nil {
		value, err := r.prelude(fn.native, args)
		if err != nil || funcs != nil {
			fail(foil.ErrType, at)
		}
		return value
	}
	if len(args) != len(fn.decl.Params) || len(funcs) != len(fn.decl.Formals) {
		fail(foil.ErrType, at)
	}
	r.depth++
	if r.depth > referenceDepth {
		fail(foil.ErrLimit, at)
	}
	defer func() { r.depth-- }()
	scope, visible := &values{args: map[string]float64{}, outer: fn.values}, fn.inside
	for i, param := range fn.decl.Params {
		scope.args[param.Text] = args[i]
	}
	for i, formal := range fn.decl.Formals {
		bound := *funcs[i]
		bound.name, bound.next = formal.Name, visible
		visible = &bound
	}
	return r.eval(fn.decl.Result, scope, r.declare(fn.decl.Decls, scope, visible))
}

func (r *reference) name(e *syntax.Name, scope *values, visible *routines) float64 {
	if e.Text == "n" || e.Text == "t" {
		if r.constant != nil {
			fail(foil.ErrName, r.constant.At)
		}
		return map[string]float64{"n": r.n, "t": r.t}[e.Text]
	}
	isConstant := false
	for ; scope != nil; scope = scope.outer {
		if value, ok := scope.consts[e.Text]; ok {
			return value
		}
		isConstant = isConstant || scope.declares[e.Text]
		if value, ok := scope.args[e.Text]; ok && !isConstant {
			return value
		}
	}
	if isRangeName(e.Text) {
		panic(givenUp{})
	}
	if isConstant {
		fail(foil.ErrName, e.At)
	}
	return r.call(visible.find(e.Text), nil, nil, e.At)
}

func (r *reference) eval(e syntax.Expr, scope *values, visible *routines) float64 {
	r.fuel--
	if r.fuel < 0 {
		panic(givenUp{})
	}
	eval := func(e syntax.Expr) float64 { return r.eval(e, scope, visible) }
	switch e := e.(type) {
	case *syntax.Number:
		return e.Value
	case *syntax.Name:
		return r.name(e, scope, visible)
	case *syntax.Paren:
		return eval(e.X)
	case *syntax.Unary:
		if e.Op == "-" {
			return -eval(e.X)
		}
		return apply("==", eval(e.X), 0)
	case *syntax.Power:
		return apply("^", eval(e.Base), eval(e.Exponent))
	case *syntax.Call:
		var args []float64
		var funcs []*routines
		for _, arg := range e.Args {
			args = append(args, eval(arg))
		}
		for _, name := range e.Funcs {
			funcs = append(funcs, visible.find(name.Text))
		}
		return r.call(visible.find(e.Name.Text), funcs, args, e.At)
	}
	chain := e.(*syntax.Chain)
	last, left := chain.Links[len(chain.Links)-1], chain.First
	if len(chain.Links) > 1 {
		left = &syntax.Chain{First: chain.First, Links: chain.Links[:len(chain.Links)-1]}
	}
	switch last.Op {
	case "/":
		if divisor := eval(last.X); divisor != 0 && !math.IsNaN(divisor) {
			return eval(left) / divisor
		}
		return math.NaN()
	case ";":
		if value := eval(left); !math.IsNaN(value) {
			return value
		}
		return eval(last.X)
	}
	return apply(last.Op, eval(left), eval(last.X))
}

func apply(op string, a, b float64) float64 {
	var holds bool
	switch {
	case math.IsNaN(a), math.IsNaN(b), op == "^" && (a == 0 && b <= 0 || a < 0 && b != math.Floor(b)):
		return math.NaN()
	case op == "^":
		if result := math.Pow(a, b); math.Abs(result) > 1e-300 || math.Abs(result) == 0 && math.Abs(a) == 0 {
			return result
		}
		panic(givenUp{}) // near underflow, repeated multiplication rounds otherwise
	case op == "+":
		return a + b
	case op == "-":
		return a - b
	case op == "*", op == "":
		return a * b
	case op == "&":
		holds = a != 0 && b != 0
	case op == "|":
		holds = a != 0 || b != 0
	case op == "!=":
		holds = a != b
	default:
		holds = a < b && op[0] == '<' || a > b && op[0] == '>' || a == b && strings.HasSuffix(op, "=")
	}
	if holds {
		return 1
	}
	return 0
}
