package code

import (
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// This file makes a code the body of a function value.

// Of returns the code of fn.
func Of(fn *value.Function) *Code { return fn.Body.(*Code) }

// String returns the name of the function.
func (c *Code) String() string { return c.Name }

// IsLambda is false for a function that a binding makes, which the source bounds.
func (c *Code) IsLambda() bool { return c.Index > 0 }

// Cells visits the globals that the code was compiled for, and the constants made of them.
func (c *Code) Cells(census *budget.Census, visit func(*value.Cell)) {
	u := c.Unit
	if u == nil || !census.Visit(unsafe.Pointer(u), 0) {
		return
	}
	for _, g := range u.Globals.Found {
		if g.Cell != nil {
			visit(g.Cell)
		}
	}
	for _, cell := range u.Constants {
		visit(cell)
	}
	for _, place := range u.Globals.Later {
		if place.Load() != nil {
			visit(value.FixedCell(value.FunctionValue(place.Load())))
		}
	}
}

// IsLike reports whether two functions are written alike.
func (c *Code) IsLike(other value.Body) bool {
	b := other.(*Code)
	switch {
	case c == b:
		return true
	case c.Name != b.Name:
		return false
	case c.Source != nil && b.Source != nil:
		return c.Source.String() == b.Source.String()
	case c.Host != nil && b.Host != nil:
		return c.Host.Same(b.Host)
	case c.Shape != value.Nil() && b.Shape != value.Nil():
		first, second := c.Shape.ShapeLayout(), b.Shape.ShapeLayout()
		return first.Name == second.Name && slices.Equal(first.Fields, second.Fields)
	}
	return false
}

// PairScopes pairs the values of the names that two functions of one text use.
func (c *Code) PairScopes(f, g *value.Function, compare func(x, y value.Value)) bool {
	if c.Source == nil {
		return true
	}
	paired := true
	foil.Walk(c.Source, func(n foil.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			root, _ := value.PathRoot(name.Text, c.Unit.Binding.Script.Dialect)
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
func outside(fn *value.Function, name string) (value.Value, bool) {
	u := Of(fn).Unit
	for ; fn != nil; fn = fn.Outer {
		for i, v := range Of(fn).Captures {
			if v.Name == name {
				return fn.Captured[i], true
			}
		}
	}
	if name == u.Code.Name {
		return u.Self(), true
	}
	if later := u.Globals.Later[name]; later != nil && later.Load() != nil {
		return value.FunctionValue(later.Load()), true
	}
	g, _ := u.Globals.Recorded(name)
	return g.Value(), g.State == Known
}

// ValueOf converts a Go value, which may be a function. That is then called name.
func ValueOf(name string, x any) (value.Value, *foil.Error) {
	if !gofunc.IsFunc(x) {
		return value.Of(x)
	}
	return HostFunction(name, x, gotype.Own)
}

// HostFunction returns the Go function x, whose arguments and result go in the given style.
func HostFunction(name string, x any, style gotype.Style) (value.Value, *foil.Error) {
	fn, err := value.CheckFunc(name, x, style)
	if err != nil {
		return value.Value{}, err
	}
	return value.FunctionValue(&value.Function{Body: &Code{Name: name, Arity: Variadic, Host: fn}}), nil
}
