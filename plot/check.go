package plot

import (
	"maps"
	"slices"

	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// Check resolves the names in p, checks its calls and constants, and sees that there
// is an x or a y. It returns all the faults that it finds, tells Warn what a run
// would, and evaluates nothing.
func (in *Interpreter) Check(p *Program) error {
	c := in.newCompiler(budget.Standalone(0))
	c.faults = new(diag.List)
	u, err := c.compile(p)
	if err == nil {
		_, _, err = u.globals.coordinates(p.file.At)
	}
	if err != nil {
		c.faults.Add(err)
	}
	return c.faults.Err()
}

// Needs returns, sorted, the names that p uses and that neither it nor the prelude defines.
func (p *Program) Needs() []string {
	c := new(Interpreter).newCompiler(budget.Standalone(0))
	c.faults, c.needs = new(diag.List), map[string]bool{}
	_, _ = c.compile(p) // a program that is missing needs nothing
	return slices.Sorted(maps.Keys(c.needs))
}
