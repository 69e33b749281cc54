package machine

import (
	"math"

	"example.com/foil"
	"example.com/foil/internal/floats"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/value"
)

// fast runs from m.ip. It stops at an instruction that fails, or whose steps leave no
// fuel, or that needs the stack itself.
//
// Around anything that may call a Go function, the state is saved in m and read
// back, so that the compiler need not keep it in memory during all the rest.
func (m *Machine) fast() *foil.Error {
	ip, w, fuel := m.ip, m.window, m.Budget.Fuel
	for {
		fuel -= int64(ip.Steps)
		if fuel < 0 {
			m.ip, m.window, m.Budget.Fuel = ip, w, fuel
			return nil
		}
		// Each case continues if it applies, and otherwise leaves the rest to the slow path.
		switch ip.Op {
		case code.OpWord:
			m.ip, m.window, m.Budget.Fuel = ip, w, fuel
			if err := m.applyWord(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.Plus(1), m.window, m.Budget.Fuel
			continue
		case code.OpNothing:
			ip = ip.Plus(1)
			continue
		case code.OpConst:
			*w.at(ip.A) = ip.K
			ip = ip.Plus(1)
			continue
		case code.OpMove:
			w.at(ip.A).Set(*w.at(ip.B))
			ip = ip.Plus(1)
			continue
		case code.OpSwap:
			value.Swap(w.at(ip.A), w.at(ip.B))
			ip = ip.Plus(1)
			continue
		case code.OpNeed:
			if w.reaches(ip.A, m.bottom) {
				ip = ip.Plus(1)
				continue
			}
		case code.OpShift:
			if w.address(ip.A) <= m.limit {
				ip, w = ip.Plus(1), w.from(ip.A)
				continue
			}

		case code.OpAdd:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				w.at(ip.A).SetNumber(x.AsNumber() + y.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpSub:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				w.at(ip.A).SetNumber(x.AsNumber() - y.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpMul:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				w.at(ip.A).SetNumber(x.AsNumber() * y.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpDiv:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() && y.AsNumber() != 0 {
				w.at(ip.A).SetNumber(x.AsNumber() / y.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpRem:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() && y.AsNumber() != 0 {
				if a, b := int64(x.AsNumber()), int64(y.AsNumber()); isCounting(a, x.AsNumber()) && isCounting(b, y.AsNumber()) {
					w.at(ip.A).SetNumber(remainder(a, b))
					ip = ip.Plus(1)
					continue
				}
				m.ip, m.window, m.Budget.Fuel = ip, w, fuel
				result := floats.Mod(x.AsNumber(), y.AsNumber())
				ip, w, fuel = m.ip, m.window, m.Budget.Fuel
				w.at(ip.A).SetNumber(result)
				ip = ip.Plus(1)
				continue
			}
		case code.OpAddK:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(x.AsNumber() + ip.K.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpSubK:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(x.AsNumber() - ip.K.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpMulK:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(x.AsNumber() * ip.K.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpDivK:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(x.AsNumber() / ip.K.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpRemK:
			if x := w.at(ip.B); x.IsNumber() {
				if a := int64(x.AsNumber()); isCounting(a, x.AsNumber()) && ip.Whole() > 0 {
					w.at(ip.A).SetNumber(remainder(a, int64(ip.Whole())))
					ip = ip.Plus(1)
					continue
				}
				m.ip, m.window, m.Budget.Fuel = ip, w, fuel
				result := floats.Mod(x.AsNumber(), ip.K.AsNumber())
				ip, w, fuel = m.ip, m.window, m.Budget.Fuel
				w.at(ip.A).SetNumber(result)
				ip = ip.Plus(1)
				continue
			}
		case code.OpMin:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				w.at(ip.A).SetNumber(min(x.AsNumber(), y.AsNumber()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpMax:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				w.at(ip.A).SetNumber(max(x.AsNumber(), y.AsNumber()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpAbs:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(math.Abs(x.AsNumber()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpNeg:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(-x.AsNumber())
				ip = ip.Plus(1)
				continue
			}
		case code.OpFloor:
			if x := w.at(ip.B); x.IsNumber() {
				if whole := int64(x.AsNumber()); isCounting(whole, float64(whole)) {
					w.at(ip.A).SetNumber(float64(whole))
					ip = ip.Plus(1)
					continue
				}
				m.ip, m.window, m.Budget.Fuel = ip, w, fuel
				result := floor(x.AsNumber())
				ip, w, fuel = m.ip, m.window, m.Budget.Fuel
				w.at(ip.A).SetNumber(result)
				ip = ip.Plus(1)
				continue
			}
		case code.OpSqrt:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(math.Sqrt(x.AsNumber()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpNot:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(value.Flag(x.AsNumber() == 0))
				ip = ip.Plus(1)
				continue
			}
		case code.OpLength:
			if x := w.at(ip.B); x.IsSequence() {
				w.at(ip.A).SetNumber(float64(x.Len()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpAt:
			if x, y := w.at(ip.B), w.at(ip.C); !x.IsNumber() && y.IsNumber() {
				i, ok := value.Position(y.AsNumber(), x.Len())
				switch {
				case !ok:
				case x.Object().IsFlat():
					w.at(ip.A).Set(*x.Object().FlatItem(i))
					ip = ip.Plus(1)
					continue
				case x.IsNarrow():
					w.at(ip.A).Set(x.NarrowChar(i))
					ip = ip.Plus(1)
					continue
				}
			}
		case code.OpAtK:
			if v, i := w.at(ip.B).Object(), ip.Whole(); v != nil && v.IsFlat() && uint(i) < uint(v.Len()) {
				w.at(ip.A).Set(*v.FlatItem(int(i)))
				ip = ip.Plus(1)
				continue
			}
		case code.OpConcat:
			m.ip, m.window, m.Budget.Fuel = ip, w, fuel
			if err := m.applyConcat(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.Plus(1), m.window, m.Budget.Fuel
			continue
		case code.OpGather:
			m.ip, m.window, m.Budget.Fuel = ip, w, fuel
			if err := m.gather(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.Plus(1), m.window, m.Budget.Fuel
			continue

		case code.OpIsLess:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				w.at(ip.A).SetNumber(value.Flag((x.AsNumber() < y.AsNumber()) != ip.Negated))
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsAtMost:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				w.at(ip.A).SetNumber(value.Flag((x.AsNumber() <= y.AsNumber()) != ip.Negated))
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsEqual:
			if x, y := *w.at(ip.B), *w.at(ip.C); value.ComparesQuickly(x, y) {
				w.at(ip.A).SetNumber(value.Flag(value.QuickEqual(x, y) != ip.Negated))
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsLessK:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(value.Flag((x.AsNumber() < ip.K.AsNumber()) != ip.Negated))
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsAtMostK:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(value.Flag((x.AsNumber() <= ip.K.AsNumber()) != ip.Negated))
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsGreaterK:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(value.Flag((x.AsNumber() > ip.K.AsNumber()) != ip.Negated))
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsAtLeastK:
			if x := w.at(ip.B); x.IsNumber() {
				w.at(ip.A).SetNumber(value.Flag((x.AsNumber() >= ip.K.AsNumber()) != ip.Negated))
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsEqualK:
			if x := *w.at(ip.B); value.ComparesQuickly(x, ip.K) {
				w.at(ip.A).SetNumber(value.Flag(value.QuickEqual(x, ip.K) != ip.Negated))
				ip = ip.Plus(1)
				continue
			}

		case code.OpCall:
			if entry := code.AsBlock(ip.K).Code[code.Tuned].Load(); entry != nil && m.hasRoom(ip, w) {
				m.pushCall(ip)
				ip, w = entry, w.from(ip.A)
				if ip.Op == code.OpNeed && w.reaches(ip.A, m.bottom) {
					ip = ip.Plus(1)
					continue
				}
				continue
			}
		case code.OpEval, code.OpCallTest, code.OpCallBody:
			var callee *code.Block
			switch ip.Op {
			case code.OpEval:
				callee = code.BlockOf(*w.at(ip.B))
			case code.OpCallTest:
				callee = m.loop.test
			default:
				callee = m.loop.body
			}
			if callee == nil {
				break
			}
			if entry := callee.Code[code.Tuned].Load(); entry != nil && m.hasRoom(ip, w) {
				m.pushCall(ip)
				ip, w = entry, w.from(ip.A)
				continue
			}
		case code.OpReturn:
			if w.address(ip.A) <= m.limit {
				w = w.from(ip.A)
				ip = m.popCall().Plus(1)
				if ip.Op == code.OpNeed && w.reaches(ip.A, m.bottom) {
					ip = ip.Plus(1)
					continue
				}
				continue
			}
		case code.OpHost, code.OpTrace, code.OpHalt:
			m.ip, m.window, m.Budget.Fuel = ip, w, fuel
			return nil
		case code.OpVerify:
			if w.address(0) == m.slotAddress(m.loop.height) {
				ip = ip.Plus(1)
				continue
			}

		case code.OpJump:
			ip = ip.Plus(ip.Jump)
			continue
		case code.OpMoveJump:
			w.at(ip.A).Set(*w.at(ip.B))
			ip = ip.Plus(ip.Jump)
			continue

			// Each test has two ways to continue. Given one, the compiler would choose the
			// next instruction by a conditional move, which the processor cannot predict.
		case code.OpTrue:
			if x := w.at(ip.B); x.IsNumber() {
				if (x.AsNumber() != 0) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpLess:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				if (x.AsNumber() < y.AsNumber()) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpAtMost:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsNumber() && y.IsNumber() {
				if (x.AsNumber() <= y.AsNumber()) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpEqual:
			if x, y := *w.at(ip.B), *w.at(ip.C); value.ComparesQuickly(x, y) {
				if value.QuickEqual(x, y) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpLessK:
			if x := w.at(ip.B); x.IsNumber() {
				if (x.AsNumber() < ip.K.AsNumber()) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpAtMostK:
			if x := w.at(ip.B); x.IsNumber() {
				if (x.AsNumber() <= ip.K.AsNumber()) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpGreaterK:
			if x := w.at(ip.B); x.IsNumber() {
				if (x.AsNumber() > ip.K.AsNumber()) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpAtLeastK:
			if x := w.at(ip.B); x.IsNumber() {
				if (x.AsNumber() >= ip.K.AsNumber()) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpEqualK:
			if x := *w.at(ip.B); value.ComparesQuickly(x, ip.K) {
				if value.QuickEqual(x, ip.K) != ip.Negated {
					ip = ip.Plus(ip.Jump)
					continue
				}
				ip = ip.Plus(1)
				continue
			}

		case code.OpRepeat:
			l := m.loop
			l.left--
			if (l.left >= 0) != ip.Negated {
				ip = ip.Plus(ip.Jump)
				if l.left < 0 {
					m.popLoop()
				}
				continue
			}
			if l.left < 0 {
				m.popLoop()
			}
			ip = ip.Plus(1)
			continue
		case code.OpFirst:
			l := m.loop
			if l.isSlow() {
				break
			}
			if l.next < l.count {
				w.at(ip.A).Set(l.item(l.next))
				l.next++
				ip = ip.Plus(1)
				continue
			}
		case code.OpFetch:
			l, item := m.loop, w.at(ip.A)
			if l.isSlow() {
				break
			}
			if l.next < l.count {
				item.Set(l.item(l.next))
				l.next++
				ip = ip.Plus(ip.Jump)
				continue
			}
			m.popLoop()
			ip = ip.Plus(1)
			continue
		case code.OpMapNext:
			l, item := m.loop, w.at(ip.A)
			if l.isSlow() {
				break
			}
			l.keep(*item)
			if l.next < l.count {
				item.Set(l.item(l.next))
				l.next++
				ip = ip.Plus(ip.Jump)
				continue
			}
			ip = ip.Plus(1)
			continue
		case code.OpFilterNext:
			l, item := m.loop, w.at(ip.A)
			if l.isSlow() || !item.IsNumber() {
				break
			}
			if item.AsNumber() != 0 {
				l.keep(l.item(l.next - 1))
			}
			if l.next < l.count {
				item.Set(l.item(l.next))
				l.next++
				ip = ip.Plus(ip.Jump)
				continue
			}
			ip = ip.Plus(1)
			continue
		}
		m.ip, m.window, m.Budget.Fuel = ip, w, fuel
		if err := m.slow(ip); err != nil {
			return err
		}
		ip, w, fuel = m.ip, m.window, m.Budget.Fuel
	}
}
