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
	index.SetInt(index.AsSmall() + 1)
	return true, err
}

// append is the slow path of OpAppend.
func (m *Machine) append(ip *code.Instr) *foil.Error {
	builder := m.window.at(ip.A)
	if !builder.HasRoom() {
		left, known := m.window.at(ip.C).KnownLength()
		left -= int(m.window.at(ip.C + code.RegSize).AsSmall())
		if !known {
			left = math.MaxInt32 - 1
		}
		if err := m.Grow(builder, 1+left, known && ip.K.IsTrue()); err != nil {
			return err
		}
	}
	builder.Push(*m.window.at(ip.B))
	return nil
}
