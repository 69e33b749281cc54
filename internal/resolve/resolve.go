package resolve

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/syntax"
)

// File resolves a whole script. It fails only if the run that b belongs to is cancelled.
func File(f *syntax.File, d Dialect, b *budget.Budget) (_ *Names, err *foil.Error) {
	defer diag.Catch(&err)
	r := resolver{Names: Names{dialect: d, functions: map[string][]*Definition{}}, budget: b, hasTopLevel: true}
	r.listIsPattern = d.IsRules && !slices.ContainsFunc(f.Bindings, isListStruct)
	for _, binding := range f.Bindings {
		r.binding(binding)
	}
	return new(r.Names), nil // a copy, which keeps neither the resolver nor the run alive
}

// Binding resolves the locals of one binding, so that every top-level name is outside it. That
// suits the compiler, since a definition may have failed, and the host may have made others.
func Binding(binding syntax.Binding, d Dialect, b *budget.Budget) (_ Names, err *foil.Error) {
	defer diag.Catch(&err)
	r := resolver{Names: Names{dialect: d}, budget: b}
	r.binding(binding)
	return r.Names, nil
}

func isListStruct(b syntax.Binding) bool {
	s, ok := b.(*syntax.Struct)
	return ok && s.Name.Text == "list"
}

// A resolver goes through a tree in the order of the source. It panics with a *foil.Error.
type resolver struct {
	Names
	hasTopLevel   bool // it defines the top-level names too
	listIsPattern bool // list at the head of a pattern is no name

	visible map[string]*Definition
	latest  *Definition // the last to have come into scope, of those that still are
	depth   int         // of functions
	spare   source.Spare[Definition]

	budget *budget.Budget
	visits int
}

func (r *resolver) binding(b syntax.Binding) {
	switch b := b.(type) {
	case *syntax.Define:
		if !r.hasTopLevel {
			r.expr(b.Value)
			return
		}
		d := r.define(Definition{Kind: Variable, Name: b.Name, Form: b})
		r.expr(b.Value)
		r.enter(d)
	case *syntax.Function:
		if r.hasTopLevel {
			d := r.define(Definition{Kind: Function, Name: b.Name, Form: b, First: b.Body})
			r.functions[d.Text] = append(r.functions[d.Text], d)
			r.enter(d)
		}
		r.function(b, b.Params, b.Body)
	case *syntax.Struct:
		if r.hasTopLevel {
			r.structFunctions(b)
		}
	case *syntax.Test:
		r.expr(b.Expr)
	case syntax.Expr:
		r.expr(b)
	}
}

func (r *resolver) structFunctions(s *syntax.Struct) {
	const manyFields = 100
	name := s.Name.Text
	r.enter(r.define(Definition{Kind: Constructor, Name: s.Name, Form: s}))
	r.enter(r.add(Definition{Text: name + "?", Kind: Predicate, Name: s.Name, Form: s}))
	if len(name) > diag.MaxQuoted && len(s.Fields) >= manyFields {
		return // the names of the accessors would take memory out of all proportion to the source
	}
	for _, field := range s.Fields {
		d := r.define(Definition{Kind: Accessor, Name: field, Form: s})
		d.Text = name + "-" + field.Text
		r.enter(d)
	}
}

func (r *resolver) exprs(list ...syntax.Expr) {
	for _, e := range list {
		r.expr(e)
	}
}

func (r *resolver) expr(e syntax.Expr) {
	if r.isTimeToCheck() {
		r.checkContext(e.Pos())
	}
	switch e := e.(type) {
	case *syntax.Name:
		r.use(e, true)
	case *syntax.Op:
		r.exprs(e.Args...)
	case *syntax.Call:
		r.expr(e.Func)
		r.exprs(e.Args...)
	case *syntax.Cond:
		for i, test := range e.Tests {
			r.exprs(test, e.Results[i])
		}
	case *syntax.Lambda:
		r.function(e, e.Params, e.Body)
	case *syntax.Let:
		r.let(e)
	case *syntax.Match:
		r.expr(e.Subject)
		for i, p := range e.Patterns {
			r.within(r.pattern(p, e, nil), e.Results[i])
		}
	}
}

func (r *resolver) function(form foil.Node, params []*syntax.Name, body syntax.Expr) {
	first := len(r.Definitions)
	for _, param := range params {
		r.define(Definition{Name: param, Form: form})
	}
	r.depth++
	r.within(r.Definitions[first:], body)
	r.depth--
}

func (r *resolver) let(e *syntax.Let) {
	outside := r.latest
	var waiting []*Definition // for the body
	for i, name := range e.Names {
		d := r.define(Definition{Name: name, Form: e})
		r.expr(e.Values[i])
		if e.Sequential && i+1 < len(e.Values) {
			d.First, d.Last = e.Values[i+1], e.Body
			r.enter(d)
		} else {
			waiting = append(waiting, d)
		}
	}
	r.within(waiting, e.Body)
	r.leave(outside)
}

// pattern appends the definitions in p to locals.
func (r *resolver) pattern(p syntax.Pattern, match *syntax.Match, locals []*Definition) []*Definition {
	switch p := p.(type) {
	case *syntax.Name:
		if p.Text != "_" {
			locals = append(locals, r.define(Definition{Name: p, Form: match}))
		}
	case *syntax.Compound:
		isKeyword := p.Head.Text == "cons" || p.Head.Text == "list" && r.listIsPattern
		if !isKeyword {
			r.use(p.Head, false)
		}
		for _, item := range p.Items {
			locals = r.pattern(item, match, locals)
		}
	}
	return locals
}

// within resolves body with the locals in scope.
func (r *resolver) within(locals []*Definition, body syntax.Expr) {
	outside := r.latest
	for _, d := range locals {
		d.First, d.Last = body, body
		r.enter(d)
	}
	r.expr(body)
	r.leave(outside)
}

// define adds d, whose text is that of its name. It is not in scope yet.
func (r *resolver) define(d Definition) *Definition {
	d.Text = d.Name.Text
	added := r.add(d)
	r.record(occurrence{name: d.Name, definition: added})
	return added
}

func (r *resolver) add(d Definition) *Definition {
	const mostInBatch = 64
	if r.isTimeToCheck() {
		r.checkContext(d.Name.At)
	}
	d.Index = len(r.Definitions)
	r.Definitions = append(r.Definitions, r.spare.New(min(2+d.Index, mostInBatch), d))
	return r.Definitions[d.Index]
}

// enter brings d into scope.
func (r *resolver) enter(d *Definition) {
	if r.visible == nil {
		r.visible = map[string]*Definition{}
	}
	d.covers, d.previous = r.visible[d.Text], r.latest
	d.TopLevel = d.covers
	if d.covers.IsLocal() {
		d.TopLevel = d.covers.TopLevel
	}
	r.visible[d.Text], r.latest = d, d
}

// leave ends the scope of all that has entered since outside did.
func (r *resolver) leave(outside *Definition) {
	for r.latest != outside {
		r.visible[r.latest.Text] = r.latest.covers
		r.latest = r.latest.previous
	}
}

// use records a name that is read. It leaves out one for which no definition could matter.
func (r *resolver) use(name *syntax.Name, mayBePath bool) {
	o := occurrence{name: name, definition: r.visible[name.Text], scope: r.latest, inFunction: r.depth > 0}
	if o.definition == nil && mayBePath && r.latest != nil {
		root, isPath := r.dialect.pathRoot(name.Text)
		if isPath {
			o.definition, o.isPath = r.visible[root], true
		}
	}
	if o.definition != nil {
		o.definition.Uses++
	}
	if o.definition != nil || r.hasTopLevel {
		r.record(o)
	}
}

func (r *resolver) record(o occurrence) {
	const usual = 8
	if count := len(r.occurrences); count == cap(r.occurrences) {
		r.occurrences = slices.Grow(r.occurrences, max(count, usual)) // doubling leaves less garbage than append
	}
	r.occurrences = append(r.occurrences, o)
}

// isTimeToCheck counts a node, and reports true for every few thousand.
func (r *resolver) isTimeToCheck() bool {
	const between = 4096
	r.visits++
	return r.visits%between == 0
}

func (r *resolver) checkContext(at foil.Pos) {
	if err := r.budget.Interrupted(); err != nil {
		panic(diag.At(at, "").Place(err))
	}
}
