package trefoil_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/syntax"
)

// The reference evaluator walks the tree, looks names up in a list, and does
// all arithmetic with math/big.

type (
	atom     string // nil, true, false, or [] for the empty list that is no null
	text     string
	dict     map[string]any
	compound struct {
		head   string
		pair   bool
		items  []any
		fields []string // of a struct
	}
	procedure struct {
		name  string
		arity int // negative for any
		call  func(at foil.Pos, args []any) any
	}
	environment struct {
		name  string
		value any
		outer *environment
	}
	reference struct {
		extended  bool // also in Rules
		rules     bool
		calls     int // in progress
		out       strings.Builder
		fuel      int
		functions []*environment // the top-level ones so far
		seen      int            // how many of them there were when the running function was defined
	}
	outOfFuel struct{}
)

func fail(kind error, at foil.Pos) any { panic(&foil.Error{Kind: kind, Pos: at}) }

func isNil(v any) bool { return v == atom("nil") || v == atom("[]") }

func truth(b bool) any { return atom(fmt.Sprint(b)) }

func (e *environment) with(name string, value any) *environment { return &environment{name, value, e} }

func (e *environment) lookup(name string) (any, bool) {
	for ; e != nil; e = e.outer {
		if e.name == name {
			return e.value, true
		}
	}
	return nil, false
}

func (r *reference) tick(work int) {
	r.fuel -= work
	if r.fuel < 0 {
		panic(outOfFuel{})
	}
}

// runReference reports false if the program needs too much work.
func runReference(file *syntax.File, d trefoil.Dialect, fuel int) (output string, errs []*foil.Error, ok bool) {
	r := &reference{extended: d != trefoil.V2, rules: d == trefoil.Rules, fuel: fuel}
	env := r.withoutCovered(r.predefined(), file)
	for _, b := range file.Bindings {
		if r.rules && len(errs) > 0 {
			break
		}
		func() {
			defer func() {
				switch failure := recover().(type) {
				case *foil.Error:
					errs = append(errs, failure)
				case outOfFuel:
					r.fuel = -1
				case nil:
				default:
					panic(failure)
				}
			}()
			r.seen = math.MaxInt
			env = r.bind(b, env)
		}()
	}
	return r.out.String(), errs, r.fuel >= 0
}

func (r *reference) bind(b syntax.Binding, env *environment) *environment {
	switch b := b.(type) {
	case *syntax.Bad:
		panic(b.Err)
	case *syntax.Define:
		v := r.eval(b.Value, env)
		if !r.rules {
			r.out.WriteString(b.Name.Text + " = " + r.show(v) + "\n")
		}
		return env.with(b.Name.Text, v)
	case *syntax.Function:
		env = env.with(b.Name.Text, nil)
		r.functions = append(r.functions, env)
		env.value = r.lambda(b.Name.Text, b.Params, b.Body, env)
	case *syntax.Test:
		if r.eval(b.Expr, env) != atom("true") {
			fail(foil.ErrTest, b.At)
		}
	case *syntax.Struct:
		return defineStruct(b.Name.Text, b.Fields, env)
	case syntax.Expr:
		if v := r.eval(b, env); !r.rules {
			r.out.WriteString(r.show(v) + "\n")
		}
	}
	return env
}

func defineStruct(name string, fields []*syntax.Name, env *environment) *environment {
	is := func(v any) bool {
		c, ok := v.(*compound)
		return ok && !c.pair && c.head == name
	}
	var names []string
	for _, field := range fields {
		names = append(names, field.Text)
	}
	env = env.with(name, &procedure{name, len(fields), func(_ foil.Pos, args []any) any { return &compound{name, false, args, names} }})
	env = env.with(name+"?", &procedure{name + "?", 1, func(_ foil.Pos, args []any) any { return truth(is(args[0])) }})
	for i, field := range fields {
		env = env.with(name+"-"+field.Text, &procedure{name + "-" + field.Text, 1, func(at foil.Pos, args []any) any {
			if !is(args[0]) || i >= len(args[0].(*compound).items) {
				fail(foil.ErrType, at)
			}
			return args[0].(*compound).items[i]
		}})
	}
	return env
}

func (r *reference) lambda(name string, params []*syntax.Name, body syntax.Expr, env *environment) any {
	seen := min(r.seen, len(r.functions))
	return &procedure{name, len(params), func(_ foil.Pos, args []any) any {
		defer func(outer int) { r.seen, r.calls = outer, r.calls-1 }(r.seen)
		r.seen, r.calls = seen, r.calls+1
		inner := env
		for i, p := range params {
			inner = inner.with(p.Text, args[i])
		}
		return r.eval(body, inner)
	}}
}

func (r *reference) evalAll(exprs []syntax.Expr, env *environment) (values []any) {
	for _, e := range exprs {
		values = append(values, r.eval(e, env))
	}
	return values
}

func (r *reference) eval(e syntax.Expr, env *environment) any {
	r.tick(1)
	switch e := e.(type) {
	case *syntax.Literal:
		return literal(e.Text)
	case *syntax.Name:
		if v, ok := env.lookup(e.Text); ok {
			return v
		}
		return r.uncovered(e, env)
	case *syntax.Let:
		inner := env
		for i, value := range e.Values {
			if e.Sequential {
				env = inner
			}
			inner = inner.with(e.Names[i].Text, r.eval(value, env))
		}
		return r.eval(e.Body, inner)
	case *syntax.Lambda:
		return r.lambda("lambda", e.Params, e.Body, env)
	case *syntax.Call:
		if v, ok := r.form(e, env); ok {
			return v
		}
		callee, args := r.eval(e.Func, env), r.evalAll(e.Args, env)
		at := e.At
		if name, ok := e.Func.(*syntax.Name); ok {
			at = name.At
		}
		if p, ok := callee.(*procedure); ok && (p.arity < 0 || p.arity == len(args)) {
			return p.call(at, args)
		}
		return fail(foil.ErrType, at)
	case *syntax.Cond:
		for i, test := range e.Tests {
			if r.holds(r.eval(test, env), placeOf(test)) {
				return r.eval(e.Results[i], env)
			}
		}
	case *syntax.Match:
		v := r.eval(e.Subject, env)
		for i, p := range e.Patterns {
			if inner := env; r.match(p, v, &inner) {
				return r.eval(e.Results[i], inner)
			}
		}
	case *syntax.Op:
		return r.op(e, env)
	}
	return fail(foil.ErrMatch, e.Pos())
}

func (r *reference) match(p syntax.Pattern, v any, env **environment) bool {
	switch p := p.(type) {
	case *syntax.Name:
		if p.Text != "_" {
			*env = (*env).with(p.Text, v)
		}
	case *syntax.Literal:
		_, isFunction := v.(*procedure)
		return !isFunction && r.equal(r.eval(p, nil), v, p.At)
	case *syntax.Compound:
		c, ok := v.(*compound)
		return ok && c.head == p.Head.Text && c.pair == (c.head == "cons") &&
			slices.EqualFunc(p.Items, c.items, func(p syntax.Pattern, v any) bool { return r.match(p, v, env) })
	}
	return true
}

func (r *reference) op(e *syntax.Op, env *environment) any {
	head, at := e.Head.Text, e.Head.At
	if head == "if" {
		if !r.holds(r.eval(e.Args[0], env), placeOf(e.Args[0])) {
			return r.eval(e.Args[2], env)
		}
		return r.eval(e.Args[1], env)
	}
	return r.operate(head, at, r.evalAll(e.Args, env))
}

func (r *reference) operate(head string, at foil.Pos, args []any) any {
	if r.rules && slices.Contains([]string{"+", "-", "*"}, head) {
		return r.folded(head, at, args)
	}
	c, _ := args[0].(*compound)
	switch isPair := c != nil && c.pair; {
	case head == "cons":
		return &compound{"cons", true, args, nil}
	case head == "nil?":
		return truth(isNil(args[0]))
	case head == "cons?":
		return truth(isPair)
	case head == "car" && isPair:
		return c.items[0]
	case head == "cdr" && isPair:
		return c.items[1]
	case head == "car", head == "cdr":
		return fail(foil.ErrType, at)
	case head == "print":
		r.out.WriteString(r.show(args[0]) + "\n")
		return atom("nil")
	case head == "=" && !r.extended:
		return truth(as[*big.Rat](at, args[0]).Cmp(as[*big.Rat](at, args[1])) == 0)
	case head == "=":
		return truth(r.equal(args[0], args[1], at))
	}
	return r.arithmetic(head, at, args)
}

func (r *reference) equal(a, b any, at foil.Pos) bool {
	r.tick(1)
	for _, v := range []any{a, b} {
		if _, ok := v.(*procedure); ok {
			fail(foil.ErrType, at)
		}
	}
	switch a := a.(type) {
	case *big.Rat:
		b, ok := b.(*big.Rat)
		return ok && a.Cmp(b) == 0
	case dict:
		b, ok := b.(dict)
		return ok && len(a) == len(b) && !slices.ContainsFunc(a.keys(), func(key string) bool { return b[key] == nil || !r.equal(a[key], b[key], at) })
	case *compound:
		b, ok := b.(*compound)
		return ok && a.head == b.head && a.pair == b.pair && slices.EqualFunc(a.items, b.items, func(x, y any) bool { return r.equal(x, y, at) })
	}
	return a == b || isNil(a) && isNil(b)
}

func (r *reference) arithmetic(op string, at foil.Pos, args []any) any {
	if strings.ContainsAny(op, "<=>") {
		return truth(strings.Contains(op, []string{"<", "=", ">"}[order(at, args[0], args[1])+1]))
	}
	a, b := as[*big.Rat](at, args[0]), as[*big.Rat](at, args[1])
	r.tick((a.Num().BitLen() + a.Denom().BitLen() + b.Num().BitLen()) / 64)
	switch n := new(big.Rat); {
	case op == "+":
		return n.Add(a, b)
	case op == "-":
		return n.Sub(a, b)
	case op == "*":
		return n.Mul(a, b)
	case !a.IsInt() || !b.IsInt():
		return fail(foil.ErrType, at)
	case b.Sign() == 0:
		return fail(foil.ErrDivide, at)
	case op == "/":
		return n.SetInt(new(big.Int).Quo(a.Num(), b.Num()))
	default:
		return n.Sub(a, n.Mul(b, floor(n.Quo(a, b))))
	}
}

func (r *reference) show(v any) string {
	r.tick(1)
	if r.rules && !is[*big.Rat](v) {
		return r.json(v)
	}
	if isNil(v) {
		return "nil"
	}
	switch v := v.(type) {
	case *big.Rat:
		places, _ := v.FloatPrec()
		return v.FloatString(places)
	case text:
		return trefoil.Symbol(string(v)).String()
	case dict:
		parts := []string{"dict"}
		for _, key := range v.keys() {
			parts = append(parts, r.show(text(key)), r.show(v[key]))
		}
		return "(" + strings.Join(parts, " ") + ")"
	case *procedure:
		return "<function " + v.name + ">"
	case *compound:
		parts := []string{v.head}
		for _, item := range v.items {
			parts = append(parts, r.show(item))
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	return fmt.Sprint(v)
}
