package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/budget"
)

// This file executes the instructions that make or read vectors and strings. They are
// too long for the loop in fast.go, and too frequent to go the whole way of apply.

// applyWord executes opWord.
func (m *machine) applyWord(ip *instr) *foil.Error {
	word := ip.site.word
	result, err := word.apply(&m.heap, m.operands(ip.site, len(word.takes)))
	if err == nil {
		m.window.at(ip.a).set(result)
	}
	return err
}

func (m *machine) applyAt(ip *instr) *foil.Error {
	of, index := *m.window.at(ip.b), *m.window.at(ip.c)
	if !of.is(anySequence) || !index.isNumber() {
		return m.applyWord(ip)
	}
	item, err := itemAt(&m.heap, of, index)
	if err == nil {
		m.window.at(ip.a).set(item)
	}
	return err
}

func (m *machine) applyConcat(ip *instr) *foil.Error {
	first, second := *m.window.at(ip.b), *m.window.at(ip.c)
	if !first.is(anySequence) || !second.is(anySequence) {
		return m.applyWord(ip)
	}
	joined, err := concatenate(&m.heap, first, second)
	if err == nil {
		m.window.at(ip.a).set(joined)
	}
	return err
}

// gather makes a vector of the top c values at the site of ip.
func (m *machine) gather(ip *instr) *foil.Error {
	operands := ip.site.stack.values
	operands = operands[len(operands)-int(ip.c):]
	if err := m.heap.charge(vectorSize(len(operands))); err != nil {
		return err
	}
	if err := m.heap.budget.Spend(int64(len(operands) / budget.ItemsPerStep)); err != nil {
		return err
	}
	v := smallVector(len(operands)) // which a window's worth always is
	for i := range operands {
		v.flatItem(i).set(m.read(&operands[i]))
	}
	m.window.at(ip.a).set(v.value())
	return nil
}

// appendOne tries to execute the opAppend at ip together with its opConcat. If anything
// would fail it reports false, and leaves the error to the instruction that is to blame.
func (m *machine) appendOne(ip *instr) bool {
	concat := ip.plus(1)
	if concat.op != opConcat { // the code has been cut short by an underflow
		return false
	}
	base := *m.window.at(concat.b)
	if !base.is(anyVector) || base.len() == 0 || int64(concat.steps) > m.heap.budget.Fuel {
		return false
	}
	values := ip.site.stack.values
	m.args[0].set(m.read(&values[len(values)-1]))
	m.heap.budget.Fuel -= int64(concat.steps)
	grown, err := m.heap.appendItems(base.object(), m.args[:1])
	if err != nil {
		m.heap.budget.Fuel += int64(concat.steps)
		return false
	}
	m.window.at(concat.a).set(grown.value())
	return true
}
