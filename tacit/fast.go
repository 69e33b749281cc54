package tacit

import (
	"math"

	"example.com/foil"
	"example.com/foil/internal/floats"
)

// fast runs from m.ip. It stops at an instruction that fails, or whose steps leave no
// fuel, or that needs the stack itself.
//
// Around anything that may call a Go function, the state is saved in m and read
// back, so that the compiler need not keep it in memory during all the rest.
func (m *machine) fast() *foil.Error {
	ip, w, fuel := m.ip, m.window, m.heap.budget.Fuel
	for {
		fuel -= int64(ip.steps)
		if fuel < 0 {
			m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
			return nil
		}
		// Each case continues if it applies, and otherwise leaves the rest to the slow path.
		switch ip.op {
		case opWord:
			m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
			if err := m.applyWord(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.plus(1), m.window, m.heap.budget.Fuel
			continue
		case opNothing:
			ip = ip.plus(1)
			continue
		case opConst:
			*w.at(ip.a) = ip.k
			ip = ip.plus(1)
			continue
		case opMove:
			w.at(ip.a).set(*w.at(ip.b))
			ip = ip.plus(1)
			continue
		case opSwap:
			swap(w.at(ip.a), w.at(ip.b))
			ip = ip.plus(1)
			continue
		case opNeed:
			if w.reaches(ip.a, m.bottom) {
				ip = ip.plus(1)
				continue
			}
		case opShift:
			if w.address(ip.a) <= m.limit {
				ip, w = ip.plus(1), w.from(ip.a)
				continue
			}

		case opAdd:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				w.at(ip.a).setNumber(x.asNumber() + y.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opSub:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				w.at(ip.a).setNumber(x.asNumber() - y.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opMul:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				w.at(ip.a).setNumber(x.asNumber() * y.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opDiv:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() && y.asNumber() != 0 {
				w.at(ip.a).setNumber(x.asNumber() / y.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opRem:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() && y.asNumber() != 0 {
				if a, b := int64(x.asNumber()), int64(y.asNumber()); isCounting(a, x.asNumber()) && isCounting(b, y.asNumber()) {
					w.at(ip.a).setNumber(remainder(a, b))
					ip = ip.plus(1)
					continue
				}
				m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
				result := floats.Mod(x.asNumber(), y.asNumber())
				ip, w, fuel = m.ip, m.window, m.heap.budget.Fuel
				w.at(ip.a).setNumber(result)
				ip = ip.plus(1)
				continue
			}
		case opAddK:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(x.asNumber() + ip.k.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opSubK:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(x.asNumber() - ip.k.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opMulK:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(x.asNumber() * ip.k.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opDivK:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(x.asNumber() / ip.k.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opRemK:
			if x := w.at(ip.b); x.isNumber() {
				if a := int64(x.asNumber()); isCounting(a, x.asNumber()) && ip.c > 0 {
					w.at(ip.a).setNumber(remainder(a, int64(ip.c)))
					ip = ip.plus(1)
					continue
				}
				m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
				result := floats.Mod(x.asNumber(), ip.k.asNumber())
				ip, w, fuel = m.ip, m.window, m.heap.budget.Fuel
				w.at(ip.a).setNumber(result)
				ip = ip.plus(1)
				continue
			}
		case opMin:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				w.at(ip.a).setNumber(min(x.asNumber(), y.asNumber()))
				ip = ip.plus(1)
				continue
			}
		case opMax:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				w.at(ip.a).setNumber(max(x.asNumber(), y.asNumber()))
				ip = ip.plus(1)
				continue
			}
		case opAbs:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(math.Abs(x.asNumber()))
				ip = ip.plus(1)
				continue
			}
		case opNeg:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(-x.asNumber())
				ip = ip.plus(1)
				continue
			}
		case opFloor:
			if x := w.at(ip.b); x.isNumber() {
				if whole := int64(x.asNumber()); isCounting(whole, float64(whole)) {
					w.at(ip.a).setNumber(float64(whole))
					ip = ip.plus(1)
					continue
				}
				m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
				result := floor(x.asNumber())
				ip, w, fuel = m.ip, m.window, m.heap.budget.Fuel
				w.at(ip.a).setNumber(result)
				ip = ip.plus(1)
				continue
			}
		case opSqrt:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(math.Sqrt(x.asNumber()))
				ip = ip.plus(1)
				continue
			}
		case opNot:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(flag(x.asNumber() == 0))
				ip = ip.plus(1)
				continue
			}
		case opLength:
			if x := w.at(ip.b); x.isSequence() {
				w.at(ip.a).setNumber(float64(x.len()))
				ip = ip.plus(1)
				continue
			}
		case opAt:
			if x, y := w.at(ip.b), w.at(ip.c); !x.isNumber() && y.isNumber() {
				i, ok := position(y.asNumber(), x.len())
				switch {
				case !ok:
				case x.object().isFlat():
					w.at(ip.a).set(*x.object().flatItem(i))
					ip = ip.plus(1)
					continue
				case x.isNarrow():
					w.at(ip.a).set(x.narrowChar(i))
					ip = ip.plus(1)
					continue
				case x.isShortASCII():
					w.at(ip.a).set(x.shortChar(i))
					ip = ip.plus(1)
					continue
				}
			}
		case opAtK:
			if x := w.at(ip.b); !x.isNumber() && x.object().isFlat() && uint(ip.c) < uint(x.len()) {
				w.at(ip.a).set(*x.object().flatItem(int(ip.c)))
				ip = ip.plus(1)
				continue
			}
		case opConcat:
			m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
			if err := m.applyConcat(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.plus(1), m.window, m.heap.budget.Fuel
			continue
		case opGather:
			m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
			if err := m.gather(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.plus(1), m.window, m.heap.budget.Fuel
			continue

		case opIsLess:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				w.at(ip.a).setNumber(flag((x.asNumber() < y.asNumber()) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsAtMost:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				w.at(ip.a).setNumber(flag((x.asNumber() <= y.asNumber()) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsEqual:
			if x, y := *w.at(ip.b), *w.at(ip.c); comparesQuickly(x, y) {
				w.at(ip.a).setNumber(flag(quickEqual(x, y) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsLessK:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(flag((x.asNumber() < ip.k.asNumber()) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsAtMostK:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(flag((x.asNumber() <= ip.k.asNumber()) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsGreaterK:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(flag((x.asNumber() > ip.k.asNumber()) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsAtLeastK:
			if x := w.at(ip.b); x.isNumber() {
				w.at(ip.a).setNumber(flag((x.asNumber() >= ip.k.asNumber()) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsEqualK:
			if x := *w.at(ip.b); comparesQuickly(x, ip.k) {
				w.at(ip.a).setNumber(flag(quickEqual(x, ip.k) != ip.negated))
				ip = ip.plus(1)
				continue
			}

		case opCall:
			if entry := asBlock(ip.k).code[tuned].Load(); entry != nil && m.hasRoom(ip, w) {
				m.pushCall(ip)
				ip, w = entry, w.from(ip.a)
				if ip.op == opNeed && w.reaches(ip.a, m.bottom) {
					ip = ip.plus(1)
					continue
				}
				continue
			}
		case opEval, opCallTest, opCallBody:
			var callee *block
			switch ip.op {
			case opEval:
				callee = blockOf(*w.at(ip.b))
			case opCallTest:
				callee = m.loop.test
			default:
				callee = m.loop.body
			}
			if callee == nil {
				break
			}
			if entry := callee.code[tuned].Load(); entry != nil && m.hasRoom(ip, w) {
				m.pushCall(ip)
				ip, w = entry, w.from(ip.a)
				continue
			}
		case opReturn:
			if w.address(ip.a) <= m.limit {
				w = w.from(ip.a)
				ip = m.popCall().plus(1)
				if ip.op == opNeed && w.reaches(ip.a, m.bottom) {
					ip = ip.plus(1)
					continue
				}
				continue
			}
		case opHost, opTrace, opHalt:
			m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
			return nil
		case opVerify:
			if w.address(0)-m.bottom == uintptr(m.loop.height)*uintptr(regSize) {
				ip = ip.plus(1)
				continue
			}

		case opJump:
			ip = ip.plus(ip.jump)
			continue
		case opMoveJump:
			w.at(ip.a).set(*w.at(ip.b))
			ip = ip.plus(ip.jump)
			continue

			// Each test has two ways to continue. Given one, the compiler would choose the
			// next instruction by a conditional move, which the processor cannot predict.
		case opTrue:
			if x := w.at(ip.b); x.isNumber() {
				if (x.asNumber() != 0) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opLess:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				if (x.asNumber() < y.asNumber()) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtMost:
			if x, y := w.at(ip.b), w.at(ip.c); x.isNumber() && y.isNumber() {
				if (x.asNumber() <= y.asNumber()) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opEqual:
			if x, y := *w.at(ip.b), *w.at(ip.c); comparesQuickly(x, y) {
				if quickEqual(x, y) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opLessK:
			if x := w.at(ip.b); x.isNumber() {
				if (x.asNumber() < ip.k.asNumber()) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtMostK:
			if x := w.at(ip.b); x.isNumber() {
				if (x.asNumber() <= ip.k.asNumber()) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opGreaterK:
			if x := w.at(ip.b); x.isNumber() {
				if (x.asNumber() > ip.k.asNumber()) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtLeastK:
			if x := w.at(ip.b); x.isNumber() {
				if (x.asNumber() >= ip.k.asNumber()) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opEqualK:
			if x := *w.at(ip.b); comparesQuickly(x, ip.k) {
				if quickEqual(x, ip.k) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}

		case opRepeat:
			l := m.loop
			l.left--
			if (l.left >= 0) != ip.negated {
				ip = ip.plus(ip.jump)
				if l.left < 0 {
					m.popLoop()
				}
				continue
			}
			if l.left < 0 {
				m.popLoop()
			}
			ip = ip.plus(1)
			continue
		case opFirst:
			l := m.loop
			if l.isSlow() {
				break
			}
			if l.next < l.count {
				w.at(ip.a).set(l.item(l.next))
				l.next++
				ip = ip.plus(1)
				continue
			}
		case opFetch:
			l, item := m.loop, w.at(ip.a)
			if l.isSlow() {
				break
			}
			if l.next < l.count {
				item.set(l.item(l.next))
				l.next++
				ip = ip.plus(ip.jump)
				continue
			}
			m.popLoop()
			ip = ip.plus(1)
			continue
		case opMapNext:
			l, item := m.loop, w.at(ip.a)
			if l.isSlow() {
				break
			}
			l.keep(*item)
			if l.next < l.count {
				item.set(l.item(l.next))
				l.next++
				ip = ip.plus(ip.jump)
				continue
			}
			ip = ip.plus(1)
			continue
		case opFilterNext:
			l, item := m.loop, w.at(ip.a)
			if l.isSlow() || !item.isNumber() {
				break
			}
			if item.asNumber() != 0 {
				l.keep(l.item(l.next - 1))
			}
			if l.next < l.count {
				item.set(l.item(l.next))
				l.next++
				ip = ip.plus(ip.jump)
				continue
			}
			ip = ip.plus(1)
			continue
		}
		m.ip, m.window, m.heap.budget.Fuel = ip, w, fuel
		if err := m.slow(ip); err != nil {
			return err
		}
		ip, w, fuel = m.ip, m.window, m.heap.budget.Fuel
	}
}
