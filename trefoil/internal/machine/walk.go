package machine

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// next is the slow path of opNext. It reports false at the end of the list.
func (m *Machine) next(ip *code.Instr) (more bool, _ *foil.Error) {
	list, index := *m.window.at(ip.B), m.window.at(ip.B+code.RegSize)
	if list.Kind() != value.KindPair {
		err := value.Needs(ip.Site.Code.Name, "a list", list)
		if list.IsFunction() {
			err = diag.Hint(err, "the function and the list are the other way round")
		}
		return false, err
	}
	if int(index.AsSmall()) == list.ViewLen() {
		return false, nil
	}
	item, err := m.Item(list, int(index.AsSmall()))
	*m.window.at(ip.A) = item
	index.SetInt(index.AsSmall() + 1)
	return true, err
}

// append is opAppend.
func (m *Machine) append(ip *code.Instr) *foil.Error {
	v, err := m.Cons(*m.window.at(ip.B), value.Value{})
	if err != nil {
		return err
	}
	head, last := m.window.at(ip.A), m.window.at(ip.A+code.RegSize)
	if last.IsPair() {
		last.AsPair().Cdr = v
	} else {
		*head = v
	}
	*last = v
	return nil
}
