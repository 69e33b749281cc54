package machine

import (
	"example.com/foil"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// common executes m.ip in the commonest of the cases that need more than the loop has room
// for: calls of the host, and work on text, dicts, decimals and integers of 128 bits.
// Programs on data spend much of their time here, and the dispatch of slow would add a fifth to it.
func (m *Machine) common() *foil.Error {
	ip, w := m.ip, m.window
	if err := m.Budget.Spend(0); err != nil { // for the inlined calls since the last look
		return m.blame(err)
	}
	var result value.Value
	var done bool
	switch ip.Op {
	case code.OpNative:
		result, err := m.callNative(value.Unbox[code.Code](ip.K), w.slice(ip.B, int(ip.C)))
		return m.yield(ip, result, err)
	case code.OpRecord:
		result, err := m.Construct(ip.K, w.slice(ip.B, ip.K.Count()))
		return m.yield(ip, result, err)
	case code.OpGet:
		result, done, _ = m.QuickLookup(*w.at(ip.B), *w.at(ip.C))
	case code.OpLength:
		result, done = m.QuickLength(*w.at(ip.B))
	case code.OpPath:
		result, err := m.Follow(value.Unbox[value.Path](ip.K), *w.at(ip.B))
		return m.yield(ip, result, err)
	case code.OpSlotPath:
		result, err := m.Follow(value.Unbox[value.Path](ip.K), m.slots[ip.C])
		return m.yield(ip, result, err)
	case code.OpNext:
		return m.nextOfView(ip)
	case code.OpEqual, code.OpUnequal:
		return m.equal(ip, *w.at(ip.B))
	case code.OpEqualK, code.OpUnequalK:
		return m.equal(ip, ip.K)
	case code.OpFinish:
		result, done = w.at(ip.A).Finished(), true
	case code.OpLess, code.OpAtLeast, code.OpGreater, code.OpAtMost:
		return m.order(ip, *w.at(ip.B))
	case code.OpLessK, code.OpAtLeastK, code.OpGreaterK, code.OpAtMostK:
		return m.order(ip, ip.K)
	default:
		if ip.Op.IsArithmetic() {
			result, err := m.Calculate(ip.Op.Operator(), *w.at(ip.B), m.rightOperand(ip))
			return m.yield(ip, result, err)
		}
	}
	if !done {
		return m.slow()
	}
	m.store(ip, result)
	return nil
}

// order executes a comparison by order, whose right operand is y.
func (m *Machine) order(ip *code.Instr, y value.Value) *foil.Error {
	sign, ok := value.QuickOrder(*m.window.at(ip.A), y)
	if !ok {
		return m.slow()
	}
	m.jumpIf(ip, ip.Op.Relation().Accepts(sign))
	return nil
}

// equal executes = or !=, whose right operand is y.
func (m *Machine) equal(ip *code.Instr, y value.Value) *foil.Error {
	if !ip.Structural {
		return m.slow()
	}
	same, err := m.Equal(*m.window.at(ip.A), y)
	return m.branch(ip, same == (ip.Op.Relation() == value.Equal), err)
}

func (m *Machine) nextOfView(ip *code.Instr) *foil.Error {
	more, err := m.next(ip)
	return m.branch(ip, !more, err)
}

// These are the ways in which an instruction ends outside the loop.

// store ends ip with its result.
func (m *Machine) store(ip *code.Instr, result value.Value) {
	*m.window.at(ip.A) = result
	m.ip = ip.Plus(1)
}

// jumpIf ends the jump ip.
func (m *Machine) jumpIf(ip *code.Instr, taken bool) {
	if taken {
		m.ip = ip.Plus(ip.C)
	} else {
		m.ip = ip.Plus(1)
	}
}

// yield is store, unless ip has failed.
func (m *Machine) yield(ip *code.Instr, result value.Value, err *foil.Error) *foil.Error {
	if err != nil {
		return m.blame(err)
	}
	m.store(ip, result)
	return nil
}

// branch is jumpIf, unless ip has failed.
func (m *Machine) branch(ip *code.Instr, taken bool, err *foil.Error) *foil.Error {
	if err != nil {
		return m.blame(err)
	}
	m.jumpIf(ip, taken)
	return nil
}

// proceed ends ip, which has no result, unless it has failed.
func (m *Machine) proceed(ip *code.Instr, err *foil.Error) *foil.Error {
	return m.branch(ip, false, err)
}
