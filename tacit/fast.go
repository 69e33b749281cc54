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
	ip, w, fuel := m.ip, m.window, m.budget.Fuel
	for {
		fuel -= int64(ip.steps)
		if fuel < 0 {
			m.ip, m.window, m.budget.Fuel = ip, w, fuel
			return nil
		}
		// Each case continues if it applies, and otherwise leaves the rest to the slow path.
		switch ip.op {
		case opWord:
			m.ip, m.window, m.budget.Fuel = ip, w, fuel
			if err := m.applyWord(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.plus(1), m.window, m.budget.Fuel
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
			x, y := w.at(ip.a), w.at(ip.b)
			x.num, y.num = y.num, x.num
			if x.obj != y.obj {
				x.obj, y.obj = y.obj, x.obj
			}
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
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				w.at(ip.a).setNumber(x.num + y.num)
				ip = ip.plus(1)
				continue
			}
		case opSub:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				w.at(ip.a).setNumber(x.num - y.num)
				ip = ip.plus(1)
				continue
			}
		case opMul:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				w.at(ip.a).setNumber(x.num * y.num)
				ip = ip.plus(1)
				continue
			}
		case opDiv:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil && y.num != 0 {
				w.at(ip.a).setNumber(x.num / y.num)
				ip = ip.plus(1)
				continue
			}
		case opRem:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil && y.num != 0 {
				if a, b := int64(x.num), int64(y.num); isCounting(a, x.num) && isCounting(b, y.num) {
					w.at(ip.a).setNumber(remainder(a, b))
					ip = ip.plus(1)
					continue
				}
				m.ip, m.window, m.budget.Fuel = ip, w, fuel
				result := floats.Mod(x.num, y.num)
				ip, w, fuel = m.ip, m.window, m.budget.Fuel
				w.at(ip.a).setNumber(result)
				ip = ip.plus(1)
				continue
			}
		case opAddK:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(x.num + ip.k.num)
				ip = ip.plus(1)
				continue
			}
		case opSubK:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(x.num - ip.k.num)
				ip = ip.plus(1)
				continue
			}
		case opMulK:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(x.num * ip.k.num)
				ip = ip.plus(1)
				continue
			}
		case opDivK:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(x.num / ip.k.num)
				ip = ip.plus(1)
				continue
			}
		case opRemK:
			if x := w.at(ip.b); x.obj == nil {
				if a := int64(x.num); isCounting(a, x.num) && ip.c > 0 {
					w.at(ip.a).setNumber(remainder(a, int64(ip.c)))
					ip = ip.plus(1)
					continue
				}
				m.ip, m.window, m.budget.Fuel = ip, w, fuel
				result := floats.Mod(x.num, ip.k.num)
				ip, w, fuel = m.ip, m.window, m.budget.Fuel
				w.at(ip.a).setNumber(result)
				ip = ip.plus(1)
				continue
			}
		case opMin:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				w.at(ip.a).setNumber(min(x.num, y.num))
				ip = ip.plus(1)
				continue
			}
		case opMax:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				w.at(ip.a).setNumber(max(x.num, y.num))
				ip = ip.plus(1)
				continue
			}
		case opAbs:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(math.Abs(x.num))
				ip = ip.plus(1)
				continue
			}
		case opNeg:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(-x.num)
				ip = ip.plus(1)
				continue
			}
		case opFloor:
			if x := w.at(ip.b); x.obj == nil {
				if whole := int64(x.num); isCounting(whole, float64(whole)) {
					w.at(ip.a).setNumber(float64(whole))
					ip = ip.plus(1)
					continue
				}
				m.ip, m.window, m.budget.Fuel = ip, w, fuel
				result := floor(x.num)
				ip, w, fuel = m.ip, m.window, m.budget.Fuel
				w.at(ip.a).setNumber(result)
				ip = ip.plus(1)
				continue
			}
		case opSqrt:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(math.Sqrt(x.num))
				ip = ip.plus(1)
				continue
			}
		case opNot:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(flag(x.num == 0))
				ip = ip.plus(1)
				continue
			}
		case opLength:
			if x := w.at(ip.b); x.obj != nil && x.obj.form != codeBlock {
				w.at(ip.a).setNumber(float64(x.obj.length))
				ip = ip.plus(1)
				continue
			}
		case opAt:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj != nil && y.obj == nil {
				i, ok := position(y.num, x.obj.length)
				switch {
				case !ok:
				case x.obj.form == flatVector:
					w.at(ip.a).set(*x.obj.flatItem(i))
					ip = ip.plus(1)
					continue
				case x.obj.form == narrowString:
					w.at(ip.a).set(oneByte(x.obj.byteAt(i)))
					ip = ip.plus(1)
					continue
				case x.obj.form == shortString && x.packed().isASCII():
					w.at(ip.a).set(oneByte(x.packed().byteAt(i)))
					ip = ip.plus(1)
					continue
				}
			}
		case opAtK:
			if x := w.at(ip.b); x.obj != nil && x.obj.form == flatVector && uint(ip.c) < uint(x.obj.length) {
				w.at(ip.a).set(*x.obj.flatItem(int(ip.c)))
				ip = ip.plus(1)
				continue
			}
		case opConcat:
			m.ip, m.window, m.budget.Fuel = ip, w, fuel
			if err := m.applyConcat(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.plus(1), m.window, m.budget.Fuel
			continue
		case opGather:
			m.ip, m.window, m.budget.Fuel = ip, w, fuel
			if err := m.gather(ip); err != nil {
				return err
			}
			ip, w, fuel = m.ip.plus(1), m.window, m.budget.Fuel
			continue

		case opIsLess:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				w.at(ip.a).setNumber(flag((x.num < y.num) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsAtMost:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				w.at(ip.a).setNumber(flag((x.num <= y.num) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsEqual:
			if x, y := *w.at(ip.b), *w.at(ip.c); comparesByNum(x, y) {
				w.at(ip.a).setNumber(flag((x.num == y.num) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsLessK:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(flag((x.num < ip.k.num) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsAtMostK:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(flag((x.num <= ip.k.num) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsGreaterK:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(flag((x.num > ip.k.num) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsAtLeastK:
			if x := w.at(ip.b); x.obj == nil {
				w.at(ip.a).setNumber(flag((x.num >= ip.k.num) != ip.negated))
				ip = ip.plus(1)
				continue
			}
		case opIsEqualK:
			if x := *w.at(ip.b); comparesByNum(x, ip.k) {
				w.at(ip.a).setNumber(flag((x.num == ip.k.num) != ip.negated))
				ip = ip.plus(1)
				continue
			}

		case opCall:
			if entry := (*block)(ip.k.obj.data).code[tuned].Load(); entry != nil && m.hasRoom(ip, w) {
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
				callee = w.at(ip.b).obj.block()
			case opCallTest:
				callee = m.loop.test.block()
			default:
				callee = m.loop.body.block()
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
			m.ip, m.window, m.budget.Fuel = ip, w, fuel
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
			if x := w.at(ip.b); x.obj == nil {
				if (x.num != 0) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opLess:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				if (x.num < y.num) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtMost:
			if x, y := w.at(ip.b), w.at(ip.c); x.obj == nil && y.obj == nil {
				if (x.num <= y.num) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opEqual:
			if x, y := *w.at(ip.b), *w.at(ip.c); comparesByNum(x, y) {
				if (x.num == y.num) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opLessK:
			if x := w.at(ip.b); x.obj == nil {
				if (x.num < ip.k.num) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtMostK:
			if x := w.at(ip.b); x.obj == nil {
				if (x.num <= ip.k.num) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opGreaterK:
			if x := w.at(ip.b); x.obj == nil {
				if (x.num > ip.k.num) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtLeastK:
			if x := w.at(ip.b); x.obj == nil {
				if (x.num >= ip.k.num) != ip.negated {
					ip = ip.plus(ip.jump)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opEqualK:
			if x := *w.at(ip.b); comparesByNum(x, ip.k) {
				if (x.num == ip.k.num) != ip.negated {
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
			if l.isSlow() || item.obj != nil {
				break
			}
			if item.num != 0 {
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
		m.ip, m.window, m.budget.Fuel = ip, w, fuel
		if err := m.slow(ip); err != nil {
			return err
		}
		ip, w, fuel = m.ip, m.window, m.budget.Fuel
	}
}
