package check

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A scope is what the names in a script can refer to.
type scope struct {
	script *code.Script
	names  *resolve.Names
	env    code.Env
}

// outside returns the cell of a name that the host or the language has defined, or nil.
func (s scope) outside(name string) *value.Cell {
	cell, _ := compile.Outside(s.script, s.env, name)
	return cell
}

func (s scope) meaning(name *syntax.Name) resolve.Meaning {
	return s.names.Meaning(name, func(text string) bool { return s.outside(text) != nil })
}

// A checker finds the unbound names, the wrong counts of arguments and the likely mistakes in
// a script. It panics with a *foil.Error if the run is cancelled, or Warn panics.
type checker struct {
	scope
	onWarning func(*foil.Error)
	isRule    bool
	dialect   value.Dialect
	budget    *budget.Budget
	visits    int
	searches  int // for hints; see maySearch

	fail     func(*foil.Error)
	unbound  func(use *syntax.Name, text string) // the text is the name, or the start of a path
	doubtful []fault                             // the warnings of the inference
	reasons  mistake.Reasons

	aliases map[*resolve.Definition]*code.Code // the variables that are known to hold a function
	structs map[string]bool
}

func newChecker(s scope, warn func(*foil.Error), b *budget.Budget) *checker {
	return &checker{
		scope: s, onWarning: warn, dialect: s.script.Dialect, budget: b,
		fail: func(*foil.Error) {}, unbound: func(*syntax.Name, string) {},
		aliases: map[*resolve.Definition]*code.Code{}, structs: map[string]bool{},
	}
}

func (c *checker) program() (err *foil.Error) {
	defer diag.Catch(&err)
	for _, d := range c.names.Definitions {
		if d.Kind == resolve.Constructor {
			c.structs[d.Text] = true
		}
	}
	bindings := c.script.File.Bindings
	for i, b := range bindings {
		c.binding(b)
		if i < len(bindings)-1 {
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
		if fn := c.callee(b.Value); fn != nil {
			c.aliases[c.names.Definition(b.Name)] = fn
			c.warnOfKeyword(b.Name, b.Name.Text)
		}
	case *syntax.Function:
		c.warnOfKeyword(b.Name, b.Name.Text)
		c.expr(b.Body)
	case *syntax.Struct:
		for _, d := range c.names.StructFunctions(b) {
			c.warnOfKeyword(d.Name, d.Text)
		}
	case syntax.Expr:
		c.expr(b)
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

// callee returns the function that e is, if that is known.
func (c *checker) callee(e syntax.Expr) *code.Code {
	switch e := e.(type) {
	case *syntax.Lambda:
		return &code.Code{Name: "lambda", Arity: len(e.Params)}
	case *syntax.Name:
		switch m := c.meaning(e); {
		case m.IsPath:
		case m.Definition != nil:
			return c.functionOf(m.Definition)
		case m.Origin == resolve.Outside && c.outside(m.Text).Value().IsFunction():
			return code.Of(c.outside(m.Text).Value().AsFunction())
		}
	}
	return nil
}

// functionOf returns the name and the arity of the function that d is known to be, or nil.
func (c *checker) functionOf(d *resolve.Definition) *code.Code {
	switch d.Kind {
	case resolve.Function:
		return &code.Code{Name: d.Text, Arity: len(d.Form.(*syntax.Function).Params)}
	case resolve.Constructor:
		return &code.Code{Name: d.Text, Arity: len(d.Form.(*syntax.Struct).Fields)}
	case resolve.Predicate, resolve.Accessor:
		return &code.Code{Name: d.Text, Arity: 1}
	}
	return c.aliases[d]
}

// maySearch reports whether one more warning may look for its hint, which takes far longer
// than finding the warning does.
func (c *checker) maySearch() bool {
	c.searches++
	return c.searches <= diag.MaxHints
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
		if m := c.meaning(e); m.Origin == resolve.Unbound {
			c.unbound(e, m.Text)
		}
	case *syntax.Op:
		c.exprs(e.Args...)
	case *syntax.Let:
		c.exprs(e.Values...)
		c.expr(e.Body)
	case *syntax.Lambda:
		c.expr(e.Body)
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
	if compile.Form(c.script, e, c.meaning) == "" {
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
		c.fail(c.reasons.Note(code.Span(e).Place(err), mistake.Miscount(fn.Name, len(e.Args))))
	}
}
