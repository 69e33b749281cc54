package check

import (
	"maps"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A checker follows the names of a program as a run would. It panics with a
// *foil.Error if the run is cancelled, or Warn panics.
type checker struct {
	env       code.Env
	script    *code.Script
	onWarning func(*foil.Error)
	bindings  []syntax.Binding
	isRule    bool
	dialect   value.Dialect
	budget    *budget.Budget
	visits    int
	searches  int // for hints; see maySearch

	fail     func(*foil.Error)
	unbound  func(*syntax.Name)
	doubtful []fault // the warnings of the inference

	locals    map[string]int        // how many bindings of each name are in scope
	uses      map[string]int        // how often a local of each name has been read so far
	globals   map[string]*code.Code // that the program has defined so far; nil unless a function
	later     map[string][]*code.Code
	structs   map[string]bool
	functions int // around the expression
}

func newChecker(s *code.Script, env code.Env, warn func(*foil.Error), b *budget.Budget) *checker {
	return &checker{
		env: env, onWarning: warn, script: s, bindings: s.File.Bindings, dialect: s.Dialect, budget: b,
		fail: func(*foil.Error) {}, unbound: func(*syntax.Name) {},
		locals: map[string]int{}, uses: map[string]int{},
		globals: map[string]*code.Code{}, later: map[string][]*code.Code{}, structs: map[string]bool{},
	}
}

func (c *checker) program() (err *foil.Error) {
	defer diag.Catch(&err)
	for _, b := range c.bindings {
		switch b := b.(type) {
		case *syntax.Function:
			c.later[b.Name.Text] = append(c.later[b.Name.Text], &code.Code{Name: b.Name.Text, Arity: len(b.Params)})
		case *syntax.Struct:
			c.structs[b.Name.Text] = true
		}
	}
	for i, b := range c.bindings {
		c.binding(b)
		if i < len(c.bindings)-1 {
			c.checkStray(b)
		}
	}
	for _, f := range c.doubtful {
		c.warn(f.err)
	}
	return nil
}

func (c *checker) binding(b syntax.Binding) {
	switch b := b.(type) {
	case *syntax.Bad:
		c.fail(b.Err)
	case *syntax.Test:
		c.expr(b.Expr)
	case *syntax.Define:
		c.expr(b.Value)
		c.define(b.Name, b.Name.Text, c.callee(b.Value))
	case *syntax.Function:
		name := b.Name.Text
		c.define(b.Name, name, c.later[name][0])
		c.later[name] = c.later[name][1:]
		c.function(b.Params, b.Body)
	case *syntax.Struct:
		c.define(b.Name, b.Name.Text, &code.Code{Name: b.Name.Text, Arity: len(b.Fields)})
		c.define(b.Name, b.Name.Text+"?", &code.Code{Name: b.Name.Text + "?", Arity: 1})
		for _, field := range b.Fields {
			// A long name with many fields would take memory that no limit counts here.
			if name := diag.Clip(b.Name.Text) + "-" + field.Text; len(b.Name.Text) <= diag.MaxQuoted || len(b.Fields) < 100 {
				c.globals[b.Name.Text+"-"+field.Text] = &code.Code{Name: name, Arity: 1}
			}
		}
	case syntax.Expr:
		c.expr(b)
	}
}

func (c *checker) define(at *syntax.Name, name string, fn *code.Code) {
	c.globals[name] = fn
	if fn != nil && library.Of(c.dialect).Role(name) == library.Keyword {
		warning := code.Span(at).Errorf(foil.ErrName, "%s is a keyword, so (%[1]s …) will not call this function", name)
		c.warn(diag.Hint(warning, "give the function another name"))
	}
}

func (c *checker) warn(warning *foil.Error) {
	if c.onWarning == nil {
		return
	}
	if err := new(gofunc.Guard).Warn(c.budget, c.onWarning, warning); err != nil {
		panic(diag.At(warning.Pos, "").Place(err))
	}
}

// resolve reports whether name is bound, and returns its function if it is known to be one.
func (c *checker) resolve(name string) (_ *code.Code, bound bool) {
	if c.locals[name] > 0 {
		c.uses[name]++
		return nil, true
	}
	if fn, ok := c.globals[name]; ok {
		return fn, true
	}
	cell, bound := c.env.Get(name)
	if !bound && !c.script.Covers(name) {
		cell = compile.Predefined(c.dialect, name)
	}
	if cell != nil && cell.Value().IsFunction() {
		return code.Of(cell.Value().AsFunction()), true
	}
	return nil, cell != nil
}

// callee returns the function that e is, if that is known.
func (c *checker) callee(e syntax.Expr) *code.Code {
	switch e := e.(type) {
	case *syntax.Lambda:
		return &code.Code{Name: "lambda", Arity: len(e.Params)}
	case *syntax.Name:
		fn, bound := c.resolve(e.Text)
		if later := c.later[e.Text]; !bound && c.functions > 0 && len(later) > 0 {
			return later[0]
		}
		return fn
	}
	return nil
}

func (c *checker) name(e *syntax.Name) {
	if _, bound := c.resolve(e.Text); bound || c.dialect.HasData() && source.IsTextOrDecimal(e.Text) || c.callee(e) != nil {
		return
	}
	if root, ok := value.PathRoot(e.Text, c.dialect); ok {
		if _, bound := c.resolve(root); bound {
			return
		}
		e = &syntax.Name{At: e.At, Text: root}
	}
	c.unbound(e)
}

func (c *checker) hint(name string) string {
	inScope := func(yield func(string) bool) {
		for local, count := range c.locals {
			if count > 0 && !yield(local) {
				return
			}
		}
	}
	return compile.Hint(c.env, name, c.dialect, inScope, maps.Keys(c.globals))
}

// maySearch reports whether one more warning may look for its hint, which takes far longer
// than finding the warning does.
func (c *checker) maySearch() bool {
	c.searches++
	return c.searches <= diag.MaxHints
}

func (c *checker) within(names []*syntax.Name, body syntax.Expr) {
	for _, name := range names {
		c.locals[name.Text]++
	}
	c.expr(body)
	for _, name := range names {
		c.locals[name.Text]--
	}
}

func (c *checker) let(e *syntax.Let) {
	if !e.Sequential {
		c.exprs(e.Values...)
		c.within(e.Names, e.Body)
		return
	}
	for i, name := range e.Names {
		c.expr(e.Values[i])
		c.locals[name.Text]++
	}
	c.expr(e.Body)
	for _, name := range e.Names {
		c.locals[name.Text]--
	}
}

func (c *checker) function(params []*syntax.Name, body syntax.Expr) {
	c.functions++
	c.within(params, body)
	c.functions--
}

func (c *checker) exprs(list ...syntax.Expr) {
	for _, e := range list {
		c.expr(e)
	}
}

func (c *checker) expr(e syntax.Expr) {
	c.visits++
	if c.visits%4096 == 0 {
		if err := c.budget.Interrupted(); err != nil {
			panic(code.Span(e).Place(err))
		}
	}
	switch e := e.(type) {
	case *syntax.Literal:
		c.warnOfQuotes(e)
	case *syntax.Name:
		c.name(e)
	case *syntax.Op:
		c.exprs(e.Args...)
	case *syntax.Let:
		c.let(e)
	case *syntax.Lambda:
		c.function(e.Params, e.Body)
	case *syntax.Cond:
		for i, test := range e.Tests {
			c.exprs(test, e.Results[i])
		}
	case *syntax.Match:
		c.match(e)
	case *syntax.Call:
		c.call(e)
	}
}

func (c *checker) call(e *syntax.Call) {
	special := false
	if head, ok := e.Func.(*syntax.Name); ok && library.Of(c.dialect).Role(head.Text) == library.Form {
		_, bound := c.resolve(head.Text)
		special = !bound && !c.script.Covers(head.Text)
	}
	if !special {
		c.expr(e.Func)
		c.count(e, c.callee(e.Func))
		c.warnOfDivision(e)
	}
	c.exprs(e.Args...)
}

// count checks the number of arguments of a call, if its function is known.
func (c *checker) count(e *syntax.Call, fn *code.Code) {
	if fn == nil {
		return
	}
	_, err := fn.ForCount(len(e.Args))
	if fn.Host != nil {
		err = fn.Host.CheckArity(len(e.Args))
	}
	if err != nil {
		c.fail(code.Span(e).Place(err))
	}
}
