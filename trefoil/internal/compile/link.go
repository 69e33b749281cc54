package compile

import (
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/resolve"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// findGlobal returns what name means to b.
func findGlobal(env code.Env, name string, b *code.Binding) code.Global {
	cell, isDefined := Outside(b.Script, env, name)
	_, isFunction := b.Node.(*syntax.Function)
	switch {
	case cell == nil:
		return code.Global{Name: name}
	case b.Script.Slots != nil: // a rule is compiled once, for its own data
		return code.Global{Name: name, State: code.Known, Cell: cell, Slot: b.Script.Slots[cell]}
	case !isDefined, isFunction, cell.Value().IsFunction() && !code.IsPrivate(cell.Value()):
		return code.Global{Name: name, State: code.Known, Cell: cell}
	}
	return code.Global{Name: name, State: code.Captured}
}

// Link returns b compiled for the given bindings. It heeds the context of the run.
func Link(b *code.Binding, env code.Env, run *value.Heap) (*code.Unit, *foil.Error) {
	changed := func(g code.Global) bool {
		now := findGlobal(env, g.Name, b)
		return now.State != g.State || now.Value() != g.Value()
	}
	if u := b.Latest.Load(); u != nil && !slices.ContainsFunc(u.Globals.Found, changed) {
		return u, nil
	}
	names, err := resolve.Binding(b.Node, spellings(b.Script.Dialect), &run.Budget)
	if err != nil {
		return nil, err
	}
	u := &code.Unit{Binding: b, Names: names}
	u.Fn.Body = &u.Code
	c := compiler{unit: u, env: env, budget: &run.Budget, heap: run, scope: newScope(u, nil)}
	if err := c.compile(); err != nil {
		return nil, err
	}
	if testmode.Shortcuts && !u.Globals.Private {
		b.Latest.Store(u)
	}
	return u, nil
}

// Stepwise returns the counterpart of c in the stepwise form of its unit.
// Goroutines that race to compile that all use the first one's result.
func Stepwise(c *code.Code, b *budget.Budget) (*code.Code, *foil.Error) {
	plain := c.Unit
	if plain == nil || plain.Plain != nil {
		return c, nil
	}
	if plain.Stepwise.Load() == nil {
		u := &code.Unit{Binding: plain.Binding, Names: plain.Names, Globals: plain.Globals, Plain: plain}
		if err := (&compiler{unit: u, plain: plain, budget: b, scope: newScope(u, nil)}).compile(); err != nil {
			return nil, err
		}
		plain.Stepwise.CompareAndSwap(nil, u)
	}
	if c.Index == 0 {
		return &plain.Stepwise.Load().Code, nil
	}
	return plain.Stepwise.Load().Lambdas[c.Index-1], nil
}
