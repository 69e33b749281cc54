package machine

import (
	"math"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// next is the slow path of OpNext. It reports false at the end of the list.
func (m *Machine) next(ip *code.Instr) (more bool, _ *foil.Error) {
	list, index := *m.window.at(ip.B), m.window.at(ip.B+code.RegSize)
	count, isList := list.ViewedItems()
	if !isList {
		err := m.Needs(value.Unbox[code.Code](ip.K).Name, "a list", list)
		if list.IsFunction() {
			err = diag.Hint(err, "the function and the list are the other way round")
		}
		return false, err
	}
	if int(index.AsSmall()) == count {
		return false, nil
	}
	item, err := m.LoopItem(list, int(index.AsSmall()))
	*m.window.at(ip.A) = item
	index.Increment()
	return true, err
}

// append is the slow path of OpAppend.
func (m *Machine) append(ip *code.Instr) *foil.Error {
	builder := m.window.at(ip.A)
	if !builder.HasRoom() {
		if err := m.grow(ip, builder, 1); err != nil {
			return err
		}
	}
	builder.Push(*m.window.at(ip.B))
	return nil
}

// grow makes room in the builder of ip for so many items, and for some of those that may follow.
func (m *Machine) grow(ip *code.Instr, builder *value.Value, count int) *foil.Error {
	left, known := m.window.at(ip.C).KnownLength()
	left -= int(m.window.at(ip.C + code.RegSize).AsSmall())
	if !known {
		left = math.MaxInt32 - count
	}
	return m.Grow(builder, count+left, known && ip.K.IsTrue())
}

// addUp is the slow path of OpAddUp.
func (m *Machine) addUp(ip *code.Instr) *foil.Error {
	soFar, added := m.window.at(ip.A), m.window.at(ip.A+code.Added)
	total := *soFar
	if !total.IsNumber() { // it is a builder by now
		return m.append(ip)
	}
	if sum, ok := value.QuickSum(total, *m.window.at(ip.B)); ok {
		*soFar = sum
		added.Increment()
		return nil
	}
	*soFar = value.NewBuilder()
	if added.AsSmall() > 0 {
		if err := m.grow(ip, soFar, 2); err != nil {
			return err
		}
		soFar.Push(total)
		added.SetInt(added.AsSmall() - 1) // since sum will charge for the total
	}
	return m.append(ip)
}

// sum executes OpSum.
func (m *Machine) sum(ip *code.Instr) (value.Value, *foil.Error) {
	soFar := m.window.at(ip.B)
	err := m.Budget.Spend(m.window.at(ip.B + code.Added).AsSmall())
	if err != nil || soFar.IsNumber() {
		return *soFar, err
	}
	*soFar = soFar.Finished()
	return m.callWith(value.Unbox[code.Code](ip.K), *soFar)
}
