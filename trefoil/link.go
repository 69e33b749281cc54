package trefoil

import (
	"cmp"
	"slices"
	"sync/atomic"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/trefoil/syntax"
)

// A unit is a top-level binding, compiled for the globals that it found. Once it
// is compiled it is immutable.
type unit struct {
	binding *binding
	globals globals
	code    code
	lambdas []*code
	fn      function // of code, if the binding defines a function

	// stepwise is compiled on first use. It has nothing inlined and an opTrace before
	// each expression, and serves a traced run, and calls next to Limits.Depth. It
	// charges the same steps, and its lambdas capture the same variables.
	stepwise atomic.Pointer[unit]
	plain    *unit // the unit that this one is the stepwise form of
}

// A global is what a binding found under a name.
type global struct {
	name  string
	state globalState
	value Value // if it is known
}

type globalState uint8

const (
	unbound globalState = iota
	known               // the code has the value as a constant
	// A binding that is no function runs once, and captures its data rather than know
	// it, so that the same code serves for other data.
	captured
)

// globals records the names that a binding looks up.
type globals struct {
	found []global
	index map[string]int // of found, once that is long
	later map[string]*later

	// private is set if the code holds data of its run, which a Program must not keep.
	private bool
}

// A later is where a function waits for one that the script defines after it.
type later = atomic.Pointer[function]

// await returns the place for the next function called name.
func (gs *globals) await(name string) *later {
	if gs.later[name] == nil {
		if gs.later == nil {
			gs.later = map[string]*later{}
		}
		gs.later[name], gs.private = new(later), true
	}
	return gs.later[name]
}

// short is how many globals are searched without an index.
const short = 8

func (gs *globals) recorded(name string) (global, bool) {
	if i, ok := gs.index[name]; ok {
		return gs.found[i], true
	}
	for _, g := range gs.found[:min(len(gs.found), short)] {
		if g.name == name {
			return g, true
		}
	}
	return global{}, false
}

// record notes what a name was found to mean.
func (gs *globals) record(g global) {
	if len(gs.found) >= short {
		if gs.index == nil {
			gs.index = map[string]int{}
		}
		gs.index[g.name] = len(gs.found)
	}
	gs.found = append(gs.found, g)
	gs.private = gs.private || isPrivate(g.value)
}

// findGlobal returns what name means to b.
func findGlobal(env bindings, name string, b *binding) global {
	v, bound := env.Get(name)
	if v, predefined := builtins[name]; predefined && !bound && b.extended {
		return global{name, known, v}
	}
	_, isFunction := b.node.(*syntax.Function)
	switch {
	case !bound:
		return global{name: name}
	case isFunction, v.isFunction() && !isPrivate(v):
		return global{name, known, v}
	}
	return global{name: name, state: captured}
}

// isPrivate reports whether v is data on the heap, or a function that may hold some.
func isPrivate(v Value) bool {
	if fn := v.function(); fn != nil {
		return codeOf(fn).unit != nil && (codeOf(fn).index > 0 || codeOf(fn).unit.globals.private)
	}
	return !v.atom()
}

// link returns b compiled for the given bindings. It heeds the context of run.
func link(b *binding, env bindings, run *budget.Budget) (*unit, *foil.Error) {
	changed := func(g global) bool { return g != findGlobal(env, g.name, b) }
	if u := b.latest.Load(); u != nil && !slices.ContainsFunc(u.globals.found, changed) {
		return u, nil
	}
	u := &unit{binding: b}
	u.fn.body = &u.code
	c := compiler{unit: u, env: env, budget: run, scope: scope{globals: &u.globals}}
	if err := c.compile(); err != nil {
		return nil, err
	}
	if !u.globals.private {
		b.latest.Store(u)
	}
	return u, nil
}

// self returns the function that the binding defines.
func (u *unit) self() Value { return functionValue(&cmp.Or(u.plain, u).fn) }

// stepwise returns the counterpart of c in the stepwise form of its unit.
// Goroutines that race to compile that all use the first one's result.
func stepwise(c *code, b *budget.Budget) (*code, *foil.Error) {
	plain := c.unit
	if plain == nil || plain.plain != nil {
		return c, nil
	}
	if plain.stepwise.Load() == nil {
		u := &unit{binding: plain.binding, globals: plain.globals, plain: plain}
		if err := (&compiler{unit: u, plain: plain, budget: b, scope: scope{globals: &u.globals}}).compile(); err != nil {
			return nil, err
		}
		plain.stepwise.CompareAndSwap(nil, u)
	}
	if c.index == 0 {
		return &plain.stepwise.Load().code, nil
	}
	return plain.stepwise.Load().lambdas[c.index-1], nil
}
