package plot

import (
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/plot/syntax"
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

// tolerate runs step, and reports whether it succeeded. If faults are being listed,
// one in step goes on the list and does not stop the compiler.
func (a *analysis) tolerate(step func()) bool {
	if a.faults == nil {
		step()
		return true
	}
	err := diag.Try(step)
	if err != nil {
		a.faults.Add(err)
	}
	return err == nil
}

// A spelling follows the tokens of a script, to spot numbers that are written as
// other languages write them.
type spelling struct {
	number   *syntax.Number // the latest
	exponent bool           // the prelude's e stands directly after it
	operator string         // the latest
}

func (s *spelling) isAfter(at foil.Pos, gap int) bool {
	return s.number != nil && at.Line == s.number.At.Line && at.Col == s.number.At.Col+len(s.number.Text)+gap
}

func (c *compiler) spellNumber(e *syntax.Number) {
	s := &c.spelling
	switch {
	case s.exponent && (s.operator == "-" || s.operator == "+") && s.isAfter(e.At, len("e-")):
		at := diag.At(s.number.At, s.number.Text+"e"+s.operator+e.Text)
		c.warn(at, diag.Clip(s.number.Text+" e "+s.operator+" "+e.Text)+", with the constant e", "for a power of ten, write 2*10^-3")
	case s.isAfter(e.At, 0):
		c.warn(diag.At(s.number.At, s.number.Text+e.Text), diag.Clip(s.number.Text+" times "+e.Text), "a number has one point at most")
	}
	s.number, s.exponent = e, false
}

func (c *compiler) warn(at diag.Span, meaning, hint string) {
	if c.warned == nil {
		return
	}
	warning := diag.Hint(at.Errorf(foil.ErrSyntax, "%s means %s", diag.Clip(at.Text), meaning), hint)
	if err := new(host.Guard).Warn(c.budget, c.warned, warning); err != nil {
		panic(at.Place(err))
	}
}
