package machine

import (
	"context"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A Routine is a script that is ready to be run on many inputs. Its functions are compiled,
// and its definitions that do not depend on the input have their values. It is immutable.
type Routine struct {
	script *code.Script
	env    code.Env
	units  []*code.Unit // of the bindings that each run evaluates
}

// Env returns the bindings for the machines that perform r. Nothing may change them.
func (r *Routine) Env() *code.Env { return &r.env }

// Prepare makes a routine of s, which no other machine may have run, for an input that the
// script knows by a name. It is a run of its own, on the bindings of m.
func (m *Machine) Prepare(ctx context.Context, s *code.Script, input string) (*Routine, *foil.Error) {
	m.start(ctx, s.Dialect)
	m.keepBindings()
	m.Share()
	defer m.stop()
	defer func() { m.waiting, m.preparing = nil, nil }()
	r, needs := &Routine{script: s}, newDependencies()
	m.preparing = r
	s.Slots = map[*value.Cell]*code.Slot{}
	m.defineSlot(s, input)
	needs.define(input, &dependent{onInput: true})
	for i := range s.Bindings {
		m.unwind()
		err := m.Budget.Interrupted()
		if err == nil {
			err = m.prepare(r, &s.Bindings[i], needs)
		}
		if err != nil {
			return nil, blameBinding(&s.Bindings[i], err)
		}
	}
	r.env = *m.env
	m.ShareOrigins(m.definitions)
	return r, nil
}

// definitions yields the values that lead to all that the routine being prepared can read,
// covered definitions included.
func (m *Machine) definitions(yield func(value.Value) bool) {
	for cell := range m.env.Values() {
		if !yield(cell.Value()) {
			return
		}
	}
	for _, u := range m.preparing.units {
		if !yield(u.Self()) {
			return
		}
	}
}

func (m *Machine) prepare(r *Routine, b *code.Binding, needs *dependencies) *foil.Error {
	switch n := b.Node.(type) {
	case *syntax.Bad:
		return m.execute(b)
	case *syntax.Struct:
		err := m.execute(b)
		if err == nil {
			for _, fn := range *b.Functions.Load() {
				needs.define(code.Of(fn.AsFunction()).Name, new(dependent))
			}
		}
		return err
	case *syntax.Function:
		u, err := m.defineFunction(b, n.Name.Text)
		if err == nil {
			needs.defineFunction(n.Name.Text, needs.of(u))
		}
		return err
	}
	u, err := m.link(b)
	if err != nil {
		return err
	}
	d := needs.of(u)
	define, isDefine := b.Node.(*syntax.Define)
	if isDefine {
		needs.define(define.Name.Text, d)
	}
	if _, isExpr := b.Node.(syntax.Expr); isExpr || d.onInput {
		r.units = append(r.units, u)
		if isDefine {
			m.defineSlot(r.script, define.Name.Text)
		}
		return nil
	}
	v, err := m.evaluateUnit(u)
	switch {
	case err != nil:
		return err
	case isDefine:
		m.Define(define.Name.Text, v)
		return nil
	}
	return m.test(b, v)
}

// defineSlot makes name stand for the next slot of s.
func (m *Machine) defineSlot(s *code.Script, name string) {
	m.Define(name, value.Nil())
	cell, _ := m.env.Get(name)
	s.Slots[cell] = &code.Slot{Script: s, Index: len(s.Slots)}
}

// emptySlot returns the error for an OpSlot that finds no value.
func emptySlot(ip *code.Instr) *foil.Error {
	err := code.UnboundName(ip.Span())
	return diag.Hint(err, "it has a value only while its rule runs, and once its definition has been evaluated")
}
