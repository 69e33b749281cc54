package machine

import (
	"example.com/foil"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// second executes m.ip in the commonest of the cases that need more than the loop has room
// for: calls of the library, and work on text, dicts, decimals and wide integers. Programs
// on data spend much of their time here, and the dispatch of slow would add a fifth to it.
func (m *Machine) second() *foil.Error {
	ip, w := m.ip, m.window
	if m.Budget.Fuel < 0 {
		return m.slow()
	}
	var result value.Value
	var done bool
	switch ip.Op {
	case code.OpNative:
		callee := value.Unbox[code.Code](ip.K)
		if callee.Host != nil {
			return m.slow()
		}
		result, err := callee.Native(&m.Heap, w.slice(ip.B, int(ip.C)))
		if err != nil {
			return m.blame(err)
		}
		*w.at(ip.A), m.ip = result, ip.Plus(1)
		return nil
	case code.OpGet:
		result, done, _ = value.QuickLookup(*w.at(ip.B), *w.at(ip.C))
	case code.OpLength:
		result, done = m.QuickLength(*w.at(ip.B))
	case code.OpPath:
		result, done = value.Unbox[value.Path](ip.K).Quickly(*w.at(ip.B))
	case code.OpFinish:
		result, done = w.at(ip.A).Finished(), true
	case code.OpLess, code.OpAtLeast, code.OpGreater, code.OpAtMost:
		return m.order(ip, *w.at(ip.B))
	case code.OpLessK, code.OpAtLeastK, code.OpGreaterK, code.OpAtMostK:
		return m.order(ip, ip.K)
	default:
		if ip.Op.IsArithmetic() {
			result, done = m.QuickCalculate(ip.Op.Operator(), *w.at(ip.B), m.rightOperand(ip))
		}
	}
	if !done {
		return m.slow()
	}
	*w.at(ip.A), m.ip = result, ip.Plus(1)
	return nil
}

// order executes a comparison by order, whose right operand is y.
func (m *Machine) order(ip *code.Instr, y value.Value) *foil.Error {
	switch sign, ok := value.QuickOrder(*m.window.at(ip.A), y); {
	case !ok:
		return m.slow()
	case ip.Op.Relation().Accepts(sign):
		m.ip = ip.Plus(ip.C)
	default:
		m.ip = ip.Plus(1)
	}
	return nil
}
