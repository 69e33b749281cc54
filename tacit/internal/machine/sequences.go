package machine

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/internal/value"
)

// This file executes the instructions that make or read vectors and strings. They are
// too long for the loop, and too frequent to go the whole way of apply.

// applyWord executes OpWord.
func (m *Machine) applyWord(ip *code.Instr) *foil.Error {
	word := ip.Site.Word
	result, err := word.Apply(&m.Heap, m.operands(ip.Site, len(word.Takes)))
	if err == nil {
		m.window.at(ip.A).Set(result)
	}
	return err
}

func (m *Machine) applyAt(ip *code.Instr) *foil.Error {
	of, index := *m.window.at(ip.B), *m.window.at(ip.C)
	if !of.Is(value.KindSequence) || !index.IsNumber() {
		return m.applyWord(ip)
	}
	item, err := library.At(&m.Heap, of, index)
	if err == nil {
		m.window.at(ip.A).Set(item)
	}
	return err
}

func (m *Machine) applyConcat(ip *code.Instr) *foil.Error {
	first, second := *m.window.at(ip.B), *m.window.at(ip.C)
	if !first.Is(value.KindSequence) || !second.Is(value.KindSequence) {
		return m.applyWord(ip)
	}
	joined, err := library.Concat(&m.Heap, first, second)
	if err == nil {
		m.window.at(ip.A).Set(joined)
	}
	return err
}

// gather makes a vector of the top Count values at the site of ip.
func (m *Machine) gather(ip *code.Instr) *foil.Error {
	operands := ip.Site.Stack.Values
	operands = operands[len(operands)-ip.Count():]
	if err := m.Charge(value.VectorSize(len(operands))); err != nil {
		return err
	}
	if err := m.Budget.Spend(int64(len(operands) / budget.ItemsPerStep)); err != nil {
		return err
	}
	v := value.SmallVector(len(operands)) // which a window's worth always is
	for i := range operands {
		v.FlatItem(i).Set(m.read(&operands[i]))
	}
	m.window.at(ip.A).Set(v.Value())
	return nil
}

// appendOne tries to execute the OpAppend at ip together with its OpConcat. If anything
// would fail it reports false, and leaves the error to the instruction that is to blame.
func (m *Machine) appendOne(ip *code.Instr) bool {
	concat := ip.Plus(1)
	if concat.Op != code.OpConcat { // the code has been cut short by an underflow
		return false
	}
	base := *m.window.at(concat.B)
	canGrow := base.Is(value.KindVector) && base.Len() > 0
	if !canGrow || int64(concat.Steps) > m.Budget.Fuel {
		return false
	}
	values := ip.Site.Stack.Values
	m.args[0].Set(m.read(&values[len(values)-1]))
	m.Budget.Fuel -= int64(concat.Steps)
	grown, err := m.Append(base.Object(), m.args[:1])
	if err != nil {
		m.Budget.Fuel += int64(concat.Steps)
		return false
	}
	m.window.at(concat.A).Set(grown.Value())
	return true
}
