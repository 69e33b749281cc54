package code

import (
	"cmp"
	"sync/atomic"

	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A Unit is a top-level binding, compiled for the globals that it found. Once it
// is compiled it is immutable.
type Unit struct {
	Binding   *Binding
	Names     resolve.Names // of its locals
	Globals   Globals
	Code      Code
	Lambdas   []*Code
	Inlined   map[*syntax.Lambda]*Code // those of the lambdas that are compiled into their loops
	Constants []*value.Cell            // the lists and dicts that were made of globals while compiling
	Fn        value.Function           // of code, if the binding defines a function

	// Stepwise is compiled on first use. It has nothing inlined and an OpTrace before
	// each expression, and serves a traced run, and calls next to Limits.Depth. It
	// charges the same steps, and its lambdas capture the same variables.
	Stepwise atomic.Pointer[Unit]
	Plain    *Unit // the unit that this one is the stepwise form of
}

// A Global is what a binding found under a name.
type Global struct {
	Name  string
	State globalState
	Cell  *value.Cell // if it is known
	Slot  *Slot       // if it is known only once a run has filled this
}

// Value returns that of a known global, and otherwise nil.
func (g Global) Value() value.Value {
	if g.Cell == nil {
		return value.Value{}
	}
	return g.Cell.Value()
}

type globalState uint8

const (
	Unbound globalState = iota
	Known               // the code has the value as a constant
	// A binding that is no function runs once, and captures its data rather than know
	// it, so that the same code serves for other data.
	Captured
)

// Globals records the names that a binding looks up.
type Globals struct {
	Found []Global
	index map[string]int // of found, once that is long
	Later map[string]*Later

	// Private is set if the code holds data of its run, which a Program must not keep.
	Private bool
}

// A Later is where a function waits for one that the script defines after it.
type Later = atomic.Pointer[value.Function]

// Await returns the place for the next function called name.
func (gs *Globals) Await(name string) *Later {
	if gs.Later[name] == nil {
		if gs.Later == nil {
			gs.Later = map[string]*Later{}
		}
		gs.Later[name], gs.Private = new(Later), true
	}
	return gs.Later[name]
}

// short is how many globals are searched without an index.
const short = 8

// Recorded returns what name was found to mean, if it has been looked up.
func (gs *Globals) Recorded(name string) (Global, bool) {
	if i, ok := gs.index[name]; ok {
		return gs.Found[i], true
	}
	for _, g := range gs.Found[:min(len(gs.Found), short)] {
		if g.Name == name {
			return g, true
		}
	}
	return Global{}, false
}

// Record notes what a name was found to mean.
func (gs *Globals) Record(g Global) {
	if len(gs.Found) >= short {
		if gs.index == nil {
			gs.index = map[string]int{}
		}
		gs.index[g.Name] = len(gs.Found)
	}
	gs.Found = append(gs.Found, g)
	gs.Private = gs.Private || IsPrivate(g.Value())
}

// IsPrivate reports whether v is data on the heap, or a function that may hold some.
func IsPrivate(v value.Value) bool {
	if fn := v.Function(); fn != nil {
		return Of(fn).Unit != nil && (Of(fn).Index > 0 || Of(fn).Unit.Globals.Private)
	}
	return !v.IsAtom()
}

// Self returns the function that the binding defines.
func (u *Unit) Self() value.Value { return value.FunctionValue(&cmp.Or(u.Plain, u).Fn) }
