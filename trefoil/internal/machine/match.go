package machine

import (
	"example.com/foil"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// match is the slow path of the instructions for patterns.
func (m *Machine) match(ip *code.Instr) (bool, *foil.Error) {
	v := *m.window.at(ip.B)
	switch {
	case ip.Op == code.OpMatchLiteral:
		return value.SameAtom(v, ip.K), nil
	case ip.Op == code.OpMatchPair && v.Kind() == value.KindPair:
		car, cdr, err := m.SplitView(v)
		*m.window.at(ip.A), *m.window.at(ip.A + code.RegSize) = car, cdr
		return true, err
	case ip.Op == code.OpMatchPair, !v.IsStruct(ip.K):
		return false, nil
	}
	declared, count := ip.K.ShapeLayout(), ip.K.Count()
	if declared.Fields == nil {
		declared = v.StructLayout()
	}
	if len(declared.Fields)-declared.Hidden() != count {
		return false, nil
	}
	fields := make([]value.Value, count)
	for i := range fields {
		field, found, err := m.DeclaredField(v, declared, i)
		if !found || err != nil {
			return false, err
		}
		fields[i] = field
	}
	copy(m.window.slice(ip.A, count), fields)
	return true, nil
}
