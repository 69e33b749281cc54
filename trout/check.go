package trout

import (
	"context"
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/trout/internal/hint"
	"example.com/foil/trout/syntax"
)

// Check returns the faults of p that show without running it: each variable that
// can have no value where it is read, and each [n] or <n> outside an iterator. A run
// fails on one only if it gets there. Check also tells Warn of the likely mistakes in p.
func (in *Interpreter) Check(p *Program) error {
	if p == nil || p.file == nil {
		return diag.NoProgram()
	}
	var errs diag.List
	c := checker{assigned: map[string]bool{}}
	c.report = func(e syntax.Expr) {
		name, ok := e.(*syntax.Name)
		if !ok {
			errs.Add(outsideIterator(e))
			return
		}
		if _, defined := in.Lookup(name.Text); defined {
			return
		}
		err := undefined(name)
		if errs.Len() < diag.MaxHints {
			err.Hint = hint.Name(name.Text, c.inLoop[name.Text], Predefined(), maps.Keys(c.assigned), in.vars.values.Names())
		}
		errs.Add(err)
	}
	c.statements(p.file.Body)
	var b budget.Budget
	b.Start(context.Background(), in.Limits)
	if err := in.warnOfSource(p, &b); err != nil {
		errs.Add(err)
	}
	return errs.Err()
}

// Needs returns, sorted, the variables that p reads where it cannot have set them.
func (p *Program) Needs() []string {
	needs := map[string]bool{}
	c := checker{assigned: map[string]bool{}, report: func(e syntax.Expr) {
		if name, ok := e.(*syntax.Name); ok && name.Text != "_" {
			needs[name.Text] = true
		}
	}}
	c.statements(p.Syntax().Body)
	return slices.Sorted(maps.Keys(needs))
}

// A checker goes through a program in the order that it runs.
type checker struct {
	report   func(syntax.Expr)
	assigned map[string]bool // by the statements so far

	// Inside an iterator, code that the first pass may skip also sees what later
	// statements of the outermost one assign.
	iterators int
	skippable bool
	inLoop    map[string]bool
}

func (c *checker) statements(body []syntax.Stmt) {
	for _, stmt := range body {
		switch s := stmt.(type) {
		case *syntax.Print:
			c.expr(s.X)
		case *syntax.If:
			c.expr(s.Cond)
			c.maybe(func() { c.statements([]syntax.Stmt{s.Then}) })
		case *syntax.Assign:
			c.expr(s.Value)
			if name, ok := s.Target.(*syntax.Name); !ok {
				c.expr(s.Target)
			} else if name.Text != "_" {
				c.assigned[name.Text] = true
			}
		}
	}
}

func (c *checker) maybe(visit func()) {
	outer := c.skippable
	c.skippable = c.iterators > 0
	visit()
	c.skippable = outer
}

func (c *checker) expr(e syntax.Expr) {
	switch e := unparen(e).(type) {
	case *syntax.Name:
		if !isPredefined(e) && !c.mayHaveValue(e.Text) {
			c.report(e)
		}
	case *syntax.Index:
		c.inFrame(e, e.X)
	case *syntax.Slot:
		c.inFrame(e, e.X)
	case *syntax.Unary:
		c.expr(e.X)
	case *syntax.Chain:
		c.expr(e.First)
		for _, link := range e.Links {
			if link.Op == "." || link.Op == "|" {
				c.maybe(func() { c.expr(link.X) })
			} else {
				c.expr(link.X)
			}
		}
	case *syntax.Iterator:
		c.iterator(e)
	}
}

// mayHaveValue reports whether a statement before this one, or an earlier pass, may have set name.
func (c *checker) mayHaveValue(name string) bool {
	return c.assigned[name] || c.skippable && c.inLoop[name]
}

func (c *checker) inFrame(e, index syntax.Expr) {
	if c.iterators == 0 {
		c.report(e)
	}
	c.expr(index)
}

func (c *checker) iterator(e *syntax.Iterator) {
	outermost := c.inLoop == nil
	if outermost {
		c.inLoop = map[string]bool{}
		foil.Walk(e, func(n foil.Node) bool {
			if assign, ok := n.(*syntax.Assign); ok && !is(assign.Target, "_") {
				c.inLoop[assign.Target.String()] = true
			}
			return true
		})
	}
	c.expr(e.Source)
	outer := c.skippable
	// Another body may run before the first pass of this one. An enclosing body does, if its
	// first pass gives this iterator no frames. So does one that this iterator feeds after
	// other frames, as in (1 & (2 & 3 { <0> = y })) { y = 1 }. A computed source is only a rough
	// sign of that: it lets 1 & 2 { y = y + 1 } through, and with 2 for 2 & 3, y is reported.
	isNested := c.iterators > 0
	hasComputedSource := shapeOf(e.Source) == streamKind && !isPredefined(unparen(e.Source))
	c.skippable = isNested || hasComputedSource
	c.iterators++
	c.statements(e.Body)
	c.iterators--
	c.skippable = outer
	if outermost {
		c.inLoop = nil
	}
}

func undefined(name *syntax.Name) *foil.Error {
	if name.Text == "_" {
		return span(name).Errorf(foil.ErrName, "_ cannot be read: what is assigned to it is thrown away")
	}
	return span(name).Errorf(foil.ErrName, "undefined variable %s", diag.Quote(name.Text))
}

func outsideIterator(e syntax.Expr) *foil.Error {
	text := diag.Clip(e.String())
	err := span(e).Errorf(foil.ErrIndex, "%s has no frame to index outside an iterator", text)
	if index, ok := e.(*syntax.Index); ok && shapeOf(index.X) == frameKind {
		return diag.Hint(err, "a frame is written without brackets, as in "+diag.Clip(index.X.String()))
	}
	return diag.Hint(err, "to run a statement for each line of input, put it inside IN { … }")
}
