package trefoil

import (
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/trefoil/syntax"
)

// This file makes a code the body of a function value.

// codeOf returns the code of fn.
func codeOf(fn *function) *code { return fn.body.(*code) }

// String returns the name of the function.
func (c *code) String() string { return c.name }

// IsLambda is false for a function that a binding makes, which the source bounds.
func (c *code) IsLambda() bool { return c.index > 0 }

// Constants visits the globals that the code was compiled for.
func (c *code) Constants(census *budget.Census, visit func(...Value)) {
	u := c.unit
	if u == nil || !census.Visit(unsafe.Pointer(u), 0) {
		return
	}
	for _, g := range u.globals.found {
		visit(g.value)
	}
	for _, place := range u.globals.later {
		if place.Load() != nil {
			visit(functionValue(place.Load()))
		}
	}
}

// IsLike reports whether two functions are written alike.
func (c *code) IsLike(other functionBody) bool {
	b := other.(*code)
	switch {
	case c == b:
		return true
	case c.name != b.name:
		return false
	case c.source != nil && b.source != nil:
		return c.source.String() == b.source.String()
	case c.host != nil && b.host != nil:
		return c.host.Same(b.host)
	case c.shape != Nil() && b.shape != Nil():
		first, second := c.shape.shapeLayout(), b.shape.shapeLayout()
		return first.Name == second.Name && slices.Equal(first.Fields, second.Fields)
	}
	return false
}

// PairScopes pairs the values of the names that two functions of one text use.
func (c *code) PairScopes(f, g *function, compare func(x, y Value)) bool {
	if c.source == nil {
		return true
	}
	paired := true
	foil.Walk(c.source, func(n foil.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			root, _ := pathRoot(name.Text)
			for _, name := range [...]string{name.Text, root} {
				x, inF := outside(f, name)
				y, inG := outside(g, name)
				paired = paired && inF == inG
				compare(x, y)
			}
		}
		return paired
	})
	return paired
}

// outside returns what name means to fn, if it has taken that from around it.
func outside(fn *function, name string) (Value, bool) {
	u := codeOf(fn).unit
	for ; fn != nil; fn = fn.outer {
		for i, v := range codeOf(fn).captures {
			if v.name == name {
				return fn.captured[i], true
			}
		}
	}
	if name == u.code.name {
		return u.self(), true
	}
	if later := u.globals.later[name]; later != nil && later.Load() != nil {
		return functionValue(later.Load()), true
	}
	g, _ := u.globals.recorded(name)
	return g.value, g.state == known
}
