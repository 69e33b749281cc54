package machine

import (
	"example.com/foil/internal/budget"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// given is what a run holds outside its registers and the current bindings.
type given struct {
	env     code.Env // that it started with, once it has changed the bindings
	changed bool
	routine *Routine      // whose code may read definitions that later ones have covered
	fn      value.Value   // of a Call
	args    []value.Value // those of its arguments that are on the heap
	last    value.Value   // the value of the latest top-level expression, which it has made itself
}

func (g *given) forget() {
	for i := range g.args {
		g.args[i] = value.Value{}
	}
	g.fn, g.args, g.last = value.Value{}, g.args[:0], value.Value{}
	if g.changed {
		g.env, g.changed = code.Env{}, false
	}
}

// keepBindings is called before a run changes the interpreter's bindings.
func (m *Machine) keepBindings() {
	if m.running && !m.given.changed {
		m.given.env, m.given.changed = *m.env, true
	}
}

// CountGiven goes through the bindings and the arguments that the run started with.
func (m *Machine) CountGiven(c *budget.Census) {
	m.keepBindings()
	tally := m.Heap.CountGiven(c)
	tally.Count(m.given.args...)
	tally.Count(m.given.fn)
	if r := m.given.routine; r != nil {
		for _, u := range r.units {
			tally.Count(u.Self())
		}
	}
	for cell := range m.given.env.Values() {
		tally.Count(cell.Value())
	}
	tally.Finish()
}

// CountHeld goes through the registers in use and the bindings. It also clears the
// other registers, and has the stacks paid for again as far as they are in use.
func (m *Machine) CountHeld(c *budget.Census) {
	height := m.height()
	if m.ip.Site != nil { // otherwise there are arguments from Go above
		clear(m.stack[height:m.dirty])
	}
	if m.Observer == nil {
		m.tally(c).Finish()
	} else {
		m.countObserved(c)
	}
	m.stackPaid, m.callsPaid = min(m.stackPaid, wholeSteps(height)), min(m.callsPaid, wholeSteps(m.depth()))
	c.Add(value.ValueSize*int64(m.stackPaid-stackStep) + callSize*int64(m.callsPaid-stackStep))
	m.setEnds()
}

// tally goes through the run's own values.
func (m *Machine) tally(c *budget.Census) *value.Tally {
	if m.preparing != nil {
		m.ReachOrigins(m.definitions)
	}
	tally := m.Heap.CountHeld(c)
	tally.Count(m.stack[:m.height()]...)
	tally.Count(m.slots...)
	tally.Count(m.given.last)
	for cell := range m.env.Values() {
		tally.Count(cell.Value())
	}
	return tally
}

// countObserved counts a run that has an observer. What only the observer keeps must not make
// the run fail, so there are two tallies: one with those values, and then the one that counts,
// without them. If they differ by too much the observer sheds its values. Otherwise it keeps
// them, and the first tally's compaction is the one to do.
func (m *Machine) countObserved(c *budget.Census) {
	tally := m.tally(c)
	for place := range m.Observer.Kept() {
		tally.Count(*place)
	}
	tally.Finish()
	all, compaction := c.Bytes(), m.Compaction
	m.tally(m.Budget.Retrace()).Finish()
	if all-c.Bytes() > m.Budget.MaxMemory()/4 {
		m.Observer.Shed()
	} else {
		m.Compaction = compaction
	}
}

// compactIfDue does the compaction that the latest census has left, if any. It is called
// between instructions.
func (m *Machine) compactIfDue() {
	if m.Compaction != nil {
		m.compact(m.Compaction)
	}
}

func (m *Machine) compact(c *value.Compaction) {
	c.Start(m.Budget.Retrace())
	c.Replace(m.stack[:m.dirty])
	c.Replace(m.slots)
	m.given.last = c.Of(m.given.last)
	if m.Observer != nil {
		for place := range m.Observer.Kept() {
			*place = c.Of(*place)
		}
	}
	for cell := range m.env.Values() {
		c.AddCell(cell)
	}
	c.Finish()
}
