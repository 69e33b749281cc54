package machine

import (
	"example.com/foil"
	"example.com/foil/internal/checked"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// run executes from m.ip until an OpHalt or an error.
//
// A case that applies continues, and any other falls out of the switch to the slow
// path. Around a call of a Go function the state is saved in m and read back, so
// that the compiler need not keep it in memory during all the other instructions. Any
// other call would undo that, so all else that a case uses must be inlined; CI checks it.
func (m *Machine) run() *foil.Error {
	m.compactIfDue()
	ip, w, top, fuel := m.ip, m.window, m.top, m.Budget.Fuel
	for {
		fuel -= int64(ip.Cost)
		switch caseFor(ip.Op) {
		case code.OpNothing:
			ip = ip.Plus(1)
			continue
		case code.OpConst:
			*w.at(ip.A) = ip.K
			ip = ip.Plus(1)
			continue
		case code.OpLoad:
			*w.at(ip.A) = value.Unbox[value.Cell](ip.K).Value()
			ip = ip.Plus(1)
			continue
		case code.OpSlot:
			if slot := value.Unbox[code.Slot](ip.K); slot.Script == m.rule && slot.Index < len(m.slots) {
				*w.at(ip.A) = m.slots[slot.Index]
				ip = ip.Plus(1)
				continue
			}
		case code.OpMove:
			*w.at(ip.A) = *w.at(ip.B)
			ip = ip.Plus(1)
			continue
		case code.OpMove2:
			*w.at(ip.A) = *w.at(ip.B)
			*w.at(ip.A + code.RegSize) = *w.at(ip.C)
			ip = ip.Plus(1)
			continue
		case code.OpCapture:
			*w.at(ip.A) = w.at(ip.B).AsFunction().Captured[ip.C]
			ip = ip.Plus(1)
			continue
		case code.OpOuter:
			*w.at(ip.A) = value.FunctionValue(w.at(ip.B).AsFunction().Enclosing(int(ip.C)))
			ip = ip.Plus(1)
			continue

		case code.OpAdd:
			x, y := w.at(ip.B), w.at(ip.C)
			if n, ok := checked.Add(x.AsSmall(), y.AsSmall()); ok && x.IsSmall() && y.IsSmall() {
				w.at(ip.A).SetInt(n)
				ip = ip.Plus(1)
				continue
			}
		case code.OpSub:
			x, y := w.at(ip.B), w.at(ip.C)
			if n, ok := checked.Sub(x.AsSmall(), y.AsSmall()); ok && x.IsSmall() && y.IsSmall() {
				w.at(ip.A).SetInt(n)
				ip = ip.Plus(1)
				continue
			}
		case code.OpMul:
			x, y := w.at(ip.B), w.at(ip.C)
			if n, ok := checked.Mul(x.AsSmall(), y.AsSmall()); ok && x.IsSmall() && y.IsSmall() {
				w.at(ip.A).SetInt(n)
				ip = ip.Plus(1)
				continue
			}
		case code.OpDiv:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsSmall() && y.IsSmall() && y.AsSmall() > 0 {
				w.at(ip.A).SetInt(x.AsSmall() / y.AsSmall())
				ip = ip.Plus(1)
				continue
			}
		case code.OpMod:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsSmall() && y.IsSmall() && y.AsSmall() > 0 {
				w.at(ip.A).SetInt(positiveMod(x.AsSmall(), y.AsSmall()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpAddK:
			x := w.at(ip.B)
			if n, ok := checked.Add(x.AsSmall(), ip.K.AsSmall()); ok && x.IsSmall() {
				w.at(ip.A).SetInt(n)
				ip = ip.Plus(1)
				continue
			}
		case code.OpSubK:
			x := w.at(ip.B)
			if n, ok := checked.Sub(x.AsSmall(), ip.K.AsSmall()); ok && x.IsSmall() {
				w.at(ip.A).SetInt(n)
				ip = ip.Plus(1)
				continue
			}
		case code.OpMulK:
			x := w.at(ip.B)
			if n, ok := checked.Mul(x.AsSmall(), ip.K.AsSmall()); ok && x.IsSmall() {
				w.at(ip.A).SetInt(n)
				ip = ip.Plus(1)
				continue
			}
		case code.OpDivK:
			if x := w.at(ip.B); x.IsSmall() && ip.K.AsSmall() > 0 {
				w.at(ip.A).SetInt(x.AsSmall() / ip.K.AsSmall())
				ip = ip.Plus(1)
				continue
			}
		case code.OpModK:
			if x := w.at(ip.B); x.IsSmall() && ip.K.AsSmall() > 0 {
				w.at(ip.A).SetInt(positiveMod(x.AsSmall(), ip.K.AsSmall()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpShiftK:
			if x := w.at(ip.B); x.IsSmall() {
				w.at(ip.A).SetInt(divideByPowerOfTwo(x.AsSmall(), ip.K.AsSmall(), ip.C))
				ip = ip.Plus(1)
				continue
			}
		case code.OpMaskK:
			if x := w.at(ip.B); x.IsSmall() {
				w.at(ip.A).SetInt(modPowerOfTwo(x.AsSmall(), ip.K.AsSmall()))
				ip = ip.Plus(1)
				continue
			}

		case code.OpCons:
			if m.Budget.Room >= value.PairSize {
				m.Budget.Room -= value.PairSize
				p := m.Chain.Spare(*w.at(ip.B), *w.at(ip.C))
				if p == nil {
					m.ip, m.window, m.top, m.Budget.Fuel = ip, w, top, fuel
					p = m.Chain.Fresh(*w.at(ip.B), *w.at(ip.C))
					ip, w, top, fuel = m.ip, m.window, m.top, m.Budget.Fuel
				}
				p.Car, p.Cdr = *w.at(ip.B), *w.at(ip.C)
				*w.at(ip.A) = value.PairValue(p)
				ip = ip.Plus(1)
				continue
			}
		case code.OpAppend:
			if builder := w.at(ip.A); builder.HasRoom() {
				builder.Push(*w.at(ip.B))
				ip = ip.Plus(1)
				continue
			}
		case code.OpFinish:
			*w.at(ip.A) = w.at(ip.A).Finished()
			ip = ip.Plus(1)
			continue
		case code.OpAddUp:
			total, x := w.at(ip.A), w.at(ip.B)
			if n, ok := checked.Add(total.AsSmall(), x.AsSmall()); ok && total.IsSmall() && x.IsSmall() {
				total.SetInt(n)
				w.at(ip.A + code.Added).Increment()
				ip = ip.Plus(1)
				continue
			}
		case code.OpCar:
			if x := *w.at(ip.B); x.IsPair() {
				*w.at(ip.A) = x.AsPair().Car
				ip = ip.Plus(1)
				continue
			} else if x.IsArray() {
				*w.at(ip.A) = x.ArrayItem(0)
				ip = ip.Plus(1)
				continue
			}
		case code.OpCdr:
			if x := *w.at(ip.B); x.IsPair() {
				*w.at(ip.A) = x.AsPair().Cdr
				ip = ip.Plus(1)
				continue
			} else if x.IsArray() {
				*w.at(ip.A) = x.ArrayRest()
				ip = ip.Plus(1)
				continue
			}
		case code.OpGet:
			if x, i := *w.at(ip.B), *w.at(ip.C); x.HasItem(i) {
				*w.at(ip.A) = x.ArrayItem(i.AsSmall())
				ip = ip.Plus(1)
				continue
			}
		case code.OpMin:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsSmall() && y.IsSmall() {
				w.at(ip.A).SetInt(min(x.AsSmall(), y.AsSmall()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpMax:
			if x, y := w.at(ip.B), w.at(ip.C); x.IsSmall() && y.IsSmall() {
				w.at(ip.A).SetInt(max(x.AsSmall(), y.AsSmall()))
				ip = ip.Plus(1)
				continue
			}
		case code.OpLength:
			if x := *w.at(ip.B); x.IsArray() {
				w.at(ip.A).SetInt(x.ArrayLength())
				ip = ip.Plus(1)
				continue
			}
		case code.OpPath:
			m.ip, m.window, m.top, m.Budget.Fuel = ip, w, top, fuel
			part, ok := m.QuickFollow(value.Unbox[value.Path](ip.K), *w.at(ip.B))
			ip, w, top, fuel = m.ip, m.window, m.top, m.Budget.Fuel
			if ok {
				*w.at(ip.A) = part
				ip = ip.Plus(1)
				continue
			}
		case code.OpSlotPath:
			m.ip, m.window, m.top, m.Budget.Fuel = ip, w, top, fuel
			part, ok := m.QuickFollow(value.Unbox[value.Path](ip.K), m.slots[ip.C])
			ip, w, top, fuel = m.ip, m.window, m.top, m.Budget.Fuel
			if ok {
				*w.at(ip.A) = part
				ip = ip.Plus(1)
				continue
			}
		case code.OpLater:
			if fn := value.Unbox[code.GlobalUse](ip.K).Later.Load(); fn != nil {
				*w.at(ip.A) = value.FunctionValue(fn)
				ip = ip.Plus(1)
				continue
			}
		case code.OpField:
			if x := *w.at(ip.B); x.Fits(ip.K) {
				*w.at(ip.A) = x.FieldAt(int32(ip.C))
				ip = ip.Plus(1)
				continue
			}

		case code.OpCall:
			callee := value.Unbox[code.Code](ip.K)
			if fuel >= callee.Cost && m.hasRoom(top, w, ip.B+callee.Size) {
				top = top.plus(1)
				*top = call{madeBy: ip}
				ip, w, fuel = callee.Entry, w.from(ip.B), fuel-callee.Cost
				continue
			}
		case code.OpCallValue:
			if fn := *w.at(ip.C); fn.IsFunction() {
				callee := code.Of(fn.AsFunction())
				if callee.Runs(ip.K.AsSmall()) && fuel >= callee.Cost && m.hasRoom(top, w, ip.B+callee.Size) {
					top, w = top.plus(1), w.from(ip.B)
					*top = call{madeBy: ip}
					*w.at(code.Reg(callee.Arity) * code.RegSize) = fn
					ip, fuel = callee.Entry, fuel-callee.Cost
					continue
				}
			}
		case code.OpNative:
			if callee := value.Unbox[code.Code](ip.K); callee.Host == nil && fuel >= 0 {
				m.ip, m.window, m.top, m.Budget.Fuel = ip, w, top, fuel
				result, err := callee.Native(&m.Heap, w.slice(ip.B, int(ip.C)))
				if err != nil {
					return m.blame(err)
				}
				*m.window.at(m.ip.A) = result
				m.compactIfDue()
				ip, w, top, fuel = m.ip, m.window, m.top, m.Budget.Fuel
				ip = ip.Plus(1)
				continue
			}
		case code.OpTail:
			callee := value.Unbox[code.Code](ip.K)
			if fuel >= callee.Cost && m.hasRoom(top, w, callee.Size) {
				w.lower(ip.B, callee.Arity)
				top.tail = ip
				ip, fuel = callee.Entry, fuel-callee.Cost
				continue
			}
		case code.OpTailValue:
			if fn := *w.at(ip.C); fn.IsFunction() {
				callee := code.Of(fn.AsFunction())
				if callee.Runs(ip.K.AsSmall()) && fuel >= callee.Cost && m.hasRoom(top, w, callee.Size) {
					w.lower(ip.B, callee.Arity)
					*w.at(code.Reg(callee.Arity) * code.RegSize) = fn
					top.tail = ip
					ip, fuel = callee.Entry, fuel-callee.Cost
					continue
				}
			}
		case code.OpReturn:
			result, caller := *w.at(ip.B), top.madeBy
			top, w = top.plus(-1), w.from(-caller.B)
			*w.at(caller.A) = result
			ip = caller.Plus(1)
			continue
		case code.OpReturnK:
			result, caller := ip.K, top.madeBy
			top, w = top.plus(-1), w.from(-caller.B)
			*w.at(caller.A) = result
			ip = caller.Plus(1)
			continue
		case code.OpHalt:
			m.window, m.top, m.Budget.Fuel = w, top, fuel
			return nil

		case code.OpJump:
			ip = ip.Plus(ip.C)
			continue
		case code.OpAgain:
			if fuel < ip.K.AsSmall() {
				break
			}
			ip, fuel = ip.Plus(ip.C), fuel-ip.K.AsSmall()
			fallthrough
		case code.OpNext, code.OpNextOver:
			if list := w.at(ip.B); list.IsPair() {
				p := list.AsPair()
				*w.at(ip.A) = p.Car
				*list = p.Cdr
				ip = ip.Plus(1)
				continue
			} else if list.IsArray() {
				*w.at(ip.A) = list.ArrayItem(0)
				*list = list.ArrayRest()
				ip = ip.Plus(1)
				continue
			} else if list.IsNil() {
				ip = ip.Plus(ip.C)
				continue
			} else if index := w.at(ip.B + code.RegSize); list.HasViewedInt(index.AsSmall()) {
				w.at(ip.A).SetInt(list.ViewedInt(index.AsSmall()))
				index.Increment()
				ip = ip.Plus(1)
				continue
			}
			m.ip, m.window, m.top, m.Budget.Fuel = ip, w, top, fuel
			ok := m.QuickNext(*w.at(ip.B), w.at(ip.B+code.RegSize), w.at(ip.A), ip.Op == code.OpNextOver)
			ip, w, top, fuel = m.ip, m.window, m.top, m.Budget.Fuel
			if ok {
				ip = ip.Plus(1)
				continue
			}
		case code.OpLoop:
			if fuel >= ip.K.AsSmall() {
				*w.at(ip.A) = *w.at(ip.B)
				ip, fuel = ip.Plus(ip.C), fuel-ip.K.AsSmall()
				continue
			}

		// Each test has two ways to continue. Given one, the compiler would choose the
		// next instruction by a conditional move, which the processor cannot predict.
		case code.OpLess:
			if x, y := w.at(ip.A), w.at(ip.B); x.IsSmall() && y.IsSmall() {
				if x.AsSmall() < y.AsSmall() {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpAtLeast:
			if x, y := w.at(ip.A), w.at(ip.B); x.IsSmall() && y.IsSmall() {
				if x.AsSmall() >= y.AsSmall() {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpGreater:
			if x, y := w.at(ip.A), w.at(ip.B); x.IsSmall() && y.IsSmall() {
				if x.AsSmall() > y.AsSmall() {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpAtMost:
			if x, y := w.at(ip.A), w.at(ip.B); x.IsSmall() && y.IsSmall() {
				if x.AsSmall() <= y.AsSmall() {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpLessK:
			if x := w.at(ip.A); x.IsSmall() {
				if x.AsSmall() < ip.K.AsSmall() {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpAtLeastK:
			if x := w.at(ip.A); x.IsSmall() {
				if x.AsSmall() >= ip.K.AsSmall() {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpGreaterK:
			if x := w.at(ip.A); x.IsSmall() {
				if x.AsSmall() > ip.K.AsSmall() {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpAtMostK:
			if x := w.at(ip.A); x.IsSmall() {
				if x.AsSmall() <= ip.K.AsSmall() {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpEqual:
			if x, y := *w.at(ip.A), *w.at(ip.B); x.IsSmall() && y.IsSmall() || ip.Structural && value.PlainToSee(x, y) {
				if value.SameWord(x, y) {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpUnequal:
			if x, y := *w.at(ip.A), *w.at(ip.B); x.IsSmall() && y.IsSmall() || ip.Structural && value.PlainToSee(x, y) {
				if !value.SameWord(x, y) {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpEqualK:
			if x := *w.at(ip.A); x.IsSmall() && ip.K.IsSmall() || ip.Structural && value.PlainToSee(x, ip.K) {
				if value.SameWord(x, ip.K) {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpUnequalK:
			if x := *w.at(ip.A); x.IsSmall() && ip.K.IsSmall() || ip.Structural && value.PlainToSee(x, ip.K) {
				if !value.SameWord(x, ip.K) {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpSame:
			if *w.at(ip.A) == ip.K {
				ip = ip.Plus(ip.C)
				continue
			}
			ip = ip.Plus(1)
			continue
		case code.OpDiffer:
			if *w.at(ip.A) != ip.K {
				ip = ip.Plus(ip.C)
				continue
			}
			ip = ip.Plus(1)
			continue
		case code.OpIsTrue:
			if x := w.at(ip.A); x.IsTrue() {
				ip = ip.Plus(ip.C)
				continue
			} else if x.IsFalse() {
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsFalse:
			if x := w.at(ip.A); x.IsFalse() {
				ip = ip.Plus(ip.C)
				continue
			} else if x.IsTrue() {
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsNil:
			if w.at(ip.A).IsNil() {
				ip = ip.Plus(ip.C)
				continue
			}
			ip = ip.Plus(1)
			continue
		case code.OpNotNil:
			if !w.at(ip.A).IsNil() {
				ip = ip.Plus(ip.C)
				continue
			}
			ip = ip.Plus(1)
			continue
		case code.OpIsPair, code.OpNotPair:
			if x := w.at(ip.A); !x.IsForeign() {
				if x.IsOwnPair() == (ip.Op == code.OpIsPair) {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}
		case code.OpIsRecord, code.OpNotRecord:
			if x := w.at(ip.A); !x.IsForeign() {
				if x.IsScriptStruct(ip.K) == (ip.Op == code.OpIsRecord) {
					ip = ip.Plus(ip.C)
					continue
				}
				ip = ip.Plus(1)
				continue
			}

		case code.OpMatchPair:
			if x := *w.at(ip.B); x.IsPair() {
				*(*value.Pair)(w.from(ip.A).start) = *x.AsPair()
				ip = ip.Plus(1)
				continue
			} else if x.IsArray() {
				*(*value.Pair)(w.from(ip.A).start) = value.Pair{Car: x.ArrayItem(0), Cdr: x.ArrayRest()}
				ip = ip.Plus(1)
				continue
			} else if !x.IsForeign() {
				ip = ip.Plus(ip.C)
				continue
			}
		case code.OpMatchRecord:
			if x := *w.at(ip.B); x.Fits(ip.K) {
				for r := code.Reg(0); r < code.Reg(x.Count())*code.RegSize; r += code.RegSize {
					*w.at(ip.A + r) = x.FieldAt(int32(r))
				}
				ip = ip.Plus(1)
				continue
			} else if !x.IsForeign() {
				ip = ip.Plus(ip.C)
				continue
			}
		case code.OpMatchLiteral:
			if x := w.at(ip.B); !value.SameWord(*x, ip.K) || x.IsSmall() {
				ip = ip.Plus(ip.C)
				continue
			} else if x.IsAtom() || *x == ip.K {
				ip = ip.Plus(1)
				continue
			}
		}
		m.ip, m.window, m.top, m.Budget.Fuel = ip, w, top, fuel
		if err := m.slow(); err != nil {
			return err
		}
		m.compactIfDue()
		ip, w, top, fuel = m.ip, m.window, m.top, m.Budget.Fuel
	}
}

// caseFor returns op. In a build without shortcuts it returns one that the loop has no case for,
// if the slow path can do all that op does.
func caseFor(op code.Op) code.Op {
	if !testmode.Shortcuts && op.HasSlowPath() {
		return code.OpFail
	}
	return op
}

// positiveMod returns the remainder of a by a positive b, from 0 to b - 1.
func positiveMod(a, b int64) int64 {
	r := a % b
	return r + r>>63&b
}

// divideByPowerOfTwo returns n / divisor toward zero, where divisor is 1 << shift.
func divideByPowerOfTwo(n, divisor int64, shift code.Reg) int64 {
	return (n + n>>63&(divisor-1)) >> (shift & 63)
}

// modPowerOfTwo is positiveMod for a divisor that is a power of two.
func modPowerOfTwo(n, divisor int64) int64 { return n & (divisor - 1) }
