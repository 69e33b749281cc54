package trefoil

import (
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/checked"
)

// The loop reaches instructions, registers and calls by pointer, without bounds
// checks. That is safe because every code ends in a jump or a return, uses no
// register beyond its size, and is entered only where that size fits the stack.

// A window is the registers of a call.
type window struct{ start unsafe.Pointer }

func (w window) at(r reg) *Value            { return (*Value)(unsafe.Add(w.start, r)) }
func (w window) from(r reg) window          { return window{unsafe.Add(w.start, r)} }
func (w window) slice(r reg, n int) []Value { return unsafe.Slice(w.at(r), n) }
func (w window) address(r reg) uintptr      { return uintptr(w.start) + uintptr(r) }

func (ip *instr) plus(n reg) *instr {
	return (*instr)(unsafe.Add(unsafe.Pointer(ip), int(n)*int(unsafe.Sizeof(instr{}))))
}

func (c *call) plus(n int) *call {
	return (*call)(unsafe.Add(unsafe.Pointer(c), n*int(unsafe.Sizeof(call{}))))
}

func (c *call) address() uintptr { return uintptr(unsafe.Pointer(c)) }

// run executes from m.ip until an opHalt or an error.
//
// A case that applies continues, and any other falls out of the switch to the slow
// path. Around a call of a Go function the state is saved in m and read back, so
// that the compiler need not keep it in memory during all the other instructions.
//
//go:nocheckptr
func (m *machine) run() *foil.Error {
	ip, w, top, fuel := m.ip, m.window, m.top, m.budget.Fuel
	for {
		fuel -= int64(ip.cost)
		switch ip.op {
		case opNothing:
			ip = ip.plus(1)
			continue
		case opConst:
			*w.at(ip.a) = ip.k
			ip = ip.plus(1)
			continue
		case opMove:
			*w.at(ip.a) = *w.at(ip.b)
			ip = ip.plus(1)
			continue
		case opMove2:
			*w.at(ip.a) = *w.at(ip.b)
			*w.at(ip.a + regSize) = *w.at(ip.c)
			ip = ip.plus(1)
			continue
		case opCapture:
			*w.at(ip.a) = w.at(ip.b).asFunction().captured[ip.c]
			ip = ip.plus(1)
			continue
		case opOuter:
			*w.at(ip.a) = functionValue(w.at(ip.b).asFunction().enclosing(int(ip.c)))
			ip = ip.plus(1)
			continue

		case opAdd:
			x, y := w.at(ip.b), w.at(ip.c)
			if n, ok := checked.Add(x.asSmall(), y.asSmall()); ok && x.small() && y.small() {
				w.at(ip.a).setInt(n)
				ip = ip.plus(1)
				continue
			}
		case opSub:
			x, y := w.at(ip.b), w.at(ip.c)
			if n, ok := checked.Sub(x.asSmall(), y.asSmall()); ok && x.small() && y.small() {
				w.at(ip.a).setInt(n)
				ip = ip.plus(1)
				continue
			}
		case opMul:
			x, y := w.at(ip.b), w.at(ip.c)
			if n, ok := checked.Mul(x.asSmall(), y.asSmall()); ok && x.small() && y.small() {
				w.at(ip.a).setInt(n)
				ip = ip.plus(1)
				continue
			}
		case opDiv:
			if x, y := w.at(ip.b), w.at(ip.c); x.small() && y.small() && y.asSmall() > 0 {
				w.at(ip.a).setInt(x.asSmall() / y.asSmall())
				ip = ip.plus(1)
				continue
			}
		case opMod:
			if x, y := w.at(ip.b), w.at(ip.c); x.small() && y.small() && y.asSmall() > 0 {
				w.at(ip.a).setInt(positiveMod(x.asSmall(), y.asSmall()))
				ip = ip.plus(1)
				continue
			}
		case opAddK:
			x := w.at(ip.b)
			if n, ok := checked.Add(x.asSmall(), ip.k.asSmall()); ok && x.small() {
				w.at(ip.a).setInt(n)
				ip = ip.plus(1)
				continue
			}
		case opSubK:
			x := w.at(ip.b)
			if n, ok := checked.Sub(x.asSmall(), ip.k.asSmall()); ok && x.small() {
				w.at(ip.a).setInt(n)
				ip = ip.plus(1)
				continue
			}
		case opMulK:
			x := w.at(ip.b)
			if n, ok := checked.Mul(x.asSmall(), ip.k.asSmall()); ok && x.small() {
				w.at(ip.a).setInt(n)
				ip = ip.plus(1)
				continue
			}
		case opDivK:
			if x := w.at(ip.b); x.small() && ip.k.asSmall() > 0 {
				w.at(ip.a).setInt(x.asSmall() / ip.k.asSmall())
				ip = ip.plus(1)
				continue
			}
		case opModK:
			if x := w.at(ip.b); x.small() && ip.k.asSmall() > 0 {
				w.at(ip.a).setInt(positiveMod(x.asSmall(), ip.k.asSmall()))
				ip = ip.plus(1)
				continue
			}
		case opShiftK:
			if x := w.at(ip.b); x.small() {
				w.at(ip.a).setInt(divideByPowerOfTwo(x.asSmall(), ip.k.asSmall(), ip.c))
				ip = ip.plus(1)
				continue
			}
		case opMaskK:
			if x := w.at(ip.b); x.small() {
				w.at(ip.a).setInt(modPowerOfTwo(x.asSmall(), ip.k.asSmall()))
				ip = ip.plus(1)
				continue
			}

		case opCons:
			if m.budget.Room >= pairSize {
				m.budget.Room -= pairSize
				p := m.chain.spare(*w.at(ip.b), *w.at(ip.c))
				if p == nil {
					m.ip, m.window, m.top, m.budget.Fuel = ip, w, top, fuel
					p = m.chain.fresh(*w.at(ip.b), *w.at(ip.c))
					ip, w, top, fuel = m.ip, m.window, m.top, m.budget.Fuel
				}
				p.car, p.cdr = *w.at(ip.b), *w.at(ip.c)
				*w.at(ip.a) = pairValue(p)
				ip = ip.plus(1)
				continue
			}
		case opAppend:
			if last := w.at(ip.a + regSize); last.isPair() && m.budget.Room >= pairSize {
				m.budget.Room -= pairSize
				m.ip, m.window, m.top, m.budget.Fuel = ip, w, top, fuel
				p := new(pair)
				ip, w, top, fuel = m.ip, m.window, m.top, m.budget.Fuel
				last = w.at(ip.a + regSize)
				p.car, last.asPair().cdr = *w.at(ip.b), pairValue(p)
				*last = pairValue(p)
				ip = ip.plus(1)
				continue
			}
		case opCar:
			if x := w.at(ip.b); x.isPair() {
				*w.at(ip.a) = x.asPair().car
				ip = ip.plus(1)
				continue
			}
		case opCdr:
			if x := w.at(ip.b); x.isPair() {
				*w.at(ip.a) = x.asPair().cdr
				ip = ip.plus(1)
				continue
			}
		case opLater:
			if fn := unboxed[globalUse](ip.k).later.Load(); fn != nil {
				*w.at(ip.a) = functionValue(fn)
				ip = ip.plus(1)
				continue
			}
		case opField:
			if x := *w.at(ip.b); x.fits(ip.k) {
				*w.at(ip.a) = x.fieldAt(int32(ip.c))
				ip = ip.plus(1)
				continue
			}

		case opCall:
			callee := unboxed[code](ip.k)
			if fuel >= callee.cost && m.hasRoom(top, w, ip.b+callee.size) {
				top = top.plus(1)
				*top = call{site: ip}
				ip, w, fuel = callee.entry, w.from(ip.b), fuel-callee.cost
				continue
			}
		case opCallValue:
			if fn := *w.at(ip.c); fn.isFunction() {
				callee := codeOf(fn.asFunction())
				if callee.runs(ip.k.asSmall()) && fuel >= callee.cost && m.hasRoom(top, w, ip.b+callee.size) {
					top, w = top.plus(1), w.from(ip.b)
					*top = call{site: ip}
					*w.at(reg(callee.arity) * regSize) = fn
					ip, fuel = callee.entry, fuel-callee.cost
					continue
				}
			}
		case opTail:
			callee := unboxed[code](ip.k)
			if fuel >= callee.cost && m.hasRoom(top, w, callee.size) {
				w.lower(ip.b, callee.arity)
				top.tail = ip
				ip, fuel = callee.entry, fuel-callee.cost
				continue
			}
		case opTailValue:
			if fn := *w.at(ip.c); fn.isFunction() {
				callee := codeOf(fn.asFunction())
				if callee.runs(ip.k.asSmall()) && fuel >= callee.cost && m.hasRoom(top, w, callee.size) {
					w.lower(ip.b, callee.arity)
					*w.at(reg(callee.arity) * regSize) = fn
					top.tail = ip
					ip, fuel = callee.entry, fuel-callee.cost
					continue
				}
			}
		case opReturn:
			result, site := *w.at(ip.b), top.site
			top, w = top.plus(-1), w.from(-site.b)
			*w.at(site.a) = result
			ip = site.plus(1)
			continue
		case opReturnK:
			result, site := ip.k, top.site
			top, w = top.plus(-1), w.from(-site.b)
			*w.at(site.a) = result
			ip = site.plus(1)
			continue
		case opHalt:
			m.window, m.top, m.budget.Fuel = w, top, fuel
			return nil

		case opJump:
			ip = ip.plus(ip.c)
			continue
		case opNext:
			if list := w.at(ip.b); list.isPair() {
				p := list.asPair()
				*w.at(ip.a), *list = p.car, p.cdr
				ip = ip.plus(1)
				continue
			} else if list.isNil() {
				ip = ip.plus(ip.c)
				continue
			}
		case opLoop:
			if fuel >= ip.k.asSmall() {
				*w.at(ip.a) = *w.at(ip.b)
				ip, fuel = ip.plus(ip.c), fuel-ip.k.asSmall()
				continue
			}

		// Each test has two ways to continue. Given one, the compiler would choose the
		// next instruction by a conditional move, which the processor cannot predict.
		case opLess:
			if x, y := w.at(ip.a), w.at(ip.b); x.small() && y.small() {
				if x.asSmall() < y.asSmall() {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtLeast:
			if x, y := w.at(ip.a), w.at(ip.b); x.small() && y.small() {
				if x.asSmall() >= y.asSmall() {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opGreater:
			if x, y := w.at(ip.a), w.at(ip.b); x.small() && y.small() {
				if x.asSmall() > y.asSmall() {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtMost:
			if x, y := w.at(ip.a), w.at(ip.b); x.small() && y.small() {
				if x.asSmall() <= y.asSmall() {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opLessK:
			if x := w.at(ip.a); x.small() {
				if x.asSmall() < ip.k.asSmall() {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtLeastK:
			if x := w.at(ip.a); x.small() {
				if x.asSmall() >= ip.k.asSmall() {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opGreaterK:
			if x := w.at(ip.a); x.small() {
				if x.asSmall() > ip.k.asSmall() {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opAtMostK:
			if x := w.at(ip.a); x.small() {
				if x.asSmall() <= ip.k.asSmall() {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opEqual:
			if x, y := *w.at(ip.a), *w.at(ip.b); x.small() && y.small() || ip.structural && plainToSee(x, y) {
				if sameWord(x, y) {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opUnequal:
			if x, y := *w.at(ip.a), *w.at(ip.b); x.small() && y.small() || ip.structural && plainToSee(x, y) {
				if !sameWord(x, y) {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opEqualK:
			if x := *w.at(ip.a); x.small() && ip.k.small() || ip.structural && plainToSee(x, ip.k) {
				if sameWord(x, ip.k) {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opUnequalK:
			if x := *w.at(ip.a); x.small() && ip.k.small() || ip.structural && plainToSee(x, ip.k) {
				if !sameWord(x, ip.k) {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opSame:
			if *w.at(ip.a) == ip.k {
				ip = ip.plus(ip.c)
				continue
			}
			ip = ip.plus(1)
			continue
		case opDiffer:
			if *w.at(ip.a) != ip.k {
				ip = ip.plus(ip.c)
				continue
			}
			ip = ip.plus(1)
			continue
		case opIsPair, opNotPair:
			if x := w.at(ip.a); !x.foreign() {
				if x.isPair() == (ip.op == opIsPair) {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}
		case opIsRecord, opNotRecord:
			if x := w.at(ip.a); !x.foreign() {
				if x.isScriptStruct(ip.k) == (ip.op == opIsRecord) {
					ip = ip.plus(ip.c)
					continue
				}
				ip = ip.plus(1)
				continue
			}

		case opMatchPair:
			if x := *w.at(ip.b); x.isPair() {
				*(*pair)(w.from(ip.a).start) = *x.asPair()
				ip = ip.plus(1)
				continue
			} else if !x.foreign() {
				ip = ip.plus(ip.c)
				continue
			}
		case opMatchRecord:
			if x := *w.at(ip.b); x.fits(ip.k) {
				for r := reg(0); r < reg(x.count())*regSize; r += regSize {
					*w.at(ip.a + r) = x.fieldAt(int32(r))
				}
				ip = ip.plus(1)
				continue
			} else if !x.foreign() {
				ip = ip.plus(ip.c)
				continue
			}
		case opMatchLiteral:
			if x := w.at(ip.b); !sameWord(*x, ip.k) || x.small() {
				ip = ip.plus(ip.c)
				continue
			} else if x.atom() || *x == ip.k {
				ip = ip.plus(1)
				continue
			}
		}
		m.ip, m.window, m.top, m.budget.Fuel = ip, w, top, fuel
		if m.quickly(ip) {
			ip, w, top, fuel = m.ip.plus(1), m.window, m.top, m.budget.Fuel
			continue
		}
		if err := m.slow(); err != nil {
			return err
		}
		ip, w, top, fuel = m.ip, m.window, m.top, m.budget.Fuel
	}
}

// hasRoom reports whether a call above top may use w up to end without asking.
func (m *machine) hasRoom(top *call, w window, end reg) bool {
	return top.address() < m.callsEnd && w.address(end) < m.stackEnd
}

// runs reports whether c is instructions that take so many arguments.
func (c *code) runs(count int64) bool { return int64(c.arity) == count && c.entry != nil }

// lower moves the arguments of a tail call to the start of w.
func (w window) lower(from reg, count int) {
	for r := reg(0); r < reg(count)*regSize; r += regSize {
		*w.at(r) = *w.at(from + r)
	}
}

// positiveMod returns the remainder of a by a positive b, from 0 to b - 1.
func positiveMod(a, b int64) int64 {
	r := a % b
	return r + r>>63&b
}

// divideByPowerOfTwo returns n / divisor toward zero, where divisor is 1 << shift.
func divideByPowerOfTwo(n, divisor int64, shift reg) int64 {
	return (n + n>>63&(divisor-1)) >> (shift & 63)
}

// modPowerOfTwo is positiveMod for a divisor that is a power of two.
func modPowerOfTwo(n, divisor int64) int64 { return n & (divisor - 1) }
